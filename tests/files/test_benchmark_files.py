"""The public benchmark's JSON, on an instance made up here."""

import json

import pytest

from hhc_core import files
from tests.files.helpers import result_of

STOPS = {"c1": [("p1", "s1", 63), ("p2", "s1", 100.125)], "c2": [("p2", "s2", 110.125)]}
SOLUTION = {
    "routes": [
        {"caregiver_id": carer, "locations": [{"patient_id": p, "service_id": s, "arrival_time": t} for p, s, t in row]}
        for carer, row in STOPS.items()
    ]
}


def instance(points=((47.0, 32.0), (54.0, 10.0), (85.0, 26.0)), **changes):
    pair = {
        "required_caregivers": [{"service": "s1"}, {"service": "s2"}],
        "synchronization": {"type": "sequential", "distance": [10, 20]},
    }
    one = {"required_caregivers": [{"service": "s1", "duration": 30}]}
    data = {
        "central_offices": [{"id": "d", "location": points[0]}],
        "patients": [
            {"id": "p1", "location": points[1], "time_window": [62.999999999999986, 120], **one},
            {"id": "p2", "location": points[2], "time_window": [0, 105], **pair},
        ],
        "services": [{"id": "s1", "default_duration": 14}, {"id": "s2", "default_duration": 15}],
        "caregivers": [{"id": "c1", "abilities": ["s1"]}, {"id": "c2", "abilities": ["s2"]}],
        "distances": [[0, 10.5, 20.25], [10.5, 0, 7.125], [20.25, 7.125, 0]],
    }
    return "instance.json", json.dumps(data | changes).encode()


def solved():
    caseload = files.read_caseload(instance()).caseload
    return result_of(caseload, files.read_schedule(("solution.json", json.dumps(SOLUTION).encode()), caseload))


def test_services_become_visits_and_pairs_links():
    caseload = files.read_caseload(instance()).caseload
    assert [(it.id, it.minutes, it.earliest) for it in caseload.visits] == [
        ("p1-s1", 30, 63),
        ("p2-s1", 14, 0),
        ("p2-s2", 15, 0),
    ]
    assert [(it.min_gap, it.max_gap, it.staff) for it in caseload.links] == [(10, 20, "different")]


def test_the_score_is_the_benchmarks():
    report = solved().report
    assert report.faults == ()
    assert report.score == pytest.approx((10.5 + 7.125 + 3 * 20.25 + 5.125 + 5.125) / 3)


def test_coordinates_only_where_they_are_on_a_map():
    near = [(11.2, 43.7), (11.3, 43.8), (11.1, 43.6)]
    assert files.read_caseload(instance()).caseload.main_office.point is None
    assert files.read_caseload(instance(near)).caseload.main_office.point == (11.2, 43.7)
    assert files.read_caseload(instance(near, area=[])).caseload.main_office.point == (43.7, 11.2)


def test_the_solution_and_the_schedule_keep_their_fractions(tmp_path):
    result = solved()
    files.write_result(result, tmp_path)
    for name in ("solution.json", "schedule.csv"):
        assert result_of(result.caseload, files.read_schedule(tmp_path / name, result.caseload)).plan == result.plan
    assert json.loads((tmp_path / "summary.json").read_text())["settings"]["late_minutes"] == "any"


def test_its_tables_read_back_as_a_benchmark():
    caseload = files.read_caseload(instance()).caseload
    again = files.read_caseload(("a.zip", files.caseload_zip(caseload))).caseload
    assert (again.is_benchmark, again.visits, again.settings) == (True, caseload.visits, caseload.settings)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (("a.json", b'{"a": '), "line 1"),
        (("a.json", b"[" * 100_000), "wrong kind"),
        (("a.json", b"{}"), "'central_offices' is missing"),
        (instance(distances=[[0]]), "3 rows of 3 times"),
        (instance(caregivers=[{"id": "c", "abilities": []}] * 2), "c comes twice"),
        (instance(services=[]), "patient p2, 's1' is missing"),
    ],
    ids=range(6),
)
def test_a_faulty_file_names_its_fault(source, words):
    with pytest.raises(files.ReadingError, match=words):
        files.read_caseload(source)
