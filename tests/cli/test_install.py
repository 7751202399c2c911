"""An installed ibcl, away from the build."""

import os
import subprocess
import tempfile
from pathlib import Path

import harness
from harness import STREAM


class Installed(harness.Test):
    def test_a_moved_installation_runs_with_its_own_plugins_and_has_the_cases(self):
        moved = self.folder / "moved"
        # libtool cannot install to a path with a space, which the test's own folder has.
        with tempfile.TemporaryDirectory() as stage:
            subprocess.run(["make", "-s", "-C", harness.BUILD, "install", f"DESTDIR={stage}/root"],
                           check=True, env={**os.environ, "MAKEFLAGS": ""})
            Path(stage, "root").rename(moved)
        (program,) = moved.rglob("bin/ibcl")

        self.assertEqual(self.run_case(STREAM, program=program).summary["status"], "finished")
        self.assertIn(f"file: {moved}/", self.ibcl("plugins", "direct", program=program).stdout)
        for name in "man1/ibcl.1", "completions/ibcl", "ibcl/case-file.md":
            self.assertEqual(len(list(moved.rglob(name))), 1, name)
        (example,) = moved.rglob("cases/cook.ini")
        self.assertEqual(example.read_bytes(), (harness.CASES / "cook.ini").read_bytes())
        if (harness.BUILD / "ibcl-bench").exists():
            self.assertIn("yardsticks", self.ibcl("cavity, 64^3, ppm", program=program.with_name("ibcl-bench")).stdout)


if __name__ == "__main__":
    harness.main()
