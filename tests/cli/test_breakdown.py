"""A run that breaks down: the retries, and what it says and leaves if they do not help."""

import math
import re

import harness
from harness import STREAM

# The step is chosen from samples of the force at whole times, which miss this push.
PUSHED = """\
[grid]
lower = 0, 0
upper = 1, 1
cells = 8, 8
periodic = x, y

[fluid]
density = 1
viscosity = 0.001
velocity = sin(2*pi*y)/3, cos(2*pi*x)/3
force = if(t > 2.1 and t < 2.9, 40, 0), 0

[time]
end = 1009

[output]
interval = 0.5
monitor_interval = 0.2
"""

# A soft block, of which one corner is suddenly pressed in.
CRUSHED = """\
[grid]
lower = 0, 0
upper = 1.3, 1
cells = 13, 10

[fluid]
density = 1
viscosity = 0.02

[time]
end = 1
step = 0.002

[material.rubber]
law = neo_hookean
shear_modulus = 2

[body.block]
shape = box
lower = 0.4, 0.3
upper = 0.8, 0.7
divisions = 8, 8
material = rubber

[load.thumb]
body = block
where = x0 > 0.75 and y0 > 0.65
force = if(t > 0.45, -1e5, 0), 0
"""


def snapshot_times(results, name="fluid"):
    text = (results.folder / f"{name}.xdmf").read_text()
    return [float(value) for value in re.findall(r'<Time Value="([^"]+)"', text)]


class Retries(harness.Test):
    def test_a_shorter_step_gets_past_a_blow_up_and_leaves_no_trace_of_it(self):
        results = self.run_case(PUSHED, "--steps", 2000)
        self.assertRegex(results.stderr, r"Going back to t = 0 to retry .*attempt 1 of 4")
        self.assertIn("the flow has outrun the step", results.stderr)
        times = results.monitors["time"]
        self.assertEqual(times, sorted(set(times)))
        self.assertEqual(snapshot_times(results), sorted(set(snapshot_times(results))))
        self.assertEqual(len(self.names(results.folder / "fields")), len(snapshot_times(results)))
        # The push gives a mean speed of 32, beside which the eddies count for little.
        self.assertGreater(times[-1], 3)
        self.assertAlmostEqual(results.final["kinetic_energy"] / (32**2 / 2), 1, delta=0.1)

    def test_stops_before_between_and_after_the_retries_change_no_bit(self):
        whole = self.run_case(PUSHED, "--steps", 900)
        self.assertIn("retry", whole.stderr)
        for steps in (5, 30, 40, 125, 700):
            self.ibcl("case.ini", "--resume", "--steps", steps)
        self.assertEqual((self.folder / "case.out/monitors.csv").read_text(),
                         (whole.folder / "monitors.csv").read_text())

    def test_the_retries_are_bounded(self):
        results = self.run_case(PUSHED, status=1, settings={
            "fluid.force": "if(t > 1.1 and t < 1.9, sqrt(1 - t), 0), 0"})
        self.assertEqual(re.findall(r"attempt (\d) of 4", results.stderr), ["1", "2", "3", "4"])
        self.assertIn("Halving the step 4 times did not help", results.summary["error"])
        self.assertAlmostEqual(results.final["time"], 1.1, delta=results.final["dt"])


class Failures(harness.Test):
    def test_the_results_end_one_step_before_the_first_nan_whatever_the_output(self):
        for interval in (0, 1):
            results = self.run_case(STREAM, status=1, settings={
                "fluid.force": "sqrt(0.1 - t), 0", "output.monitor_interval": interval, "output.interval": 1})
            self.assertIn("no longer finite at t = 0.11, step 11", results.stderr)
            self.assertNotIn("retry", results.stderr)
            self.assertEqual((results.summary["time"], results.final["time"]), (0.1, 0.1))
            self.assertEqual(snapshot_times(results), [0, 0.1])
            self.assertTrue(all(map(math.isfinite, results.final.values())))

    def test_a_cell_may_not_invert_even_if_its_law_would_let_it(self):
        results = self.run_case(CRUSHED, status=1, settings={
            "material.rubber.invariants": "unmodified", "material.rubber.poisson": -1,
            "load.thumb.force": "if(t > 0.45, -3e3, 0), 0"})
        self.assertRegex(results.stderr, r'inside out(.*\n)*.*body "block", quad4 cell \d+')

    def test_a_body_that_drifts_out_of_the_grid_is_named(self):
        results = self.run_case(CRUSHED, status=1, settings={
            "load.thumb.force": "0, 0", "boundary.xmin.velocity": "2, 0", "boundary.xmax.type": "outflow"})
        self.assertRegex(results.summary["error"], r'body "block" has left the grid.* at t = 0\.[1-4]')

    def test_an_inverted_cell_is_named_and_the_run_can_be_taken_up_before_it(self):
        message = self.ibcl(self.write(CRUSHED), status=1).stderr
        self.assertRegex(message, r'body "block", quad4 cell \d+, at \(0\.7\d*, 0\.6\d*\).* inverted')
        self.assertIn("fixed step is probably too long", message)
        resumed = self.ibcl("case.ini", "--resume", "--steps", 1, "--set=time.step=0.001").stderr
        self.assertIn("Resuming at t = 0.4, after step 200", resumed)


if __name__ == "__main__":
    harness.main()
