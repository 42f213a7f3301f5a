"""How the time to a first plan, the time per rebuild and the memory grow with the caseload."""

import time
from pathlib import Path

from benchmarks.measuring import in_own_process, parser_with_budget, peak_megabytes, print_heading, print_row, timed
from hhc_core import files, rules
from hhc_core.solvers import auto, search
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem


def main() -> None:
    parser = parser_with_budget(__doc__)
    parser.add_argument("caseloads", type=Path, nargs="+")
    options = parser.parse_args()
    print_heading("caseload", "visits", "first checked plan, s", "planned in it", "µs per rebuild", "MB")
    for path in options.caseloads:
        print_row((path.stem, *in_own_process(_measure, path, options.seconds, options.workers)))


def _measure(path: Path, seconds: float, workers: int | None) -> tuple[object, ...]:
    caseload = files.read_caseload(path).caseload
    search.warm_up()
    began = time.monotonic()
    team = search.Team(Problem(caseload), Budget(workers=workers), None, auto.POOL_SIZE)
    report = rules.check(caseload, team.best_plan())
    first = time.monotonic() - began
    if report.faults:
        raise SystemExit(f"The first plan for {path} breaks a rule: {report.faults[0].message}")
    _, spent = timed(lambda: team.improve(Budget(seconds=seconds)))
    planned, wanted = report.indicators["visits"], report.indicators["visits"] + report.indicators["unplanned"]
    per_rebuild = 1e6 * spent / team.annealers[0].rebuilds
    return wanted, f"{first:.2f}", f"{planned / wanted:.1%}", f"{per_rebuild:.0f}", f"{peak_megabytes():.0f}"


if __name__ == "__main__":
    main()
