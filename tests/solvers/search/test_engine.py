"""The engine's own books against the checker's, and against themselves."""

import numpy as np
import pytest

from hhc_core import rules
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.search.annealer import Annealer
from hhc_core.solvers.search.packing import pack
from hhc_core.solvers.search.packing.layout import Layout
from tests.random_caseloads import RULES, draw
from tests.tiny import tiny


def annealed(caseload, rebuilds=100):
    layout = Layout(Problem(caseload))
    annealer = Annealer(layout, pack(layout), np.random.SeedSequence(1))
    annealer.start(None)
    for step in range(5):
        annealer.spell(step / 4, rebuilds, until=np.inf)
    return annealer


@pytest.mark.parametrize("seed", range(40))
def test_the_totals_kept_move_by_move_are_those_of_the_finished_plan(seed):
    # Linked visits may change order, or save waiting, when the final times are chosen.
    caseload = draw(seed, visits=12, rules=RULES - {"links", "pairs", "rest"})
    annealer = annealed(caseload)
    best = annealer.best()
    report = rules.check(caseload, annealer.plan(best))
    assert not report.faults
    assert report.rank[3:] <= tuple(figure + 1e-3 for figure in best.rank[1:])
    if not caseload.breaks:  # nor can finishing drop a break that is not owed
        assert report.rank[3:] == pytest.approx(best.rank[1:], abs=1e-3)


@pytest.mark.parametrize("seed", range(10))
def test_a_rejected_rebuild_leaves_no_trace(seed):
    annealer, rejected = annealed(draw(seed, visits=15, chance=0.5)), 0
    fields = [name for name in annealer.state.stops.dtype.names if name != "stamp"]
    for _ in range(200):
        before, accepted = annealer.current(), annealer.state.counts["accepted"]
        annealer.anneal(1, progress=1)
        if annealer.state.counts["accepted"] == accepted:
            rejected += 1
            after = annealer.current()
            assert (after.stops[fields] == before.stops[fields]).all() and (after.tallies == before.tallies).all()
            assert after.rank == before.rank
    assert rejected


def test_a_plain_day_switches_every_other_rule_off():
    record = pack(Layout(Problem(tiny()))).rules
    switches = [name for name in record.dtype.names if name.startswith(("has_", "needs_", "refines", "settles"))]
    assert switches and not any(record[name] for name in switches)


def test_identical_teams_are_all_open_to_the_search():
    caseload = draw(3, visits=30, carers=12, rules={"teams", "windows"}, chance=1, hours=3)
    assert np.count_nonzero(annealed(caseload).best().rounds["visits"]) > 2
