"""Plans for the street of `tests/tiny.py` that can be worked out by hand, times included."""

from dataclasses import replace

import numpy as np
import pytest

from hhc_core.model.caseload import TravelTable
from hhc_core.model.clock import DAY
from hhc_core.model.commitments import Commitments, Lock
from hhc_core.model.rows import Break, Link, Patient, Visit
from tests.solvers.search.solving import searched
from tests.tiny import BEST, at, away, edit, plan, route, tiny


def alone(caseload, visits="ABC"):
    """Ana is the only carer."""
    return replace(caseload, staff=caseload.staff[:1], visits=tuple(it for it in caseload.visits if it.id in visits))


def best(caseload, commitments=None):
    found, report = searched(caseload, commitments)
    assert report.faults == ()
    return found, report.indicators


def test_a_round_leaves_as_late_as_it_can_without_coming_back_later():
    caseload = edit(alone(tiny(), "AB"), "B", earliest=at("10:15"))
    assert best(caseload)[0] == plan(route("ana", "09:25, A 09:35, B 10:15, 11:05"))


def test_a_visit_waits_for_the_time_that_the_patient_prefers():
    caseload = edit(alone(tiny(), "C"), "C", preferred_start=at("14:00"))
    assert best(caseload)[0] == plan(route("ana", "13:30, C 14:00, 15:00"))


def test_a_preferred_time_that_no_valid_round_can_keep_costs_no_visit():
    caseload = alone(tiny(objective="all_round", departure="fixed", max_unbroken=120), "C")
    _, figures = best(edit(caseload, "C", preferred_start=at("14:00")))
    assert figures["unplanned"] == 0


def test_a_daily_visit_keeps_the_time_that_its_hardest_day_needs():
    caseload = alone(tiny(objective="all_round", plan_days=("Mon", "Tue", "Wed"), time_tolerance=0), "B")
    found, figures = best(away(caseload, 2, 2, "08:00", "10:30", staff="ana"))
    assert figures["off_time"] == 0 and len(found.routes) == 3


def test_without_a_price_times_are_steady_and_nobody_leaves_early_for_that():
    caseload = alone(tiny(plan_days=("Mon", "Tue")), "AB")
    caseload = edit(edit(caseload, "A", latest=at("12:00")), "B", earliest=at("13:00"), latest=at("13:00"))
    found, figures = best(edit(caseload, "B", days=("Mon",)))
    assert found.routes[0] == route("ana", "11:50, A 12:00, B 13:00, 13:50", "Mon") and figures["off_time"] == 0


def test_a_carer_who_is_away_for_an_hour_works_before_and_after():
    caseload = away(alone(tiny(plan_days=("Mon",)), "AB"), 1, 1, "09:30", "10:30", staff="ana")
    assert best(caseload)[0] == plan(route("ana", "08:50, A 09:00, B 10:30, 11:20", "Mon"))


@pytest.mark.parametrize(("overtime", "figures"), [(19, (1, 0)), (20, (0, 20))])
def test_overtime_is_worked_to_keep_a_visit(overtime, figures):
    _, found = best(edit(alone(tiny(), "AB"), "ana", shift_end=at("10:00"), overtime_minutes=overtime))
    assert (found["unplanned"], found["overtime"]) == figures


@pytest.mark.parametrize(("weight", "travel"), [(0.5, 40), (1.5, 60)])
def test_overtime_is_weighed_against_a_second_round(weight, travel):
    caseload = replace(tiny(weight_overtime=weight), visits=tiny().visits[:2])
    for name in ("ana", "rui"):
        caseload = edit(caseload, name, shift_end=at("10:00"), overtime_minutes=60)
    assert best(caseload)[1]["travel"] == travel


def test_a_live_in_carer_makes_calls_on_both_sides_of_the_night():
    caseload = edit(alone(tiny(), "AB"), "ana", shift_start=at("08:00"), shift_end=at("10:00") + DAY)
    caseload = edit(caseload, "B", earliest=at("31:00"), latest=at("31:00"))
    assert best(caseload)[0] == plan(route("ana", "09:50, A 10:00, B 31:00, 31:50"))


def test_linked_visits_go_in_though_the_first_does_not_fit_alone():
    """The gap is taken where the carer is. From the office, A would end too late to be back by 10:05."""
    caseload = edit(alone(tiny(departure="fixed"), "AB"), "ana", shift_end=at("10:05"))
    caseload = edit(caseload, "B", patient="a", earliest=at("08:10"), latest=at("08:10"))
    gap = Break(id="gap", minutes=25, earliest=at("09:00"), latest=at("09:00"), kind="off")
    caseload = replace(caseload, breaks=(gap,), links=(Link(first="A", second="B", both=True),))
    assert best(caseload)[0] == plan(route("ana", "08:00, B 08:10, gap 09:00, A 09:25, 10:05"))


def test_a_patient_on_the_waiting_list_is_taken_on_with_all_visits_or_none():
    caseload = edit(edit(alone(tiny()), "B", patient="c"), "c", status="waiting")
    outcomes = [best(edit(caseload, "ana", max_visits=most))[1] for most in (2, 3)]
    assert [(it["visits"], it["declined"], it["unplanned"]) for it in outcomes] == [(1, 1, 0), (3, 0, 0)]


SCATTERED = plan(route("ana", "08:50, A 09:00, C 09:50, 10:50"), route("rui", "10:20, B 10:40, 11:30"))


def test_a_replan_that_need_change_nothing_keeps_every_time():
    assert best(tiny(), Commitments(reference=SCATTERED))[0] == SCATTERED


@pytest.mark.parametrize(("cap", "changes", "travel"), [(0, 0, 100), (1, 1, 60)])
def test_the_changes_allowed_are_used(cap, changes, travel):
    _, figures = best(tiny(), Commitments(reference=SCATTERED, max_changes=cap))
    assert (figures["changes"], figures["travel"]) == (changes, travel)


def test_a_lock_moves_one_visit_and_the_others_keep_their_times():
    found, _ = best(tiny(), Commitments(reference=BEST, locks=(Lock("", "B", ("rui",)),)))
    assert found == plan(route("ana", "08:50, A 09:00, C 10:20, 11:20"), route("rui", "09:20, B 09:40, 10:30"))


def test_cover_sets_off_no_sooner_than_now():
    monday = plan(route("ana", "08:50, A 09:00, B 09:40, C 10:20, 11:20", "Mon"))
    caseload = away(tiny(plan_days=("Mon",)), 1, 1, "09:30", staff="ana")
    found, figures = best(caseload, Commitments(reference=monday, now=("Mon", at("09:30"))))
    assert found.routes[1] == route("rui", "09:30, B 09:50, C 10:30, 11:30", "Mon") and figures["changes"] == 2


@pytest.mark.parametrize(("after", "stops"), [(90, 3), (89, 4)])
def test_a_break_is_owed_only_by_a_round_that_lasts_longer(after, stops):
    lunch = Break(id="lunch", minutes=30, earliest=at("08:00"), latest=at("16:00"), after_minutes=after)
    found, _ = best(replace(alone(tiny(), "C"), breaks=(lunch,)))
    assert len(found.routes[0].stops) == stops


def test_crews_that_must_share_a_carer_do():
    caseload = edit(edit(tiny(), "A", staff_needed=2), "c", preferred_staff=("eva",))
    eva = replace(caseload.staff[1], id="eva")
    caseload = replace(edit(caseload, "A", fixed_staff=("ana", "rui")), staff=(*caseload.staff, eva))
    linked = replace(caseload.with_settings(weight_unpreferred=100), links=(Link(first="A", second="C", staff="same"),))
    assert best(linked)[1]["unpreferred"] == 1


def test_a_patient_may_have_as_many_carers_as_their_cap():
    """Ana must make A. Alice prefers Rui for her other call, unless she may have only one carer."""
    caseload = edit(edit(tiny(plan_days=("Mon", "Tue")), "A", fixed_staff=("ana",)), "B", fixed_staff=("rui",))
    caseload = edit(edit(caseload, "C", patient="a"), "a", preferred_staff=("rui",))
    outcomes = [best(edit(caseload, "a", max_carers=most))[1] for most in (1, 2)]
    assert [(it["stand_ins"], it["unpreferred"]) for it in outcomes] == [(0, 4), (0, 2)]


def test_the_first_plan_goes_up_a_long_street_and_down_again():
    """There are too many positions to try them all, so this needs the scan to list the right ones."""
    houses = np.array([0, *np.random.default_rng(0).permutation(range(1, 121))])
    names = ("office", *(f"p{house}" for house in houses[1:]))
    caseload = replace(
        alone(tiny()),
        visits=tuple(Visit(id=name.upper(), patient=name, minutes=1) for name in names[1:]),
        patients=tuple(Patient(id=name) for name in names[1:]),
        travel={"car": TravelTable(names, np.abs(np.subtract.outer(houses, houses)).astype(float))},
    )
    figures = searched(caseload, iterations=0)[1].indicators
    assert (figures["visits"], figures["travel"]) == (120, 240)


def test_a_carer_who_is_back_already_sets_off_again_from_the_office():
    back_at_10_20 = plan(route("ana", "09:10, B 09:30, 10:20"))
    found, _ = best(alone(tiny(), "BC"), Commitments(reference=back_at_10_20, now=("", at("12:00"))))
    assert found.attendances["", "C"] == {"ana": at("12:30")}


def test_a_replan_moves_a_visit_far_from_its_old_time_rather_than_leave_it_out():
    caseload = away(alone(tiny(), "C"), 1, 1, None, "12:00", patient="c")
    found, figures = best(caseload, Commitments(reference=plan(route("ana", "08:30, C 09:00, 10:00"))))
    assert (found.attendances["", "C"], figures["changes"]) == ({"ana": at("12:00")}, 1)
