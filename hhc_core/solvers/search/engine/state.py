"""One thread's plan, and the scratch space it works in."""

from typing import NamedTuple

from hhc_core.solvers.search.engine.case import Record, Table, record

STOP = record(
    "next prev round site minutes"
    " start"  # the earliest that all timing rules allow
    " floor ceiling due window"  # its own bounds: those of the window chosen, the floor perhaps nudged later
    " leg gap"  # travel to the next stop, and the least time from this start to the next
    " latest"  # any later breaks a bound further along the round
    " relaxed"  # any later adds lateness
    " crowd"  # how many visits that would make later
    " elapsed"  # the gaps before it, summed
    " stamp"
)
ROUND = record(
    "visits travel care late max_late duration paid unmerged dirty"
    " excused"  # from breaks while it is rebuilt, or from every check while a plan is loaded
    " stamp",
    real="km score idling saving",  # `saving` is what settling departures together takes off the score
)
EXCUSED_BREAKS, EXCUSED_ALL = 1, 2
TOTALS = record(
    wide="travel max_late stand_ins changes dropped unmerged"
    " missing",  # jobs left out, packed by TIER_WEIGHT so that one comparison ranks them
    real="score saving busiest over_balance"
    " idling"  # the part of the score that is for waiting
    " shaping"  # steers insertions towards balance during one rebuild
    " imbalance",  # the smooth stand-in for balance that annealing minimises
)
TIER_WEIGHT = (1 << 48, 1 << 32, 1 << 16, 1)
GROUP = record(real="highest lowest peak spread soft_peak aim_peak aim_centre")
MARK = record("stops rounds tallies")
# Where the journal can be marked, outermost first. Slot 0 of `totals_at` holds the live totals.
BEST, REBUILD, REQUEST, TRIAL, BREAK_TRIAL = range(1, 6)
POSITION = record("round after window start latest relaxed crowd", real="cost base foresight")
PAIRING = record("first second", real="cost")
COUNTS = record(
    "epoch stops rounds tallies pending released requests pooled pooled_stops in_view",
    wide="sight rebuilds accepted",
    real="blink zeal_to_fill zeal_to_trim"
    " least_passed"  # the lowest price of a round that the last scan passed over
    " lenience",  # the share of the waiting that this rebuild's insertions overlook
)
TUNING = record(  # search/tuning.py explains and sets these
    "least_removed most_removed longest_string proposals near_rounds shortlist pair_shortlist trials most_in_view"
    " collects",
    real="split_share clear_share sore_share rescue_share week_share week_ruin blink wild_share"
    " exchange_share head_share stretch_share mend_share favourite_share"
    " temperature max_late_share lenience softness doubt lead pool_margin exchange_slack"
    " per_misfit per_tick per_tie per_stand_in per_change per_unmerged per_imbalance",
)
POOLED = record("round first_stop end_stop travel care duration paid max_late", real="score quality", wide="key")


class State(NamedTuple):
    # The plan. Changed only through the journal.
    stops: Table
    rounds: Table
    tallies: Table
    totals: Record
    # The best plan so far.
    best_stops: Table
    best_rounds: Table
    best_tallies: Table
    # The journal.
    totals_at: Table
    marks: Table
    old_stops: Table
    old_stop_numbers: Table
    old_rounds: Table
    old_round_numbers: Table
    old_tallies: Table
    # Control.
    counts: Record
    tuning: Record
    random: Table
    groups: Table
    hopeless: Table  # units that do not fit even into an empty plan
    # A plan to load.
    given_round: Table
    given_start: Table
    build_order: Table
    # Scratch.
    pending: Table
    released: Table
    is_released: Table
    final: Table
    requests: Table
    request_keys: Table
    is_requested: Table
    wish: Table
    candidates: Table
    positions: Table
    listed: Table
    pairings: Table
    seen_kinds: Table
    seen_rounds: Table
    linked_rounds: Table
    familiarity: Table
    foresight: Table
    regret: Table
    in_view: Table
    staff_counts: Table
    calls: Table
    # Rounds met on the way, for CBC to choose among.
    pool: Table
    pool_slots: Table
    pool_stops: Table
