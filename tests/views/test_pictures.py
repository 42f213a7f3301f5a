import html
import re
from dataclasses import replace

import pytest

from hhc_core.model.rows import Place
from hhc_core.views.colours import INK, carer_colours, text_colour_on, tint
from hhc_core.views.escaping import html_text, tooltip
from hhc_core.views.map_layer import MapLayer
from hhc_core.views.placing_map import Placing
from hhc_core.views.route_map import caseload_map, route_map
from hhc_core.views.timeline import timeline
from hhc_core.views.week import carers_week, patient_week
from hhc_core.views.workload import workload_bars
from tests.tiny import at, edit, plan, route, tiny
from tests.views.plans import SHARED, WITHOUT_C, result_of

CODE = ["<b>Bold</b>", "{{ 7*7 }}", "${1+1}", "</script>", "O'Neil `x` *y*", "%{x} &amp; \\"]


def layer(chart):
    return next(child for child in chart._children.values() if isinstance(child, MapLayer))


def traces(figure):
    return {trace.name: trace for trace in figure.data}


def test_the_map_numbers_each_rounds_stops_in_its_colour():
    drawn = layer(route_map(result_of(tiny(), SHARED), ""))
    assert [[stop["number"] for stop in line["stops"]] for line in drawn.lines] == [["1", "2"], ["1"]]
    assert [line["colour"] for line in drawn.lines] == list(carer_colours(tiny()).values())
    assert [pin["kind"] for pin in drawn.pins] == ["office"]


def test_a_filter_keeps_a_carers_colour():
    [line] = layer(route_map(result_of(tiny(), SHARED), "", carers=["rui"])).lines
    assert (line["name"], line["colour"]) == ("Rui", carer_colours(tiny())["rui"])


def test_the_map_shows_who_is_left_out():
    pins = layer(route_map(result_of(tiny(), WITHOUT_C), "")).pins
    assert [pin["at"] for pin in pins if pin["kind"] == "left-out"] == [(38.75, -9.15)]


def test_the_map_marks_where_the_rounds_shown_begin_and_end():
    homes = replace(tiny(dispatch="home-home"), places=(*tiny().places, Place(id="flat", lat=38.76, lon=-9.15)))
    result = result_of(edit(homes, "rui", home="flat"), SHARED)
    assert [(pin["kind"], pin["site"]) for pin in layer(route_map(result, "", carers=["rui"])).pins] == [
        ("home", "flat")
    ]
    (line,) = layer(route_map(result_of(tiny(), SHARED), "", carers=["ana"])).lines
    assert [[lon for _, lon in leg] for leg in line["legs"]] == [[-9.21, -9.19], [-9.19, -9.17], [-9.17, -9.21]]


def test_the_patients_map_shows_everyone_unless_the_one_chosen_is_in_doubt():
    def drawn(*doubtful):
        chart = caseload_map(tiny(), "b", doubtful, tiles=False)
        extent = next(child.extent for child in chart._children.values() if hasattr(child, "extent"))
        return [lon for _, lon in extent], [pin["kind"] for pin in layer(chart).pins]

    assert drawn() == ([-9.21, -9.15], ["patient", "patient", "patient", "office"])
    assert drawn("b") == ([-9.17, -9.17], ["patient", "doubtful", "patient", "office"])


def test_text_can_be_read_on_every_colour():
    assert [text_colour_on(colour) for colour in ("#332288", "#009E73", "#E69F00")] == ["#FFFFFF", "#FFFFFF", INK]
    assert (tint("#000000"), tint("#FF3700")) == ("#b2b2b2", "#ffc3b2")


def test_without_tiles_the_map_loads_nothing():
    page = route_map(result_of(tiny()), "", tiles=False).get_root().render()
    assert not re.search(r"https?://", page)
    assert "openstreetmap" in route_map(result_of(tiny()), "").get_root().render()


def test_the_timeline_accounts_for_every_minute():
    result = result_of(tiny(), SHARED)
    bars = traces(timeline(result, ""))
    travel, waiting = bars["Travel"].x, bars["Waiting"].x
    assert (sum(bars["Care"].x), sum(travel[1::3]) - sum(travel[::3])) == (90, 100)
    assert waiting == (at("09:40"), at("10:00"), None)
    assert {at("09:00"), at("10:00"), at("11:00")} <= set(bars["Window"].x)
    assert timeline(result, "", among=[result, result_of(tiny())]).layout.xaxis.range == (at("08:00"), at("12:00"))


def test_the_timeline_has_a_row_per_round_and_names_what_there_is_room_for():
    figure = timeline(result_of(tiny(), SHARED), "")
    care = traces(figure)["Care"]
    assert (care.y, care.base, care.text) == ((0, 0, 1), (540, 600, 510), ("Alice", "Bento", "Clara"))
    assert (figure.layout.yaxis.ticktext, figure.layout.yaxis.range) == (("Ana ", "Rui "), (1.6, -0.6))
    assert figure.layout.xaxis.ticktext == ("08:00", "09:00", "10:00", "11:00")
    long_day = result_of(tiny(), plan(route("ana", "08:50, A 09:00, C 17:00, 18:00")))
    side_by_side = timeline(long_day, "", among=[long_day] * 2)
    assert side_by_side.layout.xaxis.ticktext[:2] == ("08:00", "10:00")
    assert traces(side_by_side)["Care"].text == ("Al", "Cl")


def test_travel_and_waiting_have_tooltips():
    between = traces(timeline(result_of(tiny(), SHARED), "", carers=["ana"]))["Between visits"]
    assert list(zip(between.base, between.x, map(html.unescape, between.customdata), strict=True)) == [
        (at("08:50"), 10, "<b>Travel to Alice</b><br>08:50–09:00, 10 min"),
        (at("09:30"), 10, "<b>Travel to Bento</b><br>09:30–09:40, 10 min"),
        (at("09:40"), 20, "<b>Waiting</b><br>09:40–10:00, 20 min"),
        (at("10:30"), 20, "<b>Travel to Office</b><br>10:30–10:50, 20 min"),
    ]


def test_the_timeline_flags_the_visits_asked_for():
    drawn = traces(timeline(result_of(tiny()), "", broken={("", "B"): "Too late"}))
    assert set(drawn["Broken rule"].x) == {at("09:40"), None} and "Too late" in drawn["Care"].customdata[1]
    assert max(drawn["Broken rule"].y) < 0 < min(drawn["Window"].y)  # above the bar, and under it


@pytest.mark.parametrize(("threshold", "verdict"), [(10, "met"), (5, "missed")])
def test_the_bars_say_whether_the_threshold_is_met(threshold, verdict):
    bars, band = workload_bars(result_of(tiny(balance=threshold), SHARED), "").data
    assert bars.x == (100, 90)
    assert (min(band.x), max(band.x)) == (90, 90 + threshold)
    assert band.name.endswith(verdict)


def test_a_part_timers_bar_is_scaled_up_and_says_so():
    figure = workload_bars(result_of(edit(tiny(), "rui", shift_end=at("12:30")), SHARED), "")
    (bars,) = figure.data
    assert (bars.x, bars.text, figure.layout.xaxis.ticktext[-1]) == ((100, 180), ("1 h 40", "3 h"), "3 h")
    assert list(map(html.unescape, bars.customdata)) == [
        "<b>Ana</b><br>Travel and care: 1 h 40",
        "<b>Rui</b><br>Travel and care: 1 h 30<br>Counted as 3 h, for a shorter shift",
    ]


def test_each_group_has_a_band_of_its_own():
    grouped = edit(edit(tiny(balance=15), "ana", group="nurses"), "rui", group="aides")
    figure = workload_bars(result_of(grouped, SHARED), "")
    assert list(map(html.unescape, figure.layout.yaxis.ticktext)) == ["Rui · aides ", "Ana · nurses "]
    bands = [(min(it.x), round(min(it.y), 2), round(max(it.y), 2), it.showlegend) for it in figure.data[1:]]
    assert bands == [(90, -0.45, 0.45, True), (100, 0.55, 1.45, False)]


def test_a_patients_week_says_who_comes_when():
    week = html.unescape(patient_week(result_of(tiny(), SHARED), "c"))
    assert "08:30–09:00" in week and "Rui" in week and "Ana" not in week
    assert "Left out" in patient_week(result_of(tiny(), WITHOUT_C), "c")


def test_a_call_without_a_fixed_day_says_how_often_it_is_left_out():
    caseload = edit(tiny(plan_days=("Mon", "Tue", "Wed")), "C", times_per_week=2)
    assert "2 left out" in patient_week(result_of(caseload, plan()), "c")


@pytest.mark.parametrize("name", CODE)
def test_names_reach_every_picture_escaped(name):
    result = result_of(edit(edit(tiny(), "a", name=name), "ana", name=name))
    assert tooltip(name, "", name) == f"<b>{html_text(name)}</b><br>{html_text(name)}"
    escaped = html_text(name)
    assert html.unescape(escaped) == name
    assert re.fullmatch(r"([\w ]|&#\d+;)*", escaped)
    (line,) = layer(route_map(result, "")).lines
    assert line["name"] == escaped and escaped in line["tip"] and escaped in line["stops"][0]["tip"]
    assert Placing([(name, [])]).streets == [(escaped, [])]
    assert escaped in traces(timeline(result, ""))["Care"].customdata[0]
    assert escaped in workload_bars(result, "").layout.yaxis.ticktext[0]
    for table in carers_week(result), patient_week(result, "a"):
        assert name in html.unescape(re.sub("<.*?>", "", table))
