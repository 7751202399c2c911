"""Open faces, patches, circuits, sources and flow meters."""

import math

import harness
from harness import CASES
from orders import QUIET, Orders

# A plug of fluid between slip walls, with nothing yet at its ends.
PLUG = """\
[grid]
lower = 0, 0
upper = 2, 0.5
cells = 12, 5

[fluid]
density = 3
viscosity = 0.003

[boundary.ymin]
type = slip
[boundary.ymax]
type = slip

[time]
end = 1

[monitor.out]
type = flow
boundary = xmax
"""

# A strong vortex in a stream, at a Reynolds number of 15,000.
VORTEX = """\
[parameters]
stream = 1
swirl = 30*exp(-((x - 1)^2 + (y - 0.5)^2)/0.02)

[grid]
lower = 0, 0
upper = 1.5, 1
cells = 48, 32

[fluid]
density = 1
viscosity = 1/15000
velocity = stream - (y - 0.5)*swirl, (x - 1)*swirl

[boundary.xmin]
velocity = stream, 0
[boundary.xmax]
type = outflow
[boundary.ymin]
type = slip
[boundary.ymax]
type = slip

[time]
end = 4
"""

# A jet enters through a slot and leaves through two others, of which one is on another face.
SLOTS = """\
[grid]
lower = 0, 0
upper = 1, 1
cells = 20, 20

[fluid]
density = 1
viscosity = 0.02

[boundary.xmin.inlet]
where = 0.4 < y < 0.6
velocity = smoothstep(t, 0.5), 0

[boundary.xmax.low]
where = 0.1 < y < 0.3
pressure = 0.5

[boundary.ymax.top]
where = x > 0.7
type = outflow

[time]
end = 2

[monitor.inlet]
type = flow
boundary = xmin.inlet
[monitor.low]
type = flow
boundary = xmax.low
[monitor.right]
type = flow
boundary = xmax
[monitor.top]
type = flow
boundary = ymax.top
[monitor.cut]
type = flow
at = 0.23, 0.5
normal = 4, 1
"""


class PressureFaces(Orders):
    def test_poiseuille_flow_is_second_order_with_either_viscosity(self):
        for step in "auto", 0.025:
            with self.subTest(step):
                self.assert_second_order_in_space(
                    CASES / "poiseuille.ini", [8, 16], ["u_l2"], {"time.step": step, "expect.outlet.q": ""}
                )

    def test_womersley_flow_is_second_order_with_either_viscosity(self):
        for step in "0.2/n", "1/n":
            with self.subTest(step):
                settings = {"time.step": step, "time.end": 1, "expect.error.u_linf": "", "fluid.convection": "centered"}
                self.assert_second_order_in_space(CASES / "womersley.ini", [32, 64], ["u_l2", "p_l2"], settings)

    def test_a_plug_accelerates_and_reverses_as_newton_says(self):
        settings = {"boundary.xmin.pressure": "60*cos(2*pi*t)", "boundary.xmax.type": "outflow",
                    "fluid.force": "3, 0", "time.step": 0.002}
        columns = self.run_case(PLUG, settings=settings).monitors
        for t, q in zip(columns["time"], columns["out.q"]):
            self.assertAlmostEqual(q, 0.5 * (10 * math.sin(2 * math.pi * t) / (2 * math.pi) + t), delta=1e-5)

    def test_a_moving_wall_shears_the_flow_right_up_to_open_ends(self):
        settings = {**QUIET, "boundary.xmin.pressure": 0, "boundary.xmax.pressure": 0,
                    "boundary.ymin.type": "wall", "boundary.ymax.type": "velocity",
                    "boundary.ymax.velocity": "1, 0", "fluid.viscosity": 3, "time.end": 3, "time.step": 0.01}
        self.assertAlmostEqual(self.run_case(PLUG, settings=settings).final["out.q"], 0.25, 9)

    def test_a_vortex_leaves_through_either_kind_of_face_and_leaves_the_stream_behind(self):
        for kind in "outflow", "pressure":
            with self.subTest(kind):
                columns = self.run_case(VORTEX, settings={"boundary.xmax.type": kind, "output.interval": "none"}).monitors
                self.assertLess(max(columns["max_speed"]), 1.5 * columns["max_speed"][0])
                self.assertAlmostEqual(columns["kinetic_energy"][-1], 0.75, delta=1e-3)

    def test_a_vortex_that_stays_on_an_open_face_gains_no_energy_from_it(self):
        for kind in "outflow", "pressure":
            with self.subTest(kind):
                settings = {"boundary.xmax.type": kind, "parameters.stream": 0, "output.interval": "none",
                            "grid.upper": "1.1, 1", "time.end": 10}
                energy = self.run_case(VORTEX, settings=settings).monitors["kinetic_energy"]
                self.assertLess(max(energy), 1.1 * energy[0])
                self.assertLess(energy[-1], energy[0])

    def test_a_source_leaves_through_the_open_face_and_cannot_in_a_closed_box(self):
        source = {"fluid.source": "if(x < 1, 4*t, 0)"}
        row = self.run_case(PLUG, settings={**QUIET, **source, "boundary.xmax.type": "outflow"}).final
        self.assertAlmostEqual(row["out.q"], 2, 12)
        self.assertLess(row["max_divergence"], 1e-12)
        done = self.ibcl("case.ini", "--set=fluid.source=if(x < 1, 4, 0)", status=2)
        self.assertIn("imbalance of 2\n", done.stderr)

    def test_a_source_that_sets_in_late_does_not_outrun_the_step(self):
        settings = {**QUIET, "fluid.source": "if(t > 10 and x < 0.3 and y < 0.2, 20, 0)", "time.end": 30,
                    "boundary.xmax.type": "outflow"}
        self.assertAlmostEqual(self.run_case(PLUG, settings=settings).final["out.q"], 20 * 0.2 / 3, 11)


class Patches(Orders):
    def test_what_enters_a_slot_leaves_through_the_others_and_nowhere_else(self):
        for viscosity, step in (0.02, "auto"), (1, 0.01):
            with self.subTest(viscosity):
                row = self.run_case(SLOTS, settings={**QUIET, "fluid.viscosity": viscosity, "time.step": step}).final
                self.assertAlmostEqual(row["inlet.q"], -0.2, 13)
                self.assertAlmostEqual(row["low.q"] + row["top.q"], 0.2, 11)
                self.assertAlmostEqual(row["right.q"], row["low.q"], 14)
                self.assertAlmostEqual(row["cut.q"], 0.2, 11)
                self.assertLess(row["max_divergence"] / 20, 1e-11)

    def test_explicit_and_implicit_viscosity_reach_the_same_flow(self):
        settings = {**QUIET, "fluid.viscosity": 0.5, "boundary.ymin.glide.where": "x > 0.4",
                    "boundary.ymin.glide.type": "slip", "time.end": 3}
        explicit, implicit = self.series(SLOTS, "time.step", [4e-4, 4e-3], settings)
        self.assertAlmostEqual(explicit["low.p"], 0.5, 9)
        for column in "low.q", "inlet.p", "kinetic_energy":
            self.assertAlmostEqual(implicit[column] / explicit[column], 1, delta=1e-4)

    def test_patches_that_cover_a_face_act_as_the_face_would(self):
        whole = {**QUIET, "boundary.xmin.velocity": "t*y, 0", "boundary.xmax.pressure": "y"}
        parts = {**whole, "boundary.xmax.pressure": "", "boundary.xmax.a.where": "y < 0.2", "boundary.xmax.a.pressure": "y",
                 "boundary.xmax.b.where": "y >= 0.2", "boundary.xmax.b.pressure": "y"}
        one, two = (self.run_case(PLUG, settings=each).final for each in (whole, parts))
        self.assertAlmostEqual(one["kinetic_energy"], two["kinetic_energy"], 13)

    def test_the_gpu_shapes_give_the_same_flow_in_three_dimensions(self):
        settings = {**QUIET, "grid.lower": "0, 0, 0", "grid.upper": "1, 1, 0.5", "grid.cells": "9, 10, 5",
                    "boundary.xmin.inlet.velocity": "t, 0, 0", "monitor.cut.at": "0.3, 0.5, 0.2",
                    "monitor.cut.normal": "1, 0, 0", "boundary.zmin.type": "windkessel", "boundary.zmin.rc": 1,
                    "boundary.zmin.rp": 2, "boundary.zmin.c": 1, "time.end": 0.3, "time.step": 0.02}
        cpu, gpu = (self.run_case(SLOTS, settings=settings, env={"IBCL_TUNING": tuning}).final for tuning in ("cpu", "gpu"))
        for column in "low.q", "top.q", "cut.q", "cut.p", "kinetic_energy":
            self.assertAlmostEqual(cpu[column], gpu[column], 11)

    def test_a_patch_between_the_cells_is_refused(self):
        done = self.ibcl(self.write(SLOTS.replace("0.1 < y < 0.3", "0.1 < y < 0.11")), status=2)
        self.assertIn("case.ini:15: the patch xmax.low", done.stderr)


class Circuits(Orders):
    def test_a_steady_flow_charges_a_windkessel_at_second_order(self):
        rc, rp, c = 0.033 * 1333.22387, 0.79 * 1333.22387, 1.75 / 1333.22387
        exact = 80 * (rc + rp * (1 - math.exp(-2 / (rp * c))))
        settings = {"parameters.n": 1, "expect.outlet.p": ""}
        rows = self.series(CASES / "windkessel.ini", "time.step", [0.02, 0.01], settings)
        self.assert_second_order([abs(row["outlet.p"] - exact) for row in rows])

    def test_a_driving_pressure_upstream_gives_ohms_flow_however_stiff_the_circuits(self):
        for rc, c in (1, 0.01), (3000, 1e-4):
            with self.subTest(rc):
                settings = {**QUIET, "time.end": 40 / (1 + rc) + 0.1}
                for face, drive in ("xmin", 100), ("xmax", 20):
                    keys = {"type": "windkessel", "rc": rc, "rp": 4, "c": c, "driving_pressure": drive}
                    settings.update({f"boundary.{face}.{key}": value for key, value in keys.items()})
                row = self.run_case(PLUG, settings=settings).final
                self.assertAlmostEqual(row["out.q"] * 2 * (rc + 4) / 80, 1, delta=1e-5)
                self.assertAlmostEqual(row["out.p"], 60, delta=1e-3)


if __name__ == "__main__":
    harness.main()
