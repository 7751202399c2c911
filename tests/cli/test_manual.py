"""The manual's snippets do what it says, its links lead somewhere, and its generated pages are new."""

import os
import re
import shlex
import shutil
import unittest

import harness
import mpirun
from harness import BUILD, CASES, SOURCE

PAGES = {path.stem: path for path in [SOURCE / "README.md", *sorted(SOURCE.glob("docs/*.md"))]}

# These are followed step by step, in tests of their own.
WALKS = ("tutorial", "plugins")

FLUID = """\
[case]
units = cgs
[parameters]
depth = 1[cm]
[grid]
lower = {lower}
upper = {upper}
cells = {cells}
[fluid]
density = 1
viscosity = 0.01
[time]
end = 1
step = 1e-5
[material.rubber]
law = neo_hookean
shear_modulus = 1
[material.muscle]
law = neo_hookean
shear_modulus = 1
"""
PLANE = FLUID.format(lower="0, 0", upper="2, 2", cells="8, 8")
SPACE = FLUID.format(lower="-2, -2, -2", upper="6, 6, 9", cells="8, 8, 11")

VENTRICLE = "[body.wall]\nshape = ventricle\nradius = 1\nlength = 1\nthickness = 0.8\nmaterial = muscle\n"

# What surrounds a snippet, by its page and its first line. The default is SPACE.
SURROUNDINGS = {
    ("from-ibamr", "[material.rubber]"): PLANE,
    ("heart", "fiber_rule = ventricle"): SPACE + VENTRICLE,
    ("heart", "[monitor.lv]"): SPACE + VENTRICLE + "[body.valve]\nshape = circle\ncenter = 0, 0, 1\nradius = 1\n",
    ("meshes", "[body.wall]"): PLANE,
    ("meshes", "shape = mapped"): PLANE + "[body.ring]\n",
    ("meshes", "mesh = mesh-complete.mesh.vtu"): SPACE + "[body.vessel]\n",
    ("point-files", "[body.band]"): PLANE,
    ("units", "rc = 0.033[mmHg*s/ml]*depth"): PLANE + "[boundary.xmax]\ntype = windkessel\nrp = 1\n",
}

STAND_INS = {"beam.msh": "tet_meshio.msh", "wall.msh": "tet_meshio.msh",
             "domain.xdmf": "tet_meshio.xdmf", "fibers.xdmf": "tet_meshio.xdmf",
             "boundary.xdmf": "tet_meshio_mixed.xdmf", "tet_meshio.h5": "tet_meshio.h5",
             "mesh-complete.mesh.vtu": "tet_vtk_ascii.vtu"}


def blocks(page, *languages):
    found = re.findall(r"(?ms)^```(\w*)\n(.*?)^```$", PAGES[page].read_text(encoding="utf-8"))
    return [(language, text) for language, text in found if language in languages]


def merged(case, snippet):
    """A section of the snippet takes the place of the case's."""
    for header in re.findall(r"(?m)^\[.*\]$", snippet):
        case = re.sub(rf"(?m)^{re.escape(header)}\n(?:(?!\[).*\n)*", "", case)
    return case + snippet


class Reader(harness.Test):
    """Has an `ibcl` on the PATH that stops each run after two steps."""

    def setUp(self):
        super().setUp()
        wrapper = self.folder / self.write(f"""\
            #!/bin/sh
            case $1 in *.ini) set -- "$@" --steps 2 ;; esac
            exec {shlex.quote(str(harness.PROGRAM))} "$@"
            """, "bin/ibcl")
        wrapper.chmod(0o755)

    def shell(self, script):
        env = {"PATH": f"{self.folder}/bin:{os.environ['PATH']}", "MAKEFLAGS": "", **mpirun.ENV}
        return self.ibcl("-ec", script, program="sh", env=env)


class Snippets(Reader):
    def test_each_piece_of_a_case_runs(self):
        for name, fixture in STAND_INS.items():
            shutil.copyfile(SOURCE / "tests/meshes" / fixture, self.folder / name)
        shutil.copytree(SOURCE / "tests/meshes/mesh-surfaces", self.folder / "mesh-surfaces")
        for path in (CASES / "rubber_band").iterdir():
            shutil.copyfile(path, self.folder / path.name)
        self.write("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n1 0 0 0\n2 1 0 0\n3 0 1 0\n"
                   "$EndNodes\n$Elements\n1\n1 2 2 1 1 1 2 3\n$EndElements\n", "frame.msh")
        self.write("time,Aorta (mmHg)\n0,80\n0.4,120\n", "pressures.csv")
        for page in PAGES.keys() - WALKS:
            for _, snippet in blocks(page, "ini"):
                first = snippet.splitlines()[0]
                with self.subTest(page=page, snippet=first):
                    around = "" if "[time]" in snippet else SURROUNDINGS.get((page, first), SPACE)
                    self.run_case(merged(around, snippet), "--steps", 1)

    def test_each_command_runs_or_is_known_to_the_build(self):
        """The commands that build and test are what this test is run by, so they are only looked up."""
        (self.folder / "cases").symlink_to(CASES)
        self.shell("ibcl new flap; ibcl new valve; ibcl flap.ini")
        tasks = self.ibcl("--help", program=SOURCE / "bootstrap").stdout
        for page in PAGES.keys() - WALKS:
            for line in "".join(text for _, text in blocks(page, "sh")).splitlines():
                words = shlex.split(line, comments=True)
                with self.subTest(page=page, line=line):
                    if words[0] == "./bootstrap":
                        self.assertIn(f"bootstrap {words[1]} ", tasks)
                        self.assertTrue(all((SOURCE / word).exists() for word in words[2:]))
                    elif words[:3] == ["make", "-C", "build"]:
                        self.assertRegex((BUILD / "Makefile").read_text(), rf"(?m)^{words[3]}:")
                    elif words[0] == "mpirun":
                        if mpirun.AVAILABLE:
                            self.shell(line)
                    elif words[0] != "autoreconf":
                        self.shell(line)


class Walks(Reader):
    @unittest.skipUnless(shutil.which("gmsh"), "Gmsh is not installed")
    def test_the_tutorial_can_be_followed(self):
        case = ""
        for language, text in blocks("tutorial", "ini", "geo", "sh"):
            if language == "sh":
                self.assertNotIn("warning", self.shell(text).stderr)
            elif language == "geo":
                self.write(text, "blade.geo")
            else:
                self.write(case := merged(case, text), "reed.ini")
        self.assertIn("load_000001.png", self.names("reed.out/pictures"))

    def test_the_law_that_is_typed_and_the_plugin_that_is_built_agree(self):
        typed, check, new, rows, energy, make, named, install = (
            text for _, text in blocks("plugins", "ini", "sh", "c"))
        cook = merged((CASES / "cook.ini").read_text(), "[expect]\n")
        self.write(merged(cook, "[material.rubber]\n" + typed), "cook.ini")
        self.shell(check + new)
        source = self.folder / "demiray/demiray.c"
        text = re.sub(r'(?m)(^    \{".*\n)+', lambda _: rows, source.read_text(), count=1)
        source.write_text(re.sub(r"(?m)^    \.energy = .*\n", lambda _: energy, text))
        self.write(merged(cook, "[material.rubber]\n" + named), "cook.ini")
        self.shell(make + check.splitlines()[-1])
        first, second = (harness.Results(self.folder / name).final for name in ("cook.out.1", "cook.out"))
        self.assertAlmostEqual(first["tip.dy"] / second["tip.dy"], 1, places=9)

        self.write(f"Name: ibcl\nDescription:\nVersion: 1\nplugindir={self.folder}/bin\n"
                   f"Cflags: -I{SOURCE}/core/include\n", "demiray/ibcl.pc")
        self.shell(f"cd demiray; export PKG_CONFIG_PATH=.\n{install}")
        self.assertIn("demiray.so", self.names("bin"))


class Pages(harness.Test):
    def test_the_generated_pages_are_up_to_date(self):
        for word, page in ("keys", "keys"), ("plugins", "plugin-list"):
            printed = self.ibcl("reference", word, env={"IBCL_PLUGIN_PATH": ""}).stdout
            self.assertEqual(printed, PAGES[page].read_text(encoding="utf-8"), "run `make reference`")

    def test_each_link_leads_to_a_file_and_a_heading(self):
        for page, path in PAGES.items():
            for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", path.read_text(encoding="utf-8")):
                target = path.parent / file if file else path
                self.assertTrue(target.exists(), f"{page}: {file}")
                headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8")) if anchor else [""]
                anchors = [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
                self.assertIn(anchor, anchors, f"{page}: {file}")

    def test_the_readme_lists_every_page(self):
        for page in PAGES.keys() - {"README"}:
            self.assertIn(f"(docs/{page}.md)", PAGES["README"].read_text(encoding="utf-8"))


class New(harness.Test):
    def test_a_new_case_has_comments_its_own_title_and_the_files_that_it_needs(self):
        self.assertRegex(self.ibcl("new").stdout, r"\n  cook +Cook's membrane\n")
        (self.folder / "my work").mkdir()
        self.ibcl("new", "my work/loop", "--from", "Rubber_Band.ini")
        self.assertRegex((self.folder / "my work/loop.ini").read_text(), r"\A# .*(?s:.*)\n# \[expect\]")
        self.assertTrue(self.ibcl("check", "my work/loop.ini").stdout.startswith("loop\n"))

    def test_the_examples_in_folders_are_offered_too(self):
        self.assertIn("\n  heart/aortic ", self.ibcl("new").stdout)
        self.ibcl("new", "mine", "--from", "heart/aortic")
        self.assertIn("shape = aortic_valve", (self.folder / "mine.ini").read_text())

    def test_nothing_is_replaced_and_a_wrong_example_gets_the_nearest(self):
        self.write("mine", "valve.ini")
        self.assertIn("exists already", self.ibcl("new", "valve", status=2).stderr)
        self.assertIn('"cook"?', self.ibcl("new", "other", "--from", "cok", status=2).stderr)
        self.ibcl("new", "absent/other", status=2)
        self.assertEqual((self.names(), (self.folder / "valve.ini").read_text()), (["valve.ini"], "mine"))


if __name__ == "__main__":
    harness.main()
