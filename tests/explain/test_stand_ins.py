import pytest

from hhc_core import rules
from hhc_core.explain import why_stand_ins
from hhc_core.model.commitments import Commitments
from hhc_core.model.report import Result
from tests.rules.cases.shared import linked
from tests.rules.test_indicators import DAYS, known
from tests.tiny import BEST, at, away, edit, plan, route, tiny

NOT_FITTED = "Rui has no other stop at 09:00, but the visit was not fitted into their day."


def stand_ins(caseload, schedule, commitments=None):
    report = rules.check(caseload, schedule, commitments)
    assert report.faults == ()
    return why_stand_ins(Result(caseload=caseload, plan=schedule, report=report, left_out=(), method="", seconds=0))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"days": ("Mon", "Tue")}, "Ana is not on duty on Wednesday."),
        ({"max_days": 2}, "Ana may work only 2 days a week."),
        ({"max_week_minutes": 149}, "Ana has too little left of 2 h 29 a week."),
    ],
)
def test_a_stand_in_under_loyalty_has_its_cause(changes, cause):
    week = plan(
        *(route(staff, "08:50, A 09:00, 09:40", day) for staff, day in zip(("ana", "ana", "rui"), DAYS, strict=True))
    )
    caseload = edit(tiny(plan_days=DAYS, weekly_loyalty=True), "ana", **changes)
    assert [(it.day, it.staff, it.cause) for it in stand_ins(caseload, week)] == [("Wed", "rui", cause)]


@pytest.mark.parametrize(
    ("caseload", "own_round", "cause"),
    [
        (edit(tiny(), "A", skills=("nurse",)), None, "Rui lacks the skill 'nurse'."),
        (edit(tiny(), "a", excluded_staff=("rui",)), None, "Rui is excluded for this patient."),
        (edit(tiny(), "rui", shift_start=at("12:00")), None, "Rui is on duty only 12:00-17:00."),
        (away(tiny(), 1, 1, staff="rui", reason="sick"), None, "Rui is away (sick) on 1 March 2027."),
        (away(tiny(), 1, 1, None, "09:01", staff="rui"), None, "Rui is away on 1 March 2027 until 09:01."),
        (edit(tiny(), "rui", max_visits=1), "11:30, C 12:00, 13:00", "Rui may make only 1 visit a day."),
        (edit(tiny(), "a", skills=("nurse",)), None, "Rui lacks the skill 'nurse'."),
        (tiny(), "08:40, B 09:00, 09:50", "Rui is busy then, with Bento (Dressing)."),
        (tiny(), "08:00, C 08:30, 09:30", "Rui cannot be there by 09:00."),
        (edit(tiny(), "A", fixed_staff=("ana",)), None, "Rui is not the carer fixed for this visit."),
        (edit(tiny(), "rui", shift_start=at("09:00")), None, "Rui cannot be there by 09:00."),
        (edit(tiny(), "rui", shift_start=at("08:50"), shift_end=at("09:40")), None, NOT_FITTED),
        (edit(tiny(), "rui", shift_end=at("09:30")), None, "Rui could not get from there to the next stop by 09:30."),
        (edit(tiny(), "rui", max_minutes=240), "11:30, C 12:00, 13:00", NOT_FITTED),
        (tiny(), "09:15, B 09:35, 10:25", "Rui could not get from there to the next stop by 09:35."),
        (edit(tiny(), "rui", max_minutes=100), "11:30, C 12:00, 13:00", "Rui would be out for longer than 1 h 40."),
    ],
)
def test_a_stand_in_under_hard_continuity_has_its_cause(caseload, own_round, cause):
    schedule = plan(route("ana", "08:50, A 09:00, 09:40"), *([route("rui", own_round)] if own_round else []))
    assert [it.cause for it in stand_ins(known(caseload.with_settings(continuity="hard"), rui=3), schedule)] == [cause]


def test_a_stand_in_for_someone_whose_round_is_locked():
    locked = Commitments(locked_rounds=(("", "rui"),))
    assert stand_ins(known(tiny(continuity="hard"), rui=3), BEST, locked)[0].cause == "Rui has a locked round."


@pytest.mark.parametrize(("day", "rest"), [("Mon", 1320), ("Wed", 1380)])
def test_a_stand_in_for_someone_who_must_rest(day, rest):
    """Rui's other round is 09:30-11:00 on Monday, or 08:30-10:00 on Wednesday."""
    own = route("rui", "09:30, C 10:00, 11:00" if day == "Mon" else "08:30, C 09:00, 10:00", day)
    schedule = plan(route("ana", "08:50, A 09:00, 09:40", "Tue"), own)
    for least, is_resting in ((rest, False), (rest + 1, True)):
        (stand_in,) = stand_ins(known(tiny(plan_days=DAYS, continuity="hard", min_rest=least), rui=3), schedule)
        assert ("too little rest" in stand_in.cause) == is_resting


def test_a_stand_in_for_someone_who_makes_the_partner_visit():
    caseload = linked(known(tiny(continuity="hard"), rui=3), staff="different")
    schedule = plan(route("ana", "08:50, A 09:00, 09:40"), route("rui", "10:00, B 10:20, 11:10"))
    assert stand_ins(caseload, schedule)[0].cause == "Rui makes Bento (Dressing), which must have a different carer."
