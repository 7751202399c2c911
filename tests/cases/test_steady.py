"""Runs that stop by themselves."""

import math

import harness

# A shear wave, whose speed falls as exp(-t).
WAVE = """\
[grid]
lower = 0, 0
upper = 2*pi, 2*pi
cells = 16, 16
periodic = x, y

[fluid]
density = 1
viscosity = 1
velocity = sin(y), 0
convection = centered

[time]
end = 100
step = 0.02
steady = 0.01

[output]
interval = none
monitor_interval = 1
"""

STILL = {"fluid.velocity": "0, 0"}


class Steady(harness.Test):
    def test_a_decaying_flow_stops_soon_after_it_is_slow_whatever_the_output(self):
        results = self.run_case(WAVE + "[expect]\nmax_speed = < 0.01\n")
        summary = results.summary
        self.assertEqual(summary["status"], "steady")
        self.assertTrue(summary["expect"]["max_speed"]["met"])
        self.assertTrue(1.2 < summary["time"] / math.log(100) < 1.5, summary["time"])
        self.assertEqual(results.final["time"], summary["time"])
        self.assertIn("Steady at t =", results.stderr)
        settings = {"output.monitor_interval": 0.07, "expect.max_speed": "> 1"}
        self.assertEqual(self.run_case(WAVE, settings=settings, status=4).final, results.final)

    def test_a_push_that_is_yet_to_come_is_waited_for(self):
        for where in "sin(y)", "(abs(mod(y, pi) - pi/16) < 0.01)*sin(y)/sin(pi/16)":
            settings = {**STILL, "fluid.force": f"if(10 < t < 10.1, 10, 0)*{where}, 0"}
            summary = self.run_case(WAVE, settings={**settings, "time.end": 1e3}).summary
            self.assertEqual(summary["status"], "steady")
            self.assertTrue(12 < summary["time"] < 30, summary["time"])

    def test_a_flow_that_is_slowly_gathering_speed_is_not_steady(self):
        settings = {**STILL, "fluid.force": "0.001, 0", "time.end": 12}
        self.assertEqual(self.run_case(WAVE, settings=settings).summary["status"], "finished")

    def test_a_drive_that_never_settles_is_pointed_out(self):
        settings = {**STILL, "fluid.force": "1e-6*sin(t)*sin(y), 0", "time.end": 4}
        results = self.run_case(WAVE, settings=settings)
        self.assertEqual(results.summary["status"], "finished")
        self.assertRegex(results.stderr, r"case.ini:16: .*changes up to the end")

    def test_the_turning_point_of_an_oscillation_is_not_steady(self):
        # All the fluid swings on a soft tether as u = cos(t), and is slow for 200 steps at a time.
        case = WAVE + "[body.all]\nshape = box\nlower = 0, 0\nupper = 2*pi, 2*pi\nmfac = 1\n"
        case += "[tether.soft]\nbody = all\nstiffness = 1\ndamping = 0\n"
        settings = {"fluid.velocity": "1, 0", "time.step": 0.005, "time.steady": 0.5, "time.end": 6}
        self.assertEqual(self.run_case(case, settings=settings).summary["status"], "finished")


if __name__ == "__main__":
    harness.main()
