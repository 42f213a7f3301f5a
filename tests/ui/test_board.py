"""What the board's script asks for, and what it is answered. `tests/browser` drives the script itself."""

import html
import json
import re
from dataclasses import replace

import pytest

from hhc_core.model.rows import Appointment, History
from tests.rota.day_states import crews, week
from tests.tiny import at, edit, route, tiny
from tests.ui.offices import office_ahead
from tests.ui.widgets import labelled, press, texts

GIVE_B = {"do": "move", "visit": "B", "instead_of": "ana", "to": "rui"}


class Board:
    def __init__(self, app, office):
        self.app, self.office = app.run(), office

    def ask(self, request=None, **parts):
        self.app.session_state[f"board.desk.{self.office.saved.id}"][1].request = request or parts
        assert not self.app.run().exception and not self.app.error
        return self

    def html(self, slot):
        scene, answer = (json.loads(element.proto.json) for element in self.app.get("bidi_component"))
        scene = json.loads(scene["json"])
        return (scene["slots"] | answer["slots"] | {"visits": "".join(scene["lanes"])})[slot]

    @property
    def answer(self):
        return json.loads(self.app.get("bidi_component")[1].proto.json)

    def text(self, slot):
        return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", self.html(slot))).split())

    def press(self, slot, label):
        buttons = re.findall(r"data-ask='([^']*)'[^>]*>(.*?)</button>", self.html(slot), re.DOTALL)
        return self.ask(json.loads(next(request for request, text in buttons if label in text)))

    def crews(self, day="Mon", number=0):
        return crews(self.office.week(number), day)


@pytest.fixture
def open_board(app, workspace):
    def opened(caseload=None, *routes):
        return Board(app, office_ahead(workspace, caseload or week(), *routes))

    return opened


def test_a_visits_card_has_what_she_needs_on_the_phone(open_board):
    caseload = edit(week(), "b", phone="01632 960123", access="Key safe 4711", notes="Deaf", address="2 High St")
    board = open_board(caseload).ask(do="select", visit="B")
    for part in ("Bento", "09:40–10:10", "Window 09:00–11:00", "Usually Ana", "960123", "4711", "Deaf", "2 High St"):
        assert part in board.text("panel")
    assert "Rui at 09:40 +40 min travel · 1 new face" in board.ask(do="fits").text("panel")


def test_a_single_day_has_its_usual_carers_from_the_history_and_its_figures_against_her_own_plan(open_board):
    rows = [("ana", "A", "09:00"), ("rui", "B", "09:40"), ("rui", "C", "10:20")]
    current = tuple(Appointment(staff=staff, visit=visit, start=at(start)) for staff, visit, start in rows)
    board = open_board(replace(tiny(), history=(History(patient="b", staff="rui", visits=3),), current_plan=current))
    assert "Usually Rui" in board.ask(do="select", visit="B").text("panel")
    travel, waiting = (labelled(board.app.metric, label).proto for label in ("Travel", "Waiting"))
    assert (travel.delta, travel.color) == ("-20 min", travel.GREEN)
    assert (waiting.delta, waiting.color) == ("the same", waiting.GRAY)


def test_a_move_holds_for_its_day_until_she_says_how_far_it_reaches(open_board):
    board = open_board().ask(GIVE_B)
    assert [board.crews(day)["B"] for day in ("Mon", "Tue")] == ["rui 09:40", "ana 09:40"]
    board.press("status", "From now on")
    assert [board.crews("Tue")["B"], board.crews("Mon", 3)["B"]] == ["rui 09:40"] * 2


def test_a_refusal_names_the_rule_and_its_offer_works(open_board):
    board = open_board().ask(GIVE_B | {"start": at("11:30"), "is_exact": True})
    assert "30 min after its window" in board.text("panel") and board.crews()["B"] == "ana 09:40"
    assert "make room" not in board.text("panel")
    assert board.press("panel", "at 11:00").crews()["B"] == "rui 11:00"


def test_a_time_that_cannot_be_read_is_said_and_changes_nothing(open_board):
    board = open_board().ask(GIVE_B | {"time": "soon", "is_exact": True})
    assert "'soon' is not a time of day" in board.text("status") and board.crews()["B"] == "ana 09:40"


def test_undo_and_redo_cover_moves_and_pins(open_board):
    board = open_board().ask(GIVE_B).ask(do="pin", carer="ana")
    assert board.office.week().commitments.locked_rounds == (("Mon", "ana"),)
    assert board.ask(do="undo").office.week().commitments.locked_rounds == ()
    assert board.ask(do="undo").crews()["B"] == "ana 09:40"
    assert "nothing to undo" in board.ask(do="undo").text("status")
    assert board.ask(do="redo").crews()["B"] == "rui 09:40"


def test_what_is_left_out_is_in_the_tray_the_days_and_the_list(open_board):
    routes = [route("ana", "08:50, A 09:00, B 09:40, 10:30", day) for day in ("Mon", "Tue", "Wed")]
    board = open_board(edit(week(), "C", skills=("iv",)), *routes)
    assert "Clara (Shopping)" in board.text("tray") and board.text("days").count("1 left out") == 3
    assert "'iv'" in board.press("panel", "Clara").text("panel")


def test_after_handing_out_a_change_is_listed_until_she_has_told_them(open_board):
    board = open_board()
    assert "has not been handed out" in board.text("panel")
    board.office.week().publish()
    board.ask(GIVE_B).ask(do="select")
    assert "2 carers and 1 patient to ring" in board.text("panel")
    press(board.press("panel", "to ring").app, "I have told them")
    assert "Not yet told" not in board.text("panel")


def test_overtime_needs_her(open_board):
    board = open_board(edit(week(), "ana", shift_end=at("11:00"), overtime_minutes=30))
    assert "Ana back 20 min after the shift" in board.text("panel")


def test_a_visit_that_is_likely_to_be_late_has_one_line_and_is_offered_earlier(open_board):
    caseload = edit(edit(week(), "A", earliest=at("08:00"), minutes=360), "B", latest=at("21:00"))
    routes = [route("ana", "08:20, A 08:30, C 14:50, B 21:00, 21:50", day) for day in ("Mon", "Tue", "Wed")]
    board = open_board(edit(edit(caseload, "C", minutes=360), "ana", shift_end=at("23:00")), *routes)
    for _ in routes:
        board.ask(do="risks")
    assert "Likely late Mon +2 days Bento (Dressing) at 21:00, over 10 min late on most days" in board.text("panel")
    assert board.answer["late"] == ["B"]
    assert "Likely late:" in board.press("panel", "Bento").ask(do="fits").text("panel")
    assert board.press("panel", "Ana at 20:45").crews()["B"] == "ana 20:45"


def test_a_visit_is_taken_off_for_the_week_and_given_back_for_the_week(open_board):
    board = open_board().ask(do="take_out", visit="B")
    assert ["B" in board.crews(day) for day in ("Mon", "Tue", "Wed")] == [False, True, True]
    board.press("status", "This week")
    assert board.text("days").count("1 left out") == 3 and "B" in board.crews("Mon", 1)
    board.ask(GIVE_B | {"instead_of": "", "start": at("09:40")}).press("status", "This week")
    assert [board.crews(day)["B"] for day in ("Mon", "Tue", "Wed")] == ["rui 09:40"] * 3


def test_what_has_no_effect_is_still_said_after_a_change(open_board):
    board = open_board(edit(week(), "A", continuity="hard")).ask(GIVE_B).ask(do="select")
    assert "history" in texts(board.press("panel", "history").app.warning)


def test_search_opens_the_week_of_a_patient_with_no_visit_that_day(open_board):
    caseload = edit(edit(week(), "C", days=("Wed",)), "c", phone="01632 960456")
    two = "08:50, A 09:00, B 09:40, 10:30"
    routes = (
        route("ana", two, "Mon"),
        route("ana", two, "Tue"),
        route("ana", "08:50, A 09:00, B 09:40, C 10:20, 11:20", "Wed"),
    )
    board = open_board(caseload, *routes).ask(do="search", text="960 456")
    assert board.text("matches") == "Clara patient · 01632 960456" and not board.answer["has_found"]
    assert "Mon No visit Tue No visit Wed 10:20 Ana" in board.press("matches", "Clara").text("panel")
    assert board.ask(do="find", text="bento").answer["has_found"] and board.answer["selection"] == {"patient": "b"}


@pytest.mark.parametrize(
    ("dialog", "about", "expected"),
    [
        ("carer_off", {"carer": "ana"}, {"A": "rui 09:00", "B": "rui 09:40", "C": "rui 10:20"}),
        ("cancel_visit", {"visit": "B"}, {"A": "ana 09:00", "C": "ana 10:20"}),
        ("patient_away", {"patient": "c"}, {"A": "ana 09:00", "B": "ana 09:40"}),
    ],
)
def test_a_change_from_a_card_is_saved_only_when_she_accepts_it(open_board, dialog, about, expected):
    board = open_board()
    before = board.crews()
    press(board.ask(do="open", dialog=dialog, **about).app, "Show the effect")
    assert "No visit is left out" in texts(board.app.markdown) and board.crews() == before
    press(board.app, "Accept")
    assert {visit: crew.split()[0] for visit, crew in board.crews().items()} == {
        visit: crew.split()[0] for visit, crew in expected.items()
    }


def test_a_visit_gets_longer_and_its_window_stays(open_board):
    board = open_board().ask(do="open", dialog="change_visit", visit="B")
    labelled(board.app.number_input, "Minutes").set_value(60)
    press(press(board.app, "Show the effect"), "Accept")
    assert "Bento (Dressing) takes 1 h on Monday" in board.text("status") and board.crews()["C"] == "ana 10:50"


def test_what_has_begun_cannot_be_given_away(open_board):
    board = open_board().ask(do="open", dialog="time_now")
    labelled(board.app.text_input, "Time now").set_value("9h45")
    press(board.app, "Set the time")
    assert "Its time has passed" in board.ask(do="select", visit="B").text("panel")
    assert "began" in board.ask(GIVE_B).text("panel") and board.crews()["B"] == "ana 09:40"


def test_a_time_now_that_was_saved_with_a_change_can_be_cleared(open_board):
    board = open_board()
    for typed, request in (("8:00", GIVE_B), ("", {"do": "select"})):
        labelled(board.ask(do="open", dialog="time_now").app.text_input, "Time now").set_value(typed)
        next(button for button in board.app.button if button.label == "Set the time").click().run()
        assert board.ask(request).office.week().commitments.now == (("Mon", at("08:00")) if typed else None)
    assert board.crews()["B"] == "rui 09:40"


def test_a_dialog_does_not_follow_her_to_another_page(open_board):
    app = open_board().ask(do="open", dialog="carer_off", carer="ana").app
    assert app.get("dialog") and not app.switch_page("pages/2_Rota.py").run().get("dialog")


@pytest.mark.parametrize(
    "dialog", ["week", "figures", "history", "tell", "tidy_up", "hand_out", "new_visit", "reliability"]
)
def test_every_tool_opens(open_board, dialog):
    assert open_board().ask(do="open", dialog=dialog).app.get("dialog")


def test_names_and_notes_stay_text(open_board):
    code = "<img src=x>'\"{{ 7*7 }}"
    caseload = edit(edit(edit(week(), "b", name=code, notes=code), "ana", name=code), "B", task=code)
    board = open_board(caseload)
    for request in ({"visit": "B", "with_fits": True}, {"carer": "ana"}, {"patient": "b"}):
        board.ask(do="select", **request)
        assert code in board.text("panel")
        assert not any("<img" in board.html(slot) for slot in ("panel", "visits", "names", "marks"))
    assert "<img" not in board.ask(GIVE_B).html("status") and code in board.text("status")
    assert "<img" not in board.ask(do="search", text="<img").html("matches")
