import html
import re

import pytest

from hhc_core.views.colours import carer_colours
from hhc_core.views.escaping import html_text
from hhc_core.views.map_layer import MapLayer
from hhc_core.views.route_map import route_map
from hhc_core.views.timeline import timeline
from hhc_core.views.week import carers_week, patient_week
from hhc_core.views.workload import workload_bars
from tests.tiny import at, edit, tiny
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


@pytest.mark.parametrize(("threshold", "verdict"), [(10, "met"), (5, "missed")])
def test_the_bars_say_whether_the_threshold_is_met(threshold, verdict):
    bars, band = workload_bars(result_of(tiny(balance=threshold), SHARED), "").data
    assert bars.x == (100, 90)
    assert (min(band.x), max(band.x)) == (90, 90 + threshold)
    assert band.name.endswith(verdict)


def test_a_patients_week_says_who_comes_when():
    week = html.unescape(patient_week(result_of(tiny(), SHARED), "c"))
    assert "08:30–09:00" in week and "Rui" in week and "Ana" not in week
    assert "Left out" in patient_week(result_of(tiny(), WITHOUT_C), "c")


@pytest.mark.parametrize("name", CODE)
def test_names_reach_every_picture_escaped(name):
    result = result_of(edit(edit(tiny(), "a", name=name), "ana", name=name))
    escaped = html_text(name)
    assert html.unescape(escaped) == name
    assert re.fullmatch(r"([\w ]|&#\d+;)*", escaped)
    assert escaped in layer(route_map(result, "")).lines[0]["stops"][0]["tip"]
    assert escaped in traces(timeline(result, ""))["Care"].customdata[0]
    assert escaped in workload_bars(result, "").layout.yaxis.ticktext[0]
    for table in carers_week(result), patient_week(result, "a"):
        assert name in html.unescape(re.sub("<.*?>", "", table))
