#!/usr/bin/env python3
"""Runs a case for each delta kernel and MFAC, and prints one of its expected values as a table."""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path

KERNELS = "ib3 ib4 ib5 ib6 bs3 bs4 bs5 bs6 cbs32 cbs43 cbs54 cbs65"
FINISHED_STATUSES = (0, 4)


def measure(options: argparse.Namespace, kernel: str, mfac: str) -> str:
    """The case's first expected value, or a dash if the run fails."""
    settings = [f"body.{options.body}.delta={kernel}", f"parameters.mfac={mfac}", "output.interval=none"]
    with tempfile.TemporaryDirectory() as folder:
        command = [options.program, options.case, "--output", folder, "--quiet"]
        command += [f"--set={setting}" for setting in settings + options.set]
        done = subprocess.run(command, check=False, capture_output=True, text=True)
        if done.returncode == 1:
            return "-"
        if done.returncode not in FINISHED_STATUSES:
            raise SystemExit(done.stderr)
        summary = json.loads((Path(folder) / "summary.json").read_text(encoding="utf-8"))
    return f"{next(iter(summary['expect'].values()))['found']:.5f}"


def print_row(cells: list[str]) -> None:
    print("| " + " | ".join(f"{cell:<8}" for cell in cells) + " |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", help="it must have a parameter `mfac`")
    parser.add_argument("--program", default="ibcl")
    parser.add_argument("--body", default="band")
    parser.add_argument("--kernels", nargs="+", default=KERNELS.split())
    parser.add_argument("--mfac", nargs="+", default=["0.25", "0.5", "0.75", "1"])
    parser.add_argument("--set", action="append", default=[], metavar="SECTION.KEY=VALUE")
    options = parser.parse_args()
    print_row(["MFAC", *options.mfac])
    print_row(["-" * 8] * (len(options.mfac) + 1))
    for kernel in options.kernels:
        print_row([kernel, *(measure(options, kernel, mfac) for mfac in options.mfac)])


if __name__ == "__main__":
    main()
