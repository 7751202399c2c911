"""The plugins that come with ibcl, under `ibcl plugin test`."""

import re

import harness

TRIANGLE = """\
$MeshFormat
2.2 0 8
$EndMeshFormat
$Nodes
3
1 0 0 0
2 1 0 0
3 0 1 0
$EndNodes
$Elements
1
1 2 2 7 1 1 2 3
$EndElements
"""


class BuiltIn(harness.Test):
    def assert_passes(self, *arguments):
        process = self.start("plugin", "test", *arguments)
        stdout, stderr = process.communicate(timeout=harness.TIMEOUT_SECONDS)
        self.assertEqual((process.returncode, stderr), (0, ""), stdout)
        self.assertRegex(stdout, r"All [1-9]\d* checks passed\n$")
        return stdout

    def test_every_plugin_passes(self):
        names = re.findall(r"^  (\w+)", self.ibcl("plugins").stdout, re.MULTILINE)
        self.assertIn("cbs32", names)
        for name in names:
            with self.subTest(name):
                self.assert_passes(name)

    def test_the_gmsh_reader_passes_with_a_sample(self):
        report = self.assert_passes("gmsh", self.write(TRIANGLE, "triangle.msh"))
        self.assertIn("3 nodes, 1 cells, 1 groups", report)

    def test_the_checks_allow_for_single_precision(self):
        for name in "cbs32", "midpoint":
            self.assertIn("single precision", self.assert_passes(name, "--precision", "single"))


if __name__ == "__main__":
    harness.main()
