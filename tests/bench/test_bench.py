"""What the benchmark reports. How fast anything is does not matter here."""

import json
import unittest

import harness

PROGRAM = harness.BUILD / "ibcl-bench"


@unittest.skipUnless(PROGRAM.exists(), "FFTW is not installed")
class Benchmark(harness.Test):
    def test_each_stage_stands_against_its_limit_in_the_table_and_in_json(self):
        path = self.folder / "bench.json"
        table = self.ibcl("--json", path, "small solid", program=PROGRAM).stdout
        ((title, figures),) = json.loads(path.read_text()).items()
        self.assertIn(title, table)
        self.assertEqual((figures["cells"], figures["nodes"]), (64**3, 12**3))
        self.assertAlmostEqual(figures["yardsticks"], figures["step_seconds"] / figures["yardstick_seconds"])
        for name in "convection and viscosity", "pressure solve", "spreading", "interpolation", "stresses":
            stage = figures["stages"][name]
            least = max(stage["bytes"] / figures["bytes_per_second"],
                        stage["operations"] / figures["operations_per_second"])
            self.assertGreater(least, 0)
            self.assertAlmostEqual(stage["least_seconds"] / least, 1)
            self.assertRegex(table, f"{name} .*% of {stage['limit']}")

    def test_an_unknown_title_is_refused(self):
        self.assertIn('no title holds "teapot"', self.ibcl("teapot", program=PROGRAM, status=2).stderr)


if __name__ == "__main__":
    harness.main()
