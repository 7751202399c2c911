"""The same answers from every driver that is installed."""

import re

import harness
from samples import CASES, Comparison

# Mesa offers its CPU device only if asked.
EVERY_DRIVER = {"RUSTICL_ENABLE": "llvmpipe"}


class Drivers(Comparison):
    def setUp(self):
        super().setUp()
        listing = self.ibcl("devices", env=EVERY_DRIVER).stdout
        self.others = re.findall(r"^  (\d+)  (.*)\n.*\n(?! +unusable)", listing, re.MULTILINE)
        if not self.others:
            self.skipTest("there is only one device")

    def test_each_other_device_agrees_with_the_default(self):
        for index, name in self.others:
            for case in CASES:
                with self.subTest(device=name, case=case.name):
                    results = self.run_case(case, "--steps", 5, "--device", index, env=EVERY_DRIVER)
                    self.assertEqual(results.summary["device"], name)
                    self.assert_agrees(case, 5, results)

    def test_a_run_goes_on_from_one_device_to_another(self):
        case = CASES[0]
        for index, name in self.others:
            self.ibcl(case, "--output", index, "--steps", 3)
            resumed = self.ibcl(case, "--output", index, "--resume", "--steps", 2, "--device", index,
                                env=EVERY_DRIVER)
            self.assertIn(name, resumed.stderr)
            self.assert_agrees(case, 5, harness.Results(self.folder / index))


if __name__ == "__main__":
    harness.main()
