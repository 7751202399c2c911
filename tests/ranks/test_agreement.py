"""Any number of ranks gives the answers of one."""

import subprocess

import harness
import mpirun
from harness import STREAM
from mpirun import CASES

# With so much wall that the direct solver iterates on it, and patches across the seams.
NOZZLE = """\
[grid]
lower = 0, 0, 0
upper = 0.1, 1, 1
cells = 3, 33, 34

[fluid]
density = 1
viscosity = 0.01

[boundary.xmax.inlet]
pressure = 1
where = (y - 0.3)^2 + (z - 0.35)^2 < 0.003

[boundary.xmax.outlet]
pressure = 0
where = (y - 0.7)^2 + (z - 0.5)^2 < 0.003

[time]
end = 0.02
step = 0.004

[monitor.inlet]
type = flow
boundary = xmax.inlet
"""


class Agreement(mpirun.Test):
    def check(self, case, *arguments, counts=(2, 3), tolerance=1e-9, **options):
        case = case if "\n" in case else CASES / case
        alone = self.run_case(case, *arguments, **options)
        self.assertEqual(alone.summary["ranks"], 1)
        for ranks in counts:
            with self.subTest(ranks=ranks):
                shared = self.run_case(case, *arguments, ranks=ranks, **options)
                self.assertEqual(shared.summary["ranks"], ranks)
                self.assertEqual(shared.summary["cells"], alone.summary["cells"])
                self.assert_agree(alone, shared, tolerance)
        return shared

    def test_with_bodies_that_cross_the_seams_of_a_periodic_axis(self):
        self.check("ring.ini")

    def test_with_a_stretched_axis_a_circuit_mixed_faces_and_a_split(self):
        self.check("duct.ini")

    def test_with_open_faces_a_mass_elemental_coupling_and_the_automatic_step(self):
        self.check("channel.ini")

    def test_with_convection_that_crosses_several_cells_in_a_step(self):
        self.check("tank.ini")

    def test_in_vacuum(self):
        self.check("vacuum.ini")

    def test_where_the_solver_iterates_on_a_face(self):
        self.check(NOZZLE)

    def test_with_implicit_viscosity_round_a_periodic_axis(self):
        self.check("ring.ini", "--steps", 5, settings={"fluid.viscosity": 3, "time.integrator": "trapezoidal"})

    def test_with_multigrid(self):
        for case in ("ring.ini", "duct.ini", "tank.ini"):
            self.check(case, "--steps", 3, settings={"fluid.solver": "multigrid"})

    def test_with_the_thinnest_slabs(self):
        eddies = {"fluid.velocity": "sin(2*pi*y), cos(2*pi*x)", "fluid.viscosity": 1}
        self.check(STREAM, counts=[4], settings={**eddies, "fluid.convection": "centered", "grid.periodic": "x"})
        self.check(STREAM, counts=[3], settings={**eddies, "grid.cells": "8, 9"})

    def test_in_the_gpu_shapes(self):
        self.check("ring.ini", "--steps", 4, counts=[3], env={"IBCL_TUNING": "gpu"})

    def test_in_single_precision_as_far_as_it_has_digits(self):
        self.check("tank.ini", "--precision=single", counts=[3], tolerance=1e-3)

    def test_with_a_solver_that_knows_nothing_of_slabs(self):
        self.ibcl("plugin", "new", "solver", "mine")
        subprocess.run(["make", "-s"], cwd=self.folder / "mine", check=True)
        shared = self.check("ring.ini", "--steps", 3, env={"IBCL_PLUGIN_PATH": str(self.folder / "mine")},
                            settings={"fluid.solver": "mine", "fluid.viscosity": 3})
        self.assertIn("the first rank solves alone", shared.stderr)

    def test_a_rank_count_repeats_bit_for_bit(self):
        for case in ("ring.ini", "channel.ini"):
            first, second = (self.run_case(CASES / case, "--steps", 25, ranks=3) for _ in range(2))
            self.assertEqual(first.monitors, second.monitors)


class Devices(mpirun.Test):
    def devices(self, *arguments):
        done = self.ibcl("check", self.write(STREAM), *arguments, ranks=2,
                         env={"POCL_DEVICES": "pthread pthread pthread", "OCL_ICD_VENDORS": "pocl.icd"})
        self.assertEqual(done.stdout.count("is ready to run"), 1)
        return [line.split()[3] for line in done.stdout.splitlines() if line.startswith("  rank")]

    def test_the_ranks_of_a_machine_take_turns_at_its_devices(self):
        self.assertEqual(self.devices(), ["0", "1"])
        self.assertEqual(self.devices("--device", "2,0"), ["2", "0"])
        self.assertEqual(self.devices("--device", "1"), ["1", "1"])

    def test_a_list_with_a_gap_or_a_device_that_is_not_there_is_refused(self):
        for spec in ("0,", "0,63"):
            self.assertIn("no device matches", self.ibcl(self.write(STREAM), "--device", spec, ranks=2, status=3).stderr)

    def test_each_holds_its_part_of_the_grid_and_sends_a_few_layers(self):
        cavity = harness.CASES / "bench/cavity.ini"
        alone, shared = (self.run_case(cavity, "--steps", 2, ranks=ranks).summary for ranks in (1, 2))
        self.assertLess(shared["device_bytes"], 0.6 * alone["device_bytes"])
        self.assertLess(shared["step_bytes_sent"], 12 * 8 * 64**2)


if __name__ == "__main__":
    harness.main()
