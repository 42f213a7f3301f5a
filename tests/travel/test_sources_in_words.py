from dataclasses import replace

import numpy as np

from hhc_core.model.rows import Patient
from hhc_core.travel.sources import describe, exceptions
from tests.tiny import edit, tiny


def test_the_estimate_gives_its_figures_for_each_mode_in_use():
    caseload = edit(replace(tiny(travel_factor=1.2), travel={}), "rui", mode="bike")
    assert describe(caseload) == (
        "Travel times by car are estimated: the straight line × 1.3, at 30 km/h. "
        "Travel times by bike are estimated: the straight line × 1.3, at 14 km/h. "
        "All are multiplied by 1.2 for traffic."
    )


def test_her_table_serves_every_mode():
    assert describe(edit(tiny(), "rui", mode="walk")) == "Travel times by car and on foot come from your travel table."


def test_sites_that_her_table_lacks_are_named():
    more = tuple(Patient(id=f"p{number}", lat=38.7, lon=-9.2) for number in range(8))
    assert exceptions(replace(tiny(), patients=tiny().patients + more)) == [
        "Estimated by car: trips to and from p0, p1, p2, p3, p4 and 3 more (not in the table)."
    ]


def test_a_single_blank_cell_is_named():
    caseload = tiny()
    caseload.travel["car"].minutes[1, 3] = np.nan
    assert exceptions(caseload) == ["Estimated by car: 1 trip with no time given, between Alice and Clara."]


def test_those_with_times_are_not_blamed_when_half_have_none():
    caseload = tiny()
    caseload.travel["car"].minutes[2:, :] = caseload.travel["car"].minutes[:, 2:] = np.nan
    assert exceptions(caseload) == ["Estimated by car: trips to or from Bento and Clara (blank in the table)."]
