"""Decerle and others: one global model against nurses first, as the shared visits grow."""

from collections.abc import Iterator

from benchmarks.studies.bench import Bench
from benchmarks.studies.recipes import two_offices
from benchmarks.studies.tables import Row, Table, percent_over, score

SHARED = (0, 1, 5, 10)
# The paper's table 2: the cost of the global and of the two-phase plan, by visits and for each of SHARED.
PUBLISHED = {
    20: ((3679.93, 3679.93), (3290.53, 3290.53), (3788.40, 3788.40), (3368.40, 3368.40)),
    30: ((3583, 3583), (3625.56, 3625.56), (4137.5, 4170.40), (4027.70, 4152.5)),
    40: ((4223.76, 4223.76), (3952.36, 3952.36), (4176.46, 4176.46), (4447.63, 4454.23)),
    60: ((5383.4, 5383.4), (5294.30, 5545.06), (5585.83, 5734.43), (6059.40, 6072.53)),
}
HEADER = ("visits", "shared", "`milp` (global)", "`auto`", "`two-phase`", "over the best global", "in the paper")


def run(bench: Bench) -> Iterator[Table]:
    rows: list[Row] = []
    for visits, published in PUBLISHED.items():
        for shared, (their_global, their_two_phase) in zip(SHARED, published, strict=True):
            day = two_offices.caseload(visits + shared, visits, shared)
            exact, auto, phased = (bench.solve(day, method) for method in ("milp", "auto", "two-phase"))
            best = min(exact.report, auto.report, key=lambda report: report.rank)
            is_comparable = len(phased.report.missing) == len(best.missing)
            ours = percent_over(phased.report.score, best.score) if is_comparable else None
            theirs = percent_over(their_two_phase, their_global)
            rows.append((visits, shared, score(exact), score(auto), score(phased), ours, theirs))
    yield Table("two-phase", HEADER, rows)
