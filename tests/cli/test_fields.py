"""The fields, as VTK's XDMF reader sees them."""

import math
import unittest

import harness

try:
    from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline
    from vtkmodules.vtkIOXdmf2 import vtkXdmfReader
except ImportError:
    vtkXdmfReader = None

VTK_POLY_LINE, VTK_TRIANGLE, VTK_QUAD, VTK_HEXAHEDRON = 4, 5, 9, 12

# No two axes are alike, so that any mix-up shows. The probe is at the centre of a cell, and each
# velocity component is the same on that cell's two faces.
FLOW = """\
[grid]
lower = {lower}
upper = {upper}
cells = {cells}
periodic = {axes}
[fluid]
density = 1
viscosity = 0.01
velocity = {velocity}
[time]
end = 0.04
step = 0.01
[output]
interval = 0.02
[material.rubber]
law = neo_hookean
shear_modulus = 1
[body.block]
material = rubber
{shape}
[monitor.probe]
type = probe
at = {probe}
[monitor.corner]
type = point
body = block
at = {corner}
[monitor.block]
type = body
body = block
"""

PLANE = dict(lower="1, 2", upper="3, 3.5", cells="8, 6", axes="x, y", probe="1.375, 2.625",
             velocity="sin(4*pi*y/3), sin(pi*x)", corner="2, 2.5",
             shape="shape = box\nlower = 1.5, 2.5\nupper = 2, 2.75")
SPACE = dict(lower="1, 2, 3", upper="3, 3.5, 4.25", cells="8, 6, 5", axes="x, y, z",
             probe="1.375, 2.625, 3.875", corner="2, 2.5, 3.5",
             velocity="sin(4*pi*y/3), sin(pi*x), cos(pi*x)",
             shape="shape = box\nlower = 1.5, 2.5, 3.5\nupper = 2, 2.75, 3.75")

QUADRATIC_CELLS = [(PLANE, "tri6", 22), (PLANE, "quad9", 28),
                   (SPACE, "tet10", 24), (SPACE, "hex27", 29)]

MIXED_MESH = """\
$MeshFormat
2.2 0 8
$EndMeshFormat
$Nodes
6
1 1.8 2.5 0
2 1.9 2.5 0
3 2.0 2.5 0
4 1.8 2.6 0
5 1.9 2.6 0
6 2.0 2.6 0
$EndNodes
$Elements
3
1 3 2 1 1 1 2 5 4
2 2 2 1 1 2 3 6
3 2 2 1 1 2 6 5
$EndElements
"""


def read_series(path):
    """Maps each time to a copy of its data set."""
    reader = vtkXdmfReader()
    reader.SetFileName(str(path))
    reader.UpdateInformation()
    series = {}
    for time in reader.GetOutputInformation(0).Get(vtkStreamingDemandDrivenPipeline.TIME_STEPS()):
        reader.UpdateTimeStep(time)
        output = reader.GetOutputDataObject(0)
        series[time] = output.NewInstance()
        series[time].DeepCopy(output)
    return series


def field(data, name):
    array = data.GetPointData().GetArray(name) or data.GetCellData().GetArray(name)
    return [array.GetTuple(k) for k in range(array.GetNumberOfTuples())]


def point(text):
    return [*map(float, text.split(",")), 0.0][:3]


def cell_at(grid, position):
    def holds(bounds):
        return all(a <= x <= b for a, x, b in zip(bounds[0::2], position, bounds[1::2]))

    return next(k for k in range(grid.GetNumberOfCells()) if holds(grid.GetCell(k).GetBounds()))


@unittest.skipIf(vtkXdmfReader is None, "needs the vtk package from PyPI")
class Fields(harness.Test):
    def assert_close(self, found, expected, tolerance=1e-12):
        self.assertLess(math.dist(found, expected), tolerance, (found, expected))

    def check_fluid(self, results, flow):
        series = read_series(results.folder / "fluid.xdmf")
        self.assert_close(list(series), [0, 0.02, 0.04])
        first, _, last = series.values()
        self.assertEqual(last.GetClassName(), "vtkRectilinearGrid")
        self.assert_close(last.GetBounds()[0::2], point(flow["lower"]))
        self.assert_close(last.GetBounds()[1::2], point(flow["upper"]))
        x, y, _ = probe = point(flow["probe"])
        cell = cell_at(last, probe)
        monitors = results.monitors
        self.assert_close(field(first, "velocity")[cell],
                          [monitors.get(f"probe.{name}", [0])[0] for name in "uvw"])
        self.assert_close(field(first, "velocity")[cell][:2],
                          [math.sin(4 * math.pi * y / 3), math.sin(math.pi * x)])
        self.assert_close(field(last, "pressure")[cell], monitors["probe.p"][-1:])
        # The centred difference of sin(k x) over two cells of 1/4 is 4 sin(k/4) cos(k x).
        curl = (4 * math.sin(math.pi / 4) * math.cos(math.pi * x)
                - 4 * math.sin(math.pi / 3) * math.cos(4 * math.pi * y / 3))
        self.assertAlmostEqual(field(first, "vorticity")[cell][-1], curl)

    def check_body(self, results, flow, cell_type):
        first, _, last = read_series(results.folder / "block.xdmf").values()
        self.assertEqual(last.GetCellType(0), cell_type)
        self.assertEqual(last.GetNumberOfPoints(), results.summary["nodes"])
        corner = first.FindPoint(point(flow["corner"]))
        final = results.final
        moved = [final.get(f"corner.d{axis}", 0) for axis in "xyz"]
        self.assertGreater(math.hypot(*moved), 0.01)
        self.assert_close(field(last, "displacement")[corner], moved)
        self.assert_close(last.GetPoint(corner),
                          [a + b for a, b in zip(point(flow["corner"]), moved)], 1e-6)
        self.assert_close([0.04 * v for v in field(last, "velocity")[corner]], moved, 0.01)
        for (j,) in field(last, "J"):
            self.assertTrue(final["block.jmin"] - 1e-12 <= j <= final["block.jmax"] + 1e-12)
        self.assert_close(field(first, "stress")[0], [0] * 9)
        self.assertGreater(math.hypot(*field(last, "stress")[0]), 0.01)

    def test_2d_fields_agree_with_the_monitors(self):
        results = self.run_case(FLOW.format(**PLANE))
        self.check_fluid(results, PLANE)
        self.check_body(results, PLANE, VTK_QUAD)

    def test_3d_fields_agree_with_the_monitors(self):
        results = self.run_case(FLOW.format(**SPACE))
        self.check_fluid(results, SPACE)
        self.check_body(results, SPACE, VTK_HEXAHEDRON)

    def test_a_mixed_body_has_a_block_for_each_element(self):
        self.write(MIXED_MESH, "mixed.msh")
        results = self.run_case(FLOW.format(**{**PLANE, "shape": "mesh = mixed.msh"}))
        *_, last = read_series(results.folder / "block.xdmf").values()
        blocks = [last.GetBlock(k) for k in range(last.GetNumberOfBlocks())]
        self.assertEqual([(block.GetCellType(0), block.GetNumberOfCells()) for block in blocks],
                         [(VTK_TRIANGLE, 2), (VTK_QUAD, 1)])
        for block in blocks:
            for cell, (j,) in enumerate(field(block, "J")):
                points = block.GetCell(cell).GetPoints()
                ring = [points.GetPoint(k) for k in range(points.GetNumberOfPoints())]
                area = sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(ring, ring[1:] + ring)) / 2
                self.assertAlmostEqual(area / (0.005 * (len(ring) - 2)), j, places=4)

    def test_quadratic_cells_have_their_nodes_where_vtk_expects_them(self):
        for flow, element, cell_type in QUADRATIC_CELLS:
            with self.subTest(element=element):
                case = FLOW.format(**flow).replace("material = rubber", f"element = {element}")
                results = self.run_case(case, "--steps", 0)
                reader = vtkXdmfReader()
                reader.SetFileName(str(results.folder / "block.xdmf"))
                reader.Update()
                cell = reader.GetOutputDataObject(0).GetCell(0)
                self.assertEqual(cell.GetCellType(), cell_type)
                self.check_affine(cell)

    def check_affine(self, cell):
        nodes = [cell.GetPoints().GetPoint(k) for k in range(cell.GetNumberOfPoints())]
        flat = cell.GetParametricCoords()
        node_at = {flat[3 * k:3 * k + 3]: node for k, node in enumerate(nodes)}
        origin = nodes[0]
        ends = [node_at.get(unit, origin) for unit in [(1, 0, 0), (0, 1, 0), (0, 0, 1)]]
        for place, node in node_at.items():
            self.assert_close(node, [x + sum(s * (end[i] - x) for s, end in zip(place, ends))
                                     for i, x in enumerate(origin)], 1e-6)

    def test_a_stopped_run_ends_its_series_where_it_stopped(self):
        ring = "[body.ring]\nshape = circle\ncenter = 2.5, 3\nradius = 0.2\n"
        results = self.run_case(FLOW.format(**PLANE) + ring, "--steps", 3)
        for name in ("fluid", "block", "ring"):
            series = read_series(results.folder / f"{name}.xdmf")
            self.assert_close(list(series), [0, 0.02, 0.03])
        self.assertEqual(series[0].GetCellType(0), VTK_POLY_LINE)


if __name__ == "__main__":
    harness.main()
