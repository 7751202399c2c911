"""Every kernel on a simulated device that has the least that OpenCL allows."""

import re
import shutil
import unittest

import harness
import mpirun
from samples import CASES, KERNELS, Comparison

CHECKS = ("--check-api", "--data-races", "--inst-counts", "--local-mem-size", 32768,
          "--constant-mem-size", 65536, "--num-threads", 1)

# One simulated step in groups of 256 can take a quarter of an hour.
harness.TIMEOUT_SECONDS = 3600

ON_CPUS_ONLY = {"transform_pieces", "solve_alone"}
ON_GPUS_ONLY = {"transform_rows", "transform_columns", "find_exponent"}
ON_SLABS_ONLY = {"conclude_opening", "factorise_slab", "factorise_joints", "condense", "solve_joints", "expand",
                 "center"}


@unittest.skipUnless(shutil.which("oclgrind"), "Oclgrind is not installed")
class Oclgrind(Comparison):
    def check(self, tuning, group, unused):
        launched = set()

        def grind(*arguments, ranks=1):
            logs = [self.folder / f"oclgrind{rank}.log" for rank in range(ranks)]
            lines = [["oclgrind", *CHECKS, "--max-wgsize", group, "--log", log, harness.PROGRAM, *arguments]
                     for log in logs]
            program, *words = lines[0] if ranks == 1 else ["mpirun", "-n", 1, *lines[0], ":", "-n", 1, *lines[1]]
            done = self.ibcl(*words, program=program, env={"IBCL_TUNING": tuning, **mpirun.ENV})
            for log in logs:
                self.assertEqual(log.read_text()[:2000], "", arguments)
            launched.update(re.findall(r"for kernel '(\w+)'", done.stdout))

        for case in CASES:
            grind(case, "--steps", 1, "--output", case.stem)
            self.assert_agrees(case, 1, harness.Results(self.folder / case.stem))
            if mpirun.AVAILABLE and case.stem in ("band", "flap"):
                grind(case, "--steps", 1, "--output", case.stem, ranks=2)
                self.assert_agrees(case, 1, harness.Results(self.folder / case.stem))
        grind("plugin", "test", "linear")
        self.assertEqual(KERNELS - launched - unused - (set() if mpirun.AVAILABLE else ON_SLABS_ONLY), set())

    def test_the_cpu_shapes_are_clean(self):
        self.check("cpu", 64, ON_GPUS_ONLY)

    def test_the_gpu_shapes_are_clean_in_groups_of_64(self):
        self.check("gpu64", 64, ON_CPUS_ONLY)

    def test_the_gpu_shapes_are_clean_in_groups_of_256(self):
        self.check("gpu256", 256, ON_CPUS_ONLY)


if __name__ == "__main__":
    harness.main()
