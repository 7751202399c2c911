"""Laws and integrators in whole runs."""

import math

import harness
from harness import CASES

QUIET = {"output.interval": "none"}
PLUGINS = {"IBCL_PLUGIN_PATH": str(harness.BUILD / "tests/plugins/sound/.libs")}

BOX = """\
[grid]
lower = 0, 0
upper = 1, 1
cells = 16, 16
periodic = x, y

[fluid]
density = 1
viscosity = 0.05

[time]
end = 1

[monitor.b]
type = body
body = b

[monitor.corner]
type = point
body = b
at = 0.75, 0.625

[body.b]
"""

STRIP = BOX + "shape = box\nlower = 0.25, 0.375\nupper = 0.75, 0.625\nmaterial = m\n"

# The same strip: a quadrangle on the left, and two triangles on the right.
MIXED = """\
$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
2
2 1 "soft"
2 2 "hard"
$EndPhysicalNames
$Nodes
6
1 0.25 0.375 0
2 0.5 0.375 0
3 0.75 0.375 0
4 0.25 0.625 0
5 0.5 0.625 0
6 0.75 0.625 0
$EndNodes
$Elements
3
1 3 2 1 1 1 2 5 4
2 2 2 1 1 2 3 6
3 2 2 2 2 2 6 5
$EndElements
"""

CUBE = """\
[grid]
lower = 0, 0, 0
upper = 1, 1, 1
cells = 4, 4, 4
[fluid]
density = 1
viscosity = 1
[time]
end = 1
[body.b]
shape = box
lower = 0.3, 0.3, 0.3
upper = 0.6, 0.6, 0.6
element = tet4
divisions = 1
material = m
"""

OGDEN = "holzapfel_ogden\na = 1\nb = 1\nbf = 0\nbs = 0\nafs = 0\nbfs = 0\n"


class Directions(harness.Test):
    def test_a_law_that_needs_a_direction_and_has_none_is_refused(self):
        for directions, law, words in [
            ("", OGDEN + "af = 1\nas = 0", "needs fibres"),
            ("", "neo_hookean\nshear_modulus = 1\nactive_tension = t", "needs fibres"),
            ("", "handmade\ng = 1", "needs fibres"),
            ("fiber = 1, 0, 0", "handmade\ng = 1", "needs sheets"),
            ("fiber = 1, 0, 0", OGDEN + "af = 1\nas = 1", "needs sheets"),
            ("fiber = 1, 0, 0", OGDEN + "af = 1\nas = (x0 > 5)*ramp(t - 9, 1)", "needs sheets"),
            ("fiber = 1, 0, 0", "energy\nenergy = if(t < 9, I1 - 3, I8fs^2)", "needs sheets"),
            ("fiber = 1, 0, 0\nsheet = 2, 0, 0", OGDEN + "af = 1\nas = 1", "lies along the fibre"),
            ("fiber = x0 > 0.5, 0, 0", OGDEN + "af = 1\nas = 0", "fibre is zero"),
        ]:
            with self.subTest(law):
                case = self.write(f"{CUBE}{directions}\n[material.m]\nlaw = {law}\n")
                self.assertRegex(self.ibcl("check", case, status=2, env=PLUGINS).stderr,
                                 rf"case\.ini:\d+: .*{words}")

    def test_a_law_demands_no_direction_that_it_cannot_tell_from_another(self):
        for directions, law in [
            ("", OGDEN + "af = 0\nas = 0"),
            ("fiber = 1, 2, 3", "guccione\nc = 1\nbf = 8\nbt = 2 + x0\nbfs = 4"),
        ]:
            with self.subTest(law):
                case = self.write(f"{CUBE}{directions}\n[material.m]\nlaw = {law}\n")
                done = self.ibcl("check", case)
                self.assertIn("body b:", done.stdout + done.stderr)


class Regions(harness.Test):
    def test_a_value_that_leaves_its_range_in_part_of_a_body_is_refused(self):
        for keys in "shear_modulus = 0.5 - x0", "shear_modulus = 1\npoisson = x0":
            with self.subTest(keys):
                case = self.write(f"{STRIP}[material.m]\nlaw = neo_hookean\n{keys}\n")
                self.assertIn("out of its range", self.ibcl("check", case, status=2).stderr)

    def test_each_region_of_a_mixed_mesh_has_its_own_law_at_each_time(self):
        self.write(MIXED, "strip.msh")
        columns = self.run_case(
            BOX + "mesh = strip.msh\nmaterial.soft = soft\nmaterial.hard = hard\n"
            "position = x0 + 0.2*(y0 - 0.625), y0\n"
            "[material.soft]\nlaw = neo_hookean\nshear_modulus = 1 + 1e9*t\n"
            "[material.hard]\nlaw = mooney_rivlin\nc1 = 3\nc2 = 2\n",
            settings={**QUIET, "time.end": 1e-9, "time.step": 1e-9}).monitors
        for energy, soft in zip(columns["b.energy"], (1, 2), strict=True):
            self.assertAlmostEqual(energy, 0.2**2 / 2 * (soft * 3 / 32 + 10 / 32), 12)


class OwnStress(harness.Test):
    FLOW = {"fluid.velocity": "sin(2*pi*y), 0", "time.end": 0.1, "time.step": 0.002}
    TWIN = "[body.c]\nshape = box\nlower = 0.25, 0.375\nupper = 0.75, 0.625\nmaterial = n\n"

    def test_two_such_laws_in_one_case_act_as_the_energies_that_they_equal(self):
        def run(first, second):
            case = (f"{STRIP}{self.TWIN}fiber = 3, 4\n"
                    f"[material.m]\nlaw = {first}\n[material.n]\nlaw = {second}\n")
            return self.run_case(case, settings={**self.FLOW, "output.interval": 1}, env=PLUGINS).final

        neo = "neo_hookean\ninvariants = unmodified\nshear_modulus = "
        tension = "\nactive_tension = 20*t"
        own = run("twofold\ng = 3", "handmade\ng = 1 + x0" + tension)
        derived = run(neo + "3", neo + "1 + x0" + tension)
        self.assertGreater(abs(own["corner.dx"]), 0.01)
        for column in "corner.dx", "corner.dy", "b.energy":
            self.assertAlmostEqual(own[column], derived[column], 12)

    def test_a_stress_is_given_the_time_and_the_directions(self):
        """A dead traction of P n on every side balances the stress P = k t f (x) s."""
        loads = "".join(
            f"[load.{side}]\nbody = b\non = {side}\ntraction = 5*t*0.6*{normal}, 5*t*0.8*{normal}\n"
            for side, normal in (("xmin", 0.8), ("xmax", -0.8), ("ymin", -0.6), ("ymax", 0.6)))
        case = f"{STRIP}fiber = 3, 4\n[material.m]\nlaw = handmade\ng = 0\nk = 5\n{loads}"
        row = self.run_case(case, settings={**QUIET, "time.end": 0.01, "time.step": 0.002}, env=PLUGINS).final
        self.assertLess(row["max_speed"], 1e-14)

    def test_a_stress_that_does_not_compile_is_reported_at_the_plugins_line(self):
        done = self.ibcl(self.write(STRIP + "[material.m]\nlaw = uncompilable\n"), status=2, env=PLUGINS)
        self.assertIn("uncompilable.c:4:", done.stderr)


class Steps(harness.Test):
    def test_the_automatic_step_follows_a_law_that_stiffens_a_hundredfold(self):
        case = (
            STRIP + "fiber = 1, 0\n[material.m]\nlaw = fiber_reinforced_2\n"
            "c10 = 0.5\nc01 = 1\naf = 1\nbf = 50\n"
            "[load.pull]\nbody = b\non = xmax\ntraction = 100*ramp(t, 0.5), 0\n"
            "[load.hold]\nbody = b\non = xmin\ntraction = -100*ramp(t, 0.5), 0\n")
        settings = {**QUIET, "fluid.viscosity": 0.5}
        results = self.run_case(case, settings=settings)
        columns = results.monitors
        self.assertNotIn("retry", results.stderr)
        # The step had to fall: 1/200 of the run, which the law at rest allows, breaks down.
        self.assertLess(2 * columns["dt"][-2], max(columns["dt"]))
        self.run_case(case, settings={**settings, "time.step": 1 / 200}, status=1)
        # The fibres bear nearly all: 2 l e exp(50 e^2) = 100, with e = l^2 - 1, gives l = 1.1478.
        self.assertAlmostEqual(columns["corner.dx"][-1] / 0.25, 0.1478, delta=0.03)

    def test_the_automatic_step_survives_a_tension_that_rises_steeply_or_jumps(self):
        for tension in "500*smoothstep(t - 0.3, 0.02)", "500*(t > 0.3)", "500*(0.31 < t < 0.33)":
            with self.subTest(tension):
                results = self.run_case(
                    STRIP + "fiber = 1, 0\n[material.m]\nlaw = holzapfel_ogden_active\n"
                    f"a = 2\nb = 2\naf = 20\nbf = 2\nas = 5\nbs = 1\nafs = 4\nbfs = 2\ntension = {tension}\n",
                    settings={**QUIET, "time.end": 0.5, "fluid.viscosity": 0.2})
                # The tension vanishes at a stretch of 1 - 1/4.9, which is 0.051 at the corner.
                self.assertAlmostEqual(min(results.monitors["corner.dx"]), -0.06, delta=0.03)
                self.assertAlmostEqual(results.final["b.volume"], 0.125, delta=0.002)


class Integrators(harness.Test):
    RING = {
        "parameters.n": 32,
        "body.ring.position": "0.5 + 1.2*(x0 - 0.5), 0.5 + (y0 - 0.5)/1.2",
        "monitor.side.type": "point",
        "monitor.side.body": "ring",
        "monitor.side.at": "0.75, 0.5",
        "time.end": 0.2,
        "expect.inside.p": "",
        "expect.outside.p": "",
        "expect.ring.volume": "",
        **QUIET,
    }

    def ring(self, integrator, settings):
        settings = {**self.RING, "time.integrator": integrator, **settings}
        return self.run_case(CASES / "membrane.ini", settings=settings)

    def test_each_has_its_order(self):
        for integrator, order in ("euler", 1), ("trapezoidal", 2):
            with self.subTest(integrator):
                a, b, c = (self.ring(integrator, {"time.step": step}).final["side.dx"] for step in (2e-3, 1e-3, 5e-4))
                self.assertAlmostEqual(math.log2((a - b) / (b - c)), order, delta=0.15)

    def test_a_stiff_ring_with_almost_no_viscosity_gains_no_energy_at_the_automatic_step(self):
        for integrator in "euler", "trapezoidal":
            with self.subTest(integrator):
                columns = self.ring(integrator, {
                    "material.spring.stiffness": 1000, "fluid.viscosity": 1e-4, "time.end": 0.3,
                    "body.ring.position": "0.5 + 1.01*(x0 - 0.5), 0.5 + (y0 - 0.5)/1.01"}).monitors
                total = [k + w for k, w in zip(columns["kinetic_energy"], columns["ring.energy"])]
                self.assertLess(max(total) - total[0], 0.1 * max(columns["kinetic_energy"]))

    def test_each_bends_cooks_membrane_at_the_automatic_step(self):
        for integrator in "euler", "trapezoidal":
            with self.subTest(integrator):
                row = self.run_case(CASES / "cook.ini", settings={**QUIET, "time.integrator": integrator}).final
                self.assertAlmostEqual(row["tip.dy"], 0.6712, delta=0.02 * 0.6712)


if __name__ == "__main__":
    harness.main()
