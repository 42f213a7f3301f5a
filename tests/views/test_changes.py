"""What is said of a change, and of a curve, before she chooses."""

import html
import math
from dataclasses import replace

import pytest

from hhc_core.model.differences import changes
from hhc_core.model.rows import History
from hhc_core.scenarios.sweeps import SWEEPS
from hhc_core.views.best_changes import change_text, effects, gain_chart
from hhc_core.views.board.effect import effect, newly_left_out
from hhc_core.views.comparison.curves import Curve, Dot, curve_chart, curve_sentence
from tests.tiny import BEST, plan, route, tiny
from tests.views.plans import SHARED, WITHOUT_C, result_of

ONLY_A = plan(route("ana", "08:50, A 09:00, 09:40"))
NO_SHOPPING = replace(tiny(), visits=tiny().visits[:2])


@pytest.mark.parametrize(
    ("before", "after", "caseload", "sentence"),
    [
        (BEST, SHARED, tiny(), "No visit is left out by this. 2 changes of carer or time. 40 min more travel."),
        (BEST, WITHOUT_C, tiny(), "1 visit would be left out. 1 change of carer or time. 20 min less travel."),
        (
            WITHOUT_C,
            BEST,
            tiny(),
            "No visit is left out by this. 1 left-out visit would be planned. 20 min more travel.",
        ),
        (
            BEST,
            WITHOUT_C,
            NO_SHOPPING,
            "1 visit would be called off. No visit is left out by this. 20 min less travel.",
        ),
        (WITHOUT_C, WITHOUT_C, NO_SHOPPING, "1 visit would be called off. No visit is left out by this."),
    ],
)
def test_the_effect_of_a_change(before, after, caseload, sentence):
    assert effect(result_of(tiny(), before), result_of(caseload, after)) == sentence


def test_only_what_a_change_leaves_out_is_laid_at_its_door():
    lost = newly_left_out(result_of(tiny(), WITHOUT_C), result_of(tiny(), ONLY_A))
    assert [visit for visit, _ in lost] == ["Bento (Dressing)"]


@pytest.mark.parametrize(
    ("before", "after", "texts"),
    [
        (BEST, SHARED, ["from 09:40 to 10:00", "from Ana at 10:20 to Rui at 08:30"]),
        (BEST, WITHOUT_C, ["no longer made by Ana at 10:20"]),
        (WITHOUT_C, BEST, ["now made, by Ana at 10:20"]),
    ],
)
def test_each_kind_of_change_in_words(before, after, texts):
    assert [change_text(tiny(), one).split(": ")[1] for one in changes(before, after, added=True)] == texts


def test_gains_come_before_what_they_cost():
    short, best, shared = (result_of(tiny(), made).report for made in (WITHOUT_C, BEST, SHARED))
    assert effects(tiny(), short, best) == "1 fewer left out, for 20 min more travel"
    assert (effects(tiny(), shared, best), effects(tiny(), best, best)) == ("40 min less travel", "")


def test_the_gain_is_labelled_at_her_number_and_the_last_with_the_visits_that_it_saves():
    short, best, shared = (result_of(tiny(), made) for made in (WITHOUT_C, BEST, SHARED))
    (dots,) = gain_chart(shared, {0: shared, 1: best, 2: best}, 1).data
    assert (dots.y, dots.text, dots.marker.size) == ((0, 40, 40), ("", "40.0 %", "40.0 %"), (10, 18, 10))
    assert gain_chart(short, {1: best}, 1).data[0].text == ("-50.0 %<br>+1 visit",)


def curve(key, caseload, made):
    return Curve(SWEEPS[key], [Dot(value, result_of(caseload, one)) for value, one in made.items()])


def test_what_a_familiar_face_costs():
    caseload = replace(tiny(), history=(History(patient="c", staff="rui", visits=3),))
    assert curve_sentence(curve("continuity", caseload, {0: BEST, 60: SHARED})).startswith(
        "Valuing a familiar face at 1 h instead of 0 min costs 40 min more travel, and takes unfamiliar"
    )
    assert curve_sentence(curve("continuity", caseload, {0: BEST, 5: BEST})).startswith("No plan with more familiar")


@pytest.mark.parametrize(
    ("made", "sentence"),
    [
        ({1: BEST, 2: BEST}, "Every visit can be planned with 1 carer, the fewest tried."),
        (
            {1: ONLY_A, 2: BEST},
            "Every visit can be planned with 2 carers. The best plan found with 1 leaves 2 visits out.",
        ),
        ({1: ONLY_A, 2: WITHOUT_C}, "With 2 carers, 1 visit cannot be planned. More carers may help."),
        (
            {1: WITHOUT_C, 2: WITHOUT_C},
            "With 1 carer, 1 visit cannot be planned. More carers of this kind do not help.",
        ),
    ],
)
def test_how_many_carers_are_needed(made, sentence):
    assert curve_sentence(curve("carers", tiny(), made)) == sentence


def test_a_point_that_is_not_what_it_seems_is_crossed_and_says_why():
    plans = {5: SHARED, 30: WITHOUT_C, math.inf: BEST}
    dots = [Dot(most, result_of(tiny(balance=None if most > 30 else most), made)) for most, made in plans.items()]
    figure = curve_chart(Curve(SWEEPS["balance"], dots))
    assert (figure.data[0].marker.symbol, figure.layout.yaxis.range) == (("x", "x", "circle"), (31, 109))
    assert figure.layout.xaxis.ticktext == ("5 min", "30 min", "none")
    missed, short, _ = map(html.unescape, figure.data[0].customdata)
    assert "Threshold not reached" in missed and "Leaves more visits out" in short
