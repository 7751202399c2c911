"""Pictures and report.html."""

import html
import re
import shutil
import signal
import struct
import time
import unittest
import zlib

import harness
from harness import ENDLESS, STREAM

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")

# A tracer that the stream carries by (0.22, 0.4), partly through the periodic face at the top.
CARRIED = STREAM + """\
[output]
interval = 0.1
[body.block]
shape = box
lower = 0.1, 0.5
upper = 0.3, 0.7
divisions = 4, 4
"""

BLOCK = """\
[grid]
lower = 0, 0, 0
upper = 1, 2, 1.5
cells = 4, 8, 6
periodic = x, y, z
[fluid]
density = 1
viscosity = 0
velocity = 0, 0, y
[time]
end = 1e-6
step = 1e-6
[body.block]
shape = box
lower = 0.25, 0.5, 0.5
upper = 0.75, 1.5, 1
divisions = 2, 2, 2
"""

WHITE, PLAIN = (255, 255, 255), (0xd8, 0xd4, 0xcc)


class Picture:
    def __init__(self, path):
        content, packed, at = path.read_bytes(), b"", 8
        while at < len(content):
            length, kind = struct.unpack_from(">I4s", content, at)
            chunk = content[at + 4:at + 8 + length]
            assert struct.unpack_from(">I", content, at + 8 + length) == (zlib.crc32(chunk),)
            packed += chunk[4:] if kind == b"IDAT" else b""
            at += 12 + length
        self.width, self.height = struct.unpack_from(">II", content, 16)
        data, size = zlib.decompress(packed), 1 + 3 * self.width
        self.rows, above = [], bytes(size - 1)
        for j in range(self.height):
            assert data[j * size] == 2
            above = bytes((a + b) % 256 for a, b in zip(above, data[j * size + 1:(j + 1) * size]))
            self.rows.append(list(zip(above[0::3], above[1::3], above[2::3])))

    def frame(self):
        """The left, top, width and height of the first large patch that is not white."""
        filled = [sum(pixel != WHITE for pixel in row) > self.width / 2 for row in self.rows]
        top = next(j for j in range(self.height) if all(filled[j:j + 20]))
        height = filled[top:].index(False)
        inside = [i for i in range(self.width)
                  if all(row[i] != WHITE for row in self.rows[top:top + height])]
        return inside[0], top, inside[-1] - inside[0], height

    def at(self, across, up):
        """The colour at these shares of the frame."""
        left, top, width, height = self.frame()
        return self.rows[round(top + (1 - up) * height)][round(left + across * width)]


def lightness(color):
    return 0.2126 * color[0] + 0.7152 * color[1] + 0.0722 * color[2]


class Drawn(harness.Test):
    pictures = True

    def picture(self, results, name, number):
        return Picture(results.folder / f"pictures/{name}_{number:06d}.png")

    def page(self, folder):
        return (self.folder / folder / "report.html").read_text(encoding="utf-8")


class Pictures(Drawn):
    SMALL = {"picture.a.width": 400}

    def test_each_snapshot_has_the_default_pictures_unless_they_are_turned_off(self):
        results = self.run_case(CARRIED)
        self.assertEqual(self.names(results.folder / "pictures"),
                         [f"{name}_{k:06d}.png" for name in ("speed", "vorticity") for k in range(3)])
        for settings in {"output.pictures": "no"}, {"output.interval": "none"}:
            names = self.names(self.run_case(CARRIED, settings=settings).folder)
            self.assertTrue("report.html" in names and "pictures" not in names)

    def test_one_range_serves_the_series_so_a_faster_stream_is_lighter(self):
        results = self.run_case(CARRIED, settings={**self.SMALL, "fluid.force": "20, 0"})
        pictures = [self.picture(results, "a", k) for k in range(3)]
        shades = [lightness(picture.at(0.95, 0.3)) for picture in pictures]
        self.assertTrue(shades[0] + 20 < shades[1] < shades[2] - 20, shades)
        self.assertEqual(pictures[0].rows[-30:], pictures[2].rows[-30:])

    def test_a_body_is_drawn_where_it_is_and_beyond_a_periodic_face_too(self):
        results = self.run_case(CARRIED, settings={**self.SMALL, "picture.a.color": "none"})
        first, last = (self.picture(results, "a", k) for k in (0, 2))
        for picture, place, covered in [(first, (0.2, 0.6), True), (first, (0.6, 0.2), False),
                                        (last, (0.2, 0.6), False), (last, (0.42, 0.95), True),
                                        (last, (0.42, 0.05), True), (last, (0.42, 0.15), False)]:
            self.assertEqual(picture.at(*place) == PLAIN, covered, place)

    def test_a_slice_cuts_the_shortest_axis_through_the_bodies_and_a_shaded_view_has_three_sides(self):
        results = self.run_case(BLOCK, settings={
            **self.SMALL, "picture.a.color": "none", "picture.b.view": "shaded",
            "picture.b.color": "none", "picture.b.width": 400,
            "picture.c.normal": "x", "picture.c.at": 0.1, "picture.c.width": 400})
        through, beside = (self.picture(results, name, 0) for name in "ac")
        self.assertAlmostEqual(through.frame()[2] / through.frame()[3], 2 / 1.5, delta=0.03)
        self.assertEqual(through.at(0.3, 0.6), PLAIN)
        self.assertLess(lightness(beside.at(0.3, 0.5)) + 40, lightness(beside.at(0.7, 0.5)))
        pixels = [pixel for row in self.picture(results, "b", 0).rows for pixel in row]
        sides = {color for color in set(pixels) if color[0] > color[2] + 2 and pixels.count(color) > 500}
        self.assertEqual(len(sides), 3)

    def test_a_wrong_picture_is_refused_with_its_line(self):
        for line, words in [("field = sped", '"speed"?'), ("bodies = blok", '"block"?'),
                            ("min = 2\nmax = 1", "must be above"), ("lower = 0, 0, 0", "both"),
                            ("at = 1", "needs an axis"), ("normal = z\nat = 9", "outside the grid")]:
            message = self.ibcl("check", self.write(f"{BLOCK}[picture.a]\n{line}\n"), status=2).stderr
            self.assertRegex(message, rf"(?s)\Acase\.ini:\d+: .*{re.escape(words)}")


class Report(Drawn):
    def test_it_has_the_monitors_expectations_warnings_stages_and_device(self):
        results = self.run_case(CARRIED + "[expect]\nmiddle.u = 1.2 +- 1%\nmiddle.v = < 1\n", status=4,
                                settings={"parameters.unused": 1})
        page, summary = self.page(results.folder), results.summary
        for words in ["Finished", "middle.u</b> 1.2", "kinetic_energy", "MISSED", ">ok<", "unused",
                      "pressure solve", "8 x 8", html.escape(summary["device"]), summary["version"]]:
            self.assertIn(words, page)
        self.assertNotRegex(page, r"https?:|//\w|nan")

    def test_a_title_stays_text(self):
        title = '</title><script>alert("é & \uffff")</script>' + "long " * 200 + "<!--"
        page = self.page(self.run_case(CARRIED, settings={"case.title": title}).folder)
        self.assertEqual(page.count("<script"), 1)
        self.assertEqual(html.unescape(re.search("<h1>(.*)</h1>", page)[1]), title)

    def test_it_is_rebuilt_alike_from_the_folder_alone(self):
        self.write("t,f\n0,1\n1,1\n", "push.csv")
        results = self.run_case(CARRIED.replace("force = 1", "force = f(t)") + "[table.f]\nfile = push.csv\n")
        made = [results.folder / "report.html", *results.folder.glob("pictures/*")]
        before = [path.read_bytes() for path in made]
        for path in *made, self.folder / "push.csv", self.folder / "case.ini":
            path.unlink()
        self.ibcl("report", results.folder, env={"OCL_ICD_VENDORS": str(self.folder)})
        self.assertEqual([path.read_bytes() for path in made], before)
        self.assertIn("no folder of", self.ibcl("report", ".", status=2).stderr)

    def test_a_failed_run_shows_its_error_and_a_damaged_snapshot_costs_only_its_own_pictures(self):
        results = self.run_case(CARRIED, status=1, settings={"fluid.force": "sqrt(0.15 - t), 0"})
        self.assertRegex(self.page(results.folder), "(?s)Failed.*no longer finite.*speed_000002")
        shutil.rmtree(results.folder / "pictures")
        (results.folder / "fields/000000.h5").write_text("")
        self.assertIn("000000.h5", self.ibcl("report", results.folder).stderr)
        self.assertEqual(len(self.names(results.folder / "pictures")), 4)

    def test_a_run_can_be_looked_at_while_it_goes_and_overwrite_clears_what_was_drawn(self):
        process = self.start(self.write(STREAM), *ENDLESS)
        while not (self.folder / "case.out/fluid.xdmf").exists():
            self.assertIsNone(process.poll())
            time.sleep(0.01)
        self.ibcl("report", "case.out", "--set=picture.mine.field=u")
        self.assertRegex(self.page("case.out"), "(?s)Still running.*mine_000000")
        process.send_signal(signal.SIGTERM)
        self.finish(process, 128 + signal.SIGTERM)
        self.ibcl("case.ini", "--overwrite", "--set=output.pictures=no")
        self.assertNotIn("pictures", self.names("case.out"))

    @unittest.skipUnless(BROWSER, "Chromium is not installed")
    def test_the_player_steps_and_plays_in_a_browser(self):
        folder = self.run_case(CARRIED).folder
        (folder / "driven.html").write_text(self.page(folder) + """<script>
            const seen = [], press = (id) => document.getElementById(id).click();
            const look = () => seen.push([...document.images].map((image) => image.src.at(-5)).join(""));
            onload = () => {
                seen.push(document.images[0].naturalWidth > 0);
                for (const id of ["previous", "next", "next"]) { press(id); look(); }
                document.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"})); look();
                press("play");
                setTimeout(() => { press("play"); look(); document.title = seen.join(" "); }, 200);
            };</script>""", encoding="utf-8")
        shown = self.ibcl("--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
                          f"--user-data-dir={self.folder}/browser", "--virtual-time-budget=2000",
                          "--dump-dom", (folder / "driven.html").as_uri(), program=BROWSER).stdout
        self.assertIn("<title>true 11 22 00 11 22</title>", shown)


if __name__ == "__main__":
    harness.main()
