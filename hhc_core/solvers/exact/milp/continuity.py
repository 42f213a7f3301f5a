"""Stand-ins, how many different carers a patient sees, and handovers from one call to the next."""

from collections.abc import Iterable
from itertools import combinations, permutations

from hhc_core.model.grouping import grouped
from hhc_core.solvers.exact.cbc import Expression, total
from hhc_core.solvers.exact.milp.formulation import Formulation
from hhc_core.solvers.forms.kinds import Carers, Faces, Gap, Handovers, Regulars

Relation = dict[tuple[int, int], Expression]


def stand_ins(form: Formulation) -> Expression:
    staffing = form.problem.staffing
    attendances = ((job, *attendance) for job in form.planned for attendance in form.attending(job).items())
    strangers = total(attends for job, staff, attends in attendances if staffing[job].is_stranger(staff))
    return strangers + total(_irregular(form, regulars) for regulars in form.problem.forms(Regulars))


def extra_carers(form: Formulation, priced: Faces) -> Expression:
    attendances = _by_carer(form, priced.jobs)
    faces = total(form.logic.any_of(own, "face") for own in attendances.values())
    extra = form.logic.integer(0, len(attendances), "extra_carers")
    form.logic.add(extra >= faces - _most_needed(form, priced.jobs), "extra_carers")
    return extra


def _irregular(form: Formulation, limit: Regulars) -> Expression:
    """The model picks the regulars; the fewest stand-ins come from picking the most frequent."""
    logic, regulars, others = form.logic, [], []
    for attendances in _by_carer(form, limit.jobs).values():
        regulars.append(regular := logic.binary("regular"))
        for attends in attendances:
            others.append(other := logic.binary("stand_in"))
            logic.add(other >= attends - regular, "stand_in")
    logic.add(total(regulars) <= (limit.most or _most_needed(form, limit.jobs)), "regulars")
    return total(others)


def _by_carer(form: Formulation, jobs: Iterable[int]) -> dict[str, tuple[Expression, ...]]:
    return grouped(attendance for job in jobs for attendance in form.attending(job).items())


def _most_needed(form: Formulation, jobs: Iterable[int]) -> Expression:
    """The largest crew among those that are planned."""
    needed = {job: form.problem.staffing[job].size for job in jobs if job in form.planned}
    return total(
        form.logic.any_of([form.planned[job] for job in needed if needed[job] > level], "needed")
        for level in range(max(needed.values(), default=0))
    )


def handovers(form: Formulation, priced: Handovers) -> Expression:
    """Written as plain logic. What the windows settle beforehand, which is most of it, costs no variable."""
    diary = [job for job in priced.jobs if job in form.planned]
    logic, before, joined = form.logic, _order(form, diary), _same_call(form, diary)
    opens_call, carers = {}, {}
    for job in diary:
        follows = [logic.all_of([joined[other, job], before[other, job]], "call") for other in diary if other != job]
        opens_call[job] = logic.all_of([form.planned[job], *(1 - truth for truth in follows)], "opens_call")
        carers[job] = _carers_of_call(form, diary, job, joined)
    found = []
    for first, second in permutations(diary, 2):
        in_order = logic.all_of([opens_call[first], opens_call[second], before[first, second]], "in_order")
        if isinstance(before[first, second], int) and not before[first, second]:
            continue
        others = (other for other in diary if other not in (first, second))
        between = [logic.all_of([opens_call[job], before[first, job], before[job, second]], "gap") for job in others]
        shared = [logic.all_of([own, carers[second].get(staff, 0)], "shared") for staff, own in carers[first].items()]
        found.append(handover := logic.binary("handover"))
        logic.add(handover >= in_order - total(between) - total(shared), "handover")
    return total(found)


def _order(form: Formulation, diary: list[int]) -> Relation:
    """Visits that start together are one call, so it does not matter which of them counts as the first."""
    before = {}
    for first, second in combinations(diary, 2):
        before[first, second] = form.logic.holds(form.start[second] - form.start[first], "before")
        before[second, first] = 1 - before[first, second]
    return before


def _same_call(form: Formulation, diary: list[int]) -> Relation:
    """Visits that overlap or are linked as `different`, directly or through others (Warshall's closure)."""
    logic, jobs = form.logic, form.problem.jobs
    joined: Relation = {(first, second): int(first == second) for first in diary for second in diary}
    partners = {(pair.first, pair.second) for pair in form.problem.forms(Carers) if not pair.same}
    for link in (link for link in form.problem.forms(Gap) if link.first in diary and link.second in diary):
        first, second, terms = link.first, link.second, [form.planned[link.first], form.planned[link.second]]
        if (first, second) not in partners:
            gap = form.start[second] - form.start[first]
            terms.append(logic.holds(jobs[first].visit.minutes - logic.tick - gap, "overlap"))
            terms.append(logic.holds(jobs[second].visit.minutes - logic.tick + gap, "overlap"))
        either = [joined[first, second], logic.all_of(terms, "call")]
        joined[first, second] = joined[second, first] = logic.any_of(either, "call")
    for middle in diary:
        for first, second in combinations([job for job in diary if job != middle], 2):
            either = [joined[first, second], logic.all_of([joined[first, middle], joined[middle, second]], "call")]
            joined[first, second] = joined[second, first] = logic.any_of(either, "call")
    return joined


def _carers_of_call(form: Formulation, diary: list[int], job: int, joined: Relation) -> dict[str, Expression]:
    attendances = ((other, *attendance) for other in diary for attendance in form.attending(other).items())
    ways = grouped(
        (staff, form.logic.all_of([joined[job, it], attends], "in_call")) for it, staff, attends in attendances
    )
    return {staff: form.logic.any_of(truths, "in_call") for staff, truths in ways.items()}
