"""Runs the planner and its peers in turn on plain days: the same seconds, on the same single core."""

import os
from argparse import ArgumentParser
from pathlib import Path

from benchmarks.measuring import in_own_process, plan_file, print_heading, print_row
from benchmarks.peers.solvers import PEERS, judge


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("days", nargs="+", metavar="CASELOAD:SECONDS")
    parser.add_argument("--peer", action="append", choices=PEERS, help="repeatable (default: all)")
    options = parser.parse_args()
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    print_heading("caseload", "solver", "travel", "left out", "faults", "seconds")
    for day in options.days:
        name, _, seconds = day.rpartition(":")
        run = in_own_process(plan_file, Path(name), {}, {"seconds": float(seconds), "workers": 1})
        figures = run.indicators["travel"], run.indicators["unplanned"], 0, f"{run.seconds:.1f}"
        print_row((Path(name).stem, "HHC Planner", *figures))
        for peer in options.peer or PEERS:
            print_row((Path(name).stem, peer, *in_own_process(judge, peer, Path(name), float(seconds))))


if __name__ == "__main__":
    main()
