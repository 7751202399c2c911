"""What Puelz and Griffith show of the split pressure."""

import math
from typing import Sequence

from study import (Case, Finding, Findings, above, changes, lattice, listed, monitors,
                   near, order, order_of, pairs, study)

RING_SPLITS = {
    "harmonic": {},
    "diffusion": {"body.ring.split": "diffusion"},
    "gamma = h": {"body.ring.split": "diffusion", "body.ring.gamma": "h"},
}
NO_SPLIT = {"body.ring.split": "none"}

# Body-fitted finite elements, by the parameter `smooth`.
BLOCK_DISPLACEMENTS = {1: -3.648, 0: -3.921}


@study("static_ring")
def a_split_gains_an_order(case: Case, sizes: Sequence[int] = (32, 64, 128, 256)) -> Findings:
    for name, settings in RING_SPLITS.items():
        for norm, expected in ("l1", 2), ("linf", 1):
            errors = [case(settings, n=n)[f"error.p_{norm}"] for n in sizes]
            yield order(f"p_{norm}, {name}, n = {sizes}", errors, expected)
    for norm, expected in ("l1", 1), ("linf", 0):
        errors = [case(NO_SPLIT, n=n)[f"error.p_{norm}"] for n in sizes]
        blurred = order(f"p_{norm}, no split", errors, expected)
        yield blurred._replace(met=abs(order_of(errors) - expected) < 0.3)


@study("static_ring")
def slow_diffusion_costs_the_same_on_any_grid(case: Case, sizes: Sequence[int] = (64, 128, 256)) -> Findings:
    """So little changes in this case that the usual tolerance would need no iterations at all."""
    settings = {**RING_SPLITS["gamma = h"], "body.ring.split_tolerance": 1e-13}
    counts = [max(row["ring.iterations"] for row in case(settings, n=n).rows()[1:]) for n in sizes]
    yield Finding(f"iterations to 1e-13, gamma = h, n = {sizes}", listed(counts), "not growing",
                  0 < max(counts) <= counts[0])


@study("static_ring")
def a_split_gains_a_hundredfold(case: Case) -> Findings:
    gain = case(NO_SPLIT, n=128)["error.p_l1"] / case({}, n=128)["error.p_l1"]
    yield above("p_l1 with no split over that with, n = 128", gain, 100)


@study("inflating_ring")
def both_laws_converge(case: Case, sizes: Sequence[int] = (64, 128)) -> Findings:
    yield order(f"p_l1, radial fibres, n = {sizes}", [case(n=n)["error.p_l1"] for n in sizes], 2)
    runs = [case({"body.ring.material": "rubber"}, hoop=1, n=n) for n in sizes]
    yield near("cavity.p, rubber", runs[-1]["cavity.p"], 1105.65, 1)
    yield order(f"p_l1, rubber, n = {sizes}", [run["error.p_l1"] for run in runs], 2)


@study("block_split")
def every_load_and_ratio_sinks_alike(case: Case) -> Findings:
    for smooth, reference in BLOCK_DISPLACEMENTS.items():
        for nu in -1, 0, 0.4:
            name = f"top.dy, {'smooth' if smooth else 'sharp'} load, nu = {nu}"
            yield near(name, case(smooth=smooth, nu=nu)["top.dy"], reference, 2)


@study("block_split")
def the_pressure_converges(case: Case, sizes: Sequence[int] = (16, 32, 64, 128)) -> Findings:
    inside = lattice((1, 0), (19, 6), (9, 6))
    runs = [case(monitors("inside", inside, type="probe"), n=n) for n in sizes]
    steps = changes(runs, [f"inside{k}.p" for k in range(len(inside))])
    yield order(f"change of p in the block, n = {sizes}", steps, 1)


@study("torus")
def the_pressure_jumps_at_the_wall(case: Case, n: int = 32) -> Findings:
    """Interpolation on the grid would put at most an eighth of the range between two probes."""
    line = [(math.sin(1.8), k * 1.5 / n / 8, math.cos(1.8)) for k in range(3 * n)]
    run = case({**monitors("line", line, type="probe"), "output.monitor_interval": 0.2}, n=n)
    pressures = [run[f"line{k}.p"] for k in range(len(line))]
    jump = max(abs(a - b) for a, b in pairs(pressures))
    yield above("jump of p within h/8, over its range", jump / (max(pressures) - min(pressures)), 0.25)
