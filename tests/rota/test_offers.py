from dataclasses import replace
from datetime import date

import pytest

from hhc_core import rules
from hhc_core.model.errors import PlannerError
from hhc_core.model.rows import Away, Link, Patient, Visit
from hhc_core.rota.offers import Booking, best_offers, with_booking
from hhc_core.rota.offers.openings import openings
from hhc_core.solvers.problem import Problem
from tests.rota.day_states import DAYS, in_use, quick, take_off, week
from tests.tiny import ONE_ROUND, at, edit, route, tiny

DORA = Patient(id="d", name="Dora")


def asking(**details):
    """Dora lives beside Clara, at the far end of the street."""
    return Booking(Visit(**{"id": "D", "patient": "d", "minutes": 20} | details), DORA, beside="c")


def test_offers_are_distinct_valid_and_complete_and_the_free_one_comes_first():
    offers = best_offers(in_use(), asking())
    assert len({offer.slots for offer in offers}) == len(offers) >= 4
    assert (offers[0].slots[0].staff, offers[0].added_travel, offers[0].shifted) == (("ana",), 0, ())
    assert [offer.added_travel for offer in offers if offer.slots[0].staff == ("rui",)] == [60]
    for offer in offers:
        report = rules.check(offer.proposal.caseload, offer.proposal.plan)
        assert (report.faults, report.missing, report.indicators["travel"]) == ((), (), 60 + offer.added_travel)


def test_an_offer_says_who_else_shifts():
    (offer,) = best_offers(in_use(), asking(earliest=at("10:20"), latest=at("10:20"), minutes=10, skills=("nurse",)))
    assert (offer.slots[0].start, offer.shifted) == (at("10:20"), (("", "C"),))


def test_nobody_is_left_out_for_the_newcomer_however_urgent():
    caseload = edit(edit(tiny(), "A", skills=("nurse",), latest=at("09:00")), "C", priority=3)
    wish = asking(earliest=at("09:00"), latest=at("09:10"), skills=("nurse",), priority=1)
    assert best_offers(in_use(caseload), wish) == ()


def test_a_weekly_pattern_gets_spaced_days_with_one_carer_at_one_time():
    best = best_offers(in_use(week()), asking(days=DAYS, times_per_week=2))[0]
    assert [(slot.day, slot.staff) for slot in best.slots] == [("Mon", ("ana",)), ("Wed", ("ana",))]
    assert best.slots[0].start == best.slots[1].start


def test_a_day_on_which_the_carer_is_off_goes_to_another():
    state = take_off(in_use(week()), ["ana"], ["Tue"], None, quick())
    offers = best_offers(state, asking(days=DAYS))
    assert offers and {offer.slots[1].staff for offer in offers} == {("rui",)}


def test_a_visit_for_two_is_offered_with_both():
    offers = best_offers(in_use(), asking(staff_needed=2))
    assert offers and {offer.slots[0].staff for offer in offers} == {("ana", "rui")}


def test_only_what_is_left_of_the_week_is_offered():
    state = in_use(week()).at(("Tue", at("12:00")))
    offers = best_offers(state, asking(days=DAYS, latest=at("11:30")))
    assert offers and {slot.day for offer in offers for slot in offer.slots} == {"Wed"}
    with pytest.raises(PlannerError, match="have passed"):
        best_offers(state, asking(days=("Mon",)))


def test_a_newcomer_outside_the_travel_table_is_said_to_have_estimated_times():
    booking = Booking(asking().visit, replace(DORA, lat=38.75, lon=-9.18))
    assert "estimated" in best_offers(in_use(), booking)[0].proposal.result.notes[0]


def test_a_plan_with_a_fault_on_another_day_still_gets_offers():
    faulty = route("ana", "08:50, A 09:00, B 09:35, C 10:20, 11:20", "Mon")
    state = in_use(week(), faulty, *(route("ana", ONE_ROUND, day) for day in DAYS[1:]))
    offers = best_offers(state, asking(days=("Tue",)))
    assert offers and all(faulty in offer.proposal.plan.routes for offer in offers)


@pytest.mark.parametrize(
    ("booking", "words"),
    [
        (replace(asking(), beside=""), "Where does Dora live"),
        (asking(id="A"), "a visit 'A' already"),
        (Booking(Visit(id="D", patient="z", minutes=5)), "no patient 'z'"),
        (asking(days=("Mon",), times_per_week=2), "2 times a week"),
    ],
)
def test_a_request_that_cannot_be_used_says_why(booking, words):
    with pytest.raises(PlannerError, match=words):
        best_offers(in_use(week()), booking)


def quick_look(caseload, visit):
    """The starts that the look at the gaps finds, by carer, before any search."""
    state, problem = in_use(caseload), Problem(with_booking(caseload, Booking(visit)))
    found = {}
    for opening in openings(problem, state, problem.jobs[problem.job_index["", visit.id]]):
        found.setdefault(opening.staff[0], []).append(opening.possible)
    return {staff: sorted(spans) for staff, spans in found.items()}


def test_the_quick_look_keeps_spacing_deadlines_absences_and_caps_on_visits():
    on = date(2027, 3, 1)
    dentist = Away(staff="rui", first_date=on, last_date=on, start=at("12:00"), end=at("13:00"))
    caseload = replace(edit(tiny(min_spacing=60, week_of=on), "ana", max_visits=3), absences=(dentist,))
    visit = Visit(id="D", patient="a", minutes=20, finish_by=at("14:00"))
    assert quick_look(caseload, visit) == {"rui": [(at("10:30"), at("11:40")), (at("13:00"), at("13:40"))]}


def test_the_time_preferred_is_the_one_offered_by_every_carer():
    offers = best_offers(in_use(), asking(preferred_start=at("14:00")))
    assert {(offer.slots[0].staff, offer.slots[0].start) for offer in offers} >= {
        (("ana",), at("14:00")),
        (("rui",), at("14:00")),
    }


def test_an_escort_is_priced_from_where_it_ends():
    """Ana is at Clara's until 10:50, and the escort takes her back to the office, where her round ends anyway."""
    best = best_offers(in_use(), asking(ends_at="office", minutes=40, earliest=at("10:50")))[0]
    assert (best.slots[0].staff, best.added_travel) == (("ana",), -30)


def test_overtime_is_offered_only_where_it_is_allowed():
    late = asking(earliest=at("16:30"), latest=at("16:30"))
    assert best_offers(in_use(), late) == ()
    offers = best_offers(in_use(edit(tiny(), "rui", overtime_minutes=30)), late)
    assert [(offer.slots[0].staff, offer.proposal.result.report.indicators["overtime"]) for offer in offers] == [
        (("rui",), 20)
    ]


def test_what_the_patient_asks_of_every_carer_and_their_cap_on_faces_hold():
    booking = replace(asking(), patient=replace(DORA, skills=("nurse",)))
    assert {offer.slots[0].staff for offer in best_offers(in_use(), booking)} == {("ana",)}
    second_call = Booking(Visit(id="D", patient="a", minutes=20, earliest=at("13:00")))
    assert best_offers(in_use(edit(tiny(), "a", max_carers=1)), second_call)[0].slots[0].staff == ("ana",)


def test_an_offer_takes_nobody_from_the_waiting_list():
    state = in_use(edit(tiny(), "c", status="waiting"), route("ana", "08:50, A 09:00, B 09:40, 10:30"))
    offers = best_offers(state, asking(earliest=at("09:30"), latest=at("09:40")))
    assert offers and all(offer.proposal.result.report.declined == ("c",) for offer in offers)
    with pytest.raises(PlannerError, match="on the waiting list"):
        best_offers(state, Booking(Visit(id="D", patient="c", minutes=5)))


def test_the_quick_look_lets_other_stops_shift_within_their_windows():
    """Before Alice there is room until 10:00 less her journey. After Clara, who can end at 10:50, until 17:00."""
    looked = quick_look(tiny(), Visit(id="D", patient="office", minutes=20, skills=("nurse",)))
    spans = [("08:00", "09:30"), ("09:40", "10:20"), ("10:30", "15:10"), ("11:20", "16:40")]
    assert looked == {"ana": [(at(first), at(last)) for first, last in spans]}


def test_a_visit_before_the_first_stop_is_offered_as_late_as_it_can_be():
    best = best_offers(in_use(), Booking(Visit(id="D", patient="a", minutes=20, latest=at("08:45"), skills=("nurse",))))
    assert best[0].slots[0].start == at("08:40")


def test_the_quick_look_keeps_a_link_to_a_later_visit():
    visit = Visit(id="D", patient="a", minutes=10)
    caseload = replace(tiny(), links=(Link(first="D", second="C", min_gap=100, max_gap=120),))
    assert quick_look(caseload, visit)["rui"] == [(at("08:20"), at("08:40"))]


def test_where_no_round_has_a_gap_another_visit_changes_hands():
    state = in_use(edit(tiny(), "A", latest=at("09:00")))
    (offer,) = best_offers(state, asking(earliest=at("09:00"), latest=at("09:00"), skills=("nurse",)))
    assert (offer.slots[0].staff, offer.proposal.plan.attendances["", "A"]) == (("ana",), {"rui": at("09:00")})
