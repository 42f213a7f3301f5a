"""Only Ana works. She makes Alice's call at 09:00 on three days, and Bento and Clara are waiting."""

from dataclasses import replace
from datetime import date

from hhc_core.model.differences import changes
from hhc_core.model.rows import Visit
from hhc_core.rota.offers.waiting import try_alone, try_together
from hhc_core.rota.replanning.cover import off_the_list
from hhc_core.rota.replanning.mending import mend
from tests.rota.day_states import DAYS, in_use, quick, week
from tests.tiny import at, edit, route


def waiting(b="11:00", c="11:00", a_latest="09:00"):
    caseload = edit(edit(replace(week(), staff=week().staff[:1]), "b", status="waiting"), "c", status="waiting")
    caseload = edit(edit(caseload, "B", earliest=at(b), latest=at(b)), "C", earliest=at(c), latest=at(c))
    caseload = edit(caseload, "A", latest=at(a_latest))
    return in_use(caseload, *(route("ana", "08:50, A 09:00, 09:40", day) for day in DAYS))


def test_each_fits_alone_without_the_other_but_not_both_at_once():
    state = waiting()
    bento = try_alone(state, "b", quick())
    assert {visit for _, visit in bento.proposal.plan.attendances} == {"A", "B"}
    assert (bento.added_travel, bento.changes, bento.proposal.caseload.waiting_list) == (60, (), {"c"})
    assert try_alone(state, "c", quick()).added_travel == 120
    assert try_together(state, ("b", "c"), quick()).patients == ("b",)
    assert try_together(waiting(c="14:00"), ("b", "c"), quick()).patients == ("b", "c")


def test_nobody_is_left_out_for_a_waiting_patient_and_what_is_missing_is_said():
    clara = try_alone(waiting(c="09:10"), "c", quick())
    assert (clara.proposal, clara.missing) == (None, ("Shopping: a carer for 30 min, at 09:10, on Mon, Tue and Wed.",))
    assert "Ana has Alice (Wash) at 09:00" in clara.reasons[0] and "urgent" not in clara.reasons[0]
    assert clara.remedy.startswith("It all fits with “Shopping” ")


def test_the_other_time_that_is_named_is_the_nearest_that_works():
    """Ana is at Alice's until 09:30, and Clara lives 20 minutes on."""
    assert try_alone(waiting(c="09:20"), "c", quick()).remedy == "It all fits with “Shopping” at 09:50."


def test_no_other_time_is_named_where_a_skill_is_missing():
    state = waiting()
    clara = try_alone(in_use(edit(state.caseload, "c", skills=("urdu",)), *state.plan.routes), "c", quick())
    assert (clara.proposal, clara.remedy) == (None, "") and "urdu" in clara.reasons[0]


def test_a_call_is_offered_at_one_time_though_another_would_save_travel_on_one_day():
    """Ana is at Bento's, next door to Clara, in the morning on Monday and Wednesday, and at 15:00 on Tuesday."""
    caseload = edit(edit(waiting().caseload, "C", earliest=at("09:50"), latest=at("16:00")), "b", status="")
    caseload = edit(caseload, "B", days=("Mon", "Wed"), earliest=at("09:40"), latest=at("09:40"))
    noon = Visit(id="N", patient="a", minutes=30, days=DAYS, earliest=at("12:00"), latest=at("12:00"))
    late = Visit(id="L", patient="b", minutes=30, days=("Tue",), earliest=at("15:00"), latest=at("15:00"))
    rounds = [route("ana", "08:50, A 09:00, B 09:40, N 12:00, 12:40", day) for day in ("Mon", "Wed")]
    rounds.append(route("ana", "08:50, A 09:00, N 12:00, L 15:00, 15:50", "Tue"))
    state = in_use(replace(caseload, visits=(*caseload.visits, noon, late)), *rounds)
    offered = try_alone(state, "c", quick()).proposal
    starts = [offered.start_of((day, "C")) for day in DAYS]
    assert max(starts) - min(starts) <= 30


def test_others_are_moved_to_make_room_and_named():
    bento = try_alone(waiting(b="09:00", a_latest="10:00"), "b", quick())
    assert [(it.day, it.visit, it.new_start) for it in bento.changes] == [(day, "A", at("09:40")) for day in DAYS]


def test_someone_with_no_calls_is_not_said_to_fit():
    state = waiting()
    state = in_use(replace(state.caseload, visits=state.caseload.visits[:2]), *state.plan.routes)
    assert "no call in this week" in try_alone(state, "c", quick()).missing[0]


def test_calls_begin_in_the_week_of_taking_on_and_keep_their_cycle():
    since, earlier = date(2027, 3, 8), date(2027, 3, 1)
    caseload = off_the_list(edit(waiting().caseload, "C", first_date=earlier, every_weeks=2), ("b", "c"), since)
    assert ([visit.first_date for visit in caseload.visits], caseload.waiting_list) == ([None, since, earlier], set())


def test_a_week_that_fits_only_with_more_faces_than_the_patient_accepts_is_no_fit():
    caseload = edit(edit(waiting().caseload, "c", max_carers=1), "ana", days=("Mon", "Tue"))
    caseload = replace(caseload, staff=(*caseload.staff, replace(week().staff[1], days=("Wed",))))
    rounds = (route(who, "08:50, A 09:00, 09:40", day) for who, day in zip(("ana", "ana", "rui"), DAYS, strict=True))
    clara = try_alone(in_use(caseload, *rounds), "c", quick())
    assert (clara.proposal, clara.missing) == (None, ("Their calls fit only with 1 more stand-in.",))


def test_a_new_patient_gets_one_carer_though_two_would_travel_less():
    """Ana passes nearest on Monday and Wednesday, and Rui on Tuesday. The same holds for a package that begins."""
    caseload = edit(edit(week(objective="travel"), "c", status="waiting"), "C", earliest=at("11:00"))
    rounds = (
        route(who, "08:50, A 09:00, B 09:40, 10:30", day) for who, day in zip(("ana", "rui", "ana"), DAYS, strict=True)
    )
    state = in_use(caseload, *rounds)
    begun = mend(off_the_list(caseload, {"c"}), state.plan, state.commitments)
    for after in (try_alone(state, "c", quick()).proposal, begun):
        assert [set(after.plan.attendances[day, "C"]) for day in DAYS] == [{"ana"}] * 3
        assert changes(state.plan, after.plan) == ()
