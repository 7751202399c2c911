"""Bodies with a mass of their own, in vacuum and in a fluid."""

import math

import harness
import studies_mass
from harness import CASES
from orders import QUIET, Orders

THROWN = """\
[time]
end = 1

[material.sheet]
law = skalak
modulus = 1

[body.slab]
shape = box
lower = 0, 0
upper = 1, 0.5
divisions = 4, 2
material = sheet
extra_density = 2
velocity = 3, 0

[monitor.corner]
type = point
body = slab
at = 1, 0.5

[monitor.slab]
type = body
body = slab
"""

# A heavy disk is shot into a fluid at rest, beside a neutrally buoyant one.
SHOT = """\
[grid]
lower = 0, 0
upper = 1, 1
cells = 16, 16
periodic = x, y

[fluid]
density = 2
viscosity = 1

[time]
end = 4

[material.sheet]
law = skalak
modulus = 10

[body.heavy]
shape = disk
center = 0.3, 0.3
radius = 0.2
material = sheet
extra_density = 10
velocity = 0.5, 0

[body.light]
shape = disk
center = 0.7, 0.75
radius = 0.15
material = sheet

[monitor.heavy]
type = body
body = heavy

[monitor.light]
type = body
body = light
"""

CLAMP = {"tether.foot.body": "slab", "tether.foot.on": "xmin", "monitor.foot.type": "point",
         "monitor.foot.body": "slab", "monitor.foot.at": "0, 0.25"}


class Vacuum(Orders):
    def test_a_thrown_body_follows_a_parabola_unstrained(self):
        row = self.run_case(THROWN, settings={**QUIET, "body.slab.gravity": "0, -10"}).final
        self.assertAlmostEqual(row["corner.dx"], 3, delta=1e-9)
        self.assertAlmostEqual(row["corner.dy"], -5, delta=1e-3)
        self.assertAlmostEqual(row["kinetic_energy"], (3**2 + 10**2) / 2, delta=1e-6)
        self.assertLess(row["slab.energy"], 1e-12)

    def test_damping_slows_it_exponentially(self):
        row = self.run_case(THROWN, settings={**QUIET, "body.slab.damping": 4}).final
        self.assertAlmostEqual(row["corner.dx"], 1.5 * (1 - math.exp(-2)), delta=5e-4)

    def test_a_solid_in_3d_falls_too(self):
        settings = {**QUIET, "material.sheet.law": "neo_hookean", "material.sheet.shear_modulus": 1,
                    "body.slab.lower": "0, 0, 0", "body.slab.upper": "1, 0.5, 1",
                    "body.slab.divisions": "2, 2, 2", "body.slab.velocity": "",
                    "body.slab.gravity": "0, 0, -2", "monitor.corner.at": "1, 0.5, 1"}
        self.assertAlmostEqual(self.run_case(THROWN, settings=settings).final["corner.dz"], -1, 3)

    def test_a_fixed_edge_is_exactly_where_its_target_is(self):
        settings = {**CLAMP, "body.slab.velocity": "0, 0.1", "tether.foot.target": "x0 + 0.01 + 0.1*t^2, y0"}
        columns = self.run_case(THROWN, settings=settings).monitors
        for t, dx, dy in zip(columns["time"], columns["foot.dx"], columns["foot.dy"]):
            self.assertAlmostEqual(dx, 0.01 + 0.1 * t**2, delta=1e-12)
            self.assertAlmostEqual(dy, 0, delta=1e-12)

    def test_a_hanging_bar_stretches_by_its_weight(self):
        settings = {**QUIET, **CLAMP, "body.slab.velocity": "", "body.slab.gravity": "1e-3, 0",
                    "body.slab.damping": 6, "time.end": 20}
        for options, env in ((), {}), (("--precision", "single"), {"IBCL_TUNING": "gpu"}):
            row = self.run_case(THROWN, *options, settings=settings, env=env).final
            self.assertAlmostEqual(row["corner.dx"], 2 * 1e-3 / (2 * 2), delta=2e-6)

    def test_the_stretched_ring_converges_at_second_order(self):
        self.assert_study(studies_mass.the_stretch_converges, "ring_stretched", (2, 4, 8))

    def test_the_ring_vibrates_at_both_of_its_frequencies(self):
        for bend, frequency in studies_mass.RING_FREQUENCIES.items():
            settings = {"output.interval": "none", "parameters.m": 5, "parameters.bend": bend,
                        "expect.top.dy.frequency": f"{frequency} +- 2%"}
            summary = self.run_case(CASES / "ring_vibrating.ini", settings=settings).summary
            self.assertTrue(summary["expect"]["top.dy.frequency"]["met"])


class InFluid(Orders):
    def test_a_shot_body_shares_its_momentum_with_the_fluid_and_a_neutral_body(self):
        for settings in {}, {"time.integrator": "trapezoidal"}, {"body.heavy.coupling": "elemental"}:
            with self.subTest(**settings):
                columns = self.run_case(SHOT, settings={"output.interval": "none", **settings}).monitors
                mass = 10 * columns["heavy.volume"][0]
                speed = 0.5 * mass / (mass + 2)
                energy = (mass + 2) * speed**2 / 2
                self.assertAlmostEqual(columns["kinetic_energy"][-1], energy, delta=1e-3 * energy)
                for body in "heavy", "light":
                    moved = columns[f"{body}.cx"][-1] - columns[f"{body}.cx"][-20]
                    self.assertAlmostEqual(moved / (4 - columns["time"][-20]), speed, delta=1e-2 * speed)

    def test_a_falling_disk_nears_the_acceleration_of_added_mass_theory(self):
        theory = -3 / (3 + 2 / (1 + math.pi / 16)) * 0.2**2 / 2
        rows = self.series(CASES / "heavy_disk.ini", "parameters.n", (32, 64), {"expect.centre.dy": ""})
        coarse, fine = (row["centre.dy"] for row in rows)
        self.assertAlmostEqual(2 * fine - coarse, theory, delta=0.01 * -theory)

    def test_a_disk_that_turns_in_a_shear_keeps_its_shape_and_area(self):
        summary = self.run_case(CASES / "disk_shear.ini", settings={"parameters.n": 16}).summary
        self.assertAlmostEqual(summary["final"]["disk.volume"], math.pi / 4, delta=0.01)

    def test_a_disk_passes_a_constriction_without_touching(self):
        self.assert_study(studies_mass.the_disk_passes_without_touching, "constriction")

    def test_no_extra_density_is_a_neutrally_buoyant_body(self):
        settings = {**QUIET, "body.heavy.velocity": "", "fluid.velocity": "sin(2*pi*y), 0", "time.end": 0.1}
        zero, none = (self.run_case(SHOT, settings={**settings, "body.heavy.extra_density": value}).final
                      for value in (0, ""))
        self.assertEqual(zero, none)


class Errors(harness.Test):
    def test_what_a_mass_cannot_have_is_refused(self):
        for settings, words in [
            ({"body.slab.extra_density": -1}, "extra_density"),
            ({"body.slab.extra_density": "x0 - 0.5"}, "extra_density is -0.5 at (0, 0, 0)"),
            ({"body.slab.extra_density": "", "body.slab.velocity": ""}, "in vacuum, and there it needs a mass"),
            ({"body.slab.extra_density": ""}, "velocity is for a body with a mass"),
            ({"body.slab.divisions": ""}, "needs divisions"),
            ({"body.slab.split": "harmonic"}, "there is no pressure to split"),
            ({"monitor.p.type": "probe", "monitor.p.at": "0, 0"}, "[grid]"),
        ]:
            with self.subTest(words):
                self.assertIn(words, self.run_case(THROWN, settings=settings, status=2).stderr)

    def test_a_solve_that_does_not_converge_stops_the_run_and_is_named(self):
        settings = {**CLAMP, "body.slab.twin_iterations": 1, "time.step": 0.25}
        message = self.run_case(THROWN, settings=settings, status=1).stderr
        self.assertIn('the implicit solve for the mass of body "slab" did not converge', message)


if __name__ == "__main__":
    harness.main()
