"""`ibcl plugin new` and `ibcl plugin test`, on plugins that are made from the templates."""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

import harness

FAULTY = harness.BUILD / "tests/plugins/faulty/.libs"
SOUND = harness.BUILD / "tests/plugins/sound/.libs"

# A square that is let go from a stretch.
SQUARE = """\
[grid]
lower = 0, 0
upper = 1, 1
cells = 8, 8
periodic = x, y

[fluid]
density = 1
viscosity = 0.01

[time]
end = 0.1
step = 0.01

[material.rubber]
law = neo_hookean
shear_modulus = 2

[body.square]
shape = box
lower = 0.25, 0.25
upper = 0.625, 0.625
position = 1.2*x0, y0/1.2
material = rubber

[monitor.corner]
type = point
body = square
at = 0.625, 0.625
"""

TRIANGLES = """\
node 1 0.25 0.25 0
node 2 0.625 0.25 0
node 3 0.625 0.625 0
node 4 0.25 0.625 0

triangle 1 2 3
triangle 1 3 4
"""

ENERGY = '.energy = "shear_modulus/2*((I1 - 3) + stiffening*(I1 - 3)^2)",'

# P = G (F - I) is the derivative of no frame-indifferent energy, and not that of the template's.
LINEAR_STRESS = """\
.shear_modulus = "shear_modulus",
.stress = IBCL_OPENCL(
    INLINE void law_stress(const lanes f[3][3], const lanes fiber[3], const lanes sheet[3],
                           const lanes parameter[], const lanes t, lanes p[3][3])
    {
        for (int k = 0; k < 9; k++)
            p[k / 3][k % 3] = parameter[0] * (f[k / 3][k % 3] - (k % 4 == 0));
    }),
"""


def verdicts(report, verdict):
    """The claims of a report that have this verdict."""
    return re.findall(rf"^  {verdict} +(.+?)  ", report, re.MULTILINE)


class KitTest(harness.Test):
    def build(self, kind, name="mine", edits=None, program=harness.PROGRAM):
        """Starts a plugin, replaces some words of its source, and makes it with no environment."""
        self.ibcl("plugin", "new", kind, name, program=program)
        source = self.folder / name / f"{name}.c"
        text = source.read_text()
        for old, new in (edits or {}).items():
            self.assertIn(old, text)
            text = text.replace(old, new)
        source.write_text(text)
        done = subprocess.run(["make"], cwd=source.parent, env={"PATH": os.environ["PATH"]},
                              capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stderr)
        if not edits:
            self.assertEqual(done.stderr, "")
        return {"IBCL_PLUGIN_PATH": str(source.parent)}

    def failures(self, kind, edits, *arguments, name="mine"):
        env = self.build(kind, name, edits)
        report = self.ibcl("plugin", "test", name, *arguments, env=env, status=1).stdout
        return verdicts(report, "FAILED")

    def refusal(self, *arguments, **options):
        return self.ibcl("plugin", *arguments, status=2, **options).stderr


class New(KitTest):
    def test_each_template_builds_and_passes_as_written(self):
        for kind in re.findall(r"^\w+$", self.ibcl("plugins").stdout, re.MULTILINE):
            with self.subTest(kind):
                env = self.build(kind, f"my_{kind}")
                report = self.ibcl("plugin", "test", f"my_{kind}", env=env).stdout
                self.assertIn(f"my_{kind} ({kind})", report)
                self.assertGreaterEqual(len(verdicts(report, "ok")), 2)

    def test_a_mesh_of_the_new_reader_moves_in_the_new_solver_as_in_the_default(self):
        folders = [self.build(kind, f"my_{kind}")["IBCL_PLUGIN_PATH"]
                   for kind in ("reader", "solver")]
        env = {"IBCL_PLUGIN_PATH": ":".join(folders)}
        mesh = self.write(TRIANGLES, "square.my_reader")
        self.assertIn("4 nodes, 2 cells",
                      self.ibcl("plugin", "test", "my_reader", mesh, env=env).stdout)
        case = re.sub(r"shape = box\n.*\n.*\n", f"mesh = {mesh}\n", SQUARE)
        usual = self.run_case(case, env=env).final["corner.dx"]
        mine = self.run_case(case, settings={"fluid.solver": "my_solver"}, env=env).final
        self.assertGreater(abs(usual), 1e-3)
        self.assertAlmostEqual(mine["corner.dx"], usual, delta=1e-11)

    def test_what_cannot_be_started_is_refused_and_leaves_nothing(self):
        self.write("kept", "taken/notes")
        for kind, name, words in [
            ("material", "taken", "./taken exists already"),
            ("materal", "mine", '"material"'),
            ("delta", "spring", 'spring.so is called "spring"'),
            ("delta", "ib_4", 'ib4.so is called "ib_4"'),
            *(("delta", name, "cannot be called") for name in ["", "Mine", "a/b", "4p", "a" * 65]),
        ]:
            with self.subTest(name):
                self.assertIn(words, self.refusal("new", kind, name))
        self.assertIn("plugin new KIND NAME", self.refusal("new", "delta"))
        self.assertEqual((self.names(), self.names("taken")), (["taken"], ["notes"]))


class Installed(KitTest):
    def test_laws_built_against_a_moved_installation_run_as_the_equal_built_in_one(self):
        moved = self.folder / "it's moved"
        with tempfile.TemporaryDirectory() as stage:
            subprocess.run(["make", "-s", "-C", harness.BUILD, "install", f"DESTDIR={stage}/root"],
                           check=True, env={**os.environ, "MAKEFLAGS": ""}, stdout=subprocess.PIPE)
            shutil.move(Path(stage, "root"), moved)
        (program,) = moved.rglob("bin/ibcl")

        def corner(law, env=None):
            results = self.run_case(SQUARE, settings={"material.rubber.law": law},
                                    program=program, env=env)
            return results.final["corner.dx"]

        built_in = corner("neo_hookean")
        self.assertGreater(abs(built_in), 1e-3)
        env = self.build("material", program=program)
        self.assertIn("s moved/", (self.folder / "mine/Makefile").read_text())
        self.assertAlmostEqual(corner("mine", env), built_in, delta=1e-14)

        # pkg-config cannot pass on a quote.
        moved = moved.rename(self.folder / "moved again")
        (program,) = moved.rglob("bin/ibcl")
        (description,) = moved.rglob("ibcl.pc")

        def ask(question):
            return shlex.split(subprocess.check_output(
                ["pkg-config", question, "ibcl"], text=True,
                env={**os.environ, "PKG_CONFIG_PATH": str(description.parent)}))

        plugin = Path(" ".join(ask("--variable=plugindir")), "mine.so")
        subprocess.run(["cc", "-shared", "-fPIC", *ask("--cflags"), self.folder / "mine/mine.c",
                        "-o", plugin, *ask("--libs")], check=True)
        self.assertAlmostEqual(corner("mine"), built_in, delta=1e-14)


class Wrong(KitTest):
    def test_a_law_that_is_stressed_at_rest_fails_for_that_alone(self):
        edits = {ENERGY: '.energy = "shear_modulus/2*(I1 - 3 + I4f - 1)",'}
        self.assertEqual(self.failures("material", edits), ["there is no stress at rest"])

    def test_a_stress_of_small_strains_is_neither_objective_nor_that_of_the_energy(self):
        self.assertEqual(self.failures("material", {ENERGY: ENERGY + LINEAR_STRESS}),
                         ["the stress is the derivative of the energy",
                          "the law is frame-indifferent", "the Cauchy stress is symmetric"])

    def test_a_curve_that_pushes_when_pulled_or_has_no_slope_fails_for_its_stiffness(self):
        for name, energy, claim in [
            ("soft", "-(stretch - 1)^2", "no small strain meets a negative stiffness"),
            ("root", "sqrt(stretch - 2)", "the stiffness is finite and positive"),
        ]:
            edits = {"= IBCL_SOLID": "= IBCL_CURVE", ENERGY: f'.energy = "{energy}",'}
            self.assertEqual(self.failures("material", edits, name=name), [claim])

    def test_a_kernel_fails_each_claim_that_it_overstates(self):
        edits = {".moments = 1": ".moments = 2", ".smoothness = 2": ".smoothness = 3",
                 ".divergence_free = false": ".divergence_free = true"}
        self.assertEqual(self.failures("delta", edits),
                         ["moment 1 is 0", "its smoothness is 3",
                          "interpolation is divergence-free"])

    def test_a_kernel_wider_than_it_declares_fails_for_its_support(self):
        failed = self.failures("delta", {".tangential_width = 4": ".tangential_width = 3"})
        self.assertEqual(failed[:2], ["it sets the weights of its support, and no more",
                                      "the weights sum to 1"])

    def test_an_integrator_that_takes_the_force_at_the_wrong_time_or_place_loses_its_order(self):
        self.assertIn("order 2 against a ringing body's exact motion",
                      self.failures("integrator", {"t + dt / 2": "t"}, name="early"))
        edits = {"run, IBCL_HALF, IBCL_HALF": "run, IBCL_NOW, IBCL_HALF"}
        self.assertEqual(self.failures("integrator", edits, name="behind"),
                         ["order 2 as the step halves, among eddies"])

    def test_a_solver_fails_just_where_it_mistakes_an_end_or_writes_to_the_padding(self):
        edits = {"end == ODD ? -v[n]": "end == ODD ? v[n]",
                 "settle(x, size, singular);": "settle(x, size, singular); field[0] = TUNING_GPU ? "
                                               "0 : field[0];"}
        failed = self.failures("solver", edits)
        self.assertIn("CPU shapes: solves 2D, zero and odd ends", failed)
        self.assertNotIn("CPU shapes: solves 2D, even ends", failed)
        self.assertEqual([claim for claim in failed if "padding" in claim],
                         ["GPU shapes: leaves the padding alone"])

    def test_a_circuit_with_a_wrong_sign_is_not_passive_or_not_stable(self):
        self.assertEqual(self.failures("circuit", {"(q - ": "(-q - "}, name="pump"),
                         ["it gives back no more work than it has taken"])
        self.assertEqual(self.failures("circuit", {"(q - ": "(q + "}, name="runaway")[-1],
                         "a disturbance does not grow")

    def test_a_split_that_lets_phi_decay_does_not_keep_a_uniform_one(self):
        edits = {"equation.identity = equation.old_identity = 1;": "equation.identity = 1;"}
        self.assertEqual(self.failures("split", edits), ["that stays so while the traction does"])

    def test_an_inertia_that_gives_the_fluid_half_its_due_loses_momentum(self):
        edits = {"store(-spring * load": "store(-spring / 2 * load"}
        self.assertIn("the body and the fluid share their momentum", self.failures("inertia", edits))

    def test_a_reader_that_crashes_or_takes_an_empty_file_fails(self):
        edits = {"if (cell < 0)": "if (false)",
                 '} else if (!scan(text, "", 0, 0, n)) {':
                 '} else if (text[0] == \'t\' && text[1] == \'r\') { _Exit(0);'
                 '} else if (!scan(text, "", 0, 0, n)) {',
                 "if (file == NULL)": "if (file == NULL) abort(); if (false)"}
        self.assertEqual(self.failures("reader", edits, self.write(TRIANGLES, "square.mine")),
                         ["a missing file is refused", "an empty file is refused",
                          "cutting the sample short does no harm"])


class Options(KitTest):
    def test_a_setting_reaches_the_law_and_what_has_no_meaning_is_skipped(self):
        report = self.ibcl("plugin", "test", "spring", "--set", "rest_length=0.5",
                           "--set", "stiffness=7").stdout
        self.assertEqual(verdicts(report, "skipped"),
                         ["there is no stress at rest", "there is no energy at rest"])
        self.assertIn(" 7 at rest", report)

    def test_a_file_is_tested_by_its_path_with_its_active_tension_off(self):
        report = self.ibcl("plugin", "test", SOUND / "fibrous.so").stdout
        self.assertIn("active tension turned off", report)
        self.assertIn("there is no stress at rest", verdicts(report, "ok"))

    def test_arguments_that_do_not_fit_the_plugin_are_refused(self):
        for arguments, words in [
            (["spring", "--set", "stifness=1"], '"stiffness"'),
            (["spring", "--set", "stiffness"], "KEY=VALUE"),
            (["spring", "--set", "law=neo_hookean"], "KEY=VALUE"),
            (["spring", "mesh.msh"], "take no file"),
            (["ib4", "--set", "a=1"], "--set means nothing"),
            (["ib4", "--steps", "1"], "--steps means nothing"),
            (["gmsh", "absent.msh"], "absent.msh: cannot read"),
        ]:
            with self.subTest(arguments):
                self.assertIn(words, self.refusal("test", *arguments))


class Faults(KitTest):
    def test_a_missing_plugin_is_refused_with_the_folders_searched(self):
        message = self.refusal("test", "sprung", env={"IBCL_PLUGIN_PATH": "/first:/second"})
        self.assertRegex(message, r'(?s)no plugin "sprung".*"spring".*/first\n +/second\n')
        self.assertIn("absent.so: there is no such file", self.refusal("test", "absent.so"))

    def test_a_file_that_cannot_be_used_says_why_by_name_and_by_path(self):
        for name, words in [("stranger", "is not an ibcl plugin"),
                            ("newer", "was built for plugin ABI"),
                            ("twin", 'repeats the name "spring"')]:
            with self.subTest(name):
                self.assertIn(words, self.refusal("test", FAULTY / f"{name}.so"))
                message = self.refusal("test", "spring" if name == "twin" else name,
                                       env={"IBCL_PLUGIN_PATH": str(FAULTY)})
                self.assertIn(words, message.partition("ibcl: cannot use")[2])

    def test_code_that_does_not_compile_is_reported_at_its_own_line(self):
        env = self.build("delta", edits={"weight[2] = R(0.25) + s;": "weight[2] = R(0.25) + z;"})
        source = self.folder / "mine/mine.c"
        lines = source.read_text().splitlines()
        (line,) = (k for k, text in enumerate(lines, 1) if "+ z;" in text)
        run = {"case": SQUARE, "settings": {"body.square.delta": "mine"}, "env": env, "status": 2}
        for message in self.refusal("test", "mine", env=env), self.run_case(**run).stderr:
            self.assertRegex(message, rf"{re.escape(str(source))}:{line}:.*'z'")

        source.unlink()
        ends = "|".join(str(k) for k, text in enumerate(lines, 1)
                        if "IBCL_OPENCL" in text or "});" in text)
        self.assertRegex(self.refusal("test", "mine", env=env), rf"mine\.c:({ends}):.*'z'")


if __name__ == "__main__":
    harness.main()
