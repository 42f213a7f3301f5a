from dataclasses import replace

import pytest

from hhc_core.model.commitments import Commitments
from hhc_core.model.rows import Break, History, Staff
from hhc_core.solvers import planner, search
from hhc_core.solvers.contract import Budget, Outcome
from hhc_core.solvers.numbering import without_gaps
from tests.tiny import ONE_ROUND, edit, plan, route, tiny

TEAMS = replace(tiny(), staff=tuple(Staff(id=f"Team {number}") for number in range(1, 5)))
BY_THE_LAST = plan(route("Team 4", ONE_ROUND))


def working(made):
    return [(one.day, one.staff) for one in made.routes]


def test_gaps_are_filled_alike_on_every_day_and_the_others_keep_their_names():
    made = plan(*(route(f"Team {team}", ONE_ROUND, day) for day, team in [("Mon", 2), ("Mon", 4), ("Tue", 4)]))
    filled = without_gaps(replace(tiny(teams=4), staff=()), made)
    assert working(filled) == [("Mon", "Team 1"), ("Mon", "Team 2"), ("Tue", "Team 1")]


@pytest.mark.parametrize(
    "caseload",
    [
        edit(TEAMS, "Team 4", skills=("nurse",)),
        edit(TEAMS, "Team 4", name="Ana"),
        edit(TEAMS, "A", fixed_staff=("Team 4",)),
        edit(TEAMS, "a", preferred_staff=("Team 4",)),
        edit(TEAMS, "a", excluded_staff=("Team 1", "Team 2", "Team 3")),
        replace(TEAMS, history=(History(patient="a", staff="Team 4", visits=1),)),
        replace(TEAMS, breaks=(Break(id="lunch", minutes=30, staff=("Team 4",)),)),
    ],
)
def test_a_team_that_differs_in_any_way_keeps_its_round(caseload):
    assert without_gaps(caseload, BY_THE_LAST) == BY_THE_LAST


@pytest.mark.parametrize(("commitments", "team"), [(None, "Team 1"), (Commitments(reference=BY_THE_LAST), "Team 4")])
def test_a_new_plan_is_numbered_from_one_and_a_replan_is_left_alone(monkeypatch, commitments, team):
    monkeypatch.setattr(search, "solve", lambda *_: Outcome(BY_THE_LAST))
    result = planner.plan(TEAMS, Budget(iterations=0), method="search", commitments=commitments)
    assert working(result.plan) == working(result.report) == [("", team)]
