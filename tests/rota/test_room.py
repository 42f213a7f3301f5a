"""Room for a visit that fits nowhere as the rounds stand, in a week large enough to be searched day by day."""

from dataclasses import replace

import pytest

from hhc_core.model.clock import WEEK
from hhc_core.model.commitments import Commitments
from hhc_core.model.differences import changes
from hhc_core.model.rows import Staff, Visit
from hhc_core.rota.replanning.past import Brief
from hhc_core.rota.replanning.room import with_room_made
from tests.rota.day_states import quick
from tests.tiny import at, plan, route, tiny


def at_nine(name, patient, skill, days=WEEK):
    return Visit(
        id=name, patient=patient, minutes=30, earliest=at("09:00"), latest=at("09:00"), skills=(skill,), days=days
    )


@pytest.mark.parametrize(("eva_days", "days_with_room"), [(None, 2), (1, 1)])
def test_a_chain_of_two_changes_on_each_day_that_needs_it_within_weekly_limits(eva_days, days_with_room):
    """Only Ana can make N. So Rui takes her A, and Eva his B."""
    staff = (
        Staff(id="ana", skills=("n", "a")),
        Staff(id="rui", skills=("a", "b")),
        Staff(id="eva", skills=("b",), max_days=eva_days),
    )
    visits = at_nine("A", "a", "a"), at_nine("B", "b", "b"), at_nine("N", "c", "n", ("Tue", "Fri"))
    rounds = ("ana", "08:50, A 09:00, 09:40"), ("rui", "08:40, B 09:00, 09:50")
    usual = plan(*(route(who, stops, day) for day in WEEK for who, stops in rounds))
    brief = Brief(replace(tiny(), staff=staff, visits=visits), Commitments(reference=usual))
    found, _ = with_room_made(brief, replace(quick(), seconds=0), anyway=())  # counted, so the clock is no matter
    assert len(found.attendances) == 14 + days_with_room
    assert len(changes(usual, found)) == 2 * days_with_room
    untried, _ = with_room_made(brief, quick(), anyway={("Tue", "N"), ("Fri", "N")})
    assert untried.attendances == usual.attendances
