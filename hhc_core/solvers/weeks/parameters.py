"""The week search's parameters. Costs are in minutes of travel, or whatever a minute costs under the objective."""

from dataclasses import dataclass

Ramp = tuple[float, float]  # at the start of a cooling and at its end


@dataclass(frozen=True)
class Stage:
    """One cooling."""

    heat: Ramp  # times `Scale.heat`
    penalty: Ramp  # of a minute of excess
    loose: Ramp  # the share of moves that may make one day differ from the others
    round_swaps: float = 0.08  # the share that swap whole rounds between carers
    shifts: float = 1  # times their usual share
    mends: bool = True  # whether the price of excess that lasts is driven up until it is gone
    finish: float = 0  # the share of its budget for `FINISH`, which tidies up after the excess has been mended


MODEL_DAY = Stage(heat=(0.45, 0.1), penalty=(1, 4), loose=(0, 0), round_swaps=0)
ROTA = Stage(heat=(1.6, 0.2), penalty=(1.5, 1.5), loose=(0, 0), round_swaps=1, mends=False)
DRAFT = Stage(heat=(0.4, 0.1), penalty=(2, 4), loose=(0.3, 0.7))
WEEK = Stage(heat=(1.25, 0.2), penalty=(1.4, 3), loose=(0.005, 0.4), finish=0.12)
HURRIED = Stage(heat=(0.7, 0.2), penalty=(3, 8), loose=(0.02, 0.3), finish=0.2)
FINISH = Stage(heat=(0.15, 0.02), penalty=(24, 24), loose=(0.9, 0.9), round_swaps=0.02, shifts=2)
LIMITED = Stage(heat=(1.25, 0.02), penalty=(3, 6), loose=(0.5, 0.9), round_swaps=0.01, shifts=4)
AROUND_CHANGES = Stage(heat=(0.04, 0.001), penalty=(1, 1), loose=(0.5, 0.9), round_swaps=0.01, shifts=4)

LINGER = 1.8  # above 1, a cooling spends more of its time hot, where the rounds take shape
HEAT_PER_LEG, HEAT_PER_FACE = 0.9, 0.17
SPELLS = 120  # steps of temperature in a cooling
FEWEST_SPELLS = 12
# For each job, so that putting the threads' work together takes a small part of the time.
SHORTEST_SPELL, FEWEST_MOVES = 1e-5, 6  # seconds, moves
LONGEST_SPELL = 0.4  # seconds, so that Stop is prompt and the districts' borders move often
MOVES_PER_CALL = 20_000
MOVES_PER_ITERATION = 80  # about as long as one rebuild of the general search
MOST_MOVES_PER_JOB = 400_000
# From this point of a cooling the penalty rises steeply, by this factor, so that it ends on a valid timetable.
STRICT_FROM, STRICTNESS = 0.88, 8
# In each spell, a job's own weight on the penalty grows while it has excess, and otherwise falls back towards 1.
WEIGHT_RISE, WEIGHT_FALL, MOST_WEIGHT = 0.4, 0.9, 50

# How often moves start from a round: some times by its cost against the mean, and more often while it has excess.
TURNS, TURNS_POWER, STRAINED_TURNS = 4, 1.5, 7

LEFT_OUT = 0.75  # the price of leaving out a job of the lowest priority, in stand-ins
SETTLING_SPELLS, SHEDDING_SPELLS = 36, 6  # after a cooling, at most; and how many of the last leave jobs out
SETTLING_PACE = 2  # the weights rise as in so many ordinary spells
MOVES_PER_STRAIN, SETTLING_MOVES = 1000, 4  # in such a spell: for each round with excess, and at most for each job
SHED_FROM = 5  # the weight that some job must have reached before any is left out
FEWEST_RETRIED, RETRIED_SHARE = 20, 0.005  # jobs that are left out and tried after each spell; a share of all jobs
QUENCH_SECONDS = 0.3  # in which a cooling is ended after Stop

# Shares of the budget. The general search ends the work, and gets more where it has more to do.
PATTERN_SHARE, DRAFT_SHARE = 0.14, 0.015
MOST_PATTERN_SECONDS, MOST_DRAFT_SECONDS = 2e-3, 2e-4  # for each job
POLISH_SHARE, THRESHOLD_SHARE = 0.02, 0.15  # where steady times have a price
SHARE_PER_OPEN = 15  # and there, times the share of jobs that the draft does not hold
TIED_SHARE, UNTIED_SHARE = 0.55, 0.8  # where they have none: by whether anything ties the days together
POLISH_FROM, RESCUE_FROM, REWORK_FROM = 0.95, 0.7, 0.45  # of a cooling of the general search
PATIENCE = 3  # such coolings in a row that find nothing better
HAND_OVER_SECONDS, CHECK_SECONDS = 3e-4, 0.5e-4  # estimates, for each job
MOST_HAND_OVER = 0.1  # of the budget: a dearer one is avoided
MOST_HELD_BACK = 0.01  # for it. It can also use the time that is kept for explaining what is left out
FEWEST_JOBS = 250  # a smaller week is left to the general search
FEWEST_DAYS = 5  # and so is one without steady times, if a visit comes on fewer days on average
HURRIED_SHARE = 0.2  # of a budget that is too short for a draft, for the model day
MODEL_DAY_SHARE = 0.45  # of the time for the pattern
MODEL_DAY_FACES = 0.3  # of a face's price: it is paid once in the week, and travel on every day
MODEL_DAY_LEEWAY, LEEWAY = 60, 30  # minutes
SMALLEST_DISTRICT, QUARTER = 6, 25  # carers
BY_PLACE_ALONE = 0.2  # the share of borders that disregard working hours

# Re-plans.
MENDING_SHARE, REPLAN_POLISH_SHARE = 0.5, 0.1  # for the general search: first, if more than the score is amiss; last
FEWEST_CHANGES = 0.1  # of the jobs. Under a lower limit the general search is as good, and steadier
CHANGES_PER_THREAD = 10  # at least, since the threads share out what is left of the limit
FIRST_CHANGE_PRICE, CHANGE_STEP = 5, 1.08  # times `Scale.heat`; and its rise or fall after each spell
STEPS_OVER_LIMIT = 4  # such rises in one spell, while the limit is passed after `LIMIT_FROM`
LIMIT_FROM = 0.75  # of a cooling. Until then the limit may be passed by a share of it, and some changes more
OVERDRAFT_SHARE, OVERDRAFT = 0.1, 14
# Under fewest changes.
AROUND_CHANGES_SHARE = 0.1  # of the budget
ITERATIONS_PER_CHANGE = 35  # for each seat of a job that is new or changed
HEAT_PER_DEAREST = 0.5  # the least unit of heat, as a share of the dearest new face or stranger
LAST_CHANGE_PRICE = 50  # in such units
DRIFT = 0.6  # for each minute from its old time: a visit that is not changed gets that back in the end
