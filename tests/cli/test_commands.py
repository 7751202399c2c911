"""The command line, and the commands that take no steps."""

import re

import harness
from harness import STREAM


class Usage(harness.Test):
    def test_help_names_every_command_and_option_on_standard_output(self):
        for request in (["--help"], ["-h"], ["help"], ["check", "--help"]):
            done = self.ibcl(*request)
            self.assertEqual(done.stderr, "")
            for word in ("run check devices plugins --set --output --overwrite --steps --device "
                         "--precision --profile --quiet --help --version").split():
                self.assertIn(f"\n  {word} ", done.stdout)

    def test_the_man_page_has_every_command_and_option(self):
        page = (harness.SOURCE / "docs/ibcl.1").read_text().replace("\\-", "-")
        headings = "\n".join(re.findall(r"\.TP\n(.*)", page))
        for word in re.findall(r"(?m)^  (\S+)", self.ibcl("--help").stdout):
            self.assertRegex(headings, rf'[ "]{word}\b')

    def test_the_shell_completes_commands_options_plugins_and_cases(self):
        for name in "cook.ini", "cook.txt", "my case.ini":
            self.write("", name)
        script = 'source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _ibcl; ' \
                 'printf "%s\\n" "${COMPREPLY[@]}"'
        for words, offers in [(["c"], ["check", "cook.ini"]), (["check", "m"], ["my case.ini"]),
                              (["cook.ini", "--res"], ["--resume"]), (["--precision", "s"], ["single"]),
                              (["plugins", "neo"], ["neo_hookean"]), (["plugin", "new", "sp"], ["split"])]:
            done = self.ibcl("-c", script, "bash", harness.SOURCE / "core/cli/completion/ibcl",
                             harness.PROGRAM, *words, program="bash")
            self.assertEqual(done.stdout.splitlines(), offers)

    def test_version_is_one_line(self):
        self.assertRegex(self.ibcl("--version").stdout, r"\Aibcl \d+\.\d+\.\d+\n\Z")

    def test_a_wrong_command_line_says_what_to_do_and_writes_nothing(self):
        case = self.write(STREAM)
        for arguments, words in [
            ([], "Usage: ibcl CASE.ini"),
            (["chekc", case], 'Did you mean "check"?'),
            ([case, "--ouptut", "x"], 'Did you mean "--output"?'),
            ([case, "--step=3"], 'Did you mean "--steps"?'),
            ([case, "--output"], "--output needs a value"),
            ([case, "--output="], "--output needs a value"),
            ([case, "--output", "--quiet"], "--output needs a value"),
            ([case, "--quiet=yes"], "--quiet takes no value"),
            ([case, "--steps", "-1"], "whole number"),
            ([case, "--steps", "2.5"], "whole number"),
            ([case, "--steps", "nan"], "whole number"),
            ([case, "--steps", "3x"], "whole number"),
            ([case, "--precision", "half"], "double, single"),
            ([case, "--set", "fluid.viscosty=1"], "viscosity"),
            ([case, "--set", "nonsense"], "nonsense"),
            ([case, "other.ini"], '"other.ini" is one argument too many'),
            (["check"], "check needs CASE.ini"),
            (["devices", "--steps", "1"], "--steps means nothing"),
            (["absent.ini"], "absent.ini: cannot read"),
        ]:
            with self.subTest(arguments=arguments):
                done = self.ibcl(*arguments, status=2)
                self.assertIn(words, done.stderr)
                self.assertEqual(done.stdout, "")
                self.assertEqual(self.names(), [case])

    def test_two_dashes_end_the_options(self):
        self.assertIn("ready", self.ibcl("check", "--", self.write(STREAM, "-a.ini")).stdout)

    def test_a_report_that_cannot_be_written_is_a_failure(self):
        with open("/dev/full", "w") as full:
            self.assertIn("cannot write", self.ibcl("--help", stdout=full, status=1).stderr)


class Check(harness.Test):
    def test_a_good_case_is_described_and_nothing_is_written(self):
        done = self.ibcl("check", self.write(STREAM), "--set", "grid.cells=12, 7")
        self.assertRegex(done.stdout, r"12 ?x ?7")
        self.assertIn("double precision", done.stdout)
        self.assertEqual(self.names(), ["case.ini"])

    def test_a_fault_is_given_with_its_file_and_line(self):
        done = self.ibcl("check", self.write(STREAM.replace("density", "densty")), status=2)
        self.assertRegex(done.stderr, r"(?s)\Acase\.ini:8: .*density")


class Devices(harness.Test):
    def default_device(self, *arguments):
        (found,) = re.findall(r"(?m)^\* (\d+)  (.*)  \(default\)$", self.ibcl(*arguments).stdout)
        return found

    def test_a_run_uses_the_device_that_is_marked(self):
        index, name = self.default_device("devices")
        for choice in ([], ["--device", index], ["--device", name[1:].upper()]):
            self.assertEqual(self.run_case(STREAM, *choice).summary["device"], name)

    def test_the_option_outranks_the_environment(self):
        index, _ = self.default_device("devices")
        env = {"IBCL_DEVICE": "abacus"}
        self.assertIn("abacus", self.ibcl(self.write(STREAM), env=env, status=3).stderr)
        self.assertEqual(self.names(), ["case.ini"])
        self.ibcl("check", "case.ini", "--device", index, env=env)

    def test_no_driver_gives_status_3_and_advice(self):
        env = {"OCL_ICD_VENDORS": str(self.folder), "OCL_ICD_FILENAMES": ""}
        for command in ("devices", self.write(STREAM)):
            self.assertIn("PoCL", self.ibcl(command, env=env, status=3).stderr)

    def test_a_cache_that_cannot_be_written_gives_status_3_and_advice(self):
        if "Portable Computing Language" not in self.ibcl("devices").stdout:
            self.skipTest("this is about PoCL")
        # Not even root can create a folder in a file, or a file in /proc.
        for cache in (self.folder / self.write(STREAM) / "cache", "/proc"):
            env = {"POCL_CACHE_DIR": str(cache), "IBCL_DEVICE": "portable"}
            self.assertRegex(self.ibcl("case.ini", env=env, status=3).stderr, "POCL_CACHE_DIR|matches")
        self.assertEqual(self.names(), ["case.ini"])

    def test_a_case_too_large_is_refused_with_the_bytes_needed_and_allowed(self):
        if "Portable Computing Language" not in self.ibcl("devices").stdout:
            self.skipTest("only PoCL can be told to have 1 GiB")
        env = {"POCL_MEMORY_LIMIT": "1", "IBCL_DEVICE": "portable"}
        body = ("[material.m]\nlaw = neo_hookean\nshear_modulus = 1\n[body.b]\nmaterial = m\n"
                "shape = box\nlower = 0.2, 0.2\nupper = 0.8, 0.8\ndivisions = 800, 800\n")
        for cells, more, line in (4000, "", 4), (3500, body, 23):
            case = self.write(STREAM.replace("8, 8", f"{cells}, {cells}") + more)
            message = self.ibcl(case, env=env, status=2).stderr
            found = re.search(rf"case.ini:{line}: .*too large.*\n.* (\d+) bytes.*\n.* (\d+) bytes", message)
            self.assertTrue(found, message)
            self.assertTrue(int(found[1]) > int(found[2]) == 2**30)
        self.assertEqual(self.names(), ["case.ini"])


class Plugins(harness.Test):
    def test_plugins_are_listed_under_their_kinds(self):
        listing = self.ibcl("plugins").stdout
        for kind, name in [("material", "neo_hookean"), ("delta", "cbs32"), ("reader", "gmsh"),
                           ("integrator", "midpoint"), ("solver", "direct")]:
            self.assertRegex(listing, rf"(?m)^{kind}\n(  .*\n)*  {name} ")

    def test_parameters_come_with_units_and_defaults(self):
        shown = self.ibcl("plugins", "SPRING").stdout
        self.assertRegex(shown, r"stiffness: .*\n +unit: .*; required")
        self.assertRegex(shown, r"rest_length: .*\n +unit: 1; default: 1")

    def test_an_alias_finds_its_plugin(self):
        self.assertTrue(self.ibcl("plugins", "IB_4").stdout.startswith("ib4 (delta)"))

    def test_an_unknown_plugin_gets_the_nearest_name(self):
        self.assertIn('"neo_hookean"?', self.ibcl("plugins", "neohookean", status=2).stderr)


if __name__ == "__main__":
    harness.main()
