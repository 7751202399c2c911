"""Checkpoints and --resume: a run that is broken off ends as one that was not."""

import os
import random
import re
import resource
import shlex
import shutil
import signal
import struct
import subprocess
import time
import zlib

import harness
from harness import ENDLESS, SOURCE, STREAM, Results

FROZEN = SOURCE / "tests/checkpoints/format1"

# With the automatic step, and rows that fall between steps.
EDDIES = STREAM.replace("step = 0.01", "").replace("1, 2", "sin(2*pi*y)/3, cos(2*pi*x)") + """\
[output]
monitor_interval = 0.0037
"""


def sets(settings):
    return [f"--set={key}={value}" for key, value in settings.items()]


class Resuming(harness.Test):
    def go(self, output, *arguments, **options):
        done = self.ibcl("case.ini", "--output", output, *arguments, **options)
        results = Results(self.folder / output)
        results.stderr = done.stderr
        return results

    def assert_same(self, first, second):
        names = ["monitors.csv", *(path.name for path in first.folder.glob("*.xdmf"))]
        for name in names:
            self.assertEqual((first.folder / name).read_text(), (second.folder / name).read_text())
        self.assertEqual(self.names(first.folder / "fields"), self.names(second.folder / "fields"))
        for key in ("status", "steps", "final", "statistics"):
            self.assertEqual(first.summary[key], second.summary[key])

    def assert_stops_change_nothing(self, stops, *arguments):
        whole = self.go("whole", "--overwrite", *arguments)
        shutil.rmtree(self.folder / "broken", ignore_errors=True)
        for steps in stops:
            part = self.go("broken", "--resume", "--steps", steps, *arguments).summary
            self.assertEqual((part["status"], part["steps_this_run"]), ("stopped", steps))
        broken = self.go("broken", "--resume", *arguments)
        self.assertEqual(broken.summary["steps_this_run"], whole.summary["steps"] - sum(stops))
        self.assert_same(whole, broken)
        return whole

    def assert_close(self, first, second, tolerance):
        for name, value in first.final.items():
            self.assertAlmostEqual(second.final[name], value, delta=tolerance, msg=name)


class EveryKindOfState(Resuming):
    """The frozen case has a circuit, a split, a massive body, elemental coupling and a tether."""

    def setUp(self):
        super().setUp()
        shutil.copy(FROZEN / "case.ini", self.folder)
        compiler = shlex.split(os.environ.get("CC", "cc"))
        subprocess.run([*compiler, "-shared", "-fPIC", "-I", SOURCE / "core/include", "-o",
                        self.folder / "reservoir.so", FROZEN / "reservoir.c"], check=True)

    def start(self, *arguments, **options):
        return super().start(*arguments, env={"IBCL_PLUGIN_PATH": str(self.folder)}, **options)

    def test_stops_change_no_bit_with_any_integrator(self):
        for integrator, stops in {"midpoint": [0, 1, 19, 173], "euler": [7], "trapezoidal": [41]}.items():
            with self.subTest(integrator):
                self.assert_stops_change_nothing(stops, f"--set=time.integrator={integrator}")

    def test_stops_change_no_bit_with_implicit_viscosity(self):
        whole = self.assert_stops_change_nothing([2, 30], "--set=fluid.viscosity=5")
        self.assertIn("implicit viscosity", whole.stderr)

    def test_output_and_checkpoints_change_no_step(self):
        plain = self.go("plain", "--steps", 45, "--set=output.monitor_interval=1")
        busy = self.go("busy", "--steps", 45, *sets({
            "output.monitor_interval": 0, "output.interval": 0.01, "output.checkpoint_interval": 0}))
        self.assertEqual(plain.final, busy.final)

    def test_the_checkpoint_of_format_1_resumes(self):
        (self.folder / "old").mkdir()
        shutil.copyfile(FROZEN / "checkpoint.h5", self.folder / "old/checkpoint.h5")
        resumed = self.go("old", "--resume")
        self.assertEqual(resumed.summary["steps"] - resumed.summary["steps_this_run"], 30)
        self.assertEqual(resumed.monitors["time"][0], 0)
        self.assert_close(self.go("new"), resumed, 1e-5)
        # The inflow is t, so the reservoir holds t^2/2.
        self.assertAlmostEqual(resumed.final["outlet.p"], 3 * 0.5**2 / 2, delta=0.01)

    def test_a_changed_grid_mesh_or_law_is_refused_by_name(self):
        stopped = self.go("out", "--steps", 3)
        before = {path: path.read_bytes() for path in stopped.folder.rglob("*") if path.is_file()}
        changes = {"grid.cells=14, 10": "grid.cells",
                   "body.cube.divisions=4, 5": "body.cube.divisions",
                   "material.rubber.law=energy --set=material.rubber.energy=I1": "material.rubber.",
                   "parameters.g=3": "material.rubber.shear_modulus",
                   "body.stone.damping=1": "body.stone.damping",
                   "time.end=1e-4": "the checkpoint is at"}
        for change, named in changes.items():
            options = re.split(r" (?=--)", f"--set={change}")
            self.assertIn(f"cannot resume, as {named}",
                          self.go("out", "--resume", *options, status=2).stderr)
        self.assertEqual({path: path.read_bytes() for path in before}, before)
        self.go("out", "--resume", "--steps", 1, "--set=material.rubber.shear_modulus=4/2")


class Changes(Resuming):
    def test_a_finished_run_goes_on_to_a_later_end(self):
        self.write(STREAM + "[output]\ninterval = 0.15\nmonitor_interval = 0.03\n")
        self.go("out")
        self.assert_same(self.go("whole"), self.go("out", "--resume"))
        self.assert_same(self.go("longer", "--set=time.end=0.5"),
                         self.go("out", "--resume", "--set=time.end=0.5"))

    def test_a_new_fixed_step_holds_from_the_checkpoint_on(self):
        self.write(STREAM)
        self.go("out", "--steps", 10)
        resumed = self.go("out", "--resume", "--set=time.step=0.005")
        self.assertEqual(resumed.monitors["dt"], [0.01] * 11 + [0.005] * 20)
        self.assertAlmostEqual(resumed.final["middle.u"], 1.2, places=12)

    def test_a_steady_run_stops_where_it_would_have_and_stays_there(self):
        self.write(EDDIES)
        settings = sets({"fluid.force": "0, 0", "fluid.viscosity": 0.1, "time.end": 10,
                         "time.steady": 0.01, "time.step": 0.01})
        whole = self.assert_stops_change_nothing([135], *settings)
        self.assertEqual(whole.summary["status"], "steady")
        self.assert_same(whole, self.go("broken", "--resume", *settings))

    def test_columns_follow_their_names_and_none_is_lost(self):
        self.write(STREAM)
        old = self.go("out", "--steps", 5).monitors
        self.write(STREAM.replace("middle", "other"))
        new = self.go("out", "--resume").monitors
        self.assertEqual(new["kinetic_energy"][:6], old["kinetic_energy"])
        self.assertEqual([value != value for value in new["other.u"]], [True] * 6 + [False] * 15)
        self.assertIn("middle.u", (self.folder / "out/monitors.5.csv").read_text())

    def test_another_tuning_or_precision_goes_on_from_the_same_state(self):
        self.write(EDDIES)
        whole = self.go("whole", env={"IBCL_TUNING": "cpu"})
        self.go("out", "--steps", 50, env={"IBCL_TUNING": "cpu"})
        self.go("out", "--resume", "--steps", 50, env={"IBCL_TUNING": "gpu"})
        self.assert_close(whole, self.go("out", "--resume", env={"IBCL_TUNING": "cpu"}), 1e-12)
        self.go("mixed", "--steps", 50, "--precision", "single")
        resumed = self.go("mixed", "--resume")
        self.assertIn("in single precision", resumed.stderr)
        self.assert_close(whole, resumed, 1e-5)

    def test_files_count_by_their_content_and_not_their_place(self):
        for folder in ("a", "b"):
            shutil.copytree(SOURCE / "cases/rubber_band", self.folder / folder)
            self.write("t,f\n0,0\n1,1\n", f"{folder}/push.csv")
        case = STREAM.replace("force = 1", "force = push(t)").replace("0.01\n\n[mon", "1e-6\n[mon")
        case += "[table.push]\nfile = a/push.csv\n[body.band]\npoints = a/band.vertex\ndialect = ibamr\n"
        self.write(case)
        self.go("out", "--steps", 2)
        self.write(case.replace("a/", "b/"))
        self.go("out", "--resume", "--steps", 2)
        springs = self.folder / "b/band.spring"
        count, first, *rest = springs.read_text().splitlines()
        springs.write_text("\n".join([count, " ".join([*first.split()[:2], "1", "0"]), *rest]))
        self.assertIn('the mesh of body "band" has changed in its springs',
                      self.go("out", "--resume", status=2).stderr)
        self.write("t,f\n0,0\n1,2\n", "b/push.csv")
        self.assertIn("fluid.force has changed", self.go("out", "--resume", status=2).stderr)


class Format(Resuming):
    def test_each_checksum_is_the_crc_32_of_zlib(self):
        """The datasets are stored whole, so their bytes and their sums can be found without HDF5."""
        self.write(STREAM)
        stopped = self.go("out", "--steps", 3)
        content = (stopped.folder / "checkpoint.h5").read_bytes()
        rows = [value for row in zip(*stopped.monitors.values()) for value in row]
        for data in struct.pack(f"<{len(rows)}d", *rows), (stopped.folder / "case.ini").read_bytes():
            self.assertIn(data, content)
            self.assertIn(struct.pack("<I", zlib.crc32(data)), content)


class Damage(Resuming):
    def setUp(self):
        super().setUp()
        self.write(EDDIES)
        self.whole = self.go("whole")
        self.go("out", "--steps", 30)
        self.go("out", "--resume", "--steps", 30)
        self.last = self.folder / "out/checkpoint.h5"

    def test_a_damaged_checkpoint_gives_way_to_the_one_before(self):
        good = self.last.read_bytes()
        shutil.copytree(self.last.parent, self.folder / "kept")
        chance = random.Random(7)
        flips = [good.index(b"viscosity"), *(chance.randrange(len(good)) for _ in range(8))]
        damaged = [b"", good[:len(good) // 2],
                   *(good[:at] + bytes([good[at] ^ 16]) + good[at + 1:] for at in flips)]
        for number, content in enumerate(damaged):
            shutil.rmtree(self.last.parent)
            shutil.copytree(self.folder / "kept", self.last.parent)
            self.last.write_bytes(content)
            resumed = self.go("out", "--resume")
            self.assert_same(self.whole, resumed)
            # A random flip may fall on a byte that the file does not use.
            if number < 3:
                self.assertRegex(resumed.stderr, r"is damaged.*\n.*the one before(.*\n)*.*step 30\n")

    def test_with_no_whole_checkpoint_the_results_are_left_alone(self):
        rows = (self.folder / "out/monitors.csv").read_bytes()
        for path in self.folder.glob("out/checkpoint*"):
            path.write_text("not HDF5")
        self.assertIn("damaged", self.go("out", "--resume", status=2).stderr)
        for path in self.folder.glob("out/checkpoint*"):
            path.unlink()
        self.assertIn("no checkpoint", self.go("out", "--resume", status=2).stderr)
        self.assertEqual((self.folder / "out/monitors.csv").read_bytes(), rows)

    def test_a_full_disk_gives_status_1_and_loses_nothing(self):
        # The driver's own files are larger, so the limit comes once the run is under way.
        good = self.last.read_bytes()
        process = self.start("case.ini", "--output", "out", "--resume", *sets({
            "time.end": 1e6, "time.step": 1e-9, "output.monitor_interval": 1}))
        while (self.folder / "out/summary.json").exists():
            time.sleep(0.01)
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (len(good) // 2,) * 2)
        process.send_signal(signal.SIGTERM)
        self.assertIn("cannot write out/checkpoint.h5", self.finish(process, 1).stderr)
        self.assertEqual(Results(self.last.parent).summary["status"], "failed")
        self.assertEqual(self.last.read_bytes(), good)
        self.assert_same(self.whole, self.go("out", "--resume"))


class Interruptions(Resuming):
    def wait_for(self, process, condition):
        while not condition() and process.poll() is None:
            time.sleep(0.002)

    def test_a_signal_leaves_a_checkpoint_and_the_folder_is_locked_until_then(self):
        self.write(STREAM)
        self.go("out", "--steps", 1, *ENDLESS)
        for number in (signal.SIGINT, signal.SIGTERM):
            process = self.start("case.ini", "--output", "out", "--resume", *ENDLESS)
            self.wait_for(process, lambda: not (self.folder / "out/summary.json").exists())
            self.assertIn("another run", self.go("out", "--resume", *ENDLESS, status=2).stderr)
            process.send_signal(number)
            self.finish(process, 128 + number)
            steps = Results(self.folder / "out").summary["steps"]
            self.assertEqual(self.go("out", "--resume", "--steps", 1, *ENDLESS).summary["steps"], steps + 1)

    def test_wall_time_stops_a_run_that_can_then_go_on(self):
        self.write(STREAM)
        for spelling in ("1", "0.01min", "00:00:01"):
            stopped = self.go("out", "--resume", "--wall-time", spelling, *ENDLESS)
            self.assertEqual(stopped.summary["status"], "stopped")
        self.assertIn("Resuming at", stopped.stderr)
        self.assertEqual(self.go("other", "--wall-time", "1h").summary["status"], "finished")
        for wrong in (["--wall-time=soon"], ["--wall-time=1:30"], ["--wall-time=-1"], ["--resume", "--overwrite"]):
            self.go("out", *wrong, status=2)

    def test_a_hundred_kills_lose_nothing(self):
        """The run writes all the time, so most kills fall within a row, snapshot or checkpoint."""
        self.write(EDDIES)
        chance = random.Random(2024)
        settings = sets({"time.end": 0.5, "time.step": 0.001, "output.interval": 0.007})
        whole = self.go("whole", *settings)
        log = self.folder / "out/run.log"
        kills = 0
        while kills < 100:
            size = log.stat().st_size if log.exists() else 0
            process = self.start("case.ini", "--output", "out", "--resume", *settings,
                                 "--set=output.checkpoint_interval=0.002")
            if chance.random() < 0.9:
                self.wait_for(process, lambda: log.exists() and log.stat().st_size != size)
            time.sleep(chance.uniform(0, 0.06))
            process.kill()
            message = process.communicate()[1]
            self.assertNotIn("damaged", message)
            self.assertIn(process.returncode, (0, -signal.SIGKILL), message)
            kills += process.returncode != 0
            if process.returncode == 0:
                self.assert_same(whole, Results(log.parent))
                shutil.rmtree(log.parent)
        self.assert_same(whole, self.go("out", "--resume", *settings))
        self.assertEqual(self.names(), ["case.ini", "out", "whole"])


if __name__ == "__main__":
    harness.main()
