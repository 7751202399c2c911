"""What the tests that run the built program share.

`make check` puts this folder on PYTHONPATH and sets IBCL_BUILD. To run one file by hand:

    PYTHONPATH=tests python3 tests/cli/test_run.py
"""

import csv
import json
import os
import subprocess
import tempfile
import textwrap
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("IBCL_BUILD", SOURCE / "build")).resolve()
PROGRAM = BUILD / "ibcl"
CASES = SOURCE / "cases"

# Only there to turn a hang into a failure.
TIMEOUT_SECONDS = 900

# The smallest useful case: u = (1 + t, 2) everywhere, in 20 steps.
STREAM = """\
[grid]
lower = 0, 0
upper = 1, 1
cells = 8, 8
periodic = x, y

[fluid]
density = 1
viscosity = 0.01
velocity = 1, 2
force = 1, 0

[time]
end = 0.2
step = 0.01

[monitor.middle]
type = probe
at = 0.5, 0.5
"""

# Options under which STREAM runs until it is stopped.
ENDLESS = ("--set", "time.end=1e6", "--set", "fluid.force=0, 0")


def _refuse_constant(name):
    raise ValueError(f"{name} is not JSON")


class Results:
    """A results folder."""

    def __init__(self, folder):
        self.folder = Path(folder)

    @property
    def summary(self):
        text = (self.folder / "summary.json").read_text(encoding="utf-8")
        return json.loads(text, parse_constant=_refuse_constant)

    @property
    def monitors(self):
        """Each column of monitors.csv, by name, as a list."""
        with open(self.folder / "monitors.csv", newline="", encoding="utf-8") as file:
            header, *rows = csv.reader(file)
        return {name: [float(row[k]) for row in rows] for k, name in enumerate(header)}

    @property
    def final(self):
        return {name: column[-1] for name, column in self.monitors.items()}


class Test(unittest.TestCase):
    """Each test has an empty folder of its own, `self.folder`, in which ibcl runs."""

    # Drawing would take longer than most tests' runs do.
    pictures = False

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="ibcl test ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()

    def write(self, text, name="case.ini"):
        """Writes a file, less the indentation that its lines share, and returns `name`."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text), encoding="utf-8")
        return name

    def start(self, *arguments, program=PROGRAM, env=None, **popen_options):
        """Starts ibcl. `env` adds to the environment."""
        if not self.pictures and program == PROGRAM and str(arguments[:1] and arguments[0]).endswith(".ini"):
            arguments = (arguments[0], "--set=output.pictures=no", *arguments[1:])
        defaults = {"cwd": self.folder, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        process = subprocess.Popen(
            [program, *map(str, arguments)],
            env={**os.environ, **(env or {})},
            encoding="utf-8",
            errors="replace",
            **{**defaults, **popen_options},
        )
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, status=0):
        """Waits for ibcl, asserts its exit status, and returns its `stdout` and `stderr`."""
        stdout, stderr = process.communicate(timeout=TIMEOUT_SECONDS)
        self.assertEqual(process.returncode, status, stderr)
        return subprocess.CompletedProcess(process.args, status, stdout, stderr)

    def ibcl(self, *arguments, status=0, **options):
        return self.finish(self.start(*arguments, **options), status)

    def run_case(self, case, *arguments, settings=None, status=0, **options):
        """Runs a case's text, or the file at a Path, and returns its Results, with `stderr`.

        `settings` maps SECTION.KEY to a value. Each run has a results folder of its own."""
        path = case if isinstance(case, Path) else self.write(case)
        results = Results(tempfile.mkdtemp(prefix="results", dir=self.folder))
        sets = [f"--set={key}={value}" for key, value in (settings or {}).items()]
        command = [path, "--output", results.folder, *sets, *arguments]
        done = self.ibcl(*command, status=status, **options)
        results.stdout, results.stderr = done.stdout, done.stderr
        return results

    def names(self, subfolder="."):
        return sorted(path.name for path in (self.folder / subfolder).iterdir())


def main():
    unittest.main(verbosity=2)
