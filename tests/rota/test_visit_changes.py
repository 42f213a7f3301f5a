"""Cancelled, longer, re-timed and new visits, with their reach."""

from dataclasses import replace
from datetime import date, datetime

import pytest

from hhc_core.model.errors import InputError, PlannerError
from hhc_core.model.rows import Link, Visit
from hhc_core.rota import changes
from hhc_core.rota.calls import whom_to_tell
from hhc_core.rota.locks import lock_round, lock_visit
from hhc_core.rota.naming import original_id
from hhc_core.rota.offers import Booking, best_offers, with_booking
from hhc_core.rota.reach import Reach
from tests.rota.day_states import DAYS, MONDAY, crews, rounds_on, said, week
from tests.tiny import ONE_ROUND, at, edit, route, tiny

WITHOUT_C = "08:50, A 09:00, B 09:40, 10:30"
DAY = Reach.DAY


def twice_a_week(office):
    rounds = (route("ana", WITHOUT_C if day == "Tue" else ONE_ROUND, day) for day in DAYS)
    return office(edit(week(), "C", times_per_week=2), *rounds)


def is_sound(state):
    return state.result.report.faults == () and state.result.left_out == ()


def lengths(state, visit):
    """Its minutes on each day; 0 where it is not planned."""
    planned = {day: name for day, name in state.plan.attendances if original_id(name) == visit}
    return [state.caseload.visit_by_id[planned[day]].minutes if day in planned else 0 for day in DAYS]


def test_a_cancelled_visit_keeps_its_other_days_and_moves_nobody(office):
    draft = changes.cancel(office().week(), "B", "Tue", DAY)
    assert crews(draft.week, "Tue") == {"A": "ana 09:00", "C": "ana 10:20"} and is_sound(draft.week)
    assert rounds_on(draft.week, "Mon", "Wed") == rounds_on(draft.before, "Mon", "Wed")
    assert said(draft) == [
        "Ana (carer, Tue): No longer Bento (Dressing) at 09:40: cancelled.",
        "Bento (patient, Tue): The visit at 09:40 (Dressing) is cancelled.",
    ]


@pytest.mark.parametrize("new", [0, 35])
@pytest.mark.parametrize(
    ("reach", "reached"),
    [(Reach.DAY, ".x. ..."), (Reach.WEEK, ".xx ..."), (Reach.WEEKDAY, ".x. .x."), (Reach.ONWARD, ".xx xxx")],
)
def test_how_far_a_cancellation_or_a_new_length_reaches(office, reach, reached, new):
    here = office()
    here.do(
        *((changes.amend, "C", "Tue", reach) if new else (changes.cancel, "C", "Tue", reach)),
        **({"minutes": new} if new else {}),
    )
    here.restart()
    for number, marks in enumerate(reached.split()):
        assert lengths(here.week(number), "C") == [new if mark == "x" else 30 for mark in marks]
        assert is_sound(here.week(number))


def test_a_lasting_change_keeps_the_cancellations_and_reaches_the_one_off_changes_ahead(office):
    here = office()
    here.do(changes.cancel, "C", "Mon", DAY, week=1)
    here.do(changes.amend, "C", "Wed", DAY, week=1, task="Bank")
    here.do(changes.amend, "C", "Wed", Reach.ONWARD, minutes=45)
    assert lengths(here.week(1), "C") == [0, 45, 45]
    assert [here.week(1).caseload.visit_by_id[name].task for name in crews(here.week(1), "Wed")][-1] == "Bank"


def test_a_fortnightly_visit_stays_in_its_weeks_when_it_changes_for_good(office):
    here = office(edit(week(week_of=MONDAY), "C", first_date=MONDAY, every_weeks=2))
    here.do(changes.amend, "C", "Tue", Reach.ONWARD, minutes=45)
    assert [lengths(here.week(n), "C") for n in range(3)] == [[30, 45, 45], [0, 0, 0], [45, 45, 45]]


def test_cancelling_two_minutes_before_sends_the_carer_back_from_now(office):
    here = office(week(), *(route("ana", "08:50, A 09:00, B 09:40, C 14:00, 15:00", day) for day in DAYS))
    here.now = datetime(2027, 3, 1, 13, 58)
    draft = changes.cancel(here.week(), "C", "Mon", DAY)
    assert "Ana (carer, Mon): Back at 14:18 instead of 15:00." in said(draft) and is_sound(draft.week)


def test_a_cancelled_visit_of_a_weekly_number_is_not_made_up_for(office):
    here = twice_a_week(office)
    here.do(changes.cancel, "C", "Mon", DAY)
    assert (lengths(here.week(), "C"), lengths(here.week(1), "C")) == ([0, 0, 30], [30, 0, 30])
    assert is_sound(here.week()) and here.rota.caseload.days == DAYS


@pytest.mark.parametrize(
    ("reach", "weeks"), [(DAY, [[30, 0, 60], [30, 0, 30]]), (Reach.ONWARD, [[30, 0, 60], [60, 0, 60]])]
)
def test_a_longer_visit_still_counts_among_its_times_a_week(office, reach, weeks):
    here = twice_a_week(office)
    here.do(changes.amend, "C", "Wed", reach, minutes=60)
    assert [lengths(here.week(n), "C") for n in (0, 1)] == weeks and is_sound(here.week())


@pytest.mark.parametrize(("with_partners", "left"), [(True, {"C"}), (False, {"B", "C"})])
def test_visits_that_take_place_together_are_cancelled_together_unless_she_says_not(office, with_partners, left):
    caseload = replace(tiny(), links=(Link(first="A", second="B", staff="different"),))
    here = office(caseload, route("ana", "08:50, A 09:00, 09:40"), route("rui", "09:20, B 09:40, C 10:20, 11:20"))
    after = changes.cancel(here.week(), "A", "", DAY, with_partners=with_partners).week
    assert set(crews(after)) == left and is_sound(after)


def test_a_longer_visit_pushes_the_next_ones_on_that_day_only(office):
    draft = changes.amend(office(week(weekly_loyalty=True)).week(), "A", "Tue", DAY, minutes=40)
    assert crews(draft.week, "Tue") == {"A@2027-03-02": "ana 09:00", "B": "ana 09:50", "C": "ana 10:30"}
    assert rounds_on(draft.week, "Mon", "Wed") == rounds_on(draft.before, "Mon", "Wed") and is_sound(draft.week)
    assert said(draft) == ["Ana (carer, Tue): Alice (Wash) takes 40 min instead of 30 min."]
    undone = whom_to_tell(draft.week.result, draft.before.result)
    assert "Alice (Wash) takes 30 min instead of 40 min." in [call.message for call in undone]


def test_a_longer_visit_keeps_its_links_and_its_lock_and_can_change_again(office):
    here, own = office(replace(week(), links=(Link(first="A", second="C", max_gap=80),))), "A@2027-03-02"
    here.do(changes.rearrange, "Tue", DAY, lambda state, day: lock_visit(state, day, "A"))
    here.do(changes.amend, "A", "Tue", DAY, minutes=35)
    after = here.do(changes.amend, own, "Tue", DAY, minutes=50).week
    assert after.start_of(("Tue", "C")) - after.start_of(("Tue", own)) <= 80
    assert [lock.visit for lock in after.commitments.locks] == [own] and is_sound(after)


def test_when_a_begun_visit_overruns_another_carer_takes_the_next(office):
    after = changes.amend(office(tiny()).week().at(("", at("09:20"))), "A", "", DAY, minutes=150).week
    assert (crews(after)["A"], crews(after)["B"]) == ("ana 09:00", "rui 09:40") and is_sound(after)


@pytest.mark.parametrize("caseload", [edit(tiny(), "ana", shift_end=at("11:30")), tiny(window_rule="finish")])
def test_a_begun_visit_stays_even_if_its_new_length_breaks_a_rule_which_is_then_named(office, caseload):
    draft = changes.amend(office(caseload).week().at(("", at("09:20"))), "A", "", DAY, minutes=180)
    assert crews(draft.week)["A"] == "ana 09:00" and draft.week.result.left_out == ()
    (fault,) = draft.week.result.report.faults
    assert any(fault.message in note for note in draft.notes)


def test_a_locked_round_keeps_its_carer_when_one_of_its_visits_changes(office):
    here = office(tiny())
    here.do(changes.rearrange, "", DAY, lambda state, day: lock_round(state, day, "ana"))
    after = changes.amend(here.week(), "A", "", DAY, minutes=60).week
    assert {route.staff for route in after.plan.routes} == {"ana"} and is_sound(after)
    assert {lock.visit for lock in after.commitments.locks} == {"A", "B", "C"}


def test_bad_requests_are_refused(office):
    with pytest.raises(InputError, match="no such visit on Tuesday"):
        changes.cancel(office().week(), "Z", "Tue", DAY)
    with pytest.raises(PlannerError, match="from 1 minute"):
        changes.amend(office().week(), "A", "Tue", DAY, minutes=0)
    with pytest.raises(PlannerError, match="not planned on Tuesday"):
        changes.amend(twice_a_week(office).week(), "C", "Tue", DAY, minutes=45)
    with pytest.raises(PlannerError, match="has begun"):
        changes.amend(office().week().at(("Tue", at("09:45"))), "B", "Tue", DAY, earliest=None, latest=None)


def test_other_hours_on_one_day_bring_back_a_visit_that_was_left_out(office):
    too_early = edit(week(), "A", earliest=at("07:00"), latest=at("07:30"), preferred_start=at("07:10"))
    here = office(too_early, *(route("ana", "09:20, B 09:40, C 10:20, 11:20", day) for day in DAYS))
    draft = changes.amend(here.week(), "A", "Tue", DAY, earliest=at("11:00"), latest=at("12:00"))
    own = draft.week.caseload.visit_by_id["A@2027-03-02"]
    assert (draft.title, crews(draft.week, "Tue")[own.id]) == (
        "Alice (Wash) may be 11:00-12:00 on Tuesday",
        "ana 11:10",
    )
    assert (own.preferred_start, draft.week.caseload.visit_by_id["A"].latest) == (None, at("07:30"))


@pytest.mark.parametrize(
    ("reach", "last", "weeks_with_it"), [(Reach.WEEK, date(2027, 3, 7), 1), (Reach.ONWARD, None, 3)]
)
def test_a_new_visit_stays_where_it_was_offered_for_as_long_as_it_reaches(office, reach, last, weeks_with_it):
    here, booking = office(), Booking(Visit(id="D", patient="a", minutes=20, days=("Tue",), earliest=at("14:00")))
    offer = next(one for one in best_offers(here.week(), booking) if one.slots[0].staff == ("rui",))
    here.do(changes.add_visits, with_booking(here.rota.caseload, booking), "Mon", reach, offer.proposal)
    row, place = here.rota.caseload.visit_by_id["D"], crews(offer.proposal, "Tue")["D"]
    assert (row.first_date, row.last_date) == (MONDAY, last)
    assert [crews(here.week(n), "Tue").get("D") for n in range(3)] == [place] * weeks_with_it + [None] * (
        3 - weeks_with_it
    )


@pytest.mark.parametrize(("earliest", "preferred"), [("09:00", at("09:40")), ("10:00", None)])
def test_a_preferred_time_stays_only_if_the_new_hours_hold_it(office, earliest, preferred):
    here = office(edit(tiny(), "B", preferred_start=at("09:40")))
    after = changes.amend(here.rota.week(), "B", "", Reach.DAY, earliest=at(earliest), latest=at("12:00")).week
    assert after.caseload.visit_by_id["B"].preferred_start == preferred
