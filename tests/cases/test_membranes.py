"""Membranes and bending, against closed forms."""

import math

import harness
import studies_mass
from harness import CASES
from orders import QUIET, Orders

BALLOON = """\
[time]
end = 6

[material.skin]
law = skalak
modulus = 2

[body.balloon]
shape = sphere
center = 0, 0, 0
radius = 1
divisions = 48
material = skin
extra_density = 1
damping = 8

[load.air]
body = balloon
pressure = 0

[monitor.balloon]
type = body
body = balloon
"""

# A ring with no mass starts as an ellipse of its own area, and only its bending makes it round.
HOOP = """\
[grid]
lower = -2, -2
upper = 2, 2
cells = 24, 24
periodic = x, y

[fluid]
density = 1
viscosity = 1

[time]
end = 8

[material.wire]
law = spring
stiffness = 50
bending_modulus = 2
bending_rest = flat

[body.hoop]
shape = circle
center = 0, 0
radius = 1
position = 1.1*x0, y0/1.1
material = wire

[monitor.hoop]
type = body
body = hoop
"""

STRETCH = 1.2

# The slope of each energy over the stretch squared, for a modulus of 2.
SKALAK = 4 * (STRETCH**2 - 1) / STRETCH
AREA_TERM = 4 * (STRETCH**4 - 1) * STRETCH
NEO_HOOKEAN = 4 * (1 / STRETCH - STRETCH**-7)


class Membranes(Orders):
    def test_a_balloon_swells_as_its_law_says(self):
        for element, pressure, settings in [
            ("tri3", SKALAK, {}),
            ("quad4", SKALAK + 0.5 * AREA_TERM, {"material.skin.dilation": 0.5}),
            ("tri6", NEO_HOOKEAN, {"material.skin.law": "membrane_neo_hookean", "time.end": 30,
                                   "body.balloon.divisions": 16}),
        ]:
            with self.subTest(element):
                settings = {**QUIET, "body.balloon.element": element, "load.air.pressure": -pressure, **settings}
                volumes = self.run_case(BALLOON, settings=settings).monitors["balloon.volume"]
                self.assertAlmostEqual((volumes[-1] / volumes[0]) ** (1 / 3), STRETCH, delta=3e-3)

    def test_the_deformation_is_that_of_the_longest_and_shortest_axes(self):
        position = "(1.3*x0 + 0.8*y0)/sqrt(2), (0.8*y0 - 1.3*x0)/sqrt(2), z0"
        settings = {**QUIET, "body.balloon.position": position}
        columns = self.run_case(BALLOON, "--steps", 1, settings=settings).monitors
        self.assertAlmostEqual(columns["balloon.deformation"][0], 0.5 / 2.1, delta=1e-9)

    def test_a_capsule_in_shear_deforms_alike_with_a_little_mass_and_with_none(self):
        settings = {**QUIET, "parameters.n": 4, "expect.capsule.deformation": "", "expect.capsule.volume": ""}
        rows = self.series(CASES / "capsule.ini", "body.capsule.extra_density", (0.1, 0), settings)
        for row in rows:
            self.assertAlmostEqual(row["capsule.deformation"], 0.0625, delta=0.25 * 0.0625)
        self.assertAlmostEqual(rows[0]["capsule.deformation"], rows[1]["capsule.deformation"], delta=2e-3)

    def test_a_heavier_windsock_sags_more(self):
        self.assert_study(studies_mass.a_heavier_sock_sags_more, "windsock", (0.1, 1), n=10)


class Bending(harness.Test):
    def test_a_pinched_ring_and_a_loaded_plate_bend_as_their_closed_forms(self):
        for name in "bent_ring", "bent_plate":
            lines = self.run_case(CASES / f"{name}.ini", settings=QUIET).summary["expect"]
            self.assertTrue(lines and all(line["met"] for line in lines.values()))

    def test_a_sphere_that_would_be_flat_has_the_energy_of_a_plate(self):
        settings = {**QUIET, "material.skin.bending_modulus": 0.01, "material.skin.bending_rest": "flat",
                    "material.skin.bending_poisson": 0.5, "body.balloon.element": "tri3"}
        columns = self.run_case(BALLOON, "--steps", 1, settings=settings).monitors
        energy = 4 * math.pi * 0.01 * (1 + 0.5)
        self.assertAlmostEqual(columns["balloon.energy"][0], energy, delta=0.03 * energy)

    def test_bending_alone_rounds_a_ring_with_no_mass_at_the_automatic_step(self):
        columns = self.run_case(HOOP, settings=QUIET).monitors
        self.assertAlmostEqual(columns["hoop.deformation"][0], 0.21 / 2.21, delta=1e-9)
        self.assertLess(columns["hoop.deformation"][-1], columns["hoop.deformation"][0] / 20)
        self.assertAlmostEqual(columns["hoop.energy"][-1], 2 * math.pi, delta=0.02)


if __name__ == "__main__":
    harness.main()
