"""Where results go, and what becomes of those that were there."""

import harness
from harness import STREAM, Results

WRITTEN = [".ibcl", "case.ini", "checkpoint.h5", "fields", "fluid.xdmf", "monitors.csv", "report.html", "run.log",
           "summary.json"]


class Folder(harness.Test):
    def run_steps(self, steps, *arguments, **options):
        case = self.folder / self.write(STREAM, "in/flow.ini")
        return self.ibcl(case, "--steps", steps, *arguments, **options)

    def steps_in(self, name):
        return Results(self.folder / name).summary["steps"]

    def test_the_default_is_named_after_the_case_in_the_current_folder(self):
        done = self.run_steps(1)
        self.assertEqual(self.names("flow.out"), WRITTEN)
        self.assertTrue(done.stderr.endswith("The results are in flow.out; open report.html there\n"))

    def test_parents_are_created(self):
        self.run_steps(1, "--output", "a/b c/d")
        self.assertEqual(self.names("a/b c/d"), WRITTEN)

    def test_earlier_results_take_the_first_free_number(self):
        self.write("", "out.2")
        for steps, spelling in enumerate(["out", "out/", "./out//"]):
            self.run_steps(steps, "--output", spelling)
        self.assertEqual([self.steps_in(name) for name in ("out.1", "out.3", "out")], [0, 1, 2])

    def test_the_current_folder_stays_and_its_results_move(self):
        here = self.folder / "here"
        here.mkdir()
        self.run_steps(1, "--output", ".", cwd=here)
        self.write("mine", "here/notes.txt")
        self.run_steps(2, "--output", ".", cwd=here)
        self.assertEqual(self.names("here.1"), WRITTEN)
        self.assertEqual(self.names("here"), sorted(WRITTEN + ["notes.txt"]))
        self.assertEqual([self.steps_in("here.1"), self.steps_in("here")], [1, 2])

    def test_a_link_keeps_pointing_to_the_newest_results(self):
        (self.folder / "disk").mkdir()
        (self.folder / "out").symlink_to("disk")
        for steps in (1, 2):
            self.run_steps(steps, "--output", "out")
        self.assertEqual([self.steps_in("disk.1"), self.steps_in("disk")], [1, 2])

    def test_overwrite_removes_what_ibcl_wrote_and_nothing_else(self):
        self.run_steps(5)
        for name in ("mine.xdmf", "fields/mine.h5"):
            self.write("mine", f"flow.out/{name}")
        self.run_steps(1, "--overwrite", "--set", "output.interval=none")
        self.assertEqual(self.names(), ["flow.out", "in"])
        self.assertEqual(self.names("flow.out/fields"), ["mine.h5"])
        self.assertEqual([name for name in self.names("flow.out") if "xdmf" in name], ["mine.xdmf"])
        self.assertEqual(len(Results(self.folder / "flow.out").monitors["time"]), 2)

    def test_overwrite_stays_inside_the_folder_whatever_the_marker_lists(self):
        self.write("mine", "in/mine.txt")
        self.write("mine", "mine.txt")
        self.write("../mine.txt\nlink/mine.txt\n./../mine.txt\n", "flow.out/.ibcl")
        (self.folder / "flow.out/link").symlink_to("../in")
        self.run_steps(0, "--overwrite")
        self.assertIn("mine.txt", self.names())
        self.assertIn("mine.txt", self.names("in"))

    def test_what_is_not_ours_is_refused_even_with_overwrite(self):
        self.write("mine", "theirs/summary.json")
        for output in ("theirs", ".", "theirs/summary.json", "theirs/summary.json/below"):
            for flags in ([], ["--overwrite"]):
                done = self.run_steps(1, "--output", output, *flags, status=2)
                self.assertIn("--output", done.stderr)
        self.assertEqual(self.names(), ["in", "theirs"])
        self.assertEqual((self.folder / "theirs/summary.json").read_text(), "mine")

    def test_bad_input_leaves_earlier_results_alone(self):
        self.run_steps(3)
        outside = ["body.b.shape=circle", "body.b.center=9, 9", "body.b.radius=0.1",
                   "grid.periodic=x"]
        for settings in (["fluid.density=-1"], outside):
            sets = [f"--set={setting}" for setting in settings]
            for flags in ([], ["--overwrite"]):
                self.run_steps(1, *sets, *flags, status=2)
        self.assertEqual(self.names(), ["flow.out", "in"])
        self.assertEqual(self.steps_in("flow.out"), 3)


if __name__ == "__main__":
    harness.main()
