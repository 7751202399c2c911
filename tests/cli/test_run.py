"""A run's options, files and exit status."""

import math
import sys

import harness
from harness import STREAM, Results


class Options(harness.Test):
    def test_options_may_come_first_and_hold_their_values(self):
        self.ibcl("--set=fluid.velocity=3, 1", "--output=out", "--set", "time.end=0.1", "run",
                  self.write(STREAM))
        final = Results(self.folder / "out").final
        self.assertEqual(final["time"], 0.1)
        self.assertAlmostEqual(final["middle.u"], 3.1, places=12)

    def test_steps_stops_the_run_and_checks_no_expectation(self):
        results = self.run_case(STREAM + "[expect]\nmiddle.u = < 0\n", "--steps", 7)
        summary = results.summary
        self.assertEqual((summary["status"], summary["steps"]), ("stopped", 7))
        self.assertAlmostEqual(results.final["time"], 0.07, places=14)

    def test_enough_steps_finish_the_run(self):
        self.assertEqual(self.run_case(STREAM, "--steps", 20).summary["status"], "finished")

    def test_precision_outranks_the_case_and_is_stored_with_it(self):
        results = self.run_case("[case]\nprecision = double\n" + STREAM, "--precision", "single",
                                settings={"case.precision": "double"})
        self.assertEqual(results.summary["precision"], "single")
        self.assertRegex((results.folder / "case.ini").read_text(), r"(?m)^precision *= single\b")

    def test_quiet_says_nothing_but_keeps_the_log(self):
        results = self.run_case(STREAM, "--quiet")
        self.assertEqual(results.stdout + results.stderr, "")
        self.assertIn(results.summary["device"], (results.folder / "run.log").read_text())

    def test_messages_go_to_standard_error_and_to_the_log(self):
        results = self.run_case(STREAM)
        self.assertEqual(results.stdout, "")
        self.assertEqual(results.stderr, (results.folder / "run.log").read_text())
        self.assertNotIn("\033", results.stderr)

    def test_the_stages_of_a_profile_add_up(self):
        header, *stages, total = self.run_case(STREAM, "--profile").stdout.splitlines()
        self.assertTrue(header.startswith("stage") and total.startswith("total"))
        self.assertGreater(len(stages), 1)
        self.assertEqual(sum(int(line.split()[-1]) for line in stages), int(total.split()[-1]))


class Files(harness.Test):
    def test_monitors_run_from_zero_to_the_end_exactly(self):
        monitors = self.run_case(STREAM).monitors
        self.assertEqual(list(monitors)[:6], ["time", "dt", "kinetic_energy", "max_speed",
                                              "max_divergence", "middle.u"])
        self.assertEqual((monitors["time"][0], monitors["time"][-1]), (0, 0.2))
        for time, u in zip(monitors["time"], monitors["middle.u"]):
            self.assertAlmostEqual(u, 1 + time, places=12)

    def test_the_summary_has_every_key(self):
        results = self.run_case(STREAM, env={"IBCL_TUNING": "cpu"})
        summary = results.summary
        known = {"status": "finished", "steps": 20, "steps_this_run": 20, "time": 0.2, "ranks": 1,
                 "precision": "double", "tuning": "cpu", "cells": 64, "nodes": 0,
                 "final": results.final}
        self.assertEqual({key: summary[key] for key in known}, known)
        for key in ("device_bytes", "wall_seconds", "step_seconds"):
            self.assertGreater(summary[key], 0)
        self.assertEqual(list(summary["statistics"]), list(results.monitors))

    def test_an_odd_title_stays_text(self):
        title = 'a "b" \\ <c> %s é'
        results = self.run_case(f"[case]\ntitle = {title}\n{STREAM}")
        self.assertEqual(results.summary["title"], title)

    def test_statistics_describe_a_forced_oscillation(self):
        settings = {"fluid.force": "4*pi*cos(4*pi*t) + if(t < 0.5, 1, 0), 0", "time.end": 3,
                    "output.statistics_from": 1}
        found = self.run_case(STREAM, settings=settings).summary["statistics"]["middle.u"]
        for name, expected in {"mean": 1.5, "amplitude": 1, "frequency": 2}.items():
            self.assertTrue(math.isclose(found[name], expected, rel_tol=5e-3), found)

    def test_the_stored_case_repeats_the_run_bit_for_bit(self):
        first = self.run_case(STREAM.replace("step = 0.01", ""),
                              settings={"fluid.velocity": "sin(2*pi*y)/3, cos(2*pi*x)"})
        second = self.run_case(first.folder / "case.ini")
        self.assertEqual((first.folder / "monitors.csv").read_bytes(),
                         (second.folder / "monitors.csv").read_bytes())

    def test_a_run_that_blows_up_gives_status_1_and_a_summary(self):
        results = self.run_case(STREAM + "[expect]\nmiddle.u = < 0\n", status=1,
                                settings={"fluid.force": "sqrt(0.1 - t), 0"})
        self.assertEqual(results.summary["status"], "failed")
        self.assertIn(results.summary["error"], results.stderr)
        self.assertIn(results.summary["error"], (results.folder / "run.log").read_text())

    def test_a_failed_write_gives_status_1_and_one_message(self):
        self.ibcl(self.write(STREAM), "--set", "output.interval=none")
        self.write("in the way", "case.out/fields")
        done = self.ibcl("case.ini", "--overwrite", "--quiet", status=1)
        self.assertRegex(done.stderr, r"\Aibcl: cannot write case\.out/fields/.*\n(  .*\n)+\Z")
        self.assertEqual(Results(self.folder / "case.out").summary["status"], "failed")


class Expectations(harness.Test):
    MET = STREAM + "[expect]\nmiddle.u = 1.2 +- 1e-9\nmiddle.u.mean = 1.1 +- 1%\nmiddle.v = > 1\n"
    MISSED = STREAM + "[expect]\nmiddle.u = 1.2 +- 1%\nmiddle.v = < 1\n"

    def test_lines_that_are_met_are_tabled(self):
        self.assertRegex(self.run_case(self.MET).stderr, r"middle\.u\.mean +1\.1 \+- 1% +1\.1 +ok")

    def test_a_miss_gives_status_4_and_its_line_even_when_quiet(self):
        results = self.run_case(self.MISSED, "--quiet", status=4)
        line = self.MISSED.count("\n")
        self.assertEqual(results.stderr,
                         f"case.ini:{line}: middle.v is 2, where < 1 was expected\n")
        self.assertEqual(results.summary["status"], "finished")

    def test_validation_tables_the_cases_that_expect_something(self):
        self.write(self.MET, "cases/good.ini")
        self.write(self.MISSED, "cases/more/bad.ini")
        self.write(STREAM, "cases/silent.ini")
        script = harness.SOURCE / "tests/cases/validate.py"
        table = self.ibcl(script, "--program", harness.PROGRAM, "--output", "out", "cases",
                          program=sys.executable, status=1).stdout
        self.assertRegex(table,
                         r"(?m)^more/bad +middle\.u +1\.2 .* ok +[\d.]+\n +middle\.v .*MISSED")
        self.assertIn("4 of 5 met", table)
        self.assertNotIn("silent", table)


if __name__ == "__main__":
    harness.main()
