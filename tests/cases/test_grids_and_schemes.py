"""Stretched grids, the convection schemes and the second solver."""

import math

import harness
from harness import CASES
from orders import KOVASZNAY, QUIET, Orders

# Two thin shear layers roll up, with no viscosity to hold a wiggle down.
LAYERS = """\
[grid]
lower = 0, 0
upper = 1, 1
cells = 32, 32
periodic = x, y

[fluid]
density = 1
viscosity = 0
velocity = tanh(80*(0.25 - abs(y - 0.5))), 0.05*sin(2*pi*x)

[time]
end = 3
"""

NO_EXPECTATIONS = {"expect.error.u_linf": "", "expect.error.p_linf": "", "expect.max_divergence": ""}


class Stretching(Orders):
    def test_a_flow_through_all_faces_is_second_order(self):
        settings = {"grid.core_lower": "0.1, 0", "grid.core_upper": "0.4, 0.25", "grid.cells": "n/2, n/2",
                    "grid.growth": "1 + 3/n", "time.end": 2}
        self.assert_second_order_in_space(KOVASZNAY, [24, 48], ["u_l2"], settings)

    def test_periodic_axes_may_be_stretched_too(self):
        settings = {**NO_EXPECTATIONS, "grid.core_lower": "2, 1", "grid.core_upper": "2*pi - 2, 2*pi - 1", "grid.growth": "1 + 2/n",
                    "time.end": 0.5}
        self.assert_second_order_in_space(CASES / "taylor_green.ini", [16, 32], ["u_l2", "p_l2"], settings)

    def test_centred_convection_keeps_the_energy_on_any_grid(self):
        settings = {**QUIET, "grid.core_lower": "0.3, 0.2", "grid.core_upper": "0.6, 0.4", "grid.cells": "12, 10",
                    "grid.growth": 1.2, "fluid.convection": "centered", "time.step": 2e-4, "time.end": 0.4}
        energy = self.run_case(LAYERS, settings=settings).monitors["kinetic_energy"]
        self.assertAlmostEqual(energy[-1] / energy[0], 1, delta=1e-6)


class Convection(Orders):
    def test_ppm_is_second_order_at_the_peaks_too(self):
        self.assert_second_order_in_space(
            CASES / "taylor_green.ini", [24, 48], ["u_l1", "u_linf", "p_l2"],
            {"fluid.convection": "ppm", "parameters.nu": 0, "time.step": "1/n"}
        )

    def test_semi_lagrangian_is_first_order_and_takes_long_steps(self):
        settings = {**NO_EXPECTATIONS, "fluid.convection": "semi_lagrangian", "time.step": "8/n"}
        coarse, fine = self.series(CASES / "taylor_green.ini", "parameters.n", [64, 128], settings)
        self.assertAlmostEqual(math.log2(coarse["error.u_l2"] / fine["error.u_l2"]), 1, delta=0.15)

    def test_the_default_scheme_never_gains_energy_in_unresolved_layers(self):
        columns = self.run_case(LAYERS, settings={"output.interval": "none", "output.monitor_interval": 0.1}).monitors
        energy = columns["kinetic_energy"]
        self.assertEqual(energy, sorted(energy, reverse=True))
        self.assertGreater(energy[-1], 0.8 * energy[0])


class Multigrid(Orders):
    def test_it_gives_the_direct_solvers_flow(self):
        settings = {"time.end": 0.05, "time.step": 0.001, "parameters.n": 23, "boundary.xmax.velocity": "",
                    "boundary.xmax.gate.where": "y > 0", "boundary.xmax.gate.pressure": 0,
                    "grid.core_upper": "0.3, 0.6"}
        direct, multigrid = self.series(KOVASZNAY, "fluid.solver", ["direct", "multigrid"], settings)
        for column in "kinetic_energy", "error.p_l2":
            self.assertAlmostEqual(multigrid[column] / direct[column], 1, delta=1e-8)


if __name__ == "__main__":
    harness.main()
