"""A run while it is under way: signals, pipes and the terminal."""

import fcntl
import os
import pty
import re
import signal
import struct
import termios
import time

import harness
from harness import ENDLESS, STREAM, Results


class UnderWay(harness.Test):
    def start_endless(self, **options):
        """Returns once the first row can be read, as someone who watches the run would."""
        process = self.start(self.write(STREAM), *ENDLESS, **options)
        self.results = Results(self.folder / "case.out")
        while not (self.results.folder / "monitors.csv").exists():
            self.assertIsNone(process.poll())
            time.sleep(0.01)
        return process

    def test_a_signal_stops_the_run_with_its_results_complete(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            with self.subTest(signal=number):
                self.setUp()
                process = self.start_endless()
                process.send_signal(number)
                self.assertIn("Stopped by signal", self.finish(process, 128 + number).stderr)
                summary = self.results.summary
                self.assertEqual(summary["status"], "stopped")
                self.assertEqual(self.results.final["time"], summary["time"])

    def test_a_folder_in_use_is_refused(self):
        self.start_endless()
        for flags in ([], ["--overwrite"]):
            self.assertIn("another run", self.ibcl("case.ini", *flags, status=2).stderr)

    def test_a_closed_pipe_loses_no_results(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        results = self.run_case(STREAM, "--profile", stdout=writing, stderr=writing)
        self.assertEqual(results.summary["status"], "finished")

    def test_a_pipe_gets_plain_lines_of_progress(self):
        lines = self.start_endless().stderr
        line = next(line for line in lines if line.endswith("left\n"))
        self.assertRegex(line, r"\A +\d+%  t = \S+ +step \d+  [\w. ]+ left\n")

    def test_a_terminal_gets_a_bar_that_fits_it(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 70, 0, 0))
        process = self.start_endless(stderr=terminal, env={"TERM": "xterm"})
        os.close(terminal)
        shown = b""
        while b"left\033[K" not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        while b"The results are in" not in shown:
            shown += os.read(screen, 4096)
        self.finish(process, 130)
        bars = re.findall(rb"\r(\[[#-]+\] +\d+%.*?)\033\[K", shown)
        self.assertLess(max(map(len, bars)), 70)
        self.assertIn(b"\r\033[KStopped", shown)
        self.assertNotIn("\033", (self.results.folder / "run.log").read_text())


if __name__ == "__main__":
    harness.main()
