"""`ibcl mesh`, on the public meshes and on files as people save them."""

import re

import harness

MESHES = harness.SOURCE / "tests" / "meshes"
PUBLIC = harness.SOURCE.parent / "shared" / "meshes"

# Nodes, cells and measure, as listed with the files.
LISTED = {
    "beams.msh": (289, "851 tet4", "0.12"),
    "quadratic_sphere_tet.msh": (1310, "722 tet10", "0.52351864"),
    "mixedtriquad.msh": (56, "16 tri3, 36 quad4", "0.38644408"),
    "test_2.2_bin.msh": (6, "2 quad4", "2"),
    "CircleMesh.msh": (112, "112 line2", "0.34552988"),
    "beam-quad-mesh.e": (496, "410 quad4", "0.014838068"),
    "phantom_thin_mesh_0.25.e": (4480, "4405 quad4", "26016.353"),
    "compact_tension.inp": (1098, "47 tri3, 999 quad4", "1604.1283"),
    "heart3D_domain.xdmf": (2609, "9046 tet4", "203749.83"),
    "ellipsoid_0.005.xdmf": (4577, "17625 tet4", "0.00017769451"),
}

TEXTS = ["tet_gmsh.msh", "typed/assembly.inp", "tet_vtk_ascii.vtu", "skin_text.stl"]

SAVINGS = {
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "a byte order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16, big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "no last line ending": lambda text: text.rstrip().encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
    "capitals": lambda text: re.sub(r"(?m)^(?!<\?).*", lambda line: line[0].upper(), text).encode(),
}


class Mesh(harness.Test):
    def test_the_report_has_every_part(self):
        self.assertEqual(
            self.ibcl("mesh", MESHES / "typed" / "included.xdmf").stdout.splitlines(),
            [
                "dimension: 2",
                "nodes: 4",
                "cells: 2 tri3",
                "groups:",
                "  top, a node set: 1 line2",
                "  lower: 1 tri3",
                "  facets_1 (1): 1 line2",
                "  facets_2 (2): 1 line2",
                "  cells_1 (1): 1 tri3",
                "  cells_2 (2): 1 tri3",
                "arrays:",
                "  facets: 1 number for each cell",
                "  cells: 1 number for each cell",
                "  fiber: 3 numbers for each node",
                "  checkpoint: 2 numbers for each node",
                "bounding box: x 0 .. 1, y 0 .. 1, z 0 .. 0",
                "spacing: 1.14 (1 to 1.41)",
                "measure: 1",
            ],
        )

    def test_public_meshes_have_their_listed_nodes_cells_and_measure(self):
        if not PUBLIC.exists():
            self.skipTest(f"there is no {PUBLIC}")
        for name, (nodes, cells, measure) in LISTED.items():
            with self.subTest(name):
                report = self.ibcl("mesh", PUBLIC / name).stdout
                self.assertIn(f"\nnodes: {nodes}\ncells: {cells}\n", report)
                self.assertEqual(f"{float(report.split('measure:')[1]):.8g}", measure)

    def test_the_way_that_a_text_is_saved_changes_nothing(self):
        for name in [*TEXTS, "tet_meshio_mixed.xdmf"]:
            source = MESHES / name
            expected = self.ibcl("mesh", source).stdout.lower()
            copy = self.folder / f"MY MESH{source.suffix.upper()}"
            for way, save in SAVINGS.items():
                with self.subTest(name=name, way=way):
                    copy.write_bytes(save(source.read_text(encoding="utf-8")))
                    self.assertEqual(self.ibcl("mesh", copy).stdout.lower(), expected)

    def test_a_name_cannot_steer_the_terminal(self):
        text = (MESHES / "tet_gmsh.msh").read_text(encoding="utf-8")
        report = self.ibcl("mesh", self.write(text.replace("left", "\x1b[2J"), "a.msh")).stdout
        self.assertIn("  ?[2j (1): 2 tri6", report)

    def test_what_is_no_mesh_is_refused(self):
        (self.folder / "folder.vtu").mkdir()
        for name, words in {
            "lost.e": "lost.e: cannot read this file",
            "folder.vtu": "not an ordinary file",
            self.write("v 0 0 0", "a.obj"): ".vtu",
        }.items():
            self.assertIn(words, self.ibcl("mesh", name, status=2).stderr)

    def test_each_reader_passes_its_checks_with_a_sample(self):
        for reader, name in {
            "abaqus": "typed/assembly.inp",
            "exodus": "tet_vtk_nc6.e",
            "stl": "skin_binary.stl",
            "vtk": "tet_vtk_appended_raw_zlib.vtu",
            "xdmf": "typed/included.xdmf",
        }.items():
            with self.subTest(reader):
                report = self.ibcl("plugin", "test", reader, MESHES / name).stdout
                self.assertIn("All 5 checks passed", report)


if __name__ == "__main__":
    harness.main()
