from dataclasses import replace

import pytest

from benchmarks.studies.recipes import apoio
from hhc_core import rules
from hhc_core.model.rows import Link, Staff
from hhc_core.shifts import roster
from hhc_core.solvers import search
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.studies import day_by_day, two_phase
from hhc_core.solvers.studies.stages import before_rescue, only_visits
from tests.tiny import at, edit, tiny

QUICK = Budget(iterations=500, workers=1)


def nurse_and_aide(**aide):
    """Ana, the nurse, makes A and must meet Rui, whose B starts with it. Both are paid from 08:00."""
    caseload = edit(edit(tiny(objective="cost", departure="fixed"), "A", skills=("nurse",)), "B", skills=("aide",))
    caseload = edit(edit(caseload, "ana", hourly_cost=50), "rui", hourly_cost=30, skills=("aide",), **aide)
    meeting = Link(first="A", second="B", min_gap=0, max_gap=0, staff="different")
    return replace(edit(caseload, "C", skills=("aide",)), links=(meeting,))


@pytest.mark.parametrize(
    ("staff", "nurses"),
    [
        ([Staff(id="a", skills=("Nurse",)), Staff(id="b", hourly_cost=90)], {"a"}),
        ([Staff(id="a", hourly_cost=20), Staff(id="b", hourly_cost=45), Staff(id="c", hourly_cost=50)], {"b", "c"}),
        ([Staff(id="a", hourly_cost=20), Staff(id="b", hourly_cost=35), Staff(id="c", hourly_cost=50)], {"c"}),
        ([Staff(id="a", skills=("wash",)), Staff(id="b", skills=("wash", "iv"))], {"b"}),
        ([Staff(id="a"), Staff(id="b")], set()),
    ],
)
def test_who_the_nurses_are(staff, nurses):
    assert two_phase.nurses_among(tuple(staff)) == nurses


def test_the_nurses_time_stands_even_where_moving_it_would_cost_less():
    caseload = nurse_and_aide()
    phased, whole = (solver.solve(Problem(caseload), QUICK).plan for solver in (two_phase, search))
    assert phased.attendances["", "A"] == {"ana": at("09:00")}
    assert whole.attendances["", "A"] == {"ana": at("09:10")}  # so that Rui can make C first
    assert rules.check(caseload, phased).score > rules.check(caseload, whole).score


def test_the_nurses_time_gives_way_to_save_a_visit():
    caseload = nurse_and_aide(shift_start=at("09:00"))
    outcome = two_phase.solve(Problem(caseload), QUICK)
    report = rules.check(caseload, outcome.plan)
    assert (report.faults, report.missing) == ((), ())
    assert two_phase.LOOSENED in outcome.notes


def test_carers_of_one_kind_make_one_phase():
    assert two_phase.solve(Problem(tiny()), QUICK).notes == (two_phase.ONE_PHASE,)


def test_days_are_taken_by_team_type_and_largest_first():
    stages = day_by_day.stages(Problem(apoio.caseload(1)))
    assert all(len({(job.day, job.visit.skills) for job in jobs}) == 1 for jobs in stages)
    assert [jobs[0].visit.skills[0] for jobs in stages] == ["pair"] * 7 + ["solo"] * 5
    assert [jobs[0].day for jobs in stages[7:]] == ["Fri", "Mon", "Tue", "Wed", "Thu"]


def test_later_days_keep_the_rounds_and_teams_of_earlier_ones():
    week, reported = apoio.caseload(1), []
    final = day_by_day.solve(Problem(week), replace(QUICK, on_plan=reported.append)).plan
    report = rules.check(week, final)
    assert (report.faults, report.missing, report.stand_ins) == ((), (), ())
    monday = [plan for plan in reported if {route.day for route in plan.routes} == {"Mon"}][-1]
    assert monday.attendances.items() <= final.attendances.items()


def test_a_team_that_is_off_gives_up_its_visit():
    caseload = edit(tiny(plan_days=("Mon", "Tue"), weekly_loyalty=True), "A", skills=("nurse",))
    staff = (Staff(id="ana", skills=("nurse",), days=("Mon",)), Staff(id="rui", skills=("nurse",), days=("Tue",)))
    caseload = replace(caseload, staff=staff)
    report = rules.check(caseload, day_by_day.solve(Problem(caseload), QUICK).plan)
    assert (report.faults, report.missing, len(report.stand_ins)) == ((), (), 3)


def test_a_part_keeps_the_default_teams_and_hours_of_the_whole():
    whole = replace(edit(tiny(), "A", earliest=at("06:00")), staff=())
    assert roster(only_visits(whole, {("", "C")})) == roster(whole)


def test_a_visit_is_the_nurses_if_there_are_aides_and_none_of_them_may_make_it():
    caseload = edit(nurse_and_aide(), "C", skills=())
    problem = Problem(replace(caseload, staff=(*caseload.staff, Staff(id="eva"))))
    assert two_phase.nursing_visits(problem, {"ana"}) == {("", "A")}
    assert two_phase.nursing_visits(problem, {"ana", "rui", "eva"}) == set()


@pytest.mark.parametrize(("seconds", "left"), [(10, 10 - 3 * 0.0007), (0.001, 0.0007)])
def test_time_for_the_repair_is_held_back_by_the_job_up_to_a_share(seconds, left):
    assert before_rescue(Problem(tiny()), Budget(seconds=seconds)).seconds == pytest.approx(left)
