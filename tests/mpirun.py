"""Starting ibcl on several ranks, all on this machine."""

import shutil
import subprocess
import unittest

import harness

CASES = harness.SOURCE / "tests/ranks/cases"

# Shared memory and the loopback alone; as root too, and with more ranks than cores.
ENV = {"OMPI_MCA_pml": "ob1", "OMPI_MCA_btl": "self,vader", "OMPI_MCA_oob_tcp_if_include": "lo",
       "OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
       "OMPI_MCA_rmaps_base_oversubscribe": "1", "OMPI_MCA_hwloc_base_binding_policy": "none",
       "OMPI_MCA_btl_vader_single_copy_mechanism": "none"}

AVAILABLE = bool(shutil.which("mpirun")) and "define HAVE_MPI" in (harness.BUILD / "config.h").read_text()
needed = unittest.skipUnless(AVAILABLE, "there is no MPI")


@needed
class Test(harness.Test):
    def start(self, *arguments, ranks=1, last=(), env=None, **options):
        """The `last` words are put before the program on the last rank, as `env` may be."""
        if ranks == 1:
            return super().start(*arguments, env=env, **options)
        command = [harness.PROGRAM, *arguments]
        if not self.pictures and str(arguments[0]).endswith(".ini"):
            command.insert(2, "--set=output.pictures=no")
        process = super().start("-n", ranks - 1, *command, ":", "-n", 1, *last, *command, program="mpirun",
                                env={**ENV, **(env or {})}, stdin=subprocess.DEVNULL, **options)
        # Killing mpirun would leave its ranks running.
        self.addCleanup(lambda: (process.terminate(), process.wait()))
        return process

    def assert_agree(self, first, second, tolerance=1e-9):
        """In every row, to a part of each column's largest value, or of 0.001 if that is smaller."""
        expected, found = first.monitors, second.monitors
        self.assertEqual(list(found), list(expected))
        for name, column in expected.items():
            self.assertEqual(len(found[name]), len(column))
            # The divergence is round-off, which goes as the speed.
            size = max(1e-3, *map(abs, expected["max_speed" if name == "max_divergence" else name]))
            for value, other in zip(column, found[name]):
                self.assertAlmostEqual(other, value, delta=tolerance * size, msg=name)
