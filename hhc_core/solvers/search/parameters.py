"""Every parameter of the search. Costs are in units of the plan's mean leg, so that they scale with the caseload."""

from hhc_core.solvers.jit.records import Record


class Parameters(Record):
    """Those that the compiled code reads. A share is of all rebuilds, unless its comment names something else."""

    # Ruin.
    least_removed: int = 3
    most_removed: int = 15
    longest_string: int = 7
    split_share: float = 0.25  # of strings: a stop in the middle stays
    clear_share: float = 0.01  # a whole round goes
    worst_share: float = 0.1  # starts from a late visit or a handover
    worst_draws: int = 30
    rescue_share: float = 0.5  # starts from a visit that is left out
    most_rescued: int = 4
    retry_share: float = 0.02  # of rescues: they also try visits that did not fit into an empty plan
    urgent_share: float = 0.8  # of rescues: the visits go back in order of priority
    week_share: float = 0.7  # takes the same visits on the other days too
    week_ruin: float = 0.4  # and then this much of the usual number on the first day
    patient_share: float = 0.7  # of those: they take their patients' other visits as well
    keep_breaks_share: float = 0.5  # the ruined rounds' breaks stay
    defer_breaks_share: float = 0.25  # they are placed once the visits are back
    admission_share: float = 0.1  # tries to take on a patient from the waiting list
    replace_share: float = 0.3  # of admissions: another such patient goes
    focus_share: float = 0.9  # in a re-plan: starts from a visit that has changed, is new or is left out
    # Steady times.
    hold_share: float = 1.0  # visits are held back to their usual times
    unsteady_share: float = 0.5  # of rescues and admissions: they are not
    retiming_share: float = 0.0  # shifts usual times, in place of a ruin; see RETIMING_SHARE
    closing_share: float = 0.8  # of those: towards the rest of the round
    longest_step: int
    # Exchanges between two rounds.
    exchange_share: float = 0.25
    proposals: int = 12
    head_share: float = 0.25  # of exchanges: they begin at the departure
    behind_share: float = 0.4  # they begin behind the seed, and not with it
    stretch_share: float = 0.4  # they end before the return
    extend_share: float = 0.7  # and then go on for one more stop, again and again
    mend_share: float = 0.5  # a few stops near the cut are taken out too
    favourite_share: float = 0.8  # they are with a carer whom the patient knows or prefers, if there is one
    neighbour_share: float = 0.6  # or else with the round of one of the nearest tasks
    nearest: int = 20
    # Recreate.
    near_rounds: int = 8
    ruined_rounds: int = 12  # the first so many are near to every task
    shortlist: int = 3
    pair_shortlist: int = 20
    trials: int = 4  # positions that are really tried, of those nearby
    wide_trials: int = 16  # and of those anywhere
    most_lookahead_staff: int = 5  # carers whose other days are looked at, before a week's first visit is placed
    lookahead_shortlist: int = 12
    blink: float = 0.01  # of positions: they are passed over
    noisy_share: float = 0.0  # `noisy_blink` takes the place of `blink`
    noisy_blink: float = 0.25
    mending_blinks: float = 4  # a break or a wait is mended otherwise than seems best, this many times as often
    most_passes: int = 30  # over the side rules, before a position is given up
    # The order in which units go back. The rest go back at random.
    pairs_first_share: float = 0.15
    far_first_share: float = 0.15
    near_first_share: float = 0.05
    narrow_first_share: float = 0.1
    early_first_share: float = 0.12
    late_first_share: float = 0.08
    # Balance.
    outside_weight: float = 0.5  # of all rounds outside the threshold's band, beside the excess of the widest two
    # Set by `tuning.py` and `penalties.py` as a cooling goes on.
    temperature: float
    max_late_share: float
    waiting_discount: float
    smoothing: float
    widening_margin: float
    skip_margin: float
    pool_margin: float
    exchange_slack: float
    per_misfit: float
    per_tick: float
    per_tie: float
    per_stand_in: float
    per_declined: float
    per_change: float
    per_unmerged: float
    per_imbalance: float
    per_refund: float
    stops_early: bool
    change_cap: int
    collects: bool


# What `tuning.py` changes to suit the caseload.
TINY_TASKS = 20  # so few that greedy insertion alone cannot reach every plan
TINY = {"noisy_share": 0.3, "least_removed": 1}
WEEK_RUIN_TASKS = 2.5  # `week_ruin` is at most this, over the number of tasks that each takes along
LEAST_REPLAN_HEAT, MOST_REPLAN_HEAT = 0.02, 0.5  # of the usual temperature
REPLAN = {"most_removed": 8, "least_removed": 2, "week_share": 0.1, "retiming_share": 0.0}
CAPPED = {"most_removed": 6, "least_removed": 1, "week_share": 0.4, "focus_share": 0.1}  # under `max_changes`
RETIMING_SHARE, LONGEST_STEP = 0.3, 40  # where there are usual times to choose; minutes
HOLD_SHARE_IF_CHEAP, HOLD_SHARE_IF_FREE = 0.5, 0.1  # where being off time costs less than waiting, or nothing
MOST_SETTLED, MOST_SETTLED_IF_STEADY = 2000, 150  # tasks; with more, linked rounds are settled only at the end
MOST_NEIGHBOURS, MOST_FAVOURITES = 80, 4
PER_TICK_APART = 0.35  # what a tick between two neighbours' windows counts beside a tick of travel

# Temperatures and margins.
HOTTEST, COLDEST = 1.8, 0.05  # legs
FIXED_COST_HEAT = 0.4  # of the costs that come whole, such as a handover, added to the hottest temperature
LAST_STRETCH = 0.12  # of a cooling: a week whose visits move together settles its single days only now
SMOOTHEST, SHARPEST = 1.0, 0.1  # legs by which a group's highest workload is smoothed
WIDENING_MARGIN = 4.0  # legs by which a position may cost more than an unlisted one before all are looked at
SKIP_MARGIN = 1.0  # legs by which a position must beat a round's price, for that round to be passed over
EXCHANGE_SLACK = 4.0  # legs that an exchange may seem to cost and still be tried
POOL_MARGIN = 2.0  # legs by which a plan may miss acceptance and still give its rounds to the pool
WAIT_HEAT, BUSY_HEAT = 0.5, 0.5  # how much of a leg shows in the waiting, and in the busiest round
BUSY_TIE = 0.7  # under the balance objective, the weight of a group's mean travel: less of it leaves more room
WAITING_SHARE = 0.02  # of its price, at first: every removal leaves a wait, so the full price freezes a plan early
STRICT_FROM, PUNCTUAL_FROM = 0.9, 0.6  # of a cooling: from here on waiting, and the worst lateness, count in full

# Penalties on the counts that rank above the score.
RISE, FALL, MOST_PENALTY = 1.15, 0.95, 1e4
LEVEL = 4  # times the price of the count below it, at least
OUTRANKING_LEGS, OUTRANKING_FIXED_COSTS = 10, 3  # the least penalty
# The price of a change, in what one move may gain: see `penalties.py`.
CAP_RISE, CAP_FALL, BORROWED_SHARE = 1.15, 0.85, 1.0
ROOM_PRICES, ROOM_HEAT = (4, 1, 16), 3  # at first, at the lowest and at last; the least temperature meanwhile
ROOM_FALLS_UNTIL, STRICT_CHANGES_FROM = 0.4, 0.8  # of a cooling
# The threshold on balance.
BALANCE_RISE, BALANCE_FALL = 1.08, 0.87
LEAST_FOR_BALANCE, MOST_FOR_MISSED_BALANCE = 0.05, 20  # minutes of travel per minute over the threshold
# A threshold met too early is met by detours, which stay. So its price is at first held under a curve, given here at
# points of a cooling. While no plan has met it, the price is at least the curve and the plan is kept warm.
BALANCE_CURVE = {0: 0.15, 0.45: 2, 0.6: 20, 0.8: 200}
HELD_UNTIL, WARM_UNTIL = 0.6, 0.9
WARMTH = 0.8  # legs

# The budget.
SEGMENTS = 120  # steps of temperature in one cooling
SHORTEST_SEGMENT = 10  # rebuilds
LONGEST_SEGMENT = 0.1  # seconds, so that Stop is prompt
REBUILDS_PER_CALL = 250
REBUILDS_PER_PAIR_OF_TASKS, FEWEST_REBUILDS = 30, 4000  # the length of a cooling
LAST_COOLING = 1.6  # with less time left than this many coolings took, the next one takes it all
POLISH_LENGTH = 0.1  # of a cooling
PATIENCE = 4  # coolings in a row that find nothing better
POLISH_FROM, COLLECT_FROM = 0.7, 0.3  # of a cooling; hotter plans hold few rounds worth pooling
MEETINGS = 12  # times in a cooling that every thread takes up the best current plan
MEET_FROM_TASKS = 150  # with fewer, threads gain more by staying apart
# The usual temperature seldom changes which carer serves which area, so a mid-sized day starts with short restarts.
RESTARTS, RESTART_REBUILDS_PER_PAIR_OF_TASKS = 4, 2
RESTART_SHARE = 0.07  # of the budget, at most, for each
RESTART_HEAT, RESTART_MAX_LATE_SHARE = 6, 0.05  # they take turns to start hotter, and to start with cheap lateness
NOMINAL_REBUILDS_PER_SECOND = 60_000
