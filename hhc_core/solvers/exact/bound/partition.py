"""The best choice among a list of rounds, by CBC. Unlike the linear programme it knows about balance."""

import math
from collections.abc import Iterator, Sequence

from hhc_core.model.grouping import grouped
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.exact.bound.relaxation import Column, Relaxation
from hhc_core.solvers.exact.cbc import Expression, Model, Variable, total, weighted
from hhc_core.solvers.forms.kinds import Measure, Spread

Picks = list[tuple[Variable, Column]]

MOST_BANDS = 20
OPTIONS = ("-cuts", "off", "-heur", "off", "-preprocess", "off")  # on these models they cost more than they save


def partition(
    relaxation: Relaxation, columns: Sequence[Column], cutoff: float, budget: Budget
) -> tuple[float, list[Column]]:
    """A bound on the cheapest choice, the cutoff at most, and the best choice found below the cutoff."""
    bound, best = cutoff, list[Column]()
    for band in _bands(relaxation, columns):
        if budget.is_spent:
            return -math.inf, best
        reached, choice = _choose(relaxation, band, bound, budget)
        bound, best = reached, choice or best
    return bound, best


def _bands(relaxation: Relaxation, columns: Sequence[Column]) -> Iterator[Sequence[Column]]:
    """Under a threshold, all rounds of a choice lie in one band of loads. CBC is far quicker on each than on all."""
    aim = relaxation.aim
    if len(aim.spreads) != 1 or len(columns) < 100:
        yield columns
        return
    loads = [_load(relaxation, column, aim.spreads[0].measure) for column in columns]
    spread, lowest = aim.spreads[0].most + aim.counts["over_balance"] + 1e-5, min(loads)
    step = max(spread / 2, (max(loads) - lowest) / MOST_BANDS)
    needed = {job for job, row in relaxation.job_row.items() if relaxation.rows[row][0]}
    for floor in (lowest + step * band for band in range(int((max(loads) - lowest) / step) + 1)):
        band = [column for column, load in zip(columns, loads, strict=True) if floor <= load <= floor + step + spread]
        if needed <= {job for column in band for job in relaxation.jobs(column)}:
            yield band


def _load(relaxation: Relaxation, column: Column, measure: Measure) -> float:
    care = sum(relaxation.problem.jobs[job].visit.minutes for job in relaxation.jobs(column))
    return relaxation.fleets[column.fleet].scale * (care if measure is Measure.CARE else column.workload)


def _choose(
    relaxation: Relaxation, columns: Sequence[Column], cutoff: float, budget: Budget
) -> tuple[float, list[Column]]:
    model, aim, fleets = Model(), relaxation.aim, relaxation.fleets
    picks: Picks = []
    rows: list[list[tuple[Variable, float]]] = [[] for _ in relaxation.rows]
    for column in columns:
        if len(picks) % 256 == 0 and budget.is_spent:
            return -math.inf, []
        picks.append((pick := model.integer(0, _most_copies(relaxation, column)), column))
        for row, times in relaxation.entries(column).items():
            rows[row].append((pick, times))
    costs = [(pick, column.cost - fleets[column.fleet].busiest_share * column.workload) for pick, column in picks]
    for choice in relaxation.choices:
        costs.append((count := model.integer(0, choice.most), choice.cost))
        for row, factor in choice.entries.items():
            rows[row].append((count, factor))
    for terms, (least, most) in zip(rows, relaxation.rows, strict=True):
        model.add(weighted(terms) == most if least == most else weighted(terms) <= most)
    model.minimise(relaxation.floor + weighted(costs) + _add_balance(model, relaxation, picks))
    solution = model.solve(budget, cutoff=cutoff, step=aim.step, options=OPTIONS)
    return min(solution.bound, cutoff), [column for pick, column in picks for _ in range(round(solution.value(pick)))]


def _most_copies(relaxation: Relaxation, column: Column) -> int:
    """Twins may make the same round, if all its visits need them both."""
    return min(relaxation.problem.staffing[job].size for job in relaxation.jobs(column))


def _add_balance(model: Model, relaxation: Relaxation, picks: Picks) -> Expression:
    """Returns what the busiest rounds add to the score."""
    aim, excesses = relaxation.aim, []

    def of(shifts: tuple[int, ...]) -> Picks:
        return [(pick, column) for pick, column in picks if relaxation.fleets[column.fleet].shifts[0] in shifts]

    for spread in (spread for spread in aim.spreads if of(spread.shifts)):
        excesses.append(excess := model.real())
        loads = _Loads(model, relaxation, of(spread.shifts), spread.measure)
        model.add(loads.heaviest() - loads.lightest(spread) - excess <= spread.most)
    if excesses:
        model.add(total(excesses) <= aim.counts["over_balance"] + 1e-5)
    heaviest = ((it.price, _Loads(model, relaxation, of(it.shifts), Measure.WORKLOAD).heaviest()) for it in aim.busiest)
    return total(price * load for price, load in heaviest)


class _Loads:
    """The scaled loads of one day and group. A job's load is the mean over the rounds that make it."""

    def __init__(self, model: Model, relaxation: Relaxation, picks: Picks, measure: Measure) -> None:
        self._model, self._problem, self._picks = model, relaxation.problem, picks
        loaded = [(pick, column, _load(relaxation, column, measure)) for pick, column in picks]
        self._by_job = grouped((job, (pick, load)) for pick, column, load in loaded for job in relaxation.jobs(column))

    def heaviest(self) -> Variable:
        heaviest = self._model.real()
        for job, terms in self._by_job.items():
            self._model.add(self._problem.staffing[job].size * heaviest >= weighted(terms))
        return heaviest

    def lightest(self, spread: Spread) -> Variable:
        most = max(load for terms in self._by_job.values() for _, load in terms)
        lightest = self._model.real(0, most)
        for job, terms in self._by_job.items():
            short_of_most = weighted((pick, most - load) for pick, load in terms)
            self._model.add(self._problem.staffing[job].size * (most - lightest) >= short_of_most)
        if spread.counts_idle:
            all_work = self._model.binary()
            self._model.add(weighted((pick, 1) for pick, _ in self._picks) >= len(spread.shifts) * all_work)
            self._model.add(lightest <= most * all_work)
        return lightest
