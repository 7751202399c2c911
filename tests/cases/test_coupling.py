"""Elemental coupling, rigid bodies and the monitors of bodies."""

import math

import harness

BOX = """\
[grid]
lower = 0, 0
upper = 1, 1
cells = 32, 32
periodic = x, y

[fluid]
density = 2
viscosity = 0.2
convection = centered

[time]
end = 1

[output]
interval = none
monitor_interval = 0.02
"""

CUBE = BOX.replace("0, 0", "0, 0, 0").replace("1, 1", "1, 1, 1")
CUBE = CUBE.replace("32, 32", "12, 12, 12").replace("x, y", "x, y, z")

# Springs that would shrink to a point, with nodes four cells apart.
MEMBRANE = f"""{BOX}
[material.spring]
law = spring
stiffness = 1
rest_length = 0

[body.ring]
shape = circle
center = 0.5, 0.5
radius = 0.25
divisions = 12
material = spring

[monitor.inside]
type = cavity
body = ring
"""

DISK = f"""{BOX}
[body.disk]
shape = disk
center = 0.5, 0.5
radius = 0.2

[tether.hold]
body = disk

[monitor.drag]
type = force
body = disk

[monitor.middle]
type = point
body = disk
at = 0.5, 0.5
"""

COUPLINGS = (
    {"body.disk.coupling": "nodal"},
    {"body.disk.coupling": "elemental", "body.disk.mfac": 2},
)


class Leaks(harness.Test):
    def kept(self, coupling):
        """The part of its area that the membrane keeps."""
        settings = {"body.ring.coupling": coupling}
        areas = self.run_case(MEMBRANE, settings=settings).monitors["inside.volume"]
        return areas[-1] / areas[0]

    def test_a_coarse_membrane_leaks_between_nodes_and_not_between_quadrature_points(self):
        self.assertLess(self.kept("nodal"), 0.8)
        self.assertAlmostEqual(self.kept("elemental"), 1, delta=0.01)

    def test_a_membrane_that_is_blown_up_threefold_stays_tight(self):
        # A source in the middle adds eight times the area by t = 0.5; a sink outside takes as much.
        area = 3 * 0.125**2
        settings = {
            "body.ring.radius": 0.125,
            "fluid.source": f"if(t < 0.5, {16 * area}, 0)*(if(max(abs(x - 0.5), abs(y - 0.5)) < 1/32,"
            " 256, 0) - if(min(x, 1 - x) < 1/32, 16, 0))",
            "time.end": 1.6,
        }
        kept = []
        for coupling in {"body.ring.divisions": 25}, {"body.ring.coupling": "elemental"}:
            columns = self.run_case(MEMBRANE, settings={**settings, **coupling}).monitors
            areas = [a for t, a in zip(columns["time"], columns["inside.volume"]) if t > 0.6]
            kept.append(areas[-1] / areas[0])
        self.assertAlmostEqual(areas[0], 9 * area, delta=0.3 * area)
        self.assertAlmostEqual(kept[1], 1, delta=0.02)
        self.assertLess(kept[0], 0.94)

    def test_output_and_threads_change_no_bit_and_the_gpu_shapes_only_round_off(self):
        settings = {
            "body.ring.coupling": "elemental",
            "body.ring.position": "0.5 + 1.5*(x0 - 0.5), 0.5 + (y0 - 0.5)/1.5",
            "time.end": 0.3,
        }
        first = self.run_case(MEMBRANE, settings=settings).final
        other = {**settings, "output.monitor_interval": 0.1, "output.interval": 0.1}
        again = self.run_case(MEMBRANE, settings=other, env={"POCL_MAX_PTHREAD_COUNT": "1"}).final
        self.assertEqual(first, again)
        shaped = self.run_case(MEMBRANE, settings=settings, env={"IBCL_TUNING": "gpu"}).final
        self.assertAlmostEqual(shaped["kinetic_energy"] / first["kinetic_energy"], 1, delta=1e-8)


class Forces(harness.Test):
    def test_a_held_disk_takes_all_the_force_that_drives_a_periodic_flow_to_the_last_step(self):
        for coupling in COUPLINGS:
            with self.subTest(coupling):
                drive = {"fluid.force": "3, -1", "time.end": 6.001, "time.step": 0.002,
                         "output.monitor_interval": 0}
                columns = self.run_case(DISK, settings={**coupling, **drive}).monitors
                self.assertLess(columns["dt"][-1], 0.95 * columns["dt"][-10])
                self.assertAlmostEqual(columns["drag.fx"][-1], 3, delta=0.01)
                self.assertAlmostEqual(columns["drag.fy"][-1], -1, delta=0.01)
                last = columns["drag.fx"][-12:]
                self.assertLess(max(last) - min(last), 1e-3)
                self.assertLess(abs(columns["middle.dx"][-1]), 0.1 / 32)

    def test_a_diaphragm_between_walls_takes_the_force_that_pushes_the_fluid_against_it(self):
        # It spans the channel and only the walls hold it, so the flow stops and shears nothing.
        flap = DISK.replace("shape = disk\ncenter = 0.5, 0.5\nradius = 0.2",
                            "shape = box\nlower = 0.4, 0\nupper = 0.6, 1")
        settings = {"grid.periodic": "x", "fluid.force": "3, 0", "time.end": 1,
                    "material.rubber.law": "neo_hookean", "material.rubber.shear_modulus": 300,
                    "body.disk.material": "rubber", "tether.hold.stiffness": 0, "tether.hold.damping": 0,
                    "fluid.viscosity": 2}
        self.assertAlmostEqual(self.run_case(flap, settings=settings).final["drag.fx"], 3, delta=0.15)

    def test_a_disk_that_accelerates_with_the_fluid_feels_the_force_that_its_mass_needs(self):
        for coupling in COUPLINGS:
            with self.subTest(coupling):
                settings = {
                    **coupling,
                    "fluid.force": "2*0.5, 0",
                    "tether.hold.target": "x0 + 0.5*t^2/2, y0",
                    "monitor.disk.type": "body",
                    "monitor.disk.body": "disk",
                    "monitor.a.type": "error",
                    "monitor.a.velocity": "0.5*t, 0",
                }
                row = self.run_case(DISK, settings=settings).final
                self.assertAlmostEqual(row["middle.dx"], 0.25, delta=1e-4)
                self.assertAlmostEqual(row["drag.fx"], 2 * 0.5 * row["disk.volume"], delta=1e-3)


def section(header, **keys):
    return f"[{header}]\n" + "".join(f"{key} = {value}\n" for key, value in keys.items())


class Cavities(harness.Test):
    def test_the_sides_of_a_ring_and_of_half_a_ring_bound_their_polygons(self):
        case = BOX + section(
            "body.ring",
            shape="ring",
            center="0.5, 0.5",
            inner_radius=0.2,
            outer_radius=0.3,
            divisions="16, 1",
        )
        arch = "0.5 + (0.2 + 0.1*s2)*cos(pi*s1), 0.4 + (0.2 + 0.1*s2)*sin(pi*s1)"
        case += section("body.arch", shape="mapped", map=arch, divisions="8, 1")
        for body, side in ("ring", "inner"), ("ring", "outer"), ("arch", "s2min"):
            case += section(f"monitor.{side}", type="cavity", body=body, on=side)
        row = self.run_case(case, "--steps", 1).final
        polygon = 8 * math.sin(math.pi / 8)
        self.assertAlmostEqual(row["inner.volume"], polygon * 0.2**2, delta=1e-14)
        self.assertAlmostEqual(row["outer.volume"], polygon * 0.3**2, delta=1e-14)
        self.assertAlmostEqual(row["s2min.volume"], polygon * 0.2**2 / 2, delta=1e-14)
        message = self.run_case(case, settings={"monitor.inner.on": ""}, status=2).stderr
        self.assertRegex(message, r"case.ini:\d+: a cavity is lined .*\n  Name a side")


class Meters(harness.Test):
    def test_a_gate_that_lags_the_stream_passes_the_difference(self):
        # Two tracers in the stream u = 1 + cos(2 pi y), half the box apart.
        case = BOX + section(
            "body.gate", shape="mapped", map="0.9, 0.25 + 0.5*s1", divisions=32, delta="linear"
        )
        case += section("monitor.gate", type="flow", body="gate", where="abs(s1 - 0.5) > 0.49")
        settings = {"fluid.velocity": "1 + cos(2*pi*y), 0", "fluid.viscosity": 1e-9}
        columns = self.run_case(case, settings=settings).monitors
        for flow in columns["gate.q"]:
            self.assertAlmostEqual(flow, -1 / math.pi, delta=2e-3)
        settings = {**settings, "monitor.gate.normal": "-1, 0.2"}
        row = self.run_case(case, "--steps", 1, settings=settings).final
        self.assertAlmostEqual(row["gate.q"], 1 / math.pi, delta=2e-3)
        for key, value, words in ("where", "s1 < 0.01", "picks 1 node"), ("normal", "0, 1", "along"):
            failed = self.run_case(case, settings={f"monitor.gate.{key}": value}, status=2)
            self.assertIn(words, failed.stderr)

    def test_a_drifting_tube_keeps_its_volume_and_its_ends_meter_the_shear_and_the_pressure(self):
        radius = "(0.2 + 0.05*s2)"
        tube = f"0.5 + {radius}*cos(2*pi*s1), 0.5 + {radius}*sin(2*pi*s1), 0.25 + 0.5*s3"
        case = CUBE + section(
            "body.tube", shape="mapped", map=tube, wrap="s1", divisions="16, 1, 2", element="hex27"
        )
        case += section("monitor.bore", type="cavity", body="tube", on="s2min")
        case += section("monitor.top", type="flow", body="tube", on="s3max", where="s2 < 0.1")
        case += section("monitor.foot", type="flow", body="tube", on="s3min", where="s2 < 0.1")
        settings = {
            "fluid.velocity": "0.3, 0.2, 0",
            "fluid.force": "0, 0, cos(2*pi*z)",
            "time.end": 0.1,
        }
        row = self.run_case(case, settings=settings).final
        self.assertAlmostEqual(row["bore.volume"], math.pi * 0.2**2 / 2, delta=1e-5)
        self.assertAlmostEqual(row["top.q"], 0, delta=1e-13)
        self.assertAlmostEqual(row["foot.p"], 1 / (2 * math.pi), delta=5e-3)
        self.assertAlmostEqual(row["top.p"], -1 / (2 * math.pi), delta=5e-3)

        # The mean of cos(k x) is 2 J1(kr)/(kr) over a disk, and J0(kr) round its rim.
        settings = {"fluid.velocity": "0, 0, cos(2*pi*(x - 0.5))", "grid.cells": "48, 12, 12"}
        columns = self.run_case(case, "--steps", 1, settings=settings).monitors
        j0, j1 = 0.642512, 0.512191
        expected = math.pi * 0.2**2 * (2 * j1 / (0.4 * math.pi) - j0)
        self.assertAlmostEqual(columns["top.q"][0], expected, delta=0.02 * expected)
        self.assertAlmostEqual(columns["foot.q"][0], -expected, delta=0.02 * expected)


if __name__ == "__main__":
    harness.main()
