"""Every kernel on a simulated device that has the least that OpenCL allows."""

import re
import shutil
import unittest

import harness
from samples import CASES, KERNELS, Comparison

CHECKS = ("--check-api", "--data-races", "--inst-counts", "--local-mem-size", 32768,
          "--constant-mem-size", 65536, "--num-threads", 1)

# One simulated step in groups of 256 can take a quarter of an hour.
harness.TIMEOUT_SECONDS = 3600

ON_CPUS_ONLY = {"transform_pieces", "solve_alone"}
ON_GPUS_ONLY = {"transform_rows", "transform_columns", "find_exponent"}


@unittest.skipUnless(shutil.which("oclgrind"), "Oclgrind is not installed")
class Oclgrind(Comparison):
    def check(self, tuning, group, unused):
        log = self.folder / "oclgrind.log"
        launched = set()

        def grind(*arguments):
            done = self.ibcl(*CHECKS, "--max-wgsize", group, "--log", log, harness.PROGRAM,
                             *arguments, program="oclgrind", env={"IBCL_TUNING": tuning})
            self.assertEqual(log.read_text()[:2000], "", arguments)
            launched.update(re.findall(r"for kernel '(\w+)'", done.stdout))

        for case in CASES:
            grind(case, "--steps", 1, "--output", case.stem)
            self.assert_agrees(case, 1, harness.Results(self.folder / case.stem))
        grind("plugin", "test", "linear")
        self.assertEqual(KERNELS - launched - unused, set())

    def test_the_cpu_shapes_are_clean(self):
        self.check("cpu", 64, ON_GPUS_ONLY)

    def test_the_gpu_shapes_are_clean_in_groups_of_64(self):
        self.check("gpu64", 64, ON_CPUS_ONLY)

    def test_the_gpu_shapes_are_clean_in_groups_of_256(self):
        self.check("gpu256", 256, ON_CPUS_ONLY)


if __name__ == "__main__":
    harness.main()
