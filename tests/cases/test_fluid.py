"""The fluid alone, against exact solutions."""

import harness
from harness import CASES
from orders import KOVASZNAY, QUIET, Orders

CHANNEL = """\
[parameters]
n = 16
nu = 1

[grid]
lower = 0, 0
upper = 1, 1
cells = 5, n
periodic = x

[fluid]
density = 2
viscosity = 2*nu

[time]
end = 1

[monitor.error]
type = error
velocity = 0, 0
"""


class Fluid(Orders):
    def test_taylor_green_is_second_order_in_space(self):
        self.assert_second_order_in_space(
            CASES / "taylor_green.ini", [31, 62], ["u_l1", "u_l2", "u_linf", "p_l2", "p_linf"]
        )

    def test_taylor_green_is_second_order_in_time_with_either_viscosity(self):
        probe = {"monitor.at.type": "probe", "monitor.at.at": "1, 2", "parameters.n": 16}
        for nu in 0.05, 10:
            settings = {**probe, "parameters.nu": nu, "time.end": 0.2, "expect.error.u_linf": "",
                        "expect.error.p_linf": ""}
            self.assert_second_order_in_time(
                CASES / "taylor_green.ini", 0.02, settings, ["at.u", "at.v"] + ["at.p"] * (nu < 1)
            )

    def test_the_manufactured_flow_is_second_order_in_space(self):
        self.assert_second_order_in_space(
            CASES / "manufactured.ini", [12, 24], ["u_l2", "u_linf", "p_l2"], {"time.end": 0.25}
        )

    def test_the_manufactured_flow_is_second_order_in_time_with_either_viscosity(self):
        probe = {"monitor.at.type": "probe", "monitor.at.at": "0.3, 0.2, 0.6", "parameters.n": 12,
                 "expect.error.u_l2": "", "expect.error.p_l2": ""}
        for nu, step in (0.01, 0.00125), (0.3, 0.01):
            self.assert_second_order_in_time(
                CASES / "manufactured.ini", step, {**probe, "parameters.nu": nu}, ["at.u", "at.p"]
            )

    def test_flow_through_all_faces_is_second_order(self):
        self.assert_second_order_in_space(KOVASZNAY, [32, 64], ["u_l2", "p_l1"])

    def test_an_oscillating_wall_drags_a_stokes_layer_with_either_viscosity(self):
        layer = "exp(-3*y)*cos(18*nu*t - 3*y), 0"
        settings = {"fluid.velocity": layer, "monitor.error.velocity": layer, "time.end": 0.3,
                    "boundary.ymin.velocity": layer, "boundary.ymax.velocity": layer}
        for step in "0.1/n", "0.1/n^2":
            with self.subTest(step):
                self.assert_second_order_in_space(
                    CHANNEL, [16, 32], ["u_l2"], {**settings, "time.step": step}
                )

    def test_a_force_drives_half_a_parabola_under_a_slip_face(self):
        settings = {"boundary.ymax.type": "slip", "fluid.force": "4, 0", "time.end": 8,
                    "monitor.error.velocity": "y*(2 - y), 0"}
        self.assert_second_order_in_space(CHANNEL, [16, 32], ["u_linf"], settings)

    def test_a_very_viscous_flow_settles_instead_of_ringing(self):
        couette = {**QUIET, "boundary.ymax.velocity": "1, 0", "monitor.error.velocity": "y, 0", "parameters.nu": 100}
        for start in {"time.step": 0.05}, {"fluid.velocity": "1, 0"}:
            with self.subTest(start):
                self.assertLess(self.run_case(CHANNEL, settings={**couette, **start}).final["error.u_linf"], 1e-7)

    def test_gravity_gives_a_hydrostatic_pressure_from_the_first_row(self):
        settings = {"fluid.force": "0, -20", "monitor.error.pressure": "-20*y"}
        columns = self.run_case(CHANNEL, settings=settings).monitors
        self.assertLess(max(columns["error.p_linf"]), 1e-12)
        self.assertLess(max(columns["max_speed"]), 1e-13)

    def test_a_stream_crosses_any_grid_unchanged(self):
        for cells in "1, 1", "2, 3", "17, 2", "1, 7":
            with self.subTest(cells):
                row = self.run_case(harness.STREAM, settings={**QUIET, "grid.cells": cells}).final
                self.assertAlmostEqual(row["middle.u"], 1.2, 13)
                self.assertAlmostEqual(row["kinetic_energy"], (1.2**2 + 2**2) / 2, 13)

    def test_flows_that_cannot_balance_are_refused_with_the_imbalance(self):
        case = self.write(KOVASZNAY)
        done = self.ibcl(case, "--set=grid.upper=0.8, 0.7", "--set=boundary.xmax.velocity=0.25, 0",
                         status=2)
        self.assertRegex(done.stderr, r"imbalance of 0\.75")

    def test_the_cavity_matches_ghia_on_a_coarse_grid(self):
        for case, n in ("cavity_100.ini", 32), ("cavity_1000.ini", 96):
            with self.subTest(case):
                results = self.run_case(CASES / case, settings={**QUIET, "parameters.n": n})
                self.assertEqual(results.stderr.count(" ok"), 3)

    def test_the_gpu_shapes_and_single_precision_give_the_same_flow(self):
        settings = {**QUIET, "time.step": 0.05, "time.end": 1, "parameters.n": 7}
        exact = self.run_case(KOVASZNAY, settings=settings).final
        shaped = self.run_case(KOVASZNAY, settings=settings, env={"IBCL_TUNING": "gpu"})
        single = self.run_case(KOVASZNAY, "--precision=single", settings=settings)
        self.assertEqual(shaped.summary["tuning"], "gpu")
        self.assertEqual(single.summary["precision"], "single")
        for column in "kinetic_energy", "error.u_l1", "error.p_l2":
            self.assertAlmostEqual(shaped.final[column], exact[column], delta=1e-12)
            self.assertAlmostEqual(single.final[column], exact[column], delta=1e-4)


if __name__ == "__main__":
    harness.main()
