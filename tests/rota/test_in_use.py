"""One plan in use: in every tab, after a restart, through undo and redo, and as the weeks go by."""

from dataclasses import replace
from datetime import datetime

import pytest

from hhc_core.model.errors import PlannerError
from hhc_core.model.rows import Away, History, Visit
from hhc_core.rota import changes, locks
from hhc_core.rota.in_use import Rota
from hhc_core.rota.reach import Reach
from hhc_core.workspace import Conflict, Workspace
from tests.rota.day_states import crews, in_use, week
from tests.tiny import ONE_ROUND, edit, march, route


def ana_off(here, day="Tue", week=0):
    return here.do(changes.take_off, ["ana"], day, Reach.DAY, week=week)


def who(here, day="Tue", week=0):
    return crews(here.week(week), day)["A"][:3]


def upload(here, caseload):
    here.workspace.update_caseload(here.saved.id, caseload, here.rota.saved.revision)


def test_another_program_sees_a_change_at_once(office):
    here = office()
    elsewhere = Workspace(here.workspace.store.path)
    assert Rota(elsewhere, here.saved, here.now).week(march(1)).plan == here.week().plan
    after = ana_off(here).week.plan
    assert Rota(elsewhere, here.saved, here.now).week(march(1)).plan == after


def test_a_week_that_is_only_worked_out_is_the_same_after_a_restart(office):
    here = office()
    here.do(changes.away, Away(staff="ana", first_date=march(15), last_date=march(16)))
    before = here.week(2).plan
    here.restart()
    assert here.week(2).plan == before and here.rota.weeks.book.week(march(15)) is None


def test_undo_and_redo_take_the_record_with_the_plan_and_outlast_a_restart(office):
    here = office()
    ana_off(here)
    here.rota.undo()
    here.restart()
    assert (who(here), here.rota.caseload.absences, here.rota.undo_label) == ("ana", (), None)
    assert here.rota.redo_label == "Ana off on Tuesday"
    here.rota.redo()
    assert (who(here), len(here.rota.caseload.absences), here.rota.redo_label) == ("rui", 1, None)


def test_a_new_change_ends_what_could_be_redone(office):
    here = office()
    ana_off(here)
    here.rota.undo()
    ana_off(here, "Wed")
    assert (here.rota.redo_label, who(here, "Tue"), who(here, "Wed")) == (None, "ana", "rui")


def test_an_edit_of_the_caseload_reaches_the_plan_and_can_be_undone(office):
    here = office()
    upload(here, edit(week(), "C", days=("Mon",)))
    assert "C" not in crews(here.week(), "Tue")
    here.rota.undo()
    assert "C" in crews(here.week(), "Tue")


@pytest.mark.parametrize(
    "elsewhere",
    [
        lambda here: ana_off(here, "Wed"),
        lambda here: here.rota.undo(),
        lambda here: here.week().publish(),
        lambda here: upload(here, edit(here.rota.caseload, "C", task="Laundry")),
    ],
)
def test_a_stale_tab_is_refused_writes_nothing_and_can_make_its_change_again(office, elsewhere):
    here = office()
    ana_off(here, "Mon")
    stale = here.week()
    draft = changes.take_off(stale, ["ana"], "Tue", Reach.DAY)
    elsewhere(here)
    before = here.week()
    for late in (draft.save, stale.publish):
        with pytest.raises(Conflict, match="another tab"):
            late()
    assert (here.week().plan, here.rota.caseload) == (before.plan, before.rota.caseload)
    ana_off(here)
    assert [who(here, day) for day in ("Mon", "Tue")] == [crews(before, "Mon")["A"][:3], "rui"]


def test_after_publishing_a_change_lists_whom_to_tell_until_they_are_told(office):
    here = office()
    assert here.week().untold == ()
    here.week().publish()
    here.week().publish()
    here.do(changes.cancel, "C", "Tue", Reach.DAY)
    here.restart()
    assert {(call.name, call.day) for call in here.week().untold} == {("Ana", "Tue"), ("Clara", "Tue")}
    here.week().publish()
    assert ([it.version for it in here.week().versions], here.week().untold) == ([1, 2], ())
    here.rota.undo()
    assert "Clara (patient, Tue): Ana will come at 10:20 (Shopping)." in map(str, here.week().untold)


def test_leave_entered_from_another_week_reaches_a_published_one(office):
    here = office()
    here.week(1).publish()
    here.do(changes.away, Away(staff="ana", first_date=march(9), last_date=march(9)))
    assert {call.name for call in here.week(1).untold if not call.is_minor} == {"Rui", "Alice", "Bento", "Clara"}


def test_a_new_upload_keeps_the_versions_so_that_a_removed_visit_is_called_off(office):
    here = office()
    here.week().publish()
    upload(here, edit(week(), "C", status="paused"))
    assert (here.rota.saved.id, len(here.week().versions)) == (here.saved.id, 1)
    assert "Clara (patient, Mon): The visit at 10:20 (Shopping) is cancelled." in map(str, here.week().untold)


def test_a_past_week_is_kept_as_worked_and_counts_as_history(office):
    here = office()
    worked = ana_off(here).week.plan
    here.now = datetime(2027, 3, 9, 7)
    assert here.rota.start() == march(8)
    upload(here, edit(here.rota.caseload, "A", status="paused"))
    here.restart()
    assert (here.week().is_past, here.week().plan) == (True, worked)
    assert {History(patient="a", staff="rui", visits=1), History(patient="a", staff="ana", visits=2)} <= set(
        here.rota.to_plan().history
    )
    with pytest.raises(PlannerError, match="kept as it was worked"):
        ana_off(here, "Wed")


def test_undo_does_not_rewrite_a_week_that_is_over(office):
    here = office()
    ana_off(here)
    here.now = datetime(2027, 3, 9, 7)
    here.rota.undo()
    assert (who(here), here.rota.caseload.absences) == ("rui", ())
    assert sum(row.visits for row in here.rota.weeks.book.worked) == 9


def test_weeks_in_which_she_never_looked_are_closed_too(office):
    here = office()
    here.now = datetime(2027, 3, 24, 7)
    assert [here.week(number).is_past for number in range(4)] == [True, True, True, False]
    assert len(here.rota.weeks.book.usuals) == 1


@pytest.mark.parametrize(
    ("reach", "weeks"), [(Reach.WEEK, ["ana", "rui", "ana"]), (Reach.ONWARD, ["ana", "rui", "rui"])]
)
def test_a_new_plan_holds_for_its_week_or_from_then_on(office, reach, weeks):
    here = office()
    caseload = here.rota.to_plan(march(8), reach)
    made = in_use(caseload, *(route("rui", ONE_ROUND, day) for day in caseload.days))
    changes.adopt(here.rota, made.result, "By Rui", reach).save()
    assert [who(here, week=number) for number in range(3)] == weeks
    assert [here.week(number).label for number in range(3)] == [{"ana": "First", "rui": "By Rui"}[it] for it in weeks]


def test_taking_back_leave_that_has_begun_keeps_the_days_that_are_over(office):
    here, leave = office(), Away(staff="ana", first_date=march(1), last_date=march(10))
    here.do(changes.away, leave)
    here.now = datetime(2027, 3, 2, 6)
    here.do(changes.withdraw, leave)
    assert [row.last_date for row in here.rota.caseload.absences] == [march(1)]
    assert [who(here, "Mon"), who(here, "Tue"), who(here, "Mon", 1)] == ["rui", "ana", "ana"]


def test_the_first_week_gains_what_making_it_the_usual_rota_found_room_for(office):
    caseload = edit(week(week_of=march(1)), "B", first_date=march(8), every_weeks=2)
    here = office(caseload, *(route("ana", "08:50, A 09:00, 09:40", day) for day in caseload.days))
    assert [set(crews(here.week(number), "Mon")) for number in (0, 1)] == [{"A", "C"}, {"A", "B", "C"}]


def test_a_visit_that_was_left_out_yesterday_keeps_its_reason(office):
    here = office(edit(week(), "B", skills=("nurse",)))
    (monday,) = ana_off(here, "Mon").week.result.left_out
    here.now = datetime(2027, 3, 2, 6)
    assert monday in ana_off(here).week.result.left_out


@pytest.mark.parametrize("number", [0, 1])
def test_a_new_package_keeps_its_place_once_its_week_has_begun(office, number):
    """Rui has it only because Ana may not. That no longer holds, but the patient is used to him."""
    here, caseload = office(), week(week_of=march(1))
    new = Visit(id="D", patient="b", minutes=30, days=("Tue",), first_date=march(1 + 7 * number))
    upload(here, replace(caseload, visits=(*caseload.visits, replace(new, fixed_staff=("rui",)))))
    here.now = datetime(2027, 3, 1 + 7 * number, 6)
    first_time = crews(here.week(number), "Tue")["D"]
    assert [one.why for one in here.week(number).differences] == ["New in the usual rota"] * number
    upload(here, replace(caseload, visits=(*caseload.visits, new)))
    here.restart()
    assert crews(here.week(3), "Tue")["D"] == first_time and first_time.startswith("rui")


def test_a_time_ahead_of_the_clock_is_saved_with_a_change_until_the_clock_passes_it(office):
    here = office()
    changes.take_off(here.week().at(("Tue", 575)), ["ana"], "Tue", Reach.DAY, since=575).save()
    here.restart()
    assert (here.week().commitments.now, here.week(1).commitments.now) == (("Tue", 575), None)
    here.do(changes.follow_the_clock)
    assert (here.week().commitments.now, here.week().result.report.faults) == (None, ())
    here.rota.undo()
    here.now = datetime(2027, 3, 3, 8)
    assert here.week().commitments.now == ("Wed", 480)


def test_ordinary_weeks_share_one_plan_and_keep_their_own_dates(office):
    rota = office().rota
    second, third = (rota.week(march(day)) for day in (8, 15))
    assert second.plan is third.plan and third.date_of("Tue") == march(16)


def test_a_change_for_the_week_names_the_day_on_which_it_cannot_be_made(office):
    here = office()
    ana_off(here)
    draft = here.do(changes.rearrange, "Mon", Reach.WEEK, lambda state, day: locks.lock_round(state, day, "ana"))
    assert draft.notes == ("Not on Tuesday: Ana has no round on Tuesday to pin.",)
    assert here.week().commitments.locked_rounds == (("Mon", "ana"), ("Wed", "ana"))


def test_a_week_goes_into_the_book_when_it_is_changed_or_published_and_not_before(office):
    here = office()

    def weeks_in_the_book():
        return [
            entry.first.day for entry in here.workspace.store.book(here.workspace.steps(here.saved.id)[0].book).weeks
        ]

    here.do(changes.take_off, ["rui"], "Tue", Reach.DAY, week=1)
    assert weeks_in_the_book() == [1]
    ana_off(here, "Mon", week=1)
    here.week(2).publish()
    assert weeks_in_the_book() == [1, 8, 15]


def test_undo_and_redo_come_back_to_settings_that_were_changed_after_a_step(office):
    here = office()
    ana_off(here)
    upload(here, here.rota.caseload.with_settings(detour=2))
    here.rota.undo()
    assert here.rota.caseload.settings.detour != 2
    here.rota.redo()
    assert here.rota.caseload.settings.detour == 2


def test_a_tab_that_has_missed_a_step_cannot_rewrite_its_book(office):
    here = office()
    stale = here.rota
    ana_off(here)
    with pytest.raises(Conflict):
        here.workspace.update_book(here.saved.id, stale.weeks.book, stale.revision)
