"""The benchmarks of Li et al. and of Lee and Griffith that have bodies in a flow, on coarse grids."""

import sys

import harness
import studies_coupling
from harness import CASES
from orders import Orders


class Bands(Orders):
    def test_a_table_gives_the_bands_displacement_by_kernel_and_mfac(self):
        script = harness.SOURCE / "tests/cases/table.py"
        table = self.ibcl(script, CASES / "band.ini", "--program", harness.PROGRAM, "--kernels", "cbs32",
                          "--mfac", "0.5", "--set", "parameters.n=32", program=sys.executable).stdout
        _, kernel, displacement, _ = table.splitlines()[-1].split("|")
        self.assertEqual(kernel.strip(), "cbs32")
        self.assertAlmostEqual(float(displacement), 0.1237, delta=0.1 * 0.1237)

    def test_a_coarse_mesh_leaks_ten_times_as_much(self):
        self.assert_study(studies_coupling.a_coarse_mesh_leaks, "band_leak", n=32)

    def test_each_stabilisation_helps_the_thin_band(self):
        self.assert_study(studies_coupling.each_stabilisation_helps, "band_thin", n=64)


class Channels(Orders):
    def test_between_thin_plates_the_flow_is_first_order_and_best_with_a_narrow_kernel(self):
        self.assert_study(studies_coupling.channel, "channel_li", (32, 64), ("cbs43", "cbs32"))

    def test_between_thick_walls_it_is_so_too(self):
        self.assert_study(studies_coupling.channel, "channel_lee", (8, 16), ("bs3", "linear"))


class Wakes(harness.Test):
    def statistics(self, name, settings, *dropped):
        settings = {"output.interval": "none", **settings, **{f"expect.{key}": "" for key in dropped}}
        return self.run_case(CASES / f"{name}.ini", settings=settings).summary["statistics"]

    def test_a_cylinder_on_half_the_grid_sheds_within_a_tenth_of_the_fine_ones_figures(self):
        found = self.statistics("cylinder", {"parameters.n": 1024},
                                "cylinder.fx.mean", "cylinder.fy.amplitude", "cylinder.fy.frequency")
        self.assertAlmostEqual(2 * found["cylinder.fx"]["mean"], 1.363, delta=1.363 / 10)
        self.assertAlmostEqual(found["cylinder.fy"]["frequency"], 0.2, delta=0.2 / 10)

    def test_a_flag_on_a_coarse_grid_flaps_within_a_fifth_of_the_fine_ones_frequency(self):
        found = self.statistics("turek_hron", {"parameters.n": 12, "time.end": 2, "output.statistics_from": 1.2},
                                "tip.dy.amplitude", "tip.dy.frequency", "tip.dx.mean")
        self.assertAlmostEqual(found["tip.dy"]["frequency"], 5.4, delta=5.4 / 5)


if __name__ == "__main__":
    harness.main()
