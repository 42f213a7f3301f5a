"""The arrays of one thread's state, holding an empty plan."""

import numpy as np

from hhc_core.solvers.search.engine import state as kinds
from hhc_core.solvers.search.engine.case import NONE, Case
from hhc_core.solvers.search.engine.state import State

WIDEST_SHORTLIST = 96
MOST_REQUESTS = 600
STOPS_PER_POOLED_ROUND = 12


def empty_state(case: Case, seed: np.random.SeedSequence, pool_size: int) -> State:
    nodes, rounds, units, staff = len(case.nodes), len(case.shifts), len(case.units), len(case.people)
    tallies = int(case.rules["tallies"])
    # The journal refuses a mark once it is half full, and between two marks it saves each record at most once.
    stop_log, round_log, tally_log = 4 * nodes + 20_000, 4 * rounds + 8_000, 20 * nodes + 20_000
    largest_circle = int((case.circles["end_member"] - case.circles["first_member"]).max(initial=0))
    totals = np.zeros(kinds.BREAK_TRIAL + 1, kinds.TOTALS)
    return State(
        stops=case.empty_stops.copy(),
        rounds=np.zeros(rounds, kinds.ROUND),
        tallies=np.zeros(tallies, np.int32),
        totals=totals[0],
        best_stops=case.empty_stops.copy(),
        best_rounds=np.zeros(rounds, kinds.ROUND),
        best_tallies=np.zeros(tallies, np.int32),
        totals_at=totals,
        marks=np.zeros(len(totals), kinds.MARK),
        old_stops=np.zeros(stop_log, kinds.STOP),
        old_stop_numbers=np.zeros(stop_log, np.int32),
        old_rounds=np.zeros(round_log, kinds.ROUND),
        old_round_numbers=np.zeros(round_log, np.int32),
        old_tallies=np.zeros((tally_log, 2), np.int32),
        counts=np.zeros(1, kinds.COUNTS)[0],
        tuning=np.zeros(1, kinds.TUNING)[0],
        random=seed.generate_state(1, np.uint64) | np.uint64(1),
        groups=np.zeros(case.shifts["group"].max() + 1, kinds.GROUP),
        hopeless=np.zeros(units, np.bool_),
        given_round=np.full(nodes, NONE, np.int32),
        given_start=np.zeros(nodes, np.int32),
        build_order=np.arange(units, dtype=np.int32),
        pending=np.zeros(8 * nodes + 256, np.int32),
        released=np.zeros(nodes, np.int32),
        is_released=np.zeros(nodes, np.bool_),
        final=np.zeros(nodes, np.int32),
        requests=np.zeros(MOST_REQUESTS, np.int32),
        request_keys=np.zeros(MOST_REQUESTS),
        is_requested=np.zeros(units, np.bool_),
        wish=np.full(nodes, NONE, np.int32),
        candidates=np.zeros(rounds, np.int32),
        positions=np.zeros((3, WIDEST_SHORTLIST), kinds.POSITION),
        listed=np.zeros(3, np.int32),
        pairings=np.zeros(WIDEST_SHORTLIST, kinds.PAIRING),
        seen_kinds=np.zeros(rounds, np.int64),
        seen_rounds=np.zeros(rounds, np.int64),
        linked_rounds=np.zeros(rounds, np.int32),
        familiarity=np.zeros(staff + 1),
        foresight=np.zeros(staff + 1),
        regret=np.zeros(staff + 1),
        in_view=np.zeros(staff, np.int32),
        staff_counts=np.zeros(staff, np.int32),
        calls=np.zeros((largest_circle, 2), np.int32),
        pool=np.zeros(pool_size, kinds.POOLED),
        pool_slots=np.full(2 * pool_size + 1, NONE, np.int32),
        pool_stops=np.zeros((STOPS_PER_POOLED_ROUND * pool_size, 2), np.int32),
    )
