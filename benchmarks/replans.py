"""Re-plans an invented agency's week with the general search alone and with `auto`, which adds the week search."""

import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

from benchmarks.agencies.agency import invent, write
from benchmarks.agencies.shapes import SHAPES
from benchmarks.measuring import parser_with_budget, print_heading, print_row
from hhc_core import files, rules
from hhc_core.model.caseload import Caseload
from hhc_core.model.commitments import Commitments
from hhc_core.model.plan import Plan
from hhc_core.rota.absences import away_on, with_absences
from hhc_core.rota.replanning.carrying import plan_without, with_days_of
from hhc_core.rota.replanning.cover import attendances, preferring_known_faces
from hhc_core.solvers import auto, compilation, search
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem

GOOD, ROUGH = Budget(iterations=40_000, workers=1), Budget(iterations=600, workers=1)  # for the rotas in use
COVER = Budget(iterations=2500, workers=1)  # about what a rota gives these
LIMITS, EACH = (150, 300), 4

Task = tuple[Caseload, Commitments, Plan, Budget]  # with the rota in use


def tasks(caseload: Caseload, budget: Budget) -> Iterator[tuple[str, list[Task]]]:
    good, rough = (auto.solve(Problem(caseload), effort).plan for effort in (GOOD, ROUGH))
    busiest = [staff for staff, _ in Counter(route.staff for route in good.routes).most_common(EACH)]
    away = (with_absences(caseload, [away_on(caseload, day, staff=who) for day in caseload.days]) for who in busiest)
    yield "a week of leave", [(week, Commitments(reference=good), good, COVER) for week in away]
    patient_of = {key: caseload.visit_by_id[key[1]].patient for key in good.attendances}
    neediest = [patient for patient, _ in Counter(patient_of.values()).most_common(EACH)]
    rotas = (plan_without(good, [key for key in patient_of if patient_of[key] == who]) for who in neediest)
    yield "a new patient", [(caseload, Commitments(reference=rota), rota, COVER) for rota in rotas]
    for limit in LIMITS:
        yield f"at most {limit} changes", [(caseload, Commitments(reference=rough, max_changes=limit), rough, budget)]
    past = Commitments(reference=with_days_of(Plan(), rough, caseload.days[:1]), open_days=caseload.days[1:])
    yield "all days but the first afresh", [(caseload, past, rough, budget)]


def figures(task: Task, method: str) -> tuple[float, ...]:
    caseload, commitments, rota, budget = task
    asked = preferring_known_faces(caseload, rota) if budget is COVER else caseload
    solve, began = auto.solve if method == "auto" else search.solve, time.process_time()
    plan = solve(Problem(asked, commitments), budget.restarted(), rota).plan
    seconds, report = time.process_time() - began, rules.check(caseload, plan, commitments)
    faces = set(attendances(caseload, plan)) - set(attendances(caseload, rota))
    counts = report.indicators
    return len(report.faults), counts["unplanned"], counts["changes"], len(faces), report.score, seconds


def main() -> None:
    parser = parser_with_budget(__doc__)
    parser.add_argument("shape", nargs="?", default="town", choices=SHAPES)
    options = parser.parse_args()
    with TemporaryDirectory() as scratch:
        caseload = files.read_caseload(write(invent(SHAPES[options.shape], seed=7), Path(scratch))).caseload
    compilation.warm_up()
    print_heading("re-plan", "method", "broken rules", "left out", "changes", "new faces", "score", "CPU seconds")
    for name, own in tasks(caseload, Budget(seconds=options.seconds, workers=options.workers)):
        for method in ("search", "auto"):
            columns = zip(*(figures(task, method) for task in own), strict=True)
            print_row((name, method, *(f"{round(fmean(column), 2):g}" for column in columns)))


if __name__ == "__main__":
    main()
