#!/usr/bin/env python3
"""Runs every case that has an [expect] section, and prints our values beside the references."""

import argparse
import json
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

EXPECT_SECTION = re.compile(rb"^\s*\[\s*expect\s*\]", re.IGNORECASE | re.MULTILINE)
RESULTS_MARKER = ".ibcl"
FINISHED_STATUSES = (0, 4)


class Row(NamedTuple):
    case: str
    quantity: str
    ours: str
    reference: str
    verdict: str
    seconds: str


def find_cases(place: Path) -> dict[str, Path]:
    """The cases at or below `place` by name, without the copies that runs have stored."""
    if place.is_file():
        return {place.stem: place}
    return {
        str(path.relative_to(place).with_suffix("")): path
        for path in sorted(place.rglob("*.ini"))
        if not path.with_name(RESULTS_MARKER).exists() and EXPECT_SECTION.search(path.read_bytes())
    }


def run_case(program: Path, name: str, path: Path, output: Path) -> list[Row]:
    print(f"running {name}", file=sys.stderr, flush=True)
    started = time.monotonic()
    command = [program, path, "--output", output, "--overwrite", "--quiet"]
    status = subprocess.run(command, check=False).returncode
    seconds = f"{time.monotonic() - started:.1f}"
    if status not in FINISHED_STATUSES:
        return [Row(name, "", "", "", f"exit status {status}", seconds)]
    summary = json.loads((output / "summary.json").read_text(encoding="utf-8"))
    rows: list[Row] = []
    for quantity, line in summary["expect"].items():
        ours = "nan" if line["found"] is None else f"{line['found']:.6g}"
        verdict = "ok" if line["met"] else "MISSED"
        row = Row(name, quantity, ours, line["expected"], verdict, seconds)
        rows.append(row._replace(case="", seconds="") if rows else row)
    return rows


def print_table(rows: list[Row]) -> None:
    table = [Row(*Row._fields), *rows]
    widths = [max(map(len, column)) for column in zip(*table)]
    for row in table:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths)).rstrip())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("places", nargs="+", type=Path, help="case files, or folders of them")
    parser.add_argument("--program", required=True, type=Path, help="the ibcl to run")
    parser.add_argument("--output", required=True, type=Path, help="a folder for the results")
    arguments = parser.parse_args()
    rows: list[Row] = []
    for place in arguments.places:
        cases = find_cases(place)
        if not cases:
            parser.error(f"there is no case with an [expect] section in {place}")
        for name, path in cases.items():
            rows += run_case(arguments.program.resolve(), name, path, arguments.output / name)
    print_table(rows)
    met = sum(row.verdict == "ok" for row in rows)
    print(f"\n{met} of {len(rows)} met")
    return 0 if met == len(rows) else 1


if __name__ == "__main__":
    sys.exit(main())
