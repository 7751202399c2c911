"""What the tests of convergence share."""

import math

import harness
from study import Case

QUIET = {"output.interval": "none", "output.monitor_interval": 1e9}

# Kovasznay's steady flow behind a row of rods, at Re 20. It crosses all four faces.
KOVASZNAY = """\
[parameters]
n = 16
k = 10 - sqrt(100 + 4*pi^2)
exact = 1 - exp(k*x)*cos(2*pi*y), k/(2*pi)*exp(k*x)*sin(2*pi*y)

[grid]
lower = -0.2, -0.3
upper = 0.8, 0.6
cells = n, n + 1

[fluid]
density = 3
viscosity = 3/20
velocity = exact

[boundary.xmin]
velocity = exact
[boundary.xmax]
velocity = exact
[boundary.ymin]
velocity = exact
[boundary.ymax]
velocity = exact

[time]
end = 3

[monitor.error]
type = error
velocity = exact
pressure = -3/2*exp(2*k*x)
"""


class Orders(harness.Test):
    def series(self, case, key, values, settings=None, **options):
        """The last row of a run for each value of one key."""
        rows = []
        for value in values:
            every = {**QUIET, **(settings or {}), key: value}
            rows.append(self.run_case(case, settings=every, **options).final)
        return rows

    def assert_study(self, study, name, *arguments, **options):
        """Runs one of the studies of `make validate`, at sizes of the test's choosing."""
        case = Case(harness.PROGRAM, harness.CASES / f"{name}.ini", self.folder)
        findings = list(study(case, *arguments, **options))
        self.assertTrue(findings)
        self.assertEqual([finding for finding in findings if not finding.met], [])

    def assert_second_order(self, errors):
        self.assertGreater(math.log2(errors[0] / errors[1]), 1.85, errors)

    def assert_second_order_in_space(self, case, sizes, columns, settings=None):
        rows = self.series(case, "parameters.n", sizes, settings)
        for column in columns:
            with self.subTest(column):
                self.assert_second_order([row[f"error.{column}"] for row in rows])
        for size, row in zip(sizes, rows):
            self.assertLess(row["max_divergence"] / size, 1e-12 * row["max_speed"])

    def assert_second_order_in_time(self, case, step, settings, columns):
        rows = self.series(case, "time.step", [step, step / 2, step / 4], settings)
        for column in columns:
            with self.subTest(column):
                a, b, c = (row[column] for row in rows)
                self.assert_second_order([abs(a - b), abs(b - c)])
