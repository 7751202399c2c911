"""A locale with a decimal comma, and with Turkish rules for the letter I, changes nothing."""

import os
import subprocess

import harness

LOCALE = "tr_TR.UTF-8"

# Any library in the process may adopt the user's locale, as this one does when it is loaded.
ADOPTER = """\
#include <locale.h>
#include <stdlib.h>

__attribute__((constructor)) static void adopt(void)
{
    if (setlocale(LC_ALL, "") == NULL || *localeconv()->decimal_point != ',')
        abort();
}
"""

# With the argument x, the table's numbers are written into a kernel.
CASE = harness.STREAM.replace("force = 1, 0", "FORCE = 0.5*PI*wave(x), 0") + (
    "[table.wave]\nfile = wave.csv\n"
)


class Locale(harness.Test):
    def adopt_locale(self):
        commands = (
            ["localedef", "-i", "tr_TR", "-f", "UTF-8", self.folder / LOCALE],
            [*os.environ.get("CC", "cc").split(), "-shared", "-fPIC", "adopt.c", "-o", "adopt.so"],
        )
        self.write(ADOPTER, "adopt.c")
        try:
            for command in commands:
                subprocess.run(command, cwd=self.folder, check=True, capture_output=True)
        except (OSError, subprocess.CalledProcessError) as error:
            self.skipTest(f"cannot make the locale: {error}")
        return {"LOCPATH": str(self.folder), "LC_ALL": LOCALE, "LD_PRELOAD": "./adopt.so"}

    def test_results_are_the_same_to_the_byte(self):
        env = self.adopt_locale()
        self.write("0;1,5\n0,5;2,25\n", "wave.csv")
        local = self.run_case(CASE, env=env)
        plain = self.run_case(CASE, env={"LC_ALL": "C"})
        self.assertGreater(plain.final["middle.u"], 1.5)
        self.assertEqual(local.summary["final"], plain.summary["final"])
        for name in ("monitors.csv", "case.ini", "fluid.xdmf"):
            self.assertEqual((local.folder / name).read_bytes(), (plain.folder / name).read_bytes())

    def test_meshes_in_text_are_read_the_same(self):
        env = self.adopt_locale()
        for name in "tet_gmsh.inp", "tet_gmsh.msh", "tet_vtk_ascii.vtu", "tet_meshio_mixed.xdmf":
            text = (harness.SOURCE / "tests" / "meshes" / name).read_text(encoding="utf-8")
            path = self.write(text, name.upper())
            expected = self.ibcl("mesh", path).stdout
            self.assertEqual(self.ibcl("mesh", path, env=env).stdout, expected)


if __name__ == "__main__":
    harness.main()
