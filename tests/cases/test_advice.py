"""What ibcl says of bodies that are badly placed or badly resolved."""

import harness
from harness import CASES

SLAB = """\
[grid]
lower = 0, 0
upper = 2, 1
cells = 32, 16

[fluid]
density = 1
viscosity = 0.1
convection = centered

[time]
end = 1

[output]
interval = none
monitor_interval = 0.02

[body.slab]
shape = box
lower = 0.75, 0.25
upper = 1.25, 0.75
mfac = 1
delta = cbs32
"""

HELD = {"tether.hold.body": "slab"}
STRETCHED = {"grid.core_lower": "0.5, 0", "grid.core_upper": "1.75, 1", "grid.cells": "20, 16"}
STREAM = {
    "grid.periodic": "y",
    "boundary.xmin.velocity": "1, 0",
    "boundary.xmax.velocity": "1, 0",
    "time.end": 1.6,
}


class Advice(harness.Test):
    def check(self, settings, status=0):
        sets = [f"--set={key}={value}" for key, value in settings.items()]
        return self.ibcl("check", self.write(SLAB), *sets, status=status).stderr

    def test_each_fault_is_named_with_its_place_and_a_remedy_but_not_for_a_tracer(self):
        wall = {"body.slab.lower": "0.75, 0.1", "body.slab.delta": "ib4"}
        faults = (
            ({"grid.cells": "64, 32", "body.slab.divisions": "8, 8"}, "MFAC of up to 2,", "Use"),
            ({"body.slab.upper": "1.25, 0.375"}, "is 2.0 cells thick", "Use a finer grid"),
            (wall, "through the wall ymin", "Use a narrower"),
        )
        for settings, fault, remedy in faults:
            with self.subTest(fault):
                self.assertRegex(self.check({**HELD, **settings}), f": .*{fault}.*\n  {remedy}")
                self.assertEqual(self.check(settings), "")
        self.assertIn("case.ini:23: ", self.check({**HELD, **faults[1][0]}))

    def test_diagonals_elemental_coupling_and_a_narrow_kernel_at_a_wall_are_no_fault(self):
        for settings in (
            {"body.slab.element": "tri3"},
            {"body.slab.mfac": 2, "body.slab.coupling": "elemental"},
            {"body.slab.lower": "0.75, 0"},
        ):
            self.assertEqual(self.check({**HELD, **settings}), "")

    def test_the_examples_follow_the_advice(self):
        for name in "block", "cook", "membrane":
            self.assertEqual(self.ibcl("check", CASES / f"{name}.ini").stderr, "")

    def test_a_body_must_start_with_its_kernel_in_the_core_unless_a_face_ends_that(self):
        self.assertEqual(self.check({**STRETCHED, "body.slab.lower": "0.6, 0"}), "")
        for x, subject in (0.55, "the kernel of body"), (0.3, "body"):
            message = self.check({**STRETCHED, "body.slab.lower": f"{x}, 0.25"}, status=2)
            self.assertIn(f'case.ini:18: {subject} "slab" reaches out', message)
            self.assertIn(f"body:  x {x} .. 1.25, y 0.25 .. 0.75\n  core:  x 0.5 .. 1.75", message)
            self.assertIn("core_lower to x =", message)

    def test_a_body_that_drifts_out_of_the_core_is_warned_once_and_then_ends_the_run(self):
        message = self.run_case(SLAB, settings={**STRETCHED, **STREAM}, status=1).stderr
        self.assertEqual(message.count('body "slab" is nearing the xmax side'), 1)
        self.assertRegex(message, r'body "slab" has reached the xmax side .* t = 0\.4')

    def test_a_tracer_may_leave_with_the_flow(self):
        follow = {"monitor.m.type": "point", "monitor.m.body": "slab", "monitor.m.at": "1, 0.5"}
        for coupling in "nodal", "elemental":
            settings = {**STREAM, **follow, "body.slab.coupling": coupling}
            row = self.run_case(SLAB, settings=settings).final
            self.assertAlmostEqual(row["m.dx"], 1.6, delta=1e-9)


if __name__ == "__main__":
    harness.main()
