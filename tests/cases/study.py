"""A study runs one case several times, for what no single run can show, such as an order.

`make validate` runs each study at its default sizes, and the tests run some on coarser grids."""

import csv
import json
import math
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Callable, Iterable, Iterator, Mapping, NamedTuple, Sequence

FINISHED_STATUSES = (0, 4)

Settings = Mapping[str, object]
Point = Sequence[float]


class Finding(NamedTuple):
    quantity: str
    ours: str
    reference: str
    met: bool


class RunFailed(Exception):
    pass


class Run:
    """The results of a run. Indexing gives a column's last value, COLUMN.mean and the like,
    or a clinical figure."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))

    def __getitem__(self, name: str) -> float:
        if name in self.summary["final"]:
            return float(self.summary["final"][name])
        column, statistic = name.rsplit(".", 1)
        if column in self.summary["clinical"]:
            return float(self.summary["clinical"][column][statistic])
        return float(self.summary["statistics"][column][statistic])

    def rows(self) -> list[dict[str, float]]:
        with open(self.folder / "monitors.csv", newline="", encoding="utf-8") as file:
            return [{key: float(row[key]) for key in row} for row in csv.DictReader(file)]


class Case:
    """Calling it runs the case, once for each set of overrides. Keywords set its parameters."""

    def __init__(self, program: Path, path: Path, output: Path) -> None:
        self.program, self.path, self.output = program, path, output
        self.runs: dict[tuple[str, ...], Run] = {}

    def __call__(self, settings: Settings | None = None, **parameters: object) -> Run:
        named = {f"parameters.{name}": value for name, value in parameters.items()}
        overrides = {**(settings or {}), **named}
        options = tuple(f"--set={key}={value}" for key, value in overrides.items())
        if options not in self.runs:
            self.runs[options] = self.start(options)
        return self.runs[options]

    def start(self, options: Sequence[str]) -> Run:
        folder = self.output / f"variant_{len(self.runs)}" if options else self.output / "plain"
        command = [self.program, self.path, "--output", folder, "--overwrite", "--quiet", *options]
        if options:
            command.append("--set=output.interval=none")
        done = subprocess.run(command, check=False, stderr=subprocess.PIPE, text=True)
        if done.returncode not in FINISHED_STATUSES:
            print(done.stderr, end="", file=sys.stderr)
            raise RunFailed(f"exit status {done.returncode}")
        return Run(folder)


Findings = Iterator[Finding]
Study = Callable[..., Findings]

STUDIES: dict[str, list[Study]] = defaultdict(list)


def study(*cases: str) -> Callable[[Study], Study]:
    """Attaches a study to the cases with these names."""

    def attach(function: Study) -> Study:
        for case in cases:
            STUDIES[case].append(function)
        return function

    return attach


def expectations(run: Run) -> Findings:
    for quantity, line in run.summary["expect"].items():
        ours = "nan" if line["found"] is None else f"{line['found']:.6g}"
        yield Finding(quantity, ours, line["expected"], line["met"])


def listed(values: Iterable[float], digits: int = 3) -> str:
    return ", ".join(f"{value:.{digits}g}" for value in values)


def near(quantity: str, ours: float, reference: float, percent: float) -> Finding:
    met = abs(ours - reference) <= abs(reference) * percent / 100
    return Finding(quantity, f"{ours:.6g}", f"{reference:.6g} +- {percent:g}%", met)


def above(quantity: str, ours: float, bound: float) -> Finding:
    return Finding(quantity, f"{ours:.4g}", f"> {bound:.4g}", ours > bound)


def below(quantity: str, ours: float, bound: float) -> Finding:
    return Finding(quantity, f"{ours:.4g}", f"< {bound:.4g}", ours < bound)


def falling(quantity: str, values: Sequence[float]) -> Finding:
    return Finding(quantity, listed(values), "falling", all(a > b for a, b in pairs(values)))


def pairs(values: Sequence) -> list[tuple]:
    return list(zip(values, values[1:]))


def order_of(errors: Sequence[float]) -> float:
    """The slope of a least-squares line through errors on grids that halve."""
    middle = (len(errors) - 1) / 2
    return (-sum((k - middle) * math.log2(abs(error)) for k, error in enumerate(errors))
            / sum((k - middle) ** 2 for k in range(len(errors))))


def order(quantity: str, errors: Sequence[float], expected: float, slack: float = 0.2) -> Finding:
    """A measured order scatters about the true one, and may be below it by `slack`."""
    ours = order_of(errors)
    return Finding(quantity, f"{listed(errors)}: order {ours:.2f}", f"order {expected:g}",
                   ours >= expected - slack)


def monitors(prefix: str, points: Iterable[Point], **keys: str) -> dict[str, object]:
    """Settings for the monitors PREFIX0, PREFIX1... at these points."""
    settings: dict[str, object] = {}
    for k, point in enumerate(points):
        for key, value in {**keys, "at": ", ".join(map(repr, point))}.items():
            settings[f"monitor.{prefix}{k}.{key}"] = value
    return settings


def places(row: Mapping[str, float], prefix: str, starts: Sequence[Point]) -> list[Point]:
    """Where the `point` monitors that began at `starts` are."""
    return [(x + row[f"{prefix}{k}.dx"], y + row[f"{prefix}{k}.dy"])
            for k, (x, y) in enumerate(starts)]


def changes(runs: Sequence[Run], columns: Sequence[str]) -> list[float]:
    """The root mean square of the columns' change from each run to the next."""
    return [math.sqrt(sum((a[name] - b[name]) ** 2 for name in columns) / len(columns))
            for a, b in pairs(runs)]


def circle(centre: Point, radius: float, count: int) -> list[Point]:
    angles = (2 * math.pi * k / count for k in range(count))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def lattice(lower: Point, upper: Point, counts: Sequence[int]) -> list[Point]:
    """The centres of a box's cells."""
    xs, ys = ([low + (high - low) * (k + 0.5) / count for k in range(count)]
              for low, high, count in zip(lower, upper, counts))
    return [(x, y) for y in ys for x in xs]
