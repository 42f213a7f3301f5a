"""A rota week after week: its changes, and what it costs in time and on disk.

The caseload must have leave in its second week and a new patient in its fourth, as the invented agencies have.
"""

import time
from collections.abc import Callable
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

from benchmarks.agencies.agency import invent, write
from benchmarks.agencies.shapes import SHAPES
from benchmarks.measuring import parser_with_budget, print_heading, print_row
from hhc_core import files
from hhc_core.model.caseload import Caseload
from hhc_core.model.report import Result
from hhc_core.model.rows import Away
from hhc_core.rota import changes, writing
from hhc_core.rota.dates import ONE_WEEK, first_date
from hhc_core.rota.in_use import Rota
from hhc_core.rota.reach import Reach
from hhc_core.rota.reports import leave
from hhc_core.rota.series import RotaRun, plan_rota
from hhc_core.solvers.contract import Budget
from hhc_core.workspace import Workspace

Answer = TypeVar("Answer")
LENGTHS = (13, 52)


def timed(work: Callable[[], Answer]) -> tuple[Answer, str]:
    began, used = time.monotonic(), time.process_time()
    answer = work()
    return answer, f"{time.monotonic() - began:.1f} s ({time.process_time() - used:.1f} CPU)"


def forced(run: RotaRun, number: int) -> int:
    """The usual visits of carers who are away in that week, which are wanted all the same."""
    return sum(
        one.kind != "not wanted" and _is_away(run, number, one.day, one.old_staff)
        for one in run.weeks[number].differences
    )


def _is_away(run: RotaRun, number: int, day: str, staff: tuple[str, ...]) -> bool:
    return bool(run.weeks[number].result.caseload.week.away(day, *(("staff", who) for who in staff)))


def four_weeks(caseload: Caseload, usual: Result) -> None:
    run = plan_rota(caseload, 4, usual.plan)
    print_heading("week", "left out", "changes", "forced by absences", "seconds")
    for number, week in enumerate(run.weeks):
        figures = week.result.report.indicators
        seconds = f"{week.result.seconds:.1f}"
        print_row([week.first_date, figures["unplanned"], figures["changes"], forced(run, number), seconds])
    print(f"\nThe third week equals the first: {run.weeks[2].result.plan == run.weeks[0].result.plan}")
    first = run.weeks[2].first_date
    asked = Away(staff=usual.plan.routes[0].staff, first_date=first, last_date=first + timedelta(6))
    answer, seconds = timed(lambda: leave.ask(run.source, asked))
    _, more = timed(lambda: list(leave.easier(run.source, answer)))
    print(f"A week off for {asked.staff}: {answer.cost}, in {seconds}, and {more} for the weeks nearby.\n")


def many_weeks(caseload: Caseload, usual: Result, count: int, folder: Path) -> None:
    run, planning = timed(lambda: plan_rota(caseload, count, usual.plan))
    writing.write_rota(run, folder / "files")
    workspace = Workspace(folder / "workspace.sqlite")
    _, living = timed(lambda: _live(workspace, caseload, usual, count))
    sizes = sum(file.stat().st_size for file in (folder / "files").rglob("*")), workspace.store.path.stat().st_size
    print_row([count, planning, f"{sizes[0] / 1e6:.1f} MB", living, f"{sizes[1] / 1e6:.1f} MB"])


def _live(workspace: Workspace, caseload: Caseload, usual: Result, count: int) -> None:
    """Each week is opened on its first morning, and published."""
    saved, morning = workspace.add_caseload("Agency", caseload), datetime.fromisoformat(f"{first_date(caseload)} 05:00")
    changes.adopt(Rota(workspace, saved, morning), usual, "Usual", Reach.ONWARD).save()
    for number in range(count):
        if week := Rota(workspace, saved, morning + ONE_WEEK * number).week():
            week.publish()


def main() -> None:
    parser = parser_with_budget(__doc__)
    parser.add_argument("caseload", nargs="?", default="town", help=f"a path, or one of {', '.join(SHAPES)}")
    parser.add_argument("--seed", type=int, default=1, help="of the invented agency")
    parser.add_argument("--year", action="store_true", help="also run 13 and 52 weeks")
    options = parser.parse_args()
    with TemporaryDirectory() as scratch:
        path = Path(options.caseload)
        if options.caseload in SHAPES:
            path = write(invent(SHAPES[options.caseload], options.seed), Path(scratch, "agency"))
        caseload = files.read_caseload(path).caseload
        usual = plan_rota(caseload, 1, budget=Budget(seconds=options.seconds, workers=options.workers)).usual
        four_weeks(caseload, usual)
        if options.year:
            print_heading("weeks", "planning", "files", "living them in a workspace", "workspace")
            for count in LENGTHS:
                many_weeks(caseload, usual, count, Path(scratch, str(count)))


if __name__ == "__main__":
    main()
