"""Whatever befalls one rank ends all, with one message and the right status."""

import os
import resource
import signal
import time

import harness
import mpirun
from harness import ENDLESS, STREAM, Results
from mpirun import CASES

SOUND = {"IBCL_PLUGIN_PATH": str(harness.BUILD / "tests/plugins/sound/.libs")}

# Eddies on nine rows, and a push in the last three that the automatic step does not foresee.
PUSHED = STREAM.replace("step = 0.01", "").replace("8, 8", "8, 9").replace("end = 0.2", "end = 1009").replace(
    "velocity = 1, 2", "velocity = sin(2*pi*y)/3, cos(2*pi*x)/3").replace(
    "force = 1, 0", "force = if(t > 2.1 and t < 2.9 and y > 0.7, 90, 0), 0")


class Errors(mpirun.Test):
    def check(self, words, status, *arguments, case=STREAM, ranks=2, **options):
        results = self.run_case(case, *arguments, status=status, ranks=ranks, **options)
        self.assertEqual(results.stderr.count(words), 1, results.stderr)
        return results

    def test_bad_input_is_told_once(self):
        results = self.check('unknown key "colour"', 2, "--set=fluid.colour=1", ranks=3)
        self.assertNotIn("This was on rank", results.stderr)

    def test_slabs_no_thicker_than_a_kernel_are_refused(self):
        results = self.check("ring.ini:6: 4 ranks are too many for the 19 cells along z", 2,
                             case=CASES / "ring.ini", ranks=4)
        self.assertIn("at most 3 ranks", results.stderr)
        self.assertEqual(self.names(results.folder), [])

    def test_a_missed_expectation_gives_status_4(self):
        self.check("was expected", 4, "--set=expect.middle.u=< 0")

    def test_a_rank_without_a_device_gives_status_3(self):
        results = self.check("no device matches", 3, ranks=3, last=["env", "IBCL_DEVICE=nothing"])
        self.assertIn("This was on rank 2", results.stderr)

    def test_devices_of_two_kinds_are_refused(self):
        self.check("not of one kind", 3, last=["env", "IBCL_TUNING=gpu"])

    def test_ranks_with_cases_of_their_own_are_refused_unless_they_are_to_run_alone(self):
        own = ["sh", "-c", 'exec "$@" --set=time.end=0.1 --output other', "sh"]
        self.check("rank 1 has another case", 2, last=own)
        alone = self.run_case(STREAM, ranks=2, last=own, env={"IBCL_MPI": "no"})
        self.assertEqual((alone.summary["ranks"], alone.summary["time"]), (1, 0.2))
        self.assertEqual(Results(self.folder / "other").summary["time"], 0.1)

    def test_a_file_that_differs_on_one_rank_is_refused(self):
        # Each rank sees the file in its own working folder.
        for folder, height in ((".", 0.5), ("other", 0.6)):
            self.write(f"2\n0.4 0.5\n0.6 {height}\n", f"{folder}/dots.vertex")
        (self.folder / "link.vertex").symlink_to("/proc/self/cwd/dots.vertex")
        self.write(STREAM + "[body.dots]\npoints = link.vertex\ndialect = ibamr\n")
        done = self.ibcl(self.folder / "case.ini", ranks=2, last=["env", "--chdir=other"], status=2)
        self.assertRegex(done.stderr, "different meshes|another case")

    def test_an_error_of_one_rank_within_a_step_is_not_retried(self):
        for step in ("0.01", "auto"):
            results = self.check("has deserted", 1, ranks=3, last=["env", "DESERT=1"], env=SOUND,
                                 settings={"time.integrator": "deserter", "time.step": step, "grid.cells": "8, 9"})
            self.assertNotIn("retry", results.stderr)
            self.assertEqual(results.summary["status"], "failed")
            self.assertIn("This was on rank 2", results.summary["error"])

    def test_a_breakdown_in_one_slab_ends_as_on_one_rank(self):
        settings = {"fluid.force": "if(y > 0.7, sqrt(0.1 - t), 0), 0"}
        alone = self.run_case(STREAM, status=1, settings=settings)
        shared = self.check("no longer finite", 1, settings=settings)
        self.assertEqual(shared.summary["error"].splitlines()[:3], alone.summary["error"].splitlines()[:3])
        self.assert_agree(alone, shared)

    def test_all_ranks_retry_together(self):
        alone = self.run_case(PUSHED, "--steps", 300)
        shared = self.check("attempt 1 of 4", 0, "--steps", 300, case=PUSHED, ranks=3)
        self.assert_agree(alone, shared)

    def test_convection_from_beyond_the_next_slab_is_an_error(self):
        for key, value, status in (("fluid.velocity", "0, 60", 2), ("fluid.force", "0, 600", 1)):
            self.check("may cross at most 3 cells along y", status,
                       settings={"fluid.convection": "semi_lagrangian", key: value})

    def test_other_commands_are_done_once(self):
        self.assertEqual(self.ibcl("--version", ranks=2).stdout, self.ibcl("--version").stdout)
        self.assertEqual(self.ibcl("plugins", ranks=2).stdout, self.ibcl("plugins").stdout)


class UnderWay(mpirun.Test):
    def start_endless(self):
        """Returns mpirun, and the process of each rank."""
        process = self.start(self.write(STREAM), *ENDLESS, "--set=grid.cells=8, 9", ranks=3)
        self.results = Results(self.folder / "case.out")
        while not (self.results.folder / "fluid.xdmf").exists():
            self.assertIsNone(process.poll())
            time.sleep(0.01)
        ranks = {}
        with open(f"/proc/{process.pid}/task/{process.pid}/children") as children:
            for child in children.read().split():
                with open(f"/proc/{child}/environ") as environ:
                    ranks[int(environ.read().split("OMPI_COMM_WORLD_RANK=")[1][0])] = int(child)
        return process, ranks

    def test_a_signal_to_any_rank_stops_all_with_a_checkpoint(self):
        for rank, number in ((0, signal.SIGINT), (2, signal.SIGTERM)):
            self.setUp()
            process, ranks = self.start_endless()
            os.kill(ranks[rank], number)
            self.assertEqual(self.finish(process, 128 + number).stderr.count("Stopped by signal"), 1)
            steps = self.results.summary["steps"]
            self.ibcl("case.ini", *ENDLESS, "--set=grid.cells=8, 9", "--resume", "--steps", 1)
            self.assertEqual(self.results.summary["steps"], steps + 1)

    def test_mpirun_hands_sigusr2_on_as_a_request_to_stop(self):
        process, _ = self.start_endless()
        process.send_signal(signal.SIGUSR2)
        self.finish(process, 128 + signal.SIGUSR2)
        self.assertEqual(self.results.summary["status"], "stopped")
        self.assertIn("checkpoint.h5", self.names("case.out"))

    def test_a_rank_that_is_killed_takes_the_others_with_it(self):
        process, ranks = self.start_endless()
        os.kill(ranks[1], signal.SIGKILL)
        self.finish(process, 128 + signal.SIGKILL)

    def test_a_full_disk_gives_status_1(self):
        process, ranks = self.start_endless()
        resource.prlimit(ranks[0], resource.RLIMIT_FSIZE, (10000, 10000))
        os.kill(ranks[1], signal.SIGTERM)
        self.assertEqual(self.finish(process, 1).stderr.count("cannot write"), 1)
        self.assertEqual(self.results.summary["status"], "failed")

    def test_the_wall_time_stops_all_at_one_step(self):
        results = self.run_case(STREAM, *ENDLESS, "--wall-time", 2, ranks=2)
        self.assertEqual(results.summary["status"], "stopped")
        self.assertEqual(results.final["time"], results.summary["time"])


if __name__ == "__main__":
    harness.main()
