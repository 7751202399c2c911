"""Shapes of kernels that this machine would not choose, and the compilers of GPUs."""

import re
import shutil
import subprocess
import unittest

import harness
from samples import CASES, Comparison

TARGETS = (("--target=amdgcn-amd-amdhsa", "-mcpu=gfx90a", "-nogpulib"),
           ("--target=nvptx64-nvidia-nvcl", "-march=sm_80"))


class Shapes(Comparison):
    def check(self, tuning, *arguments, **env):
        for case in CASES:
            results = self.run_case(case, "--steps", 5, *arguments, env={"IBCL_TUNING": tuning, **env})
            self.assert_agrees(case, 5, results)

    def test_the_widest_vectors_give_the_same_answers_in_single_precision(self):
        self.check("cpu512", "--precision", "single")

    @unittest.skipUnless(shutil.which("clang"), "clang is not installed")
    def test_the_gpu_shapes_give_the_same_answers_and_compile_for_amd_and_nvidia(self):
        self.check("gpu", IBCL_DUMP=str(self.folder))
        programs = sorted(self.folder.glob("*.cl"))
        self.assertGreater(len(programs), len(CASES))
        for path in programs:
            source = re.sub("#define POCL 1", "#define POCL 0", path.read_text())
            for target in TARGETS:
                done = subprocess.run(["clang", *target, "-x", "cl", "-cl-std=CL1.2", "-O2", "-w",
                                       "-S", "-o", "-", "-"],
                                      input=source, text=True, capture_output=True, check=False)
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertRegex(done.stdout, r"\.amdhsa_kernel|\.entry")


if __name__ == "__main__":
    harness.main()
