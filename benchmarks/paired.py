"""Runs the search of this checkout and of another for the same number of rebuilds, and compares them. Linux only.

The two run at the same moment on one core, so whatever slows the machine slows both alike.
"""

import json
import os
import sys
from argparse import ArgumentParser
from pathlib import Path
from statistics import fmean, stdev
from subprocess import DEVNULL, Popen
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.measuring import print_heading, print_row

HERE = Path(__file__).parents[1]


class Run(NamedTuple):
    seconds: float  # of CPU, for the whole command
    score: float


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="another checkout of the project; this one shows the error")
    parser.add_argument("caseload", type=Path)
    parser.add_argument("--iterations", type=int, default=100_000)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    checkouts, caseload = (HERE, options.other.resolve()), options.caseload.resolve()
    _side_by_side(checkouts, caseload, 1, 0)  # compiles
    print_heading("seed", "CPU seconds", "the other's", "score", "the other's")
    times, scores = [], []
    for seed in range(options.runs):
        own, other = _side_by_side(checkouts, caseload, options.iterations, seed)
        print_row((seed, f"{own.seconds:.2f}", f"{other.seconds:.2f}", own.score, other.score))
        times.append(own.seconds / other.seconds)
        scores.append(own.score / other.score)
    print(f"\nThis checkout takes {_mean(times)} of the other's time, for {_mean(scores)} of its score.")


def _side_by_side(checkouts: tuple[Path, ...], caseload: Path, iterations: int, seed: int) -> list[Run]:
    command = sys.executable, "-m", "hhc_core", "plan", str(caseload), "--method", "search", "--workers", "1"
    budget = "--iterations", str(iterations), "--seed", str(seed)
    with TemporaryDirectory() as folder:
        outs = [Path(folder, str(number)) for number in range(len(checkouts))]
        processes = [
            Popen((*command, *budget, "--out", out), cwd=checkout, stdout=DEVNULL, stderr=DEVNULL)
            for checkout, out in zip(checkouts, outs, strict=True)
        ]
        return [_finished(process, out) for process, out in zip(processes, outs, strict=True)]


def _finished(process: Popen[bytes], out: Path) -> Run:
    before = os.times()
    if process.wait():
        sys.exit(f"This failed: {process.args!r}")
    after = os.times()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    return Run(seconds, json.loads((out / "summary.json").read_bytes())["score"])


def _mean(ratios: list[float]) -> str:
    """With its standard error."""
    return f"{fmean(ratios):.3f}" + (f" ± {stdev(ratios) / len(ratios) ** 0.5:.3f}" if len(ratios) > 1 else "")


if __name__ == "__main__":
    main()
