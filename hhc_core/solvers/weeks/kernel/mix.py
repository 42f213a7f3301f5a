"""How often each move is tried, and how soon it is given up."""

from hhc_core.solvers.jit.records import Record


class Mix(Record):
    all_days_share: float = 0.4  # of the loose moves and the swaps of whole rounds
    large_heat: float = 1.8  # times the temperature, for a move on all days or of whole rounds
    # Shares of the moves that do not swap whole rounds. The rest are hand-overs.
    shift_share: float = 0.025
    day_shift_share: float = 0.06  # for a move on one day
    relocate_share: float = 0.5
    loose_relocate_share: float = 0.27
    change_day_share: float = 0.2  # of those that start from a visit with free days
    restore_share: float = 0.1  # of those that start from a job that differs from the plan in use
    usual_share: float = 0.5  # of shifts on all days in a re-plan: only the usual time moves
    longest_shift: float = 35  # minutes
    train_share: float = 0.1  # of shifts: all later jobs of the round go along; and as many take the earlier ones
    trade_share: float = 0.3  # of relocations: two jobs trade places
    least_step: int = 20  # minutes: less, within one round, is left to shifts
    # Shares of hand-overs. Those that the first four leave go to a carer whom a neighbour has on some day.
    beside_share: float = 0.2  # to the round of a neighbour
    anyone_share: float = 0.01  # to any round of the day
    local_share: float = 0.3  # to a carer who starts near the job, wherever they work
    familiar_share: float = 0.35  # to one of the patient's own carers
    patient_share: float = 0.5  # the patient's other visits go along
    # What is handed over, by a lot from 0 to 1. Above the last it is the whole round.
    single_until: float = 0.25
    swap_until: float = 0.45
    stretch_until: float = 0.65
    tail_until: float = 0.8
    head_until: float = 0.93
    # By how many of `Heat.unit` the rounds of a proposal may seem too dear, and it is still followed up.
    day_hope: float = 3.5  # on one day
    first_hope: float = 2  # on all days: after the first
    next_hope: float = 0.9  # and for each further one
    limit_share: float = 0.5  # there, the part of the limit that is allowed as well
    slack: float = 0.2  # once all else is known
