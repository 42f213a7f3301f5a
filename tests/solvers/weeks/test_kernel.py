"""The kernel's running cost is the true one, and a timetable without excess is a valid plan."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from hhc_core import rules
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.weeks.support import IN_THE_KERNEL
from tests.solvers.weeks.cases import accepted_moves, agency, drafted, drawn


def shares(shift=0, relocate=0, change_day=0):
    return {
        **dict.fromkeys(("shift_share", "day_shift_share"), shift),
        **dict.fromkeys(("relocate_share", "loose_relocate_share"), relocate),
        "change_day_share": change_day,
    }


MOVES = {
    "shift": shares(shift=1),
    "relocate": shares(relocate=1),
    "hand over": shares(),
    "change day": shares(change_day=1),
}
# The shares of loose moves, of swaps of whole rounds, and of those that are made on all days.
REACHES = {"one day": (1, 0, 0), "same carers": (1, 0, 1), "pattern": (0, 0, 1), "whole rounds": (0, 1, 0.5)}


def confined(problem, move, reach):
    annealer = drafted(problem, iterations=20).whole
    heat, mix = annealer.table.heat, annealer.table.mix
    heat.loose, heat.round_swaps, mix.all_days_share = REACHES[reach]
    for name, share in MOVES[move].items():
        mix[name] = share
    return annealer


@pytest.mark.parametrize(
    ("move", "reach"),
    [*product(MOVES, ("one day", "pattern")), ("hand over", "same carers"), ("hand over", "whole rounds")],
)
def test_each_move_changes_the_cost_as_predicted(move, reach):
    assert accepted_moves(confined(Problem(agency("mixed")), move, reach), 300) >= 10


@pytest.mark.parametrize("objective", ["all_round", "balance", "cost"])
@pytest.mark.parametrize(("move", "reach"), list(product(("shift", "relocate", "hand over"), ("one day", "pattern"))))
def test_the_forecast_is_exact_where_only_rounds_and_times_matter(move, reach, objective):
    """With one visit a patient there are no gaps, and the village's carers have no breaks."""
    caseload = agency(objective=objective, buffer_minutes="3")
    visits = tuple(visit for visit in caseload.visits if visit.task == "Morning call")
    annealer = confined(Problem(replace(caseload, visits=visits)), move, reach)
    table, compared = annealer.table, 0
    table.heat.temperature, table.heat.penalty, table.slots["weight"] = 10 * table.heat.unit, 2, 1
    annealer.refresh()

    def cost():
        return table.rounds["cost"].sum() + table.costs[: len(annealer.week.jobs)].sum()

    for _ in range(3000):
        before = cost()
        annealer.anneal(1, np.flatnonzero(table.rounds["size"]))
        if cost() != before:
            assert table.proposal.cost == pytest.approx(cost() - before, abs=1e-3)
            compared += 1
    assert compared >= 10


@pytest.mark.parametrize("seed", range(40))
def test_moves_are_priced_right_under_any_mix_of_rules(seed):
    accepted_moves(drafted(drawn(seed), iterations=2).whole, 300)


@pytest.mark.parametrize("seed", range(60))
def test_the_checker_accepts_a_timetable_without_excess(seed):
    problem = drawn(seed, IN_THE_KERNEL)
    search = drafted(problem, iterations=400)
    search.whole.refresh()
    faults = rules.check(problem.caseload, search.plan).faults
    assert search.whole.table.progress.excess > 0 or faults == ()


@pytest.mark.parametrize("settings", [{"objective": "continuity"}, {"objective": "cost", "km_cost": "0.3"}])
def test_the_cost_is_the_checkers_score(settings):
    caseload = agency(**settings)
    caseload = replace(caseload, staff=tuple(replace(row, contract_minutes=1500) for row in caseload.staff))
    search = drafted(Problem(caseload), iterations=4000)
    search.whole.refresh()
    report, week = rules.check(caseload, search.plan), search.whole.week
    assert report.faults == () and report.indicators["unplanned"] == 0
    # The kernel also pays for the faces that no plan can do without.
    crews = week.jobs["end_seat"] - week.jobs["first_seat"]
    needed = sum(c.price * crews[week.members[c.first_member : c.end_member]].max() for c in week.circles)
    assert search.whole.table.progress.cost - needed == pytest.approx(report.score, rel=1e-5)


def test_stand_ins_are_counted_as_the_checker_counts_them():
    free = drafted(Problem(agency()), iterations=400)
    capped = replace(agency(), patients=tuple(replace(row, max_carers=2) for row in agency().patients))
    whole = drafted(Problem(capped), iterations=1).whole
    whole.load(free.whole.choices)
    price = whole.table.costs[len(whole.week.jobs) :][: len(whole.week.circles)].sum()
    assert price / whole.week.prices.stand_in == rules.check(capped, free.plan).rank.stand_ins > 0
