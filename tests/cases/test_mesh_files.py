"""A case on each kind of mesh file."""

import harness

MESHES = harness.SOURCE / "tests" / "meshes"
PUBLIC = harness.SOURCE.parent / "shared" / "meshes"

# A uniform stream carries the body along, without straining it.
STREAM = """\
[grid]
lower = -1, -1{deep[0]}
upper = 1, 1{deep[1]}
cells = 8, 8{deep[2]}
periodic = x, y{deep[3]}
[fluid]
density = 1
viscosity = 0.1
velocity = 1, 0{deep[4]}
[time]
end = 0.01
step = 0.002
[output]
interval = none
[material.solid]
law = neo_hookean
shear_modulus = 1
[material.skin]
law = membrane_neo_hookean
modulus = 0.1
[material.muscle]
law = standard_reinforcing
gt = 1
gl = 1
el = 5
active_tension = {tension}
[body.b]
"""


def stream(dimension, tension=0):
    deep = [", -1", ", 1", ", 8", ", z", ", 0"] if dimension == 3 else [""] * 5
    return STREAM.format(deep=deep, tension=tension)


def watched(keys):
    return keys + "\n[monitor.b]\ntype = body\nbody = b\n"


class MeshFiles(harness.Test):
    def public(self, name):
        if not (PUBLIC / name).exists():
            self.skipTest(f"there is no {PUBLIC / name}")
        return PUBLIC / name

    def assert_carried(self, dimension, keys, volume=None):
        rows = self.run_case(stream(dimension) + watched(keys)).monitors
        self.assertAlmostEqual(rows["b.cx"][-1] - rows["b.cx"][0], 0.01, delta=1e-12)
        if volume is not None:
            self.assertAlmostEqual(rows["b.volume"][-1] / volume, 1, delta=1e-7)

    def test_a_stream_carries_a_solid_from_exodus(self):
        keys = f"mesh = {self.public('beam-quad-mesh.e')}\nmaterial.1 = solid\nrotate = 30"
        self.assert_carried(2, keys, 0.014838068)

    def test_a_stream_carries_a_solid_from_abaqus(self):
        keys = f"mesh = {self.public('compact_tension.inp')}\nscale = 0.01\n"
        self.assert_carried(2, keys + "material = solid\nmaterial.CrackZone = solid", 0.16041283)

    def test_a_stream_carries_a_shell_from_exodus(self):
        keys = f"mesh = {self.public('phantom_thin_mesh_0.25.e')}\nscale = 0.01\nmaterial = skin"
        self.assert_carried(3, keys)

    def test_a_stream_carries_a_refined_capsule_from_stl_or_vtp(self):
        for name in "skin_binary.stl", "skin_strips.vtp":
            keys = f"mesh = {MESHES / name}\nscale = 0.25\nrefine = auto\nmaterial = skin"
            self.assert_carried(3, keys, 2 / 4**3)

    def test_a_pressure_on_its_inner_face_inflates_a_ventricle(self):
        keys = f"mesh = {self.public('ellipsoid_0.005.xdmf')}\nscale = 8\nmaterial = solid\n"
        keys += "[load.fill]\nbody = b\non = 1\npressure = 1\n"
        keys += "[monitor.cavity]\ntype = cavity\nbody = b\non = 1\n"
        volume = self.run_case(stream(3) + keys).monitors["cavity.volume"]
        self.assertGreater(volume[0], 0)
        self.assertGreater(volume[-1], volume[0] * (1 + 1e-6))

    def test_a_heart_with_faces_and_fibres_from_other_files_contracts(self):
        keys = f"mesh = {self.public('heart3D_domain.xdmf')}\nscale = 0.01\nmaterial = muscle\n"
        keys += f"faces = {self.public('heart3D_boundary.xdmf')}\n"
        keys += f"fiber_file = {self.public('fib_fiber_nodal.xdmf')}\nfiber_array = fiber\n"
        keys += "[monitor.left]\ntype = cavity\nbody = b\non = 1\n"
        volume = self.run_case(stream(3, tension=5) + keys).monitors["left.volume"]
        self.assertGreater(volume[0], 0)
        self.assertLess(volume[-1], volume[0] * (1 - 1e-6))

    def test_an_array_of_fibres_from_vtu_acts_as_its_formula_does(self):
        keys = f"mesh = {MESHES / 'tet_vtk_appended_raw_zlib.vtu'}\nscale = 0.25\nrefine = 1\n"
        keys += "material = muscle\n{}\n[monitor.tip]\ntype = point\nbody = b\nat = 0.5, 0, 0\n"
        array, formula, straight = (
            self.run_case(stream(3, tension=5) + keys.format(fibres)).final["tip.dy"]
            for fibres in ("fiber_array = fiber", "fiber = 1, x0, 0", "fiber = 1, 0, 0")
        )
        self.assertLess(abs(array - formula), 0.01 * abs(straight - formula))

    def test_an_array_of_sheets_acts_as_one_of_fibres_does_in_a_law_that_swaps_them(self):
        case = stream(3) + f"mesh = {MESHES / 'tet_vtk_nc3.e'}\nscale = 0.25\nmaterial = m\n"
        case += "{}\n[material.m]\nlaw = energy\nenergy = I1 - 3 + 5*({} - 0.5)^2\n"
        case += "[monitor.tip]\ntype = point\nbody = b\nat = 0.5, 0, 0\n"
        sheets = self.run_case(case.format("fiber = 0, 0, 1\nsheet_array = fiber", "I4s")).final
        fibres = self.run_case(case.format("fiber_array = fiber", "I4f")).final
        self.assertGreater(abs(fibres["tip.dy"]), 1e-6)
        self.assertAlmostEqual(sheets["tip.dy"] / fibres["tip.dy"], 1, delta=1e-9)
        along = self.write(case.format("fiber_array = fiber\nsheet_array = fiber", "I4s"))
        self.assertIn("lies along the fibre", self.ibcl("check", along, status=2).stderr)

    def test_a_mesh_in_other_units_gets_both_boxes(self):
        case = self.write(stream(2) + f"mesh = {self.public('compact_tension.inp')}")
        message = self.ibcl("check", case, status=2).stderr
        self.assertIn("body:  x -28.8 .. 0, y 0 .. 60", message)
        self.assertIn("grid:  x -1 .. 1, y -1 .. 1", message)


if __name__ == "__main__":
    harness.main()
