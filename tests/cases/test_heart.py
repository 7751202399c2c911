"""Shape plugins, fibres by rule, cords and the clinical monitors."""

import math
import re

import harness
from harness import CASES

BOX = """\
[grid]
lower = -4, -4, -6
upper = 4, 4, 4
cells = 16, 16, 20
[fluid]
density = 1
viscosity = 1
[time]
end = 0.1
step = 0.01
[output]
interval = none
"""

CUP = BOX + """\
[material.muscle]
law = energy
energy = {energy}
poisson = -1
[body.wall]
shape = ventricle
radius = 2
length = 4
thickness = 1
material = muscle
[monitor.wall]
type = body
body = wall
[monitor.lv]
type = ventricle
body = wall
"""

# A square that hangs from a cord of two cells, which is the group "cord".
PENDANT = """\
$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
2
1 1 "cord"
0 2 "hook"
$EndPhysicalNames
$Nodes
6
1 0.4 0.3 0
2 0.5 0.2 0
3 0.6 0.3 0
4 0.5 0.4 0
5 0.5 0.6 0
6 0.5 0.8 0
$EndNodes
$Elements
4
1 3 2 3 1 1 2 3 4
2 1 2 1 1 4 5
3 1 2 1 1 5 6
4 15 2 2 1 6
$EndElements
"""

HANGING = """\
[grid]
lower = 0, 0
upper = 1, 1
cells = 16, 16
[fluid]
density = 1
viscosity = 0.1
[time]
end = 6
[material.gel]
law = neo_hookean
shear_modulus = 20
[material.string]
law = spring
stiffness = 2
[body.b]
mesh = pendant.msh
refine = 2
material = gel
material.cord = string
[tether.hook]
body = b
on = hook
[load.weight]
body = b
force = 0, -5
[monitor.knot]
type = point
body = b
at = 0.5, 0.4
[monitor.hook]
type = point
body = b
at = 0.5, 0.8
[monitor.b]
type = body
body = b
"""

# A plug of speed sin(2 pi t) in a channel of unit width, so that p_drop = 2 pi cos(2 pi t).
PLUG = """\
[grid]
lower = 0, 0
upper = 2, 1
cells = 16, 8
periodic = y
[fluid]
density = 3
viscosity = 0.01
[boundary.xmin]
velocity = sin(2*pi*t), 0
[boundary.xmax]
pressure = 0
[time]
end = 1
step = 0.001
[output]
interval = none
[monitor.v]
type = valve
upstream = 0.5, 0.5
downstream = 1.5, 0.5
"""


class Shapes(harness.Test):
    def start_of(self, case, settings=None):
        return self.run_case(case, "--steps", 1, settings=settings).monitors

    def test_a_half_ellipsoid_has_its_volumes_in_every_element(self):
        for element, error in ("hex8", 0.01), ("tet4", 0.01), ("hex27", 2e-4), ("tet10", 2e-4):
            with self.subTest(element):
                rows = self.start_of(CUP.format(energy="I1"), {"body.wall.element": element})
                cavity, whole = 2 * math.pi / 3 * 2 * 2 * 4, 2 * math.pi / 3 * 3 * 3 * 5
                self.assertAlmostEqual(rows["lv.volume"][0] / cavity, 1, delta=error)
                self.assertAlmostEqual(rows["wall.volume"][0] / (whole - cavity), 1, delta=error)

    def test_a_shape_is_scaled_turned_and_shifted_and_keeps_its_spacing(self):
        settings = {"body.wall.scale": 0.5, "body.wall.rotate": "0, 90, 0", "body.wall.shift": "1, 0, 0"}
        plain, moved = (self.run_case(CUP.format(energy="I1"), "--steps", 1, settings=s) for s in ({}, settings))
        self.assertAlmostEqual(moved.monitors["wall.cx"][0], 1 + plain.monitors["wall.cz"][0] / 2, delta=0.01)
        self.assertLess(moved.summary["nodes"], plain.summary["nodes"] / 4)

    def test_the_fibres_turn_across_the_wall_as_the_rule_says(self):
        """Stretching z makes I4f - 1 the squared sine of the helix angle, where the wall is upright."""
        for endo, epi in (60, -60), (0, 90):
            depth = "(sqrt(x0^2 + y0^2) - 2)"
            angle = f"({endo} + ({epi} - {endo})*{depth})*pi/180"
            energy = f"(z0 > -0.3)*(I4f - 1 - 3*sin({angle})^2)^2"
            settings = {"body.wall.helix_endo": endo, "body.wall.helix_epi": epi, "body.wall.length": 2.5,
                        "body.wall.position": "x0, y0, 2*z0 + 2"}
            rows = self.start_of(CUP.format(energy=f"1e-9*{energy}"), settings)
            ring = math.pi * (9 - 4) * 0.3
            self.assertLess(math.sqrt(1e9 * rows["wall.energy"][0] / ring) / 3, 0.15)

    def test_contraction_twists_the_apex_anticlockwise_and_mirrored_fibres_the_other_way(self):
        twists = []
        for sign in 1, -1:
            settings = {"material.muscle.active_tension": 20, "body.wall.helix_endo": 60 * sign,
                        "body.wall.helix_epi": -60 * sign, "time.step": "auto", "time.end": 0.5}
            twists.append(self.run_case(CUP.format(energy="10*(I1 - 3)"), settings=settings).final["lv.twist"])
        self.assertGreater(twists[0], 1)
        self.assertAlmostEqual(twists[1], -twists[0], delta=0.02 * twists[0])

    def test_a_thick_sphere_inflates_as_its_closed_form(self):
        self.run_case(CASES / "heart/sphere.ini", settings={"output.interval": "none"})

    def test_bad_sizes_and_groups_are_refused_at_their_lines(self):
        for key, value, words in (("base_height", 3.9, "too near a pole"), ("endo", "inner", 'group "inner"'),
                                  ("epi", "endo", "no node that another"), ("base", "wall", "not a group of faces"),
                                  ("element", "tri3", "does not suit"), ("divisions", 4, "does not go with"),
                                  ("fiber_rule", "helix", "cannot be"), ("mfac", 1e-4, "more than the limits")):
            with self.subTest(key):
                path = self.write(CUP.format(energy="I1").replace("thickness", f"{key} = {value}\nthickness"))
                self.assertRegex(self.ibcl("check", path, status=2).stderr, rf"case.ini:21: .*{words}")

    def test_each_case_of_the_heart_starts(self):
        for name in "ventricle", "aortic", "mitral", "duplicator":
            with self.subTest(name):
                settings = {"parameters.n": 20, "output.interval": "none"}
                found = self.run_case(CASES / f"heart/{name}.ini", "--steps", 60, settings=settings)
                self.assertNotIn("Going back", found.stderr)
                self.assertGreater(found.final["max_speed"], 0)
                self.assertEqual(len(found.summary["clinical"]), 1)


class Cords(harness.Test):
    def setUp(self):
        super().setUp()
        self.write(PENDANT, "pendant.msh")

    def test_a_cord_stretches_by_the_weight_that_hangs_from_it(self):
        rows = self.run_case(HANGING, settings={"grid.cells": "32, 32", "body.b.refine": 3}).monitors
        self.assertAlmostEqual(rows["b.volume"][0], 0.02, delta=1e-12)
        stretch = 5 * 0.02 / 2
        self.assertAlmostEqual(rows["hook.dy"][-1] - rows["knot.dy"][-1], 0.4 * stretch, delta=0.1 * 0.4 * stretch)

    def test_lines_with_no_material_are_left_out_with_a_hint(self):
        unhooked = re.sub(r"\[(tether|monitor).hook\]\n(\w+ = .*\n)+", "", HANGING)
        path = self.write(unhooked.replace("material.cord = string\n", ""))
        self.assertIn("make cords of lines", self.ibcl("check", path).stderr)

    def test_what_cords_cannot_do_is_refused(self):
        for setting in "body.b.coupling=elemental", "body.b.extra_density=1", "material.string.bending_modulus=1":
            done = self.ibcl("check", self.write(HANGING), "--set", setting, status=2)
            self.assertIn("has cords", done.stderr)


class Clinic(harness.Test):
    def test_a_valves_figures_are_those_of_a_sine(self):
        found = self.run_case(PLUG + "[expect]\nv.peak_velocity = 1 +- 0.1%\nv.q.min = -1 +- 0.1%\n")
        figures = found.summary["clinical"]["v"]
        gradient = 3 * 2 * math.pi * 2 / math.pi
        for name, value in (("forward_volume", 1 / math.pi), ("mean_gradient", gradient),
                            ("orifice_area", math.sqrt(0.5 * 3 / (2 * gradient))), ("closing_volume", 0),
                            ("leak_volume", 1 / (4 * math.pi))):
            self.assertAlmostEqual(figures[name], value, delta=0.01 * value + 1e-3, msg=name)
        self.assertIn("mean gradient", (found.folder / "report.html").read_text(encoding="utf-8"))

    def test_a_ventricles_figures_are_those_of_a_given_motion(self):
        """It shrinks to 0.9 of its radius and turns by 0.03 radians a unit of depth."""
        settings = {"body.wall.material": "", "body.wall.extra_density": 1, "tether.all.body": "wall",
                    "parameters.s": "1 - 0.1*sin(pi*t)^2", "parameters.a": "0.03*z0*sin(pi*t)^2",
                    "tether.all.target": "s*(x0*cos(a) - y0*sin(a)), s*(x0*sin(a) + y0*cos(a)), z0",
                    "time.end": 1, "time.step": 0.05, "case.units": "cgs", "body.wall.mfac": 1}
        found = self.run_case(CUP.format(energy="I1"), settings=settings)
        figures = found.summary["clinical"]["lv"]
        self.assertAlmostEqual(figures["ejection_fraction"], 1 - 0.81, delta=0.002)
        self.assertAlmostEqual(figures["stroke_volume"], 0.19 * found.monitors["lv.volume"][0], delta=0.1)
        self.assertAlmostEqual(figures["peak_twist"], math.degrees(0.03 * 4 * (0.75 - 0.1)), delta=0.4)
        page = (found.folder / "report.html").read_text(encoding="utf-8")
        self.assertRegex(page, r"ejection fraction</td><td>1[89]\.?\d* %")
        self.assertIn("pressure-volume loop, mmHg", page)


if __name__ == "__main__":
    harness.main()
