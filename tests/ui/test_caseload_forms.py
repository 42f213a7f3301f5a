from dataclasses import replace
from datetime import date

import pytest

from hhc_core.model.caseload import TABLES, Caseload
from hhc_core.model.columns import columns
from hhc_core.model.errors import InputError, PlannerError
from hhc_core.model.rows import Appointment, Away, Break, History, Link, Patient, Place, Staff, Visit
from hhc_core.model.settings import Settings
from hhc_core.ui.caseload.people import Whereabouts, with_carer, with_site, without
from hhc_core.ui.shared.fields import distinct_labels
from hhc_core.ui.shared.navigation import PAGES
from hhc_core.ui.shared.settings_form import GROUPS
from tests.tiny import at, edit, tiny
from tests.ui.widgets import labelled, texts

HERE = Whereabouts("1 High Street", (38.75, -9.16))
MORNING = {"task": "Morning", "minutes": "30", "earliest": "7", "latest": "10:00", "days": "Mon;Tue"}
ON = date(2027, 3, 1)


def test_a_patient_is_added_with_calls_and_ids_of_their_own():
    own = {"name": "A", "phone": "0123 456", "access": "Key safe 0042"}
    caseload = with_site(tiny(), "patients", "", own, HERE, [MORNING, MORNING]).caseload
    assert caseload.patients[-1] == Patient(
        id="A 2", name="A", address="1 High Street", lat=38.75, lon=-9.16, phone="0123 456", access="Key safe 0042"
    )
    assert [(it.id, it.patient, it.earliest) for it in caseload.visits[3:]] == [
        ("A 2 Morning", "A 2", at("07:00")),
        ("A 2 Morning 2", "A 2", at("07:00")),
    ]


def test_a_mistake_names_the_call_and_its_box():
    with pytest.raises(InputError, match="^Call 2, Earliest, value '10:75'"):
        with_site(tiny(), "patients", "b", {}, HERE, [MORNING, MORNING | {"earliest": "10:75"}])
    with pytest.raises(InputError, match="name is missing"):
        with_site(tiny(), "patients", "", {"name": " ;"}, HERE)


def test_a_call_that_is_taken_out_takes_its_links_along():
    linked = replace(tiny(), links=(Link(first="A", second="B", min_gap=30), Link(first="A", second="C", min_gap=30)))
    caseload = with_site(linked, "patients", "b", {"name": "Bento"}, HERE, []).caseload
    assert ([it.id for it in caseload.visits], caseload.links) == (["A", "C"], linked.links[1:])


def test_a_newcomer_beside_someone_shares_their_travel_times():
    caseload = with_site(
        tiny(), "patients", "", {"name": "Dora"}, Whereabouts("", (38.75, -9.15), "c"), [MORNING]
    ).caseload
    table = caseload.travel["car"]
    assert table.minutes[table.ids.index("Dora")].tolist() == [30, 20, 10, 0, 0]


def test_the_first_home_does_not_become_the_office_and_moving_house_moves_no_office():
    shift = {"shift_start": "07:00", "shift_end": "15:00"}
    first = with_carer(Caseload(visits=()), "", {"name": "Eva"}, HERE, [shift]).caseload
    assert ([it.id for it in first.places], first.staff[0].home) == (["office", "Home of Eva"], "Home of Eva")
    moved = with_carer(first, "Eva", {"name": "Eva"}, Whereabouts("2 Low Road", (38.7, -9.1)), [shift]).caseload
    assert [it.point for it in moved.places] == [(38.75, -9.16), (38.7, -9.1)]
    at_the_office = edit(tiny(), "ana", home="office")
    places = with_carer(at_the_office, "ana", {"name": "Ana"}, HERE, [shift]).caseload.places
    assert (places[0], places[1].id) == (tiny().places[0], "Home of Ana")


def test_removing_someone_leaves_no_trace_and_takes_nobody_elses():
    caseload = replace(
        edit(
            edit(edit(tiny(week_of=ON), "ana", home="flat"), "a", excluded_staff=("ana", "rui")),
            "B",
            fixed_staff=("ana",),
        ),
        places=(*tiny().places, Place(id="flat", lat=38.7, lon=-9.1)),
        breaks=(Break(id="own", staff=("ana",), minutes=5), Break(id="all", minutes=5)),
        history=(History(patient="a", staff="ana"), History(patient="a", staff="rui")),
        absences=(Away(staff="ana", first_date=ON), Away(visit="A", first_date=ON), Away(patient="b", first_date=ON)),
        current_plan=(Appointment(staff="ana", visit="C", start=600), Appointment(staff="rui", visit="A", start=600)),
    )
    left = without(caseload, "staff", "ana")
    assert "'ana'" not in repr(replace(left, travel={})) and left.places == tiny().places
    assert (left.patients[0].excluded_staff, left.breaks, len(left.absences)) == (("rui",), caseload.breaks[1:], 2)
    left = without(left, "patients", "a")
    assert ([it.id for it in left.visits], left.history, left.current_plan) == (["B", "C"], (), ())
    assert left.absences == caseload.absences[2:]
    with pytest.raises(PlannerError, match="first place is the office"):
        without(caseload, "places", "office")


def form_of(app, view, person):
    app.session_state["caseload.view"] = view
    app.switch_page(PAGES["Caseload"]).run()
    labelled(app.selectbox, "Find a").set_value(person).run()
    assert not app.exception and not app.error
    return app


def save(app, label="Save"):
    next(button for button in app.button if button.label == label).click().run()
    assert not app.exception
    return app


def full():
    """A value in every column that a form holds, and two shifts that differ in more than their hours."""
    dates = {"first_date": ON, "last_date": date(2027, 6, 1), "every_weeks": 2, "phone": "+44 1", "notes": "=1+1"}
    visit = Visit(
        **{"id": "A", "patient": "a", "task": "Wash", "minutes": 30, "windows": ((480, 600), (1020, 1140))},
        **{"days": ("Mon", "Wed", "Fri"), "times_per_week": 2, "min_days_apart": 2, "skills": ("nurse",)},
        **{"priority": 1, "fixed_staff": ("ana",), "continuity": "none", "series": "s", "preferred_start": 500},
        **{"min_spacing": 60, "finish_by": 1200, "ends_at": "office", "status": "paused"},
        **dates,
    )
    ana = Staff(id="ana", name="Ana", skills=("nurse",), days=("Mon",), shift_start=1320, shift_end=360, **dates)
    later = replace(ana, days=("Wed",), mode="bike", hourly_cost=12.5, max_visits=4, overtime_minutes=15)
    asks = {"preferred_staff": ("ana",), "excluded_staff": ("rui",), "skills": ("nurse",), "max_carers": 2}
    caseload = edit(tiny(week_of=ON), "a", status="waiting", access="Dog", lat=38.7512345678, **asks)
    return replace(caseload, visits=(visit, *caseload.visits[1:]), staff=(ana, later, caseload.staff[1]))


@pytest.mark.parametrize(("view", "person"), [("patients", "a"), ("staff", "ana"), ("places", "office")])
def test_opening_a_form_and_saving_it_changes_nothing(app, workspace, view, person):
    saved = workspace.add_caseload("Street", full())
    assert not save(form_of(app, view, person)).error
    after = workspace.caseload(saved.id)
    assert after.revision > saved.revision
    assert all(getattr(after.caseload, table) == getattr(full(), table) for table in TABLES)


def test_every_declared_column_and_setting_has_a_box(app, workspace):
    workspace.add_caseload("Street", tiny())
    for view, person, row_types in (("patients", "a", (Patient, Visit)), ("staff", "ana", (Staff,))):
        keys = {key.rpartition(".")[2] for key in form_of(app, view, person).session_state}
        assert {column.name for it in row_types for column in columns(it)} - keys <= {
            "patient",
            "visit",
            "staff",
            "lat",
            "lon",
            "home",
        }
    grouped = {name for names in GROUPS.values() for name in names}
    assert {column.name for column in columns(Settings)} - grouped == {
        "objective",
        "balance",
        "teams",
        "shift_start",
        "shift_end",
    }


def test_a_new_address_at_the_old_position_is_pointed_out(app, workspace):
    workspace.add_caseload("Street", edit(tiny(), "a", address="Rua Nova 3"))
    labelled(form_of(app, "patients", "a").text_input, "Address").set_value("Rua Velha 1").run()
    assert "but not the position" in texts(app.warning)
    assert not labelled(app.text_input, "Position").set_value("38.8, -9.2").run().warning


def test_only_a_name_that_two_have_gets_an_id():
    assert distinct_labels({"a": "Ana", "b": "Ana", "r": "Rui"}) == {"a": "Ana (a)", "b": "Ana (b)", "r": "Rui"}


def test_a_change_to_the_same_patient_in_another_tab_is_not_overwritten_unasked(app, workspace):
    saved = workspace.add_caseload("Street", tiny())
    labelled(form_of(app, "patients", "a").text_input, "Access").set_value("Dog")
    workspace.update_caseload(saved.id, edit(edit(tiny(), "A", minutes=45), "B", minutes=50), saved.revision)
    assert "changed elsewhere" in texts(save(app).warning)
    assert workspace.caseload(saved.id).caseload.patients[0].access == ""
    save(app, "Save mine anyway")
    caseload = workspace.caseload(saved.id).caseload
    assert (caseload.patients[0].access, [visit.minutes for visit in caseload.visits]) == ("Dog", [30, 50, 30])
