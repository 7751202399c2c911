"""Small cases that between them launch every kernel, and how two runs of one are compared."""

import re

import harness

CASES = sorted((harness.SOURCE / "tests/devices/cases").glob("*.ini"))
SOURCES = sorted(path for folder in ("kernels", "plugins")
                 for path in (harness.SOURCE / folder).rglob("*.cl"))
KERNELS = {name for path in SOURCES for name in re.findall(r"kernel void (\w+)", path.read_text())}

# Of a column's size, or of 0.01 if it is smaller. Multigrid and the split iterate to 1e-10 or so.
TOLERANCES = {"double": 1e-7, "single": 2e-4}


class Comparison(harness.Test):
    def assert_agrees(self, case, steps, results):
        """With the default device, in its own shapes and in double precision."""
        expected = self.run_case(case, "--steps", steps).final
        tolerance = TOLERANCES[results.summary["precision"]]
        for name, value in expected.items():
            self.assertAlmostEqual(results.final[name], value, msg=f"{name} of {case.name}",
                                   delta=tolerance * max(abs(value), 0.01))
