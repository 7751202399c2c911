"""What Li et al. and Lee and Griffith show of kernels, meshes and stabilisations."""

import math
from pathlib import Path
from typing import Sequence

from study import (Case, Findings, Run, Settings, above, below, falling, monitors, near, order,
                   places, study)

# Li's Table 1 at MFAC 0.5.
BAND_DISPLACEMENTS = {"cbs43": 0.12247, "bs3": 0.11662, "ib4": 0.11862}

# IBAMR's mesh of the cylinder and the flag, which is not ours to give away.
FLAG_MESH = Path(__file__).resolve().parents[3] / "shared" / "meshes" / "beam-quad-mesh.e"


@study("membrane")
def composite_splines_keep_the_area(case: Case) -> Findings:
    def loss(kernel: str) -> float:
        rows = case({"body.ring.delta": kernel}).rows()
        return abs(rows[-1]["ring.volume"] / rows[0]["ring.volume"] - 1)

    yield below("change of area with cbs43", loss("cbs43"), 1e-6)
    for kernel in "ib4", "bs3":
        yield above(f"change of area with {kernel}", loss(kernel), 100 * loss("cbs43"))


@study("cook")
def a_finer_grid_is_nearer(case: Case) -> Findings:
    yield falling("miss of tip.dy, m = 32, 64", [abs(case(m=m)["tip.dy"] - 0.6712) for m in (32, 64)])


@study("band")
def each_kernel_bends_as_in_the_paper(case: Case) -> Findings:
    for kernel, reference in BAND_DISPLACEMENTS.items():
        ours = case({"body.band.delta": kernel})["middle.dx.mean"]
        yield near(f"middle.dx.mean with {kernel}", ours, reference, 3)


@study("band_leak")
def a_coarse_mesh_leaks(case: Case, **size: int) -> Findings:
    fine, coarse = case(**size), case(mfac=2, **size)
    for column in "leak.q", "rest.u_l2":
        yield above(f"{column} at MFAC 2 over that at 0.5", abs(coarse[column] / fine[column]), 10)


UNMODIFIED, NO_TERM = {"material.rubber.invariants": "unmodified"}, {"material.rubber.poisson": -1}


def swelling_of_the_span(case: Case, settings: Settings, n: int) -> float:
    """The root mean square of J - 1 in half of the thin band, less the part near its clamp. The
    corner there is singular, and its one cell would outweigh all the others."""
    across, along = n // 16, 10 * math.ceil(n / 5)
    rows = range(along // 5, along // 2 + 1)
    nodes = [(1 + (i / across - 0.5) / 32, j / along) for j in rows for i in range(across + 1)]
    watch = {**monitors("node", nodes, type="point", body="band"), "output.monitor_interval": 1}
    moved = places(case({**settings, **watch}, n=n).summary["final"], "node", nodes)
    errors = []
    for first in (j * (across + 1) + i for j in range(len(rows) - 1) for i in range(across)):
        a, b, c, d = (moved[first + k] for k in (0, 1, across + 2, across + 1))
        area = ((c[0] - a[0]) * (d[1] - b[1]) - (c[1] - a[1]) * (d[0] - b[0])) / 2
        errors.append(area * 32 * across * along - 1)
    return math.sqrt(sum(error**2 for error in errors) / len(errors))


@study("band_thin")
def each_stabilisation_helps(case: Case, n: int = 128) -> Findings:
    errors = [swelling_of_the_span(case, settings, n)
              for settings in ({**UNMODIFIED, **NO_TERM}, UNMODIFIED, NO_TERM, {})]
    neither, term, modified, both = errors
    yield falling("error of J with neither; the volumetric term; both", [neither, term, both])
    yield falling("with neither; modified invariants; both", [neither, modified, both])


@study("band_thin")
def modified_invariants_help_more(case: Case, n: int = 128) -> Findings:
    yield falling("with the volumetric term; modified invariants",
                  [swelling_of_the_span(case, settings, n) for settings in (UNMODIFIED, NO_TERM)])


def channel(case: Case, sizes: Sequence[int], kernels: Sequence[str]) -> Findings:
    for column in "error.u_l2", "error.u_linf":
        yield order(f"{column}, n = {sizes}", [case(n=n)[column] for n in sizes], 1)
    runs = [case({"body.floor.delta": kernel, "body.roof.delta": kernel}, n=sizes[0])
            for kernel in kernels]
    yield falling(f"error.u_l2 with {', '.join(kernels)}", [run["error.u_l2"] for run in runs])


@study("channel_li")
def thin_plates_give_first_order(case: Case, sizes: Sequence[int] = (32, 64, 128)) -> Findings:
    return channel(case, sizes, ("cbs65", "cbs43", "cbs32"))


@study("channel_lee")
def thick_walls_give_first_order(case: Case, sizes: Sequence[int] = (16, 32)) -> Findings:
    return channel(case, sizes, ("bs5", "bs3", "linear"))


def flag_from_shapes(case: Case, refine: int) -> Run:
    """With as many linear cells as the file has, which are 59 by 3 in the flag."""
    return case({"body.cylinder.element": "quad4", "body.flag.element": "quad4",
                 "body.cylinder.mfac": 2.5 / 2**refine,
                 "body.flag.divisions": f"pieces + root, {3 * 2**refine}"}, pieces=59 * 2**refine)


def flag_from_file(case: Case, refine: int) -> Run:
    """The cylinder is a part of the same body, and is held up to and with its rim."""
    cylinder = ("shape", "center", "radius", "element", "mfac", "coupling", "delta")
    flag = ("shape", "lower", "upper", "element", "divisions")
    removed = [*(f"body.cylinder.{key}" for key in cylinder), *(f"body.flag.{key}" for key in flag)]
    return case({**dict.fromkeys([*removed, "tether.cylinder.body"], ""),
                 "body.flag.mesh": FLAG_MESH, "body.flag.shift": "0.2, 0.2", "body.flag.refine": refine,
                 "tether.root.where": "(x0 - 0.2)^2 + (y0 - 0.2)^2 < 0.0501^2"})


@study("turek_hron")
def an_exodus_mesh_swings_as_the_shapes_do(case: Case) -> Findings:
    if not FLAG_MESH.exists():
        print(f"skipped: there is no {FLAG_MESH}")
        return
    for refine in 0, 1:
        mesh, shapes = flag_from_file(case, refine), flag_from_shapes(case, refine)
        for column in "tip.dy.amplitude", "tip.dy.frequency":
            yield near(f"{column} on {FLAG_MESH.name}, refine = {refine}", mesh[column], shapes[column], 5)


@study("turek_hron_li")
def a_finer_grid_nears_the_limit(case: Case) -> Findings:
    yield near("tip.dy.amplitude, n = 252, against Lee's limit", case(n=252)["tip.dy.amplitude"], 0.0344, 15)
