#!/usr/bin/env python3
"""Runs every case that has an [expect] section, and its studies, and prints our values beside the
references."""

import argparse
import re
import sys
import time
from pathlib import Path
from typing import NamedTuple

# Importing these fills STUDIES.
import studies_coupling  # noqa: F401
import studies_fluid  # noqa: F401
import studies_heart  # noqa: F401
import studies_machine  # noqa: F401
import studies_mass  # noqa: F401
import studies_split  # noqa: F401
import studies_step  # noqa: F401
from study import STUDIES, Case, RunFailed, Study, expectations

EXPECT_SECTION = re.compile(rb"^\s*\[\s*expect\s*\]", re.IGNORECASE | re.MULTILINE)
RESULTS_MARKER = ".ibcl"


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


def carry_out(study: Study, case: Case, name: str) -> list[Row]:
    started = time.monotonic()
    rows: list[Row] = []
    try:
        for quantity, ours, reference, met in study(case):
            rows.append(Row("", quantity, ours, reference, "ok" if met else "MISSED", ""))
    except RunFailed as failure:
        rows.append(Row("", "", "", "", str(failure), ""))
    seconds = f"{time.monotonic() - started:.1f}"
    return [row._replace(case=name, seconds=seconds) for row in rows[:1]] + rows[1:]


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
    parser.add_argument("--no-studies", action="store_true", help="run each case just once")
    arguments = parser.parse_args()
    rows: list[Row] = []
    for place in arguments.places:
        cases = find_cases(place)
        if not cases:
            parser.error(f"there is no case with an [expect] section in {place}")
        for name, path in cases.items():
            print(f"running {name}", file=sys.stderr, flush=True)
            case = Case(arguments.program.resolve(), path, arguments.output / name)
            rows += carry_out(lambda plain: expectations(plain()), case, name)
            for study in [] if arguments.no_studies else STUDIES[path.stem]:
                rows += carry_out(study, case, "")
    print_table(rows)
    met = sum(row.verdict == "ok" for row in rows)
    print(f"\n{met} of {len(rows)} met")
    return 0 if met == len(rows) else 1


if __name__ == "__main__":
    sys.exit(main())
