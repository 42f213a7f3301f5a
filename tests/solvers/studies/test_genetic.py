from dataclasses import replace

import numpy as np
import pytest

from benchmarks.studies.recipes import continuity
from hhc_core import rules
from hhc_core.model.rows import History, Link
from hhc_core.solvers.contract import Budget
from hhc_core.solvers.problem import Problem
from hhc_core.solvers.studies import genetic
from hhc_core.solvers.studies.genetic import operators
from hhc_core.solvers.studies.genetic.encoding import Encoding
from hhc_core.solvers.studies.genetic.evolution import MENDED
from hhc_core.solvers.studies.genetic.population import Population
from hhc_core.solvers.studies.stages import TRY_AUTO
from tests.random_caseloads import RULES, draw
from tests.solvers.test_methods import GENETIC_LACKS
from tests.tiny import at, edit, plan, route, tiny

ANA, RUI = 0, 1
KNOWN = RULES - GENETIC_LACKS


def encoding_of(caseload):
    return Encoding(Problem(caseload))


def penalty(caseload, *genes):
    """The genes of the tiny caseload are C, A and B: the order in which their windows open."""
    return encoding_of(caseload).evaluate(np.array([genes], dtype=np.int32))[1][0]


def linked(caseload, **gaps):
    return replace(caseload, links=(Link(first="A", second="B", **gaps),))


def test_jobs_are_decoded_in_the_order_of_their_windows_and_start_as_early_as_they_can():
    decoded = encoding_of(tiny()).decode(np.array([RUI, ANA, ANA], dtype=np.int32))
    assert decoded == plan(route("ana", "08:50, A 09:00, B 09:40, 10:30"), route("rui", "08:00, C 08:30, 09:30"))


def test_p1_is_the_minutes_past_a_window():
    assert penalty(tiny(), ANA, ANA, ANA) == 0  # A starts at 09:20
    assert penalty(edit(tiny(), "A", latest=at("09:05")), ANA, ANA, ANA) == 15


def test_p2_is_the_minutes_past_the_largest_gap_and_the_least_gap_always_holds():
    caseload = linked(tiny(), min_gap=10, max_gap=25)
    assert penalty(caseload, RUI, ANA, ANA) == 15
    decoded = encoding_of(caseload).decode(np.array([ANA, ANA, RUI], dtype=np.int32))
    assert decoded.attendances["", "B"] == {"rui": at("09:30")}


def test_p3_is_the_distance_to_the_nearer_allowed_wait():
    caseload = edit(tiny(short_wait=15, long_wait=60), "B", earliest=at("10:30"))  # a wait of 50
    assert penalty(caseload, RUI, ANA, ANA) == 10
    assert penalty(caseload.with_settings(short_wait=45), RUI, ANA, ANA) == 5


def test_p4_is_the_minutes_past_the_end_of_the_shift():
    assert penalty(edit(tiny(), "ana", shift_end=at("10:10")), RUI, ANA, ANA) == 20


def test_the_first_of_two_synchronised_carers_waits_for_the_other():
    decoded = encoding_of(linked(tiny(), min_gap=0, max_gap=0)).decode(np.array([RUI, ANA, RUI], dtype=np.int32))
    assert decoded.attendances["", "A"]["ana"] == decoded.attendances["", "B"]["rui"] == at("09:10")


def test_repair_keeps_qualified_carers_and_gives_a_hard_job_its_own():
    caseload = edit(edit(tiny(), "A", skills=("nurse",)), "B", continuity="hard")
    encoding = encoding_of(replace(caseload, history=(History(patient="b", staff="rui"),)))
    chromosomes = np.array([[RUI, RUI, ANA], [ANA, ANA, ANA]], dtype=np.int32)
    assert encoding.repair(np.random.default_rng(0), chromosomes).tolist() == [[RUI, ANA, RUI], [ANA, ANA, RUI]]


def test_a_hard_job_for_two_takes_the_one_known_carer_and_a_stranger():
    caseload = replace(
        edit(tiny(), "A", continuity="hard", staff_needed=2), history=(History(patient="a", staff="rui"),)
    )
    chromosomes = np.array([[ANA, ANA, RUI, ANA]], dtype=np.int32)
    assert encoding_of(caseload).repair(np.random.default_rng(0), chromosomes).tolist() == [[ANA, RUI, ANA, ANA]]


def test_even_a_tiny_day_has_a_population_of_thirty():
    encoding, sizes = encoding_of(tiny()), []
    evaluate = encoding.evaluate
    encoding.evaluate = lambda chromosomes: sizes.append(len(chromosomes)) or evaluate(chromosomes)
    Population(np.random.default_rng(0), encoding, severity=1).breed()
    assert sizes == [30, 16 + 3]  # eight couples and three mutants


def test_crossover_exchanges_a_tail_or_a_middle():
    children = operators.cross(np.random.default_rng(0), np.zeros((200, 10), np.int32), np.ones((200, 10), np.int32))
    assert (children[:200] + children[200:] == 1).all()
    assert {1, 2} <= set(np.count_nonzero(np.diff(children), axis=1)) <= {0, 1, 2}


def test_mutation_swaps_inverts_or_redraws():
    parent, kinds = np.arange(100, 120, dtype=np.int32), set()
    for child in operators.mutate(np.random.default_rng(0), np.tile(parent, (100, 1)), shifts=5):
        changed = np.flatnonzero(child != parent)
        if (child < 5).any():
            assert (child[changed] < 5).all()
            kinds.add("uniform")
        elif len(changed):
            assert child[changed].tolist() == parent[changed][::-1].tolist()
            kinds.add("swap" if len(changed) == 2 else "inversion")
    assert kinds == {"swap", "inversion", "uniform"}


def test_selection_keeps_the_elite_and_favours_low_values():
    survivors = operators.select(np.random.default_rng(0), np.arange(200.0)[::-1], 100)
    assert survivors[:8].tolist() == list(range(199, 191, -1))
    assert 50 < np.count_nonzero(survivors[8:] >= 100) < 92


def test_fitness_agrees_with_the_checker_on_random_chromosomes():
    valid = broken = 0
    for seed in range(60):
        caseload = draw(seed, visits=6, carers=4, rules=KNOWN)
        problem, rng = Problem(caseload), np.random.default_rng(seed)
        encoding = Encoding(problem)
        if not 0 < encoding.jobs == len(problem.jobs):
            continue
        chromosomes = encoding.repair(rng, rng.integers(encoding.shifts, size=(10, encoding.genes), dtype=np.int32))
        for genes, score, minutes in zip(chromosomes, *encoding.evaluate(chromosomes), strict=True):
            report = rules.check(caseload, encoding.decode(genes))
            assert bool(minutes) == bool(report.faults), seed
            valid, broken = valid + (not minutes), broken + bool(minutes)
            if not minutes:
                assert score == pytest.approx(report.score, abs=0.01), seed
    assert min(valid, broken) > 50


def test_evolution_alone_plans_a_day_and_improves_it():
    day = continuity.caseload(4, continuity.Size(41, 5, 11, 15, 2, 6))
    early, late = (genetic.solve(Problem(day), Budget(iterations=generations)) for generations in (200, 1500))
    assert late.notes == ()
    before, after = rules.check(day, early.plan), rules.check(day, late.plan)
    assert (after.faults, after.missing, after.stand_ins) == ((), (), ())
    assert after.score < 0.9 * before.score


def test_a_start_plan_joins_the_population():
    problem = Problem(continuity.caseload(4, continuity.Size(41, 5, 11, 15, 2, 6)))
    evolved = genetic.solve(problem, Budget(iterations=600)).plan
    assert genetic.solve(problem, Budget(iterations=0, seed=5), evolved).plan == evolved


def test_a_day_that_cannot_hold_every_visit_is_repaired_and_says_so():
    caseload = replace(edit(edit(tiny(), "A", latest=at("09:00")), "B", latest=at("09:00")), staff=tiny().staff[:1])
    outcome = genetic.solve(Problem(caseload), Budget(iterations=20))
    report = rules.check(caseload, outcome.plan)
    assert (report.faults, len(report.missing), outcome.notes) == ((), 1, (MENDED, TRY_AUTO))
