"""What single precision costs in accuracy, and what a long run costs in memory."""

import os
import subprocess

from study import Case, Findings, RunFailed, below, expectations, study


@study("taylor_green", "cavity_100", "windkessel", "rubber_band", "cook", "static_ring", "heavy_disk",
       "ring_vibrating", "capsule")
def single_precision_meets_the_same_references(case: Case) -> Findings:
    """But for the divergence, which is at round-off in either precision."""
    for finding in expectations(case({"case.precision": "single"})):
        if finding.quantity != "max_divergence":
            yield finding._replace(quantity=f"{finding.quantity}, in single precision")


def peak_memory(case: Case, steps: int) -> int:
    """In KiB, over a run with the default number of rows and snapshots."""
    step = 1e-4
    command = [case.program, case.path, "--output", case.output / "long", "--overwrite", "--quiet",
               f"--set=time.step={step}", f"--set=time.end={step * steps}",
               "--set=output.checkpoint_interval=1"]
    with subprocess.Popen(command) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise RunFailed(f"wait status {status}")
    return usage.ru_maxrss


@study("rubber_band")
def memory_is_flat(case: Case) -> Findings:
    """The first run fills the driver's cache, as its compiler takes more memory than a run does."""
    _, short, long = (peak_memory(case, steps) for steps in (50_000, 50_000, 1_000_000))
    yield below(f"KiB more than {short} in a million steps as against 50,000", long - short, 2000)
