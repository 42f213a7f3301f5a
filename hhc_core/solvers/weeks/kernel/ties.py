"""Prices what ties rounds together: a patient's faces and handovers, and a carer's week."""

from hhc_core.solvers.jit.compiled import inlined, inner
from hhc_core.solvers.weeks.kernel.bands import is_planned, share_a_carer
from hhc_core.solvers.weeks.kernel.integers import unsigned, wide
from hhc_core.solvers.weeks.kernel.journal import count_face, set_cost
from hhc_core.solvers.weeks.kernel.rounds import price_rounds
from hhc_core.solvers.weeks.kernel.timetable import Timetable
from hhc_core.solvers.weeks.kernel.week import NEVER, NONE, Week

PER_DAY_TOO_MANY = 60  # minutes of excess
WEEK_WEIGHT = 4  # on the excess of a carer's week, which has no weight that grows


@inlined
def _person_tally(week: Week, person: int) -> int:
    return len(week.jobs) + len(week.circles) + len(week.diaries) + person


@inner
def price_stand_ins(week: Week, table: Timetable, number: int) -> None:
    circle, counts, carers, others = week.circles[number], table.counts, 0, 0
    for person in range(len(week.people)):
        if table.faces[number, person] > 0:
            counts[carers] = table.faces[number, person]
            carers, others = carers + 1, others + table.faces[number, person]
    for _ in range(min(carers, circle.regulars)):
        top = 0
        for index in range(carers):
            top = index if counts[index] > counts[top] else top
        others, counts[top] = others - counts[top], 0
    set_cost(table, len(week.jobs) + number, week.prices.stand_in * others)


@inner
def price_diary(week: Week, table: Timetable, number: int) -> None:
    diary, handovers = week.diaries[number], 0
    for member in range(diary.first_member, diary.end_member):
        job, following, soonest = week.members[member], NONE, NEVER
        if not is_planned(week, table, job):
            continue
        ends = table.slots[job].time + 1
        for index in range(diary.first_member, diary.end_member):
            other = week.members[index]
            if ends <= table.slots[other].time < soonest and is_planned(week, table, other):
                following, soonest = other, table.slots[other].time
        handovers += following != NONE and not share_a_carer(week, table, job, following)
    set_cost(table, len(week.jobs) + len(week.circles) + number, diary.price * handovers)


@inlined
def _price_hours(week: Week, table: Timetable, number: int, workload: int, paid: int) -> tuple[float, int]:
    """The cost and the excess of a person's hours, with these minutes added to those of their rounds."""
    for day in range(week.shift_on.shape[1]):
        own = week.shift_on[unsigned(number), unsigned(day)]
        if own != NONE:
            round_ = table.rounds[unsigned(own)]
            workload, paid = workload + round_.workload, paid + round_.paid
    person = week.people[unsigned(number)]
    excess = max(0, paid - person.most_paid)
    cost = person.share_price * abs(workload - table.fair_loads[unsigned(number)])
    cost += person.contract_price * max(0, person.contract - paid)
    return cost + table.heat.penalty * WEEK_WEIGHT * excess, excess


@inner
def price_person(week: Week, table: Timetable, number: int) -> None:
    rounds = excess = 0
    for day in range(week.shift_on.shape[1]):
        own = week.shift_on[number, day]
        if own != NONE and table.rounds[own].size > 0:
            round_, shift = table.rounds[own], week.shifts[own]
            rounds += 1
            if shift.rests_until != NONE and table.rounds[shift.rests_until].size > 0:
                excess += max(0, round_.back + shift.rest - table.rounds[shift.rests_until].leaves)
    excess += PER_DAY_TOO_MANY * max(0, rounds - week.people[number].most_rounds)
    cost, overworked = _price_hours(week, table, number, 0, 0)
    table.progress.excess += excess + overworked
    set_cost(table, _person_tally(week, number), cost + table.heat.penalty * WEEK_WEIGHT * excess)


@inner
def foresee_hours(week: Week, table: Timetable) -> float:
    """What the proposal would add to the cost of its carers' weeks, if it mended any lack of rest."""
    cost, rounds = 0.0, table.proposal.rounds
    for index in range(rounds):
        number, workload, paid = wide(table.added_hours[unsigned(index)].person), 0, 0
        if number == NONE:
            continue
        for later in range(index, rounds):
            added = table.added_hours[unsigned(later)]
            if added.person == number:
                workload, paid, added.person = workload + added.workload, paid + added.paid, NONE
        cost += _price_hours(week, table, number, workload, paid)[0] - table.costs[_person_tally(week, number)]
    return cost


@inlined
def person_cost(week: Week, table: Timetable, number: int) -> float:
    """Of the week of this round's carer."""
    return table.costs[_person_tally(week, week.shifts[number].person)]


@inner
def count_faces(week: Week, table: Timetable) -> None:
    """Also notes the most that `price_groups` may take off the cost."""
    progress = table.progress
    for row in range(progress.counted, progress.reseatings):
        moved = table.reseatings[unsigned(row)]
        job = week.jobs[unsigned(moved.job)]
        for index in range(job.first_circle, job.end_circle):
            circle = week.circles_of[unsigned(index)]
            faces = count_face(week, table, circle, moved.source, -1) + count_face(week, table, circle, moved.target, 1)
            progress.cost += faces * week.circles[unsigned(circle)].price * table.heat.face_share
            progress.may_gain += table.costs[unsigned(len(week.jobs) + circle)]
        if job.diary != NONE:
            progress.may_gain += week.diaries[unsigned(job.diary)].price
        progress.may_gain += table.heat.penalty * table.slots[unsigned(moved.job)].own_excess
    progress.counted = progress.reseatings


@inner
def price_groups(week: Week, table: Timetable) -> None:
    """The handovers and stand-ins that the journal's reseatings touch."""
    for row in range(table.progress.reseatings):
        job = week.jobs[table.reseatings[row].job]
        if job.diary != NONE:
            price_diary(week, table, job.diary)
        for index in range(job.first_circle, job.end_circle):
            if week.circles[week.circles_of[index]].regulars != NONE:
                price_stand_ins(week, table, week.circles_of[index])


@inner
def price_rest(week: Week, table: Timetable) -> None:
    """The journal's rounds, and their carers' weeks."""
    price_rounds(week, table)
    for row in range(table.progress.rounds):
        old, number = table.old_rounds[row], table.old_round_numbers[row]
        new = table.rounds[number]
        if old.workload != new.workload or old.paid != new.paid or old.leaves != new.leaves or old.back != new.back:
            price_person(week, table, week.shifts[number].person)


@inner
def price_move(week: Week, table: Timetable) -> None:
    """Completes the cost of all that the journal holds."""
    count_faces(week, table)
    price_groups(week, table)
    price_rest(week, table)
