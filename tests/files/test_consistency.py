"""Checks across rows and tables, and where people live."""

import numpy as np
import pytest

from hhc_core import files
from hhc_core.model.errors import InputError
from hhc_core.travel.legs import Legs
from tests.files.helpers import HERE, places_of, read, refused, warned

BASE = {
    "visits": "visit,patient,minutes\na,P1,30\nb,P2,30",
    "patients": f"patient,name,lat,lon\nP1,Ana,{HERE}\nP2,Rui,38.73,-9.23",
    "places": f"place,lat,lon\nhq,{HERE}",
    "staff": "staff,name\nbo,Bo Lee\ncy,Cy Wu",
}
TOWN = "patient,lat,lon,minutes\nA,38.70,-9.20,30\nB,38.71,-9.21,30\nC,38.72,-9.22,30\n"


@pytest.mark.parametrize(
    ("table", "text", "place"),
    [
        ("visits", "visit,patient,minutes\na,P9,30", (2, "patient", "P9")),
        ("visits", "visit,patient,minutes\na,P1,30\na,P2,30", (3, "visit", "a")),
        ("visits", "patient,minutes,fixed_staff\nP1,30,zed", (2, "fixed_staff", "zed")),
        ("visits", "patient,minutes,fixed_staff\nP1,30,bo;cy", (2, "fixed_staff", "bo;cy")),
        ("visits", "patient,minutes,days,times_per_week\nP1,30,Mon;Tue,3", (2, "times_per_week", "3")),
        ("visits", "patient,minutes\nP1,0", (2, "minutes", "0")),
        ("visits", "patient,minutes\nP1,", (2, "minutes", "")),
        ("patients", f"patient,lat,lon,excluded_staff\nP1,{HERE},boo\nP2,{HERE},", (2, "excluded_staff", "boo")),
        ("places", f"place,lat,lon\nP1,{HERE}", (2, "place", "P1")),
        ("staff", "staff,office\nbo,north", (2, "office", "north")),
        ("staff", "staff,days\nbo,Mon-Wed\nbo,Wed", (3, "staff", "bo")),
        ("staff", "staff,shift_start,shift_end\nbo,9,9", (2, "shift_end", "9")),
        ("breaks", "break,minutes,place\nlunch,30,cafe", (2, "place", "cafe")),
        ("breaks", "break,minutes,staff\nlunch,30,zed", (2, "staff", "zed")),
        ("breaks", "break,minutes\nlunch,30\nlunch,45", (3, "break", "lunch")),
        ("links", "first,second\na,z", (2, "second", "z")),
        ("links", "first,second\na,a", (2, "second", "a")),
        ("links", "first,second,min_gap,max_gap\na,b,20,10", (2, "min_gap", "20")),
        ("settings", "setting,value\nobjective,fastest", (2, "objective", "fastest")),
        ("settings", "setting,value\nosrm,http://example.org", (2, "setting", "osrm")),
        ("travel", "from,hq,P1\nhq,0,5\nP1,5,0", (None, "", "")),
        ("travel", "from,hq,P1,P2\nhq,0,5,5\nP1,5,0,-3\nP2,5,5,0", (3, "P2", "-3")),
    ],
)
def test_each_fault_is_found_where_it_stands(table, text, place):
    error = refused(**BASE | {table: text})
    assert places_of(error) == [(table, *place)]
    assert error.problems[0].remedy


def test_all_problems_come_at_once_in_row_order():
    error = refused(**BASE | {"visits": "patient,minutes,days\nP1,30,Mun\nP9,x,Mon", "staff": "staff,mode\nbo,boat"})
    assert [(row, column) for _, row, column, _ in places_of(error)] == [
        (2, "days"),
        (3, "minutes"),
        (3, "patient"),
        (2, "mode"),
    ]


def test_references_forgive_case_names_and_commas():
    tables = {
        "visits": 'patient,minutes,skills,staff_needed,fixed_staff\nana,30,"IV, wound",2,"BO, Cy Wu"',
        "staff": "staff,name,skills\nbo,Bo Lee,iv;Wound\ncy,Cy Wu,IV;wound",
    }
    caseload = read(**BASE | tables).caseload
    visit = caseload.visits[0]
    assert (visit.patient, visit.fixed_staff, visit.skills) == ("P1", ("bo", "cy"), ("iv", "Wound"))
    assert caseload.staff[1].skills == visit.skills


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"visits": "patient,minutes,skills\nP1,30,iv"}, ("Nobody has the skill 'iv'", "P1")),
        ({"visits": "patient,minutes\nP1,30\nP1,30"}, ("Ana is a duplicate of row 2", "Both are planned")),
        ({"visits": "visit,patient,minutes\na,P1,30\na,P1,30"}, ("duplicate of row 2", "counts once")),
        ({"visits": "patient,minutes\nP1,1\nP2,2"}, ("may be hours",)),
        ({"staff": "staff,max_week_minutes\nbo,40"}, ("may be hours",)),
        ({"staff": "staff,short_wait\nbo,15"}, ("staff, row 2", "Without long_wait")),
        ({"settings": "setting,value\nlong_wait,60"}, ("long_wait", "no effect")),
        ({"travel": "from,hq,P1,P2\nhq,0,600,540\nP1,600,0,420\nP2,540,420,0"}, ("may be seconds",)),
        ({"history": "patient,staff,visits\nP1,gone,4"}, ("not in this caseload: gone",)),
        ({"links": "first,second,min_gap\na,b,10\nb,a,10"}, ("contradict",)),
        ({"current_plan": "staff,visit,start\nbo,z,9"}, ("no such visit",)),
        ({"travel": "from,hq,P1,P2,old\nhq,0,5,5,1\nP1,5,0,5,1\nP2,5,5,0,1\nold,1,1,1,0"}, ("nor places", "old")),
        ({"travel": "from,hq,P1,P2\nhq,0,5,5\nP1,5,0,\nP2,5,5,0"}, ("1 leg blank", "P1 to P2", "estimated")),
    ],
)
def test_doubts_are_warnings(tables, words):
    assert warned(read(**BASE | tables), *words)


def test_a_travel_table_needs_no_coordinates_and_no_order():
    caseload = read(visits="patient,minutes\nA,30", travel=";depot;A\nA;7,5;0\ndepot;0;6").caseload
    assert caseload.travel["car"].ids == ("office", "A")
    assert np.array_equal(caseload.travel["car"].minutes, [[0, 6], [7.5, 0]])
    assert not Legs(caseload).unlocated


def test_a_made_up_id_avoids_one_that_is_typed():
    visits = read(**BASE | {"visits": "visit,patient,minutes\n,P1,30\nP1-1,P2,30"}).caseload.visits
    assert [visit.id for visit in visits] == ["P1-2", "P1-1"]


@pytest.mark.parametrize(
    ("point", "cause"),
    [
        ("-9.21,38.71", "look swapped"),
        ("0,0", "0,0"),
        ("38.71,9.21", "minus sign"),
        ("51.5,-0.1", "far from all others"),
        ("3871,-921", "out of range"),
        ("38.71,", "longitude is missing"),
        (",", "no location"),
    ],
)
def test_a_point_that_cannot_be_right_is_named_and_not_used(point, cause):
    reading = read(f"{TOWN}Zé,{point},30")
    assert warned(reading, "Zé", cause)
    assert Legs(reading.caseload).unlocated == {"Zé"}


def test_a_distant_farm_is_doubted_but_kept():
    reading = read(f"{TOWN}Zé,39.4,-9.1,30")
    assert warned(reading, "Zé is far from all others")
    assert not Legs(reading.caseload).unlocated


def test_a_second_town_with_its_own_office_is_no_fault():
    places = "place,lat,lon\nlisbon,38.7,-9.2\nmadrid,40.4,-3.7"
    assert read(f"{TOWN}D,40.41,-3.71,30", places=places).warnings == ()


def test_one_name_at_two_addresses_is_visited_at_both():
    reading = read(f"{TOWN}A,38.75,-9.20,15")
    assert warned(reading, "A has two addresses", "row 2")
    assert reading.caseload.sites[reading.caseload.visits[-1].patient].point == (38.75, -9.2)


def test_two_rows_for_one_patient_that_disagree_give_no_point():
    reading = read(**BASE | {"patients": BASE["patients"] + "\nP1,Ana,38.8,-9.3"})
    assert warned(reading, "Ana has two addresses")
    assert Legs(reading.caseload).unlocated == {"P1"}


def test_addresses_alone_are_enough_to_read_but_nothing_is_not():
    assert warned(read("patient,address,minutes\nAna,Rua A,30"), "Ana", "Addresses and roads")
    assert "No patient has a usable location" in str(refused("patient,minutes\nAna,30"))


def test_overrides_beat_the_settings_table_and_a_blank_resets():
    settings = "setting,value\nobjective,cost\nbalance,30\nteams,3"
    found = read(TOWN, {"objective": "Least waiting", "balance": ""}, settings=settings).caseload.settings
    assert (found.objective, found.balance, found.teams) == ("waiting", None, 3)


def test_settings_from_text():
    assert files.parse_settings({"late_minutes": "any", "Shift start": "7h"}) == {
        "late_minutes": float("inf"),
        "shift_start": 420,
    }
    with pytest.raises(InputError, match="Did you mean 'objective'") as caught:
        files.parse_settings({"objectve": "cost", "teams": "0", "morning": "8-9"})
    assert len(caught.value.problems) == 3
