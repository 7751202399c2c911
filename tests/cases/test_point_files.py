"""Bodies from point files, in whole runs."""

import math
import xml.etree.ElementTree as ElementTree

import harness

SAMPLES = harness.SOURCE.parent / "shared" / "meshes"
BAND = harness.CASES / "rubber_band.ini"

BOX = """\
[grid]
lower = 0, 0
upper = 1, 1
cells = 32, 32
periodic = x, y

[fluid]
density = 1
viscosity = 0.1

[time]
end = 1

[body.b]
points = b.vertex
dialect = ibamr
delta = cbs43

[monitor.b]
type = body
body = b
"""

FORCE = {"monitor.f.type": "force", "monitor.f.body": "b"}


class PointFiles(harness.Test):
    def records(self, ending, rows):
        lines = [str(len(rows)), *(" ".join(map(str, row)) for row in rows)]
        self.write("\n".join(lines), f"b.{ending}")

    def sample(self, name):
        if not (SAMPLES / name).exists():
            self.skipTest(f"the sample {name} is not at hand")
        return SAMPLES / name

    def test_the_example_meets_its_expectations_and_writes_its_springs_as_lines(self):
        results = self.run_case(BAND)
        self.assertIn("dialect ibamr, force factor 1; 96 springs", results.stderr)
        topology = ElementTree.parse(results.folder / "band.xdmf").find(".//Topology")
        self.assertEqual(topology.get("TopologyType"), "Polyline")
        self.assertEqual(topology.get("NumberOfElements"), "96")

    def test_check_prints_the_force_factor_of_each_dialect(self):
        self.records("vertex", [(0.5, 0.5)])
        for dialect, factor in (("ib2d", 1 / 128), ("pyib2d", 1 / 64)):
            sets = [f"--set=body.b.dialect={dialect}", "--set=grid.cells=32, 64"]
            done = self.ibcl("check", self.write(BOX), *sets)
            self.assertIn(f"dialect {dialect}, force factor {factor}", done.stdout)

    def test_ibcl_mesh_gives_the_count_and_bounds_of_vertices(self):
        self.records("vertex", [(0, 1, 2), (3, 4, 5)])
        stdout = self.ibcl("mesh", "b.vertex").stdout
        self.assertIn("nodes: 2\n", stdout)
        self.assertIn("x 0 .. 3, y 1 .. 4, z 2 .. 5", stdout)

    def test_the_rubber_band_of_ibamr_relaxes_to_a_circle_of_its_own_area(self):
        settings = {"body.b.points": self.sample("curve2d_64.vertex"), "grid.cells": "64, 64"}
        monitors = self.run_case(BOX, settings={**settings, "time.end": 3}).monitors
        # The ellipse has the semi-axes 5/28 and 7/20.
        area = 304 / 2 * math.sin(2 * math.pi / 304) / 16
        self.assertAlmostEqual(monitors["b.volume"][0] / area, 1, delta=1e-12)
        self.assertAlmostEqual(monitors["b.volume"][-1] / area, 1, delta=1e-4)
        self.assertGreater(monitors["b.deformation"][0], 0.3)
        self.assertLess(monitors["b.deformation"][-1], 1e-3)

    def test_the_filament_of_ibamr_trails_from_its_target(self):
        settings = {
            "body.b.points": self.sample("fila_256.vertex"),
            "body.b.spring_stiffness": 2e5,
            "body.b.beam_stiffness": 1e4,
            "grid.lower": "3.5, 11",
            "grid.upper": "5.5, 15",
            "grid.cells": "32, 64",
            "fluid.velocity": "0, -5",
            "time.end": 0.02,
            "monitor.head.type": "point",
            "monitor.head.body": "b",
            "monitor.head.at": "4.5, 14.75",
        }
        columns = self.run_case(BOX, settings={**settings, **FORCE}).monitors
        # The drag stretches it from its rest length of 3, and the one target bears all of that. The
        # target rings, so only the means agree.
        self.assertGreater(columns["b.volume"][-1], 3)
        drag = sum(columns["f.fy"])
        self.assertLess(drag, 0)
        self.assertAlmostEqual(5e6 * sum(columns["head.dy"]) / drag, 1, delta=0.02)

    def test_targets_alone_hold_a_wall_against_the_force_on_the_fluid(self):
        self.records("vertex", [(k / 64, 0.5) for k in range(64)])
        self.records("target", [(k, 50) for k in range(64)])
        settings = {"fluid.force": "1, 0", "fluid.viscosity": 1, "time.end": 1.5, **FORCE}
        settings |= {"monitor.p.type": "point", "monitor.p.body": "b", "monitor.p.at": "0.5, 0.5"}
        final = self.run_case(BOX, settings=settings).final
        self.assertAlmostEqual(final["f.fx"], 1, delta=1e-4)
        self.assertAlmostEqual(final["p.dx"], 1 / (64 * 50), delta=1e-7)
        self.assertAlmostEqual(final["b.energy"], 1 / (2 * 64 * 50), delta=1e-7)

    def test_the_automatic_step_keeps_each_stiff_law_stable(self):
        turns = [2 * math.pi * k / 96 for k in range(96)]
        self.records("vertex", [(0.5 + 0.25 * math.cos(a), 0.5 + 0.2 * math.sin(a)) for a in turns])
        triples = [((k - 1) % 96, k, (k + 1) % 96) for k in range(96)]
        laws = {
            "spring": [(j, k, 1e11, 0.005, 3) for _, j, k in triples],
            "nonInv_beam": [(*triple, 1e8, 0, 0) for triple in triples],
            "beam": [(*triple, 1e12, 0) for triple in triples],
        }
        settings = {"body.b.dialect": "pyib2d", "fluid.viscosity": 0.01, "time.end": 0.05}
        for ending, rows in laws.items():
            with self.subTest(ending):
                self.records(ending, rows)
                results = self.run_case(BOX, settings=settings)
                (self.folder / f"b.{ending}").unlink()
                self.assertRegex(results.stderr, "set by the stiffness")
                columns = results.monitors
                total = [a + b for a, b in zip(columns["b.energy"], columns["kinetic_energy"])]
                self.assertLess(max(total), 1.001 * total[0])
                self.assertLess(total[-1], total[0])

    def test_a_mass_on_a_spring_and_a_target_sags_by_its_weight(self):
        self.records("vertex", [(0, 1), (0, 0)])
        self.records("spring", [(0, 1, 100, 1)])
        self.records("target", [(0, 400)])
        case = """\
            [time]
            end = 4
            [body.b]
            points = b
            dialect = ibamr
            extra_density = 2
            damping = 20
            gravity = 0, -1
            [monitor.end]
            type = point
            body = b
            at = 0, 0
            """
        self.assertAlmostEqual(self.run_case(case).final["end.dy"], -2 / 400 - 1 / 100, delta=1e-6)


if __name__ == "__main__":
    harness.main()
