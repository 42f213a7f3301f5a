"""The engine's own books against the checker's, and against themselves."""

from dataclasses import replace

import numpy as np
import pytest

from hhc_core import rules
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.search.annealer import Annealer
from hhc_core.solvers.search.packing import pack
from hhc_core.solvers.search.packing.node_index import NodeIndex
from tests.random_caseloads import RULES, draw
from tests.rules.cases.shared import linked
from tests.tiny import edit, tiny


def annealed(caseload, rebuilds=100):
    index = NodeIndex(Problem(caseload))
    annealer = Annealer(index, pack(index), np.random.SeedSequence(1))
    annealer.start(None)
    for step in range(5):
        annealer.segment(step / 4, rebuilds, until=np.inf)
    return annealer


@pytest.mark.parametrize("seed", range(40))
def test_the_totals_kept_move_by_move_are_those_of_the_finished_plan(seed):
    # Linked visits may change order, or save waiting, when the final times are chosen.
    caseload = draw(seed, visits=12, rules=RULES - {"links", "pairs", "rest"})
    annealer = annealed(caseload)
    best = annealer.best()
    report = rules.check(caseload, annealer.plan(best))
    assert not report.faults
    assert report.rank.through("travel") <= tuple(figure + 1e-3 for figure in best.rank.through("travel"))
    if not caseload.breaks:  # nor can finishing drop a break that is not owed
        assert report.rank.through("travel") == pytest.approx(best.rank.through("travel"), abs=1e-3)


@pytest.mark.parametrize("seed", range(10))
def test_a_rejected_rebuild_leaves_no_trace(seed):
    annealer, rejected = annealed(draw(seed, visits=15, chance=0.5)), 0
    fields = [name for name in annealer.state.stops.dtype.names if name != "stamp"]
    for _ in range(200):
        before, accepted = annealer.current(), annealer.state.counts.accepted
        annealer.anneal(1, progress=1)
        if annealer.state.counts.accepted == accepted:
            rejected += 1
            after = annealer.current()
            assert (after.stops[fields] == before.stops[fields]).all() and (after.tallies == before.tallies).all()
            assert after.rank == before.rank
    assert rejected


def test_a_plain_day_switches_every_other_rule_off():
    record = pack(NodeIndex(Problem(tiny()))).rules
    switches = [name for name in record.dtype.names if name.startswith(("has_", "needs_", "refines", "settles"))]
    assert switches and not any(record[name] for name in switches)


def test_identical_teams_are_all_open_to_the_search():
    caseload = draw(3, visits=30, carers=12, rules={"teams", "windows"}, chance=1, hours=3)
    assert np.count_nonzero(annealed(caseload).best().rounds["visits"]) > 2


@pytest.mark.parametrize("seed", range(2))
def test_the_waiting_that_the_search_overlooks_is_the_waiting_in_the_score(seed):
    caseload = draw(seed, visits=12, rules={"windows"}, chance=1)
    caseload = replace(caseload, settings=replace(caseload.settings, objective="waiting", departure="fixed"))
    annealer = annealed(caseload)
    best = annealer.best()
    waiting = rules.check(caseload, annealer.plan(best)).indicators["waiting"]
    assert waiting > 0 and best.totals.idling == pytest.approx(waiting)


def test_a_preferred_carer_is_a_favourite_of_that_patients_visits_alone():
    caseload = tiny()
    patient, carer = caseload.patients[0], caseload.staff[-1].id
    patients = (replace(patient, preferred_staff=(carer,)), *caseload.patients[1:])
    index = NodeIndex(Problem(replace(caseload, patients=patients)))
    problem = index.problem
    for job, favourites in zip(index.task_jobs, pack(index).favourites, strict=True):
        named = [problem.shifts[number].staff for number in favourites if number >= 0]
        assert named == ([carer] if problem.jobs[job].visit.patient == patient.id else [])


@pytest.mark.parametrize(("measure", "over"), [("duration", 310 - 70), ("workload", 120 - 70)])
def test_a_threshold_is_reckoned_on_its_own_measure(measure, over):
    """Ana makes A at 10:00 and C at 14:00: 310 minutes, of which 120 are work. Rui is out for 70."""
    caseload = edit(edit(tiny(balance=0, balance_on=measure), "A", fixed_staff=("ana",)), "B", fixed_staff=("rui",))
    caseload = edit(caseload, "C", fixed_staff=("ana",), earliest=840, latest=840)
    assert annealed(caseload).best().rank.over_balance == over


@pytest.mark.parametrize(("link", "handovers"), [({"staff": "different"}, 0), ({"min_gap": 30}, 1)])
def test_visits_that_must_have_different_carers_are_one_call(link, handovers):
    caseload = linked(edit(tiny(weight_travel=0, weight_handovers=1), "B", patient="a", fixed_staff=("rui",)), **link)
    assert annealed(edit(caseload, "A", fixed_staff=("ana",))).best().rank.score == handovers
