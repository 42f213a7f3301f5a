from dataclasses import replace
from itertools import count, permutations

import numpy as np
import pytest

from hhc_core import rules
from hhc_core.model.rows import Visit
from hhc_core.solvers import planner, search, weeks
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.forms import kinds
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.weeks import parameters, stages, support
from hhc_core.solvers.weeks.assignment import assign, rounds_on
from hhc_core.solvers.weeks.districts import Districts
from hhc_core.solvers.weeks.packing import pack
from hhc_core.solvers.weeks.polishing import polish_days_apart
from hhc_core.solvers.weeks.support import ties_days
from tests.solvers.weeks.cases import agency, drafted, drawn

QUICK = Budget(iterations=4000, workers=1)


def report_on(caseload, budget=QUICK, start=None):
    report = rules.check(caseload, weeks.solve(Problem(caseload), budget, start))
    assert report.faults == ()
    return report


@pytest.mark.parametrize("seed", range(24))
def test_any_mix_of_rules_gives_a_valid_plan(seed):
    problem = drawn(seed)
    first = rules.check(problem.caseload, search.solve(problem, Budget(iterations=0)).plan)
    report = report_on(problem.caseload, Budget(iterations=600, workers=1))
    assert report.rank.left_out <= first.rank.left_out


def test_an_agency_gets_steady_times_and_beats_the_general_search():
    caseload = agency()
    report, general = report_on(caseload), rules.check(caseload, search.solve(Problem(caseload), QUICK).plan)
    assert report.indicators["unplanned"] == 0 and report.indicators["time_spread"] <= 20
    assert report.score < general.score


def test_the_threshold_is_met():
    caseload = agency(objective="travel", balance="120")
    assert rules.check(caseload, weeks.solve(Problem(agency(objective="travel")), QUICK)).rank.over_balance > 0
    assert report_on(caseload, replace(QUICK, iterations=20_000)).rank.over_balance == 0


def with_tasks(spacing):
    caseload = agency(merge_tasks="yes")
    tasks = (
        Visit(id=f"{call.id} task", patient=call.patient, minutes=10, days=call.days, min_spacing=spacing)
        for call in caseload.visits[::4]
    )
    return replace(caseload, visits=(*caseload.visits, *tasks))


def test_tasks_join_a_call_in_the_timetable_itself():
    report = rules.check(with_tasks(0), drafted(Problem(with_tasks(0)), iterations=4000).plan)
    assert report.faults == () and report.rank.unmerged_tasks == 0 and report.indicators["unplanned"] < 5
    assert weeks.suits(Problem(with_tasks(0))) and not weeks.suits(Problem(with_tasks(60)))


def test_the_worst_lateness_has_its_price_in_the_timetable_itself():
    def worst(weight):
        caseload = agency(late_minutes="30", weight_late="0", weight_max_late=weight)
        return rules.check(caseload, drafted(Problem(caseload), iterations=4000).plan).indicators["max_late"]

    assert worst("50") <= 10 < 25 <= worst("0")


def test_days_that_nothing_ties_are_shared_out_among_the_threads():
    caseload = agency(objective="travel")
    problem = Problem(caseload)
    assert not ties_days(problem) and ties_days(Problem(agency(objective="continuity")))
    first = search.solve(problem, Budget(iterations=0)).plan
    polished = rules.check(caseload, polish_days_apart(problem, Budget(iterations=500, workers=3), first, 0.5))
    assert polished.faults == () and polished.indicators["unplanned"] == 0
    assert polished.score < rules.check(caseload, first).score
    assert report_on(caseload, Budget(iterations=1000, workers=2)).indicators["unplanned"] == 0


def test_the_draft_is_reported_and_valid():
    reported = []
    report = report_on(agency(), replace(QUICK, on_plan=reported.append))
    draft = rules.check(agency(), reported[0])
    assert draft.faults == () and report.rank < draft.rank


def test_a_plan_made_in_a_hurry_is_valid():
    report_on(agency(), Budget(seconds=0.3, workers=2))


def test_a_dear_hand_over_is_skipped_if_the_timetable_is_valid(monkeypatch):
    """The clock has so long to run that the limit on moves ends each cooling."""
    problem, seconds = Problem(agency()), 10_000
    monkeypatch.setattr(parameters, "HAND_OVER_SECONDS", seconds / len(problem.jobs))
    monkeypatch.setattr(parameters, "LONGEST_SPELL", seconds)
    monkeypatch.setattr(parameters, "MOST_MOVES_PER_JOB", 300)
    monkeypatch.setattr(stages, "Team", None)
    assert report_on(agency(), Budget(seconds=seconds, workers=1)).indicators["unplanned"] == 0


def test_the_carers_who_live_near_a_visit_and_work_at_its_hours_come_first():
    week = pack(Problem(agency("town")))
    for job, people in zip(week.job_on.max(axis=1), week.locals, strict=True):
        shifts = week.shifts[week.shift_on[people[:5]].max(axis=1)]
        window, legs = week.windows[week.jobs[job].first_window], week.travel[0, shifts["origin"], week.slots[job].site]
        assert (
            list(legs) == sorted(legs)
            and all(shifts["opens"] <= window.closes)
            and all(window.opens <= shifts["closes"])
        )


def test_too_few_carers_leave_out_the_least_urgent():
    caseload = agency()
    urgent = {visit.id for visit in caseload.visits[::5]}
    visits = tuple(replace(visit, priority=1 if visit.id in urgent else 3) for visit in caseload.visits)
    staff = tuple(row for number, row in enumerate(caseload.staff) if number % 4)
    left_out = report_on(replace(caseload, visits=visits, staff=staff)).rank.left_out
    assert left_out[2] > 5 * left_out[0] and left_out[2] > 0


def test_a_seed_repeats_on_several_threads():
    problem = Problem(agency("town"))
    first, again, other = (weeks.solve(problem, Budget(iterations=400, workers=3, seed=seed)) for seed in (5, 5, 6))
    assert first == again != other


@pytest.mark.parametrize("questions", [0, 40, 200, 300])
def test_stop_gives_a_valid_plan(questions):
    asked = count()
    report = report_on(agency(), replace(QUICK, should_stop=lambda: next(asked) >= questions))
    assert report.indicators["unplanned"] < 0.1 * report.indicators["visits"]


def test_the_plan_is_no_worse_than_the_one_it_starts_from():
    caseload = agency()
    good = weeks.solve(Problem(caseload), replace(QUICK, iterations=20_000))
    result = planner.plan(caseload, replace(QUICK, iterations=10), start=good)
    assert result.report.rank <= rules.check(caseload, good).rank


def test_what_it_does_not_know_goes_to_the_general_search(monkeypatch):
    assert weeks.suits(Problem(agency(late_minutes="10", weight_max_late="1", merge_tasks="yes")))
    assert not weeks.suits(Problem(agency("town", plan_days="Mon")))
    monkeypatch.setattr(support, "IN_THE_KERNEL", support.IN_THE_KERNEL - {kinds.Apart})
    assert not weeks.suits(Problem(agency()))


def test_no_other_assignment_of_a_days_rounds_is_cheaper():
    whole = drafted(Problem(agency()), iterations=10).whole
    rounds = rounds_on(whole, 2)
    assign(whole, 2, rounds)
    least, choices = whole.table.progress.cost, whole.choices
    shifts = range(whole.week.first_shift[2], whole.week.first_shift[3])
    for three in permutations(shifts, 3):
        renamed = dict(zip(three, (*three[1:], three[0]), strict=True))
        whole.load(replace(choices, seats=np.array([renamed.get(seat, seat) for seat in choices.seats.tolist()])))
        assert whole.table.progress.cost >= least - 1e-6
    assert len(rounds) > 3


@pytest.mark.parametrize("threads", [1, 2, 5])
def test_districts_share_out_the_carers_and_their_borders_move(threads):
    whole = drafted(Problem(agency("town")), iterations=10).whole
    districts, people = Districts(whole.week, np.random.default_rng(0)), whole.week.shifts["person"]
    splits = [districts.split(whole.choices, threads) for _ in range(5)]
    for split in splits:
        shifts = [np.concatenate(district) for district in split]
        assert len(split) == threads and sorted(np.concatenate(shifts)) == list(range(len(people)))
        assert sum(len(set(people[own])) for own in shifts) == len(set(people))
    assert len({split[0][0].tobytes() for split in splits}) > 1 or threads == 1
