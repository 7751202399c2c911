"""The split pressure, against states of rest that are known exactly."""

import math

import harness
import studies_split
from harness import CASES
from orders import QUIET, Orders

# A block is squeezed from all sides, so the pressure in it is 7 more than that outside.
SQUEEZED = """\
[grid]
lower = 0, 0
upper = 1, 1
cells = 12, 12

[fluid]
density = 1
viscosity = 1
convection = none

[time]
end = 0.02
step = 0.005

[material.rubber]
law = neo_hookean
shear_modulus = 5

[body.block]
shape = disk
center = 0.5, 0.5
radius = 0.3
mfac = 0.9
material = rubber
split = harmonic

[load.squeeze]
body = block
on = outer
pressure = 7

[monitor.inside]
type = probe
at = 0.8 - h/2, 0.5

[monitor.outside]
type = probe
at = 0.8 + h/4, 0.5

[monitor.block]
type = body
body = block
"""

IN_3D = {
    "grid.lower": "0, 0, 0", "grid.upper": "1, 1, 1", "grid.cells": "12, 12, 12",
    "body.block.shape": "ball", "body.block.center": "0.5, 0.5, 0.5",
    "monitor.inside.at": "0.8 - h/2, 0.5, 0.5", "monitor.outside.at": "0.8 + h/4, 0.5, 0.5",
}

# A plug is held by its upstream face alone, so the whole drop of pressure is there.
PLUG = """\
[grid]
lower = 0, 0
upper = 2, 1
cells = 16, 8
periodic = y

[fluid]
density = 1
viscosity = 1

[boundary.xmin]
pressure = 3*smoothstep(t, 0.5)

[boundary.xmax]
pressure = 0

[time]
end = 2

[material.rubber]
law = neo_hookean
shear_modulus = 5

[body.plug]
shape = mapped
map = 0.7 + 0.6*s1, s2
wrap = s2
material = rubber
split = harmonic

[tether.face]
body = plug
on = s1min

[monitor.inside]
type = probe
at = 0.7 + h/2, 0.5

[monitor.outside]
type = probe
at = 0.7 - h/2, 0.5
"""


def rounding(slope, h):
    """The grid's part of the pressure has a kink at the surface, which the kernel rounds off."""
    return slope * h / 6


class Sharpness(harness.Test):
    def assert_sharp(self, settings, *arguments, error=1e-4, **options):
        row = self.run_case(SQUEEZED, *arguments, settings={**QUIET, **settings}, **options).final
        self.assertAlmostEqual(row["inside.p"] - row["outside.p"], 7, delta=error)
        self.assertAlmostEqual(row["inside.p_body"], 7, delta=error)
        self.assertAlmostEqual(row["inside.p"], row["inside.p_grid"] + row["inside.p_body"], 12)
        self.assertEqual(row["outside.p_body"], 0)
        self.assertAlmostEqual(row["outside.p"], -7 * row["block.volume"], delta=10 * error)
        self.assertLess(row["max_speed"], error)

    def test_a_squeezed_body_stays_at_rest_with_a_sharp_jump_whatever_its_element(self):
        for element in "quad4", "quad9", "tri3", "tri6", "hex8", "hex27", "tet4", "tet10":
            with self.subTest(element):
                space = IN_3D if element[:3] in ("hex", "tet") else {}
                self.assert_sharp({**space, "body.block.element": element})

    def test_so_it_does_with_elemental_coupling_diffusion_or_a_mass(self):
        for key, value in ("coupling", "elemental"), ("split", "diffusion"), ("extra_density", 2):
            with self.subTest(key):
                self.assert_sharp({f"body.block.{key}": value})

    def test_so_it_does_in_the_gpu_shapes_and_in_single_precision(self):
        self.assert_sharp({}, "--precision", "single", error=1e-3, env={"IBCL_TUNING": "gpu"})

    def test_without_the_split_the_jump_is_blurred(self):
        row = self.run_case(SQUEEZED, settings={**QUIET, "body.block.split": "none"}).final
        self.assertLess(row["inside.p"] - row["outside.p"], 5)
        self.assertNotIn("inside.p_body", row)

    def test_an_active_tension_across_the_surface_is_the_jump_there(self):
        settings = {**QUIET, "load.squeeze.pressure": 0, "material.rubber.active_tension": 7,
                    "body.block.shape": "ring", "body.block.inner_radius": 0.15,
                    "body.block.outer_radius": 0.3, "body.block.fiber": "x0 - 0.5, y0 - 0.5",
                    "grid.cells": "48, 48", "monitor.hole.type": "probe", "monitor.hole.at": "0.5, 0.5",
                    "monitor.outside.at": "0.95, 0.5"}
        row = self.run_case(SQUEEZED, settings=settings).final
        wall = 7 * (1 - math.log(0.3 / (0.3 - 1 / 96)))
        self.assertAlmostEqual(row["inside.p"] - row["outside.p"], wall, delta=rounding(7 / 0.3, 1 / 48))
        self.assertAlmostEqual(row["hole.p"] - row["outside.p"], -7 * math.log(2), delta=0.02)

    def test_the_force_of_a_tether_is_the_jump_at_its_face(self):
        row = self.run_case(PLUG, settings=QUIET).final
        self.assertAlmostEqual(row["outside.p"], 3, delta=rounding(3 / 0.6, 1 / 8))
        self.assertAlmostEqual(row["inside.p"], 0, delta=rounding(3 / 0.6, 1 / 8))


class Papers(Orders):
    def test_the_static_ring_gains_an_order_with_either_split(self):
        self.assert_study(studies_split.a_split_gains_an_order, "static_ring", (32, 64))

    def test_the_iterations_do_not_grow_if_gamma_is_h(self):
        self.assert_study(studies_split.slow_diffusion_costs_the_same_on_any_grid, "static_ring", (64, 128))

    def test_the_inflated_ring_has_the_pressure_of_either_law(self):
        for material, pressure in ("radial", 458.080), ("rubber", 1105.65):
            settings = {**QUIET, "parameters.n": 32, "body.ring.material": material,
                        "expect.cavity.p": f"{pressure} +- 1%"}
            results = self.run_case(CASES / "inflating_ring.ini", settings=settings)
            self.assertTrue(results.summary["expect"]["cavity.p"]["met"])

    def test_the_block_sinks_as_finite_elements_say_with_the_automatic_step(self):
        row = self.run_case(CASES / "block_split.ini", settings={**QUIET, "parameters.n": 32}).final
        self.assertAlmostEqual(row["top.dy"], -3.648, delta=0.02 * 3.648)

    def test_the_torus_pumps_the_way_that_its_wave_runs(self):
        results = self.run_case(CASES / "torus.ini", settings={"output.interval": "none", "parameters.n": 16})
        self.assertGreater(results.summary["statistics"]["bore.q"]["mean"], 0)


class Errors(harness.Test):
    def test_a_body_with_no_volume_cannot_be_split(self):
        settings = {"body.block.shape": "circle", "material.rubber.law": "spring",
                    "material.rubber.stiffness": 1, "load.squeeze.on": ""}
        message = self.run_case(SQUEEZED, settings=settings, status=2).stderr
        self.assertIn('case.ini:25: body "block" has no volume', message)

    def test_a_solve_that_does_not_converge_stops_the_run_and_is_named(self):
        settings = {"body.block.split_iterations": 2}
        message = self.run_case(SQUEEZED, settings=settings, status=1).stderr
        self.assertIn('the harmonic split of body "block" did not converge in 2 iterations', message)

    def test_gamma_is_a_key_of_diffusion_alone(self):
        message = self.run_case(SQUEEZED, settings={"body.block.gamma": 1}, status=2).stderr
        self.assertIn("gamma", message)


if __name__ == "__main__":
    harness.main()
