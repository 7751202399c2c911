"""Stretched grids and quadratic cells, as pyvista and ParaView read them."""

import importlib.util
import json
import math
import re
import shutil
import sys
import unittest

import harness

# The body starts stretched by 1.25 along its fibre. The probe is at the centre of a cell of the core.
CASE = """\
[grid]
lower = {lower}
upper = {upper}
core_lower = {zero}
core_upper = {one}
cells = {cells}
growth = 1.5
periodic = {axes}
[fluid]
density = 1
viscosity = 0.01
velocity = {velocity}
[time]
end = 0.02
step = 0.01
[output]
interval = 0.01
[material.rubber]
law = neo_hookean
shear_modulus = 2
invariants = shifted
[body.flap]
shape = box
lower = {start}
upper = {corner}
element = {element}
divisions = 1
position = {position}
fiber = {fiber}
material = rubber
[monitor.probe]
type = probe
at = {probe}
[monitor.corner]
type = point
body = flap
at = {corner}
"""

SPACE = dict(lower=(-1, 0, -0.5), upper=(1.5, 2, 1), zero=(0, 0, 0), one=(1, 1, 1), cells=(8, 6, 5),
             axes="xyz", velocity=("sin(pi*y)", 1, 2), start=(0.3, 0.4, 0.4), corner=(0.5, 0.6, 0.6),
             position=("1.25*x0", "0.1 + 0.8*y0", "z0"), fiber=(2, 0, 0), probe=(0.3125, 0.25, 0.5))
VTK_TYPES = {2: ("quad9", 28), 3: ("tet10", 24)}


class Viewers(harness.Test):
    def check(self, program, viewer, readers):
        for dimension, (element, vtk_type) in VTK_TYPES.items():
            values = {key: ", ".join(map(str, value[:dimension])) for key, value in SPACE.items()}
            results = self.run_case(CASE.format(element=element, **values))
            shown = self.ibcl(harness.SOURCE / "tests/cli/viewer.py", viewer, results.folder / "fluid.xdmf",
                              results.folder / "flap.xdmf", program=program).stdout
            fluid, body = json.loads(shown.splitlines()[-1])
            for series in fluid, body:
                self.assertEqual([frame["time"] for frame in series], [0, 0.01, 0.02] * readers)
            for k, (grid, mesh) in enumerate(zip(fluid, body)):
                row = {name: column[k % 3] for name, column in results.monitors.items()}
                self.check_grid(grid, row, dimension)
                self.check_mesh(mesh, row, dimension)
                self.assertEqual(mesh["types"], [vtk_type])

    def check_grid(self, grid, row, dimension):
        for axis in range(dimension):
            coordinates = [point[axis] for point in grid["points"]]
            self.assertEqual((min(coordinates), max(coordinates)), (SPACE["lower"][axis], SPACE["upper"][axis]))
        (cell,) = (k for k, bounds in enumerate(grid["cells"])
                   if all(bounds[2 * i] < SPACE["probe"][i] < bounds[2 * i + 1] for i in range(dimension)))
        self.assertLess(math.dist(grid["velocity"][cell], [row[f"probe.{c}"] for c in "uvw"]), 1e-12)
        self.assertAlmostEqual(grid["pressure"][cell][0], row["probe.p"], places=12)

    def check_mesh(self, mesh, row, dimension):
        moved = [row[f"corner.d{axis}"] for axis in "xyz"]
        place = [x + d for x, d in zip([*SPACE["corner"][:dimension], 0], moved)]
        (point,) = (k for k, at in enumerate(mesh["points"]) if math.dist(at, place) < 1e-6)
        self.assertLess(math.dist(mesh["displacement"][point], moved), 1e-12)
        if row["time"] == 0:
            # The Cauchy stress is G (F F' - I).
            self.assertAlmostEqual(mesh["fiber_stress"][0][0], 2 * (1.25**2 - 1))
            self.assertAlmostEqual(mesh["stress"][0][4], 2 * (0.8**2 - 1))

    @unittest.skipUnless(importlib.util.find_spec("pyvista"), "pyvista is not installed")
    def test_pyvista_reads_the_times_and_values(self):
        self.check(sys.executable, "pyvista", 1)

    @unittest.skipUnless(importlib.util.find_spec("pyvista"), "pyvista is not installed")
    def test_the_python_of_the_manual_runs(self):
        (script,) = re.findall(r"(?s)```python\n(.*?)```", (harness.SOURCE / "docs/results.md").read_text())
        self.ibcl(harness.CASES / "flap.ini", "--steps", 50)
        self.assertGreater(float(self.ibcl("-c", script, program=sys.executable).stdout), 0)

    @unittest.skipUnless(shutil.which("pvpython"), "ParaView is not installed")
    def test_both_of_the_readers_in_paraview_do(self):
        self.check("pvpython", "paraview", 2)


if __name__ == "__main__":
    harness.main()
