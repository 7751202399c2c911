"""What Huang, Chang and Sung show of bodies with mass."""

import math
from typing import Sequence

from study import (Case, Finding, Findings, Point, Run, above, below, changes, circle, falling,
                   lattice, monitors, near, order, places, study)

# Finite elements, by the parameters `held` and `bend`.
RING_DISPLACEMENTS = {1: 0.026925, 0: 0.045543}
RING_FREQUENCIES = {1: 0.05969, 0: 0.35440}

CAPSULE_LAWS = {"skalak": 0, "membrane_neo_hookean": 0.5}  # and their Poisson ratios


@study("ring_stretched")
def the_stretch_converges(case: Case, sizes: Sequence[int] = (2, 4, 8, 16)) -> Findings:
    for held, reference in RING_DISPLACEMENTS.items():
        runs = [case(held=held, m=m) for m in sizes]
        edge = "held" if held else "free"
        yield near(f"middle.dx, {edge}", runs[-1]["middle.dx"], reference, 0.5)
        yield order(f"its change, m = {sizes}", changes(runs, ["middle.dx"]), 2)


@study("ring_vibrating")
def the_frequencies_converge(case: Case, sizes: Sequence[int] = (2, 4, 8)) -> Findings:
    for bend, reference in RING_FREQUENCIES.items():
        runs = [case(bend=bend, m=m) for m in sizes]
        mode = "bending" if bend else "breathing"
        yield near(f"frequency, {mode}", runs[-1]["top.dy.frequency"], reference, 2)
        yield order(f"its change, m = {sizes}", changes(runs, ["top.dy.frequency"]), 2)


def tilt(run: Run, rim: Sequence[Point]) -> float:
    """Of the rim's long axis, in degrees."""
    points = places(run.summary["final"], "point", rim)
    return math.degrees(math.atan2(sum(2 * x * y for x, y in points),
                                   sum(x * x - y * y for x, y in points))) / 2


@study("disk_shear")
def the_sheared_disk_converges(case: Case, sizes: Sequence[int] = (4, 8, 16, 32)) -> Findings:
    """As in the paper, all grids take one step, and the finest stands for the exact solution. Nodal
    coupling, which the case has, falls short of this order in the velocity or in the positions."""
    probes = lattice((-2, -1), (2, 1), (37, 19))
    rim = circle((0, 0), 0.48, 16)
    points = rim + circle((0, 0), 0.35, 12) + circle((0, 0), 0.2, 6)
    settings = {**monitors("probe", probes, type="probe"), "output.monitor_interval": 0.5, "time.step": 0.001,
                "body.disk.coupling": "elemental", "body.disk.mfac": 2, "body.disk.delta": "bs3",
                **monitors("point", points, type="point", body="disk")}
    runs = [case(settings, n=n) for n in sizes]
    angle = tilt(runs[-1], rim)
    yield Finding("tilt in degrees", f"{angle:.3g}", "0 to 45", 0 < angle < 45)
    for name, prefix, count, parts in (("velocity", "probe", len(probes), ("u", "v")),
                                       ("position", "point", len(points), ("dx", "dy"))):
        columns = [f"{prefix}{k}.{part}" for k in range(count) for part in parts]
        errors = [changes([run, runs[-1]], columns)[0] for run in runs[:-1]]
        yield order(f"L2 error of {name}, n = {sizes[:-1]}", errors, 1.5, slack=0)


@study("constriction")
def the_disk_passes_without_touching(case: Case) -> Findings:
    rim = circle((-4, 0), 0.5, 96)
    rows = case(monitors("rim", rim, type="point", body="disk")).rows()
    gap = min(math.hypot(x, 1 - abs(y)) - 0.6 for row in rows for x, y in places(row, "rim", rim))
    yield above("least gap to an obstacle", gap, 0)
    yield above("least J", min(row["disk.jmin"] for row in rows), 0)
    yield above("greatest deformation", max(row["disk.deformation"] for row in rows), 0.1)


@study("capsule")
def both_laws_near_the_theory(case: Case, sizes: Sequence[int] = (4, 8)) -> Findings:
    for law, nu in CAPSULE_LAWS.items():
        runs = [case({"material.skin.law": law}, nu=nu, n=n) for n in sizes]
        theory = 5 / 2 * (2 + nu) * 0.0125
        yield near(f"deformation, {law}", runs[-1]["capsule.deformation"], theory, 10)
        misses = [abs(run["capsule.deformation"] / theory - 1) for run in runs]
        yield falling(f"its relative miss, n = {sizes}", misses)
        swelling = max(abs(run["capsule.volume"] / run.rows()[0]["capsule.volume"] - 1) for run in runs)
        yield below("change of volume", swelling, 0.01)


@study("capsule")
def bending_keeps_a_fine_capsule_from_buckling(case: Case) -> Findings:
    run = case({"material.skin.bending_modulus": 0.5}, n=12)
    yield near("deformation with slight bending, n = 12", run["capsule.deformation"], 0.0625, 10)


@study("windsock")
def a_heavier_sock_sags_more(case: Case, densities: Sequence[float] = (0.1, 0.5, 0.8, 1),
                             **size: int) -> Findings:
    heights = [case(extra=extra, **size)["tail.dy.mean"] for extra in densities]
    yield falling(f"tail.dy.mean, extra = {densities}", heights)
