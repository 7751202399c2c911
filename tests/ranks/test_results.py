"""The files of a run on several ranks are those of a run on one."""

import importlib.util
import json
import os
import shlex
import shutil
import struct
import sys
import unittest

import harness
import mpirun
from harness import SOURCE, STREAM, Results
from mpirun import CASES


def flat(values):
    return [x for value in values for x in flat(value)] if isinstance(values, list) else [values]


class Fields(mpirun.Test):
    pictures = True

    def read(self, results, *names):
        done = self.ibcl(SOURCE / "tests/cli/viewer.py", "pyvista",
                         *(results.folder / f"{name}.xdmf" for name in names), program=sys.executable)
        return [frame for series in json.loads(done.stdout) for frame in series]

    @unittest.skipUnless(importlib.util.find_spec("pyvista"), "pyvista is not installed")
    def test_they_open_as_one_series_with_the_same_values(self):
        for case, body in (("duct.ini", "plug"), ("ring.ini", "capsule"), ("channel.ini", "flap")):
            alone, shared = (self.run_case(CASES / case, "--steps", 2, ranks=ranks) for ranks in (1, 3))
            for folder in (".", "fields", "pictures"):
                self.assertEqual(self.names(shared.folder / folder), self.names(alone.folder / folder))
            for expected, found in zip(*(self.read(one, "fluid", body) for one in (alone, shared)), strict=True):
                self.assertEqual(list(found), list(expected))
                for name in expected:
                    pairs = list(zip(flat(expected[name]), flat(found[name]), strict=True))
                    size = max(1e-3, *(abs(value) for value, _ in pairs))
                    self.assertLess(max(abs(a - b) for a, b in pairs), 1e-9 * size, (case, name))


class Checkpoints(mpirun.Test):
    def go(self, case, *legs, output="out", **options):
        """Each leg is a count of ranks and one of steps."""
        for ranks, steps in legs:
            done = self.ibcl(case, "--output", output, "--resume", "--steps", steps, ranks=ranks, **options)
        results = Results(self.folder / output)
        results.stderr = done.stderr
        return results

    def test_a_run_goes_on_with_other_numbers_of_ranks(self):
        for name in ("ring", "duct", "channel"):
            case = CASES / f"{name}.ini"
            broken = self.go(case, (2, 3), (3, 2), (1, 2), (3, 3), output=name)
            self.assert_agree(self.run_case(case, "--steps", 10), broken)

    def test_with_the_same_number_it_goes_on_bit_for_bit(self):
        for name in ("duct", "channel"):
            case = CASES / f"{name}.ini"
            broken = self.go(case, (3, 4), (3, 7), output=name)
            self.assertEqual(broken.monitors, self.run_case(case, "--steps", 11, ranks=3).monitors)

    def check_damage(self, case, find, length):
        self.go(case, (2, 2), (2, 2))
        last = self.folder / "out/checkpoint.h5"
        content = bytearray(last.read_bytes())
        start = find(content)
        content[start:start + length] = b"\x01" * length
        last.write_bytes(content)
        resumed = self.go(case, (2, 3))
        self.assert_agree(self.run_case(self.folder / case, "--steps", 5), resumed)
        self.assertEqual(resumed.stderr.count("Falling back to the one before"), 1)
        return resumed

    def test_one_wrong_byte_in_the_last_ranks_layers_sends_all_to_the_checkpoint_before(self):
        field = struct.pack("<d", 2) * 10 * 10
        resumed = self.check_damage(self.write(STREAM), lambda content: content.rindex(field) + len(field) - 8, 1)
        self.assertIn("fluid/now/v does not match its checksum", resumed.stderr)

    def test_so_does_a_long_stretch_of_damage(self):
        self.check_damage(CASES / "tank.ini", lambda content: len(content) // 2, 40000)

    def test_the_checkpoint_of_format_1_resumes(self):
        frozen = SOURCE / "tests/checkpoints/format1"
        compiler, *flags = shlex.split(os.environ.get("CC", "cc"))
        self.ibcl(*flags, "-shared", "-fPIC", "-I", SOURCE / "core/include", "-o", "reservoir.so",
                  frozen / "reservoir.c", program=compiler)
        runs = []
        for ranks in (1, 2):
            (self.folder / f"on{ranks}").mkdir()
            shutil.copy(frozen / "checkpoint.h5", self.folder / f"on{ranks}")
            runs.append(self.go(frozen / "case.ini", (ranks, 20), output=f"on{ranks}",
                                env={"IBCL_PLUGIN_PATH": str(self.folder)}))
        self.assertEqual(runs[1].summary["steps"], 50)
        self.assert_agree(*runs)


if __name__ == "__main__":
    harness.main()
