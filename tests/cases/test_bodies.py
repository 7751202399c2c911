"""Bodies in the fluid, against the papers and against what must hold exactly."""

import math

import harness
from harness import CASES

QUIET = {"output.interval": "none"}
FRAME = harness.SOURCE.parent / "shared" / "meshes" / "beams.msh"

# A square of rubber in a periodic box.
SQUARE = """\
[grid]
lower = 0, 0
upper = 1, 1
cells = 16, 16
periodic = x, y

[fluid]
density = 2
viscosity = 0.1

[time]
end = 1

[material.rubber]
law = neo_hookean
shear_modulus = 10

[body.square]
shape = box
lower = 0.3, 0.3
upper = 0.6, 0.6
material = rubber

[monitor.square]
type = body
body = square

[monitor.corner]
type = point
body = square
at = 0.6, 0.6
"""

# A ring of springs that starts as an ellipse, and rings.
ELLIPSE = {
    "parameters.n": 32,
    "body.ring.position": "0.5 + 1.2*(x0 - 0.5), 0.5 + (y0 - 0.5)/1.2",
    "monitor.top.type": "point",
    "monitor.top.body": "ring",
    "monitor.top.at": "0.75, 0.5",
    "time.end": 0.2,
    "expect.inside.p": "",
    "expect.outside.p": "",
    "expect.ring.volume": "",
    **QUIET,
}


class Benchmarks(harness.Test):
    def test_cooks_membrane_bends_as_the_finite_elements_say(self):
        row = self.run_case(CASES / "cook.ini", settings=QUIET).final
        self.assertAlmostEqual(row["tip.dy"], 0.6712, delta=0.02 * 0.6712)
        self.assertAlmostEqual(row["beam.volume"], 14.4, delta=1e-3)

    def test_a_coarse_block_is_within_twice_the_fine_ones_tolerance(self):
        for case, reference in ("block.ini", -3.921), ("block_smooth.ini", -3.648):
            with self.subTest(case):
                settings = {**QUIET, "parameters.m": 32, "expect.top.dy": ""}
                row = self.run_case(CASES / case, settings=settings).final
                self.assertAlmostEqual(row["top.dy"], reference, delta=-0.04 * reference)

    def test_a_composite_kernel_leaks_a_hundred_times_less_than_the_others(self):
        def leak(delta, status):
            settings = {**QUIET, "body.ring.delta": delta}
            columns = self.run_case(CASES / "membrane.ini", settings=settings, status=status).monitors
            jump = columns["inside.p"][-1] - columns["outside.p"][-1]
            self.assertAlmostEqual(jump, 4, delta=0.004)
            return abs(columns["ring.volume"][-1] / columns["ring.volume"][0] - 1)

        composite = leak("cbs43", 0)
        self.assertLess(composite, 1e-6)
        self.assertLess(100 * composite, leak("ib4", 4))
        self.assertLess(100 * composite, leak("bs3", 4))

    def test_a_frame_from_a_file_bends_in_a_cross_flow_and_its_feet_stay(self):
        if not FRAME.exists():
            self.skipTest(f"there is no {FRAME}")
        case = f"""\
            [grid]
            lower = -1, -0.4, 0
            upper = 2, 2.8, 1.6
            cells = 15, 16, 8
            periodic = y
            [fluid]
            density = 1
            viscosity = 0.05
            [boundary.xmin]
            velocity = z*smoothstep(t, 1), 0, 0
            [boundary.xmax]
            velocity = z*smoothstep(t, 1), 0, 0
            [boundary.zmax]
            type = slip
            [time]
            end = 3
            [material.rubber]
            law = neo_hookean
            shear_modulus = 400
            [body.frame]
            mesh = {FRAME}
            material = rubber
            [tether.feet]
            body = frame
            on = fixed
            [monitor.top]
            type = point
            body = frame
            at = 0.05, 1.2, 1
            [monitor.foot]
            type = point
            body = frame
            at = 0.05, 0.05, 0
            [monitor.frame]
            type = body
            body = frame
            """
        row = self.run_case(case, settings=QUIET).final
        self.assertGreater(row["top.dx"], 0.05)
        self.assertLess(abs(row["foot.dx"]), 1e-3)
        self.assertAlmostEqual(row["frame.volume"], 0.12, delta=0.001)


class Motion(harness.Test):
    def test_a_stream_carries_a_body_across_periodic_faces_without_strain(self):
        row = self.run_case(SQUARE, settings={**QUIET, "fluid.velocity": "2, -1"}).final
        self.assertAlmostEqual(row["corner.dx"], 2, 11)
        self.assertAlmostEqual(row["square.cy"], 0.45 - 1, 11)
        self.assertLess(row["square.jrms"], 1e-12)

    def test_a_force_on_a_body_becomes_the_fluids_momentum(self):
        # So viscous that the box moves as one.
        settings = {**QUIET, "load.push.body": "square", "load.push.force": "if(t < 0.5, 8, 0), 0",
                    "fluid.viscosity": 5, "time.step": 0.002, "time.end": 2}
        row = self.run_case(SQUARE, settings=settings).final
        self.assertAlmostEqual(math.sqrt(row["kinetic_energy"]), 8 * 0.09 * 0.5 / 2, 6)

    def test_the_midpoint_rule_is_second_order(self):
        a, b, c = (
            self.run_case(CASES / "membrane.ini", settings={**ELLIPSE, "time.step": step}).final["top.dx"]
            for step in (2e-3, 1e-3, 5e-4)
        )
        self.assertGreater(math.log2((a - b) / (b - c)), 1.85)

    def test_a_body_with_no_material_follows_its_target_to_a_small_part_of_a_cell(self):
        settings = {**QUIET, "body.square.material": "", "tether.lead.body": "square",
                    "tether.lead.target": "x0 + 0.2*smoothstep(t, 1), y0"}
        columns = self.run_case(SQUARE, settings=settings).monitors
        for t, cx, dx in zip(columns["time"], columns["square.cx"], columns["corner.dx"]):
            target = 0.2 * t * t * (3 - 2 * t)
            self.assertAlmostEqual(cx - 0.45, target, delta=0.01 / 16)
            # The grid cannot resolve the flow round a sharp corner, which gives way most.
            self.assertAlmostEqual(dx, target, delta=0.1 / 16)

    def test_two_bodies_act_as_one_that_has_both_their_stiffnesses(self):
        twin = {"body.twin.shape": "box", "body.twin.lower": "0.3, 0.3", "body.twin.upper": "0.6, 0.6",
                "body.twin.material": "rubber", "material.rubber.shear_modulus": 5}
        common = {**QUIET, "fluid.velocity": "sin(2*pi*y), 0", "time.step": 0.002, "time.end": 0.2}
        one = self.run_case(SQUARE, settings=common).final
        two = self.run_case(SQUARE, settings={**common, **twin}).final
        self.assertAlmostEqual(one["corner.dx"], two["corner.dx"], 12)
        self.assertAlmostEqual(one["square.energy"], 2 * two["square.energy"], 12)

    def test_the_automatic_step_is_stable_on_coarse_fine_and_slender_cells(self):
        for divisions in "1", "30", "2, 40":
            with self.subTest(divisions):
                settings = {**QUIET, "body.square.divisions": divisions, "fluid.viscosity": 1e-3,
                            "material.rubber.shear_modulus": 1000, "time.end": 0.3,
                            "fluid.velocity": "0.1*sin(2*pi*y), 0", "tether.all.body": "square",
                            "tether.all.on": "xmin", "tether.more.body": "square"}
                energy = self.run_case(SQUARE, settings=settings).monitors["kinetic_energy"]
                self.assertLessEqual(max(energy), energy[0])


class AutomaticStep(harness.Test):
    HELD = {**QUIET, "body.square.material": "", "tether.hold.body": "square", "fluid.viscosity": 0.01}

    def slip(self, settings):
        columns = self.run_case(SQUARE, settings={**self.HELD, **settings}).monitors
        return 16 * max(math.hypot(x - 0.45, y - 0.45) for x, y in zip(columns["square.cx"], columns["square.cy"]))

    def test_a_rigid_body_holds_a_load_however_long_the_run_and_however_late_it_comes(self):
        load = {"load.l.body": "square", "load.l.force": "0, if(t > 10, -100, 0)", "time.end": 20}
        self.assertLess(self.slip(load), 0.1)

    def test_a_rigid_plug_holds_a_pressure_that_no_load_foretells(self):
        plug = {"grid.periodic": "", "boundary.xmin.pressure": "10*ramp(t, 4)", "boundary.xmax.pressure": 0,
                "body.square.lower": "0.3, 0", "body.square.upper": "0.6, 1", "monitor.corner.at": "0.6, 0.5",
                "time.end": 40}
        slip = self.run_case(SQUARE, settings={**self.HELD, **plug}).monitors["corner.dx"]
        self.assertLess(16 * max(slip), 0.15)

    def test_a_fixed_step_too_long_to_hold_a_tether_is_warned_of(self):
        settings = {**self.HELD, "load.l.body": "square", "load.l.force": "0, 20*t", "time.step": 0.05,
                    "time.end": 2.5}
        self.assertIn('tether "hold" has given way', self.run_case(SQUARE, settings=settings).stderr)

    def test_a_weak_given_stiffness_leaves_the_step_to_the_material(self):
        def step(settings):
            return self.run_case(SQUARE, "--steps=1", settings={**QUIET, **settings}).monitors["dt"][0]

        self.assertEqual(step({"tether.t.body": "square", "tether.t.stiffness": 100}), step({}))


class Devices(harness.Test):
    def test_each_shape_repeats_bit_for_bit_and_all_agree(self):
        def cook(*arguments, tuning="cpu", threads="2"):
            environment = {"IBCL_TUNING": tuning, "POCL_MAX_PTHREAD_COUNT": threads}
            settings = {**QUIET, "parameters.m": 12, "time.end": 3, "time.step": 0.015, "expect.tip.dy": ""}
            return self.run_case(CASES / "cook.ini", *arguments, settings=settings, env=environment).monitors

        cpu, gpu = cook(), cook(tuning="gpu")
        self.assertEqual(cpu, cook(threads="3"))
        self.assertEqual(gpu, cook(tuning="gpu", threads="3"))
        self.assertAlmostEqual(gpu["tip.dy"][-1] / cpu["tip.dy"][-1], 1, delta=1e-10)
        self.assertAlmostEqual(cook("--precision=single")["tip.dy"][-1] / cpu["tip.dy"][-1], 1, delta=1e-4)

    def test_output_changes_no_result(self):
        settings = {"parameters.m": 12, "time.end": 3, "expect.tip.dy": ""}
        often = self.run_case(CASES / "cook.ini", settings=settings).final
        never = {**settings, **QUIET, "output.monitor_interval": 10}
        self.assertEqual(often, self.run_case(CASES / "cook.ini", settings=never).final)


class Faults(harness.Test):
    def test_an_unstable_fixed_step_is_warned_of_and_then_fails(self):
        results = self.run_case(CASES / "cook.ini", settings={**QUIET, "time.step": 0.2}, status=1)
        self.assertIn("looks unstable", results.stderr)
        self.assertEqual(results.summary["status"], "failed")

    def test_input_that_only_the_mesh_can_refute_is_refused_before_anything_is_written(self):
        for lines, words in [
            ("[tether.t]\nbody = square\non = xmim", 'Did you mean "xmin"'),
            ("[tether.t]\nbody = square\nwhere = x0 > 5", "holds no node"),
            ("[tether.t]\nbody = square\ndirection = 0, 0", "direction"),
            ("[load.l]\nbody = square\npressure = 1\nwhere = x0 > 5", "acts on no part"),
            ("[load.l]\nbody = square\npressure = sqrt(0.5 - t)", "not always a number"),
            ("[load.l]\nbody = square\nforce = 1, 0\non = xmin", "Use `traction`"),
            ("[monitor.m]\ntype = point\nbody = square\nat = 0.9, 0.9", "not in body"),
            ("[body.c]\nshape = circle\ncenter = 0.5, 0.5\nradius = 0.1\nmaterial = rubber", "is a curve"),
        ]:
            with self.subTest(words):
                last_line = (SQUARE + lines).count("\n") + 1
                done = self.ibcl(self.write(SQUARE + lines), status=2)
                self.assertIn(f"case.ini:{last_line}: ", done.stderr)
                self.assertIn(words, done.stderr)
                self.assertEqual(self.names(), ["case.ini"])


if __name__ == "__main__":
    harness.main()
