"""What clang makes of a case's GPU kernels for AMD's gfx90a: registers, spills and occupancy."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator, NamedTuple


class Kernel(NamedTuple):
    kernel: str
    registers: int
    spilled: int
    scratch_bytes: int
    local_bytes: int
    waves: int


def assembly(program: Path) -> str:
    """With AMD's own built-in functions, as a call to a missing one would itself need a stack."""
    compiler = shutil.which("clang-15") or "clang"
    libraries = next(Path("/usr/lib").glob("*/amdgcn/bitcode"), None)
    if libraries is None or shutil.which(compiler) is None:
        sys.exit("Install clang-15 and rocm-device-libs.")
    command = [compiler, "--target=amdgcn-amd-amdhsa", "-mcpu=gfx90a", f"--rocm-device-lib-path={libraries}",
               "-x", "cl", "-cl-std=CL1.2", "-O3", "-w", "-S", "-o", "-", "-"]
    source = program.read_text().replace("#define POCL 1", "#define POCL 0")
    return subprocess.run(command, input=source, text=True, stdout=subprocess.PIPE, check=True).stdout


def kernels(text: str) -> Iterator[Kernel]:
    spills = dict(re.findall(r"\.symbol: +(\w+)\.kd(?s:.*?)\.vgpr_spill_count: +(\d+)", text))
    for name, report in re.findall(r"\.amdhsa_kernel (\w+)((?s:.*?); Occupancy: \d+)", text):
        figures = {key: int(value) for key, value in re.findall(r"; (\w+): (\d+)", report)}
        yield Kernel(name, figures["TotalNumVgprs"], int(spills[name]), figures["ScratchSize"],
                     figures["LDSByteSize"], figures["Occupancy"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", required=True, type=Path, help="the ibcl to run")
    parser.add_argument("case", nargs=argparse.REMAINDER, help="a case file, and options for it")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([arguments.program.resolve(), "check", *arguments.case], check=True,
                       stdout=subprocess.DEVNULL, env={**os.environ, "IBCL_TUNING": "gpu", "IBCL_DUMP": folder})
        found = sorted({kernel for path in Path(folder).glob("*.cl") for kernel in kernels(assembly(path))})
    for row in [Kernel._fields, *found]:
        print(f"{row[0]:28}" + "".join(f"{figure:>15}" for figure in row[1:]))
    return int(any(kernel.spilled for kernel in found))


if __name__ == "__main__":
    sys.exit(main())
