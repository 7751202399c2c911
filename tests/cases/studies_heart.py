"""The heart's cases on other grids and meshes, and what must hold of leaflets that meet."""

import math
from pathlib import Path

from study import Case, Finding, Findings, Point, Run, above, below, listed, monitors, near, study

PUBLIC = Path(__file__).resolve().parents[3] / "shared" / "meshes"

# Removes the shape, its keys and its expectations from ventricle.ini.
NO_SHAPE = {f"body.wall.{key}": "" for key in
            ("shape", "radius", "length", "thickness", "apex_thickness", "base_height", "mfac")}


def volume_change(run: Run) -> float:
    volumes = [row["wall.volume"] for row in run.rows()]
    return max(abs(volume / volumes[0] - 1) for volume in volumes)


@study("ventricle")
def the_ventricle_converges(case: Case, coarse: int = 30, fine: int = 62) -> Findings:
    runs = [case(n=coarse), case(), case(n=fine)]
    for figure in "end_diastolic_volume", "end_systolic_volume", "ejection_fraction", "peak_twist":
        values = [run[f"lv.{figure}"] for run in runs]
        yield Finding(f"{figure} on three grids", listed(values, 4), "the last two within 10%",
                      abs(values[1] / values[2] - 1) < 0.1)


@study("ventricle")
def a_real_mesh_beats(case: Case) -> Findings:
    """It is in metres with its apex towards -x, and half as long again as our shape."""
    if not PUBLIC.exists():
        return
    run = case({**NO_SHAPE, "body.wall.mesh": PUBLIC / "ellipsoid_0.005.xdmf", "body.wall.scale": 100,
                "body.wall.rotate": "0, -90, 0", "body.wall.refine": 1, "body.wall.fiber_rule": "ventricle",
                "body.wall.endo": 1, "body.wall.epi": 2, "body.wall.base": 3, "tether.base.on": 3,
                "load.blood.on": 1, "monitor.lv.on": 1, "grid.lower": "-8, -8, -16", "grid.upper": "8, 8, 6",
                "grid.cells": "32, 32, 44"})
    yield below("change of the wall's volume, on ellipsoid_0.005", volume_change(run), 0.01)
    yield above("its filling", run["lv.end_diastolic_volume"] / run.rows()[0]["lv.volume"], 1.3)
    yield above("its ejection fraction", run["lv.ejection_fraction"], 0.4)
    yield above("its twist", run["lv.peak_twist"], 5)


@study("ventricle")
def two_real_ventricles_inflate(case: Case) -> Findings:
    """With the mesh's own fibres. It has no sheets, so the law loses its terms for them."""
    if not PUBLIC.exists():
        return
    run = case({**NO_SHAPE, "body.wall.helix_endo": "", "body.wall.helix_epi": "",
                "body.wall.mesh": PUBLIC / "heart3D_domain.xdmf", "body.wall.scale": 0.1,
                "body.wall.faces": PUBLIC / "heart3D_boundary.xdmf", "body.wall.refine": 1,
                "body.wall.fiber_file": PUBLIC / "fib_fiber_nodal.xdmf", "body.wall.fiber_array": "fiber",
                "material.myocardium.as": 0, "material.myocardium.afs": 0, "material.myocardium.tension": 0,
                "tether.base.on": 4, "tether.base.direction": "", "tether.base.direction2": "",
                "load.blood.on": 1, "load.blood.pressure": "filling", "monitor.lv.on": 1,
                "load.right.body": "wall", "load.right.on": 2, "load.right.pressure": "filling/4",
                "monitor.rv.type": "cavity", "monitor.rv.body": "wall", "monitor.rv.on": 2,
                "grid.lower": "-7.2, -7.8, -13.2", "grid.upper": "10.8, 7.8, 4.8", "grid.cells": "30, 26, 30",
                "fluid.viscosity": 10, "time.end": 1})
    first = run.rows()[0]
    yield below("change of the wall's volume, on heart3D", volume_change(run), 0.01)
    yield above("its left cavity at 8 mmHg, over that at rest", run["lv.volume"] / first["lv.volume"], 1.3)
    yield above("its right one at 2 mmHg", run["rv.volume"] / first["rv.volume"], 1.1)


@study("aortic", "duplicator")
def what_enters_leaves(case: Case) -> Findings:
    run = case()
    yield near("mean outflow against inflow", run["outlet.q.mean"], -run["inlet.q.mean"], 2)


def facing_points(gap: float) -> list[Point]:
    """Along the first cusp's free edge, and then their mirror images on the second."""
    own = [(gap / math.sqrt(3) + math.hypot(0.078, y / math.sqrt(3)), y) for y in (0.2, 0.4, 0.6, 0.8)]
    mirrored = [(x * math.cos(2 * math.pi / 3) + y * math.sin(2 * math.pi / 3),
                 x * math.sin(2 * math.pi / 3) - y * math.cos(2 * math.pi / 3)) for x, y in own]
    return [(x, y, 1.68 - 0.51 * (1 - math.hypot(x, y) / 1.3)) for x, y in own + mirrored]


def least_gap(run: Run, points: list[Point]) -> float:
    """Across the plane in which the two cusps meet."""
    across = [[(y + row[f"edge{k}.dy"]) / 2 - (x + row[f"edge{k}.dx"]) * math.sqrt(3) / 2
               for k, (x, y, _) in enumerate(points)] for row in run.rows()]
    half = len(points) // 2
    return min(far - own for row in across for own, far in zip(row[:half], row[half:]))


@study("aortic")
def the_valve_opens_again(case: Case, coarse: int = 40) -> Findings:
    """Leaflets that had stuck together would open less."""
    points = facing_points(0.04 + 7 / coarse)
    first = case({"time.end": 0.4}, n=coarse)
    second = case({"time.end": 1.2, "output.statistics_from": 0.8,
                   **monitors("edge", points, type="point", body="valve")}, n=coarse)
    yield above("least gap between the middles of two cusps", least_gap(second, points), 0.04)
    yield above(f"orifice area in the second beat against the first, n = {coarse}",
                second["av.orifice_area"], first["av.orifice_area"])
    yield above("on the case's grid", case()["av.orifice_area"], first["av.orifice_area"])


@study("duplicator")
def a_coarse_mesh_leaks(case: Case) -> Findings:
    yield above("leak fraction at mfac 1.5", case(mfac=1.5)["bhv.leak_fraction"], 0.05)


@study("aortic", "duplicator")
def the_closed_valve_comes_to_rest(case: Case) -> Findings:
    """A tether that followed the step too closely would keep it ringing."""
    flows = [abs(row["inlet.q"]) for row in case().rows() if 0.65 < row["time"] < 0.72]
    yield below("greatest flow late in diastole", max(flows), 20)
