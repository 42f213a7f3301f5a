"""What a patient's care costs in new faces and handovers, however the rounds are made: nobody is on duty all week."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count

from hhc_core.model.grouping import connected
from hhc_core.solvers.exact.bound.relaxation import Relaxation
from hhc_core.solvers.forms.kinds import Faces, Gap, Handovers

MOST_TRIES = 300  # for one set of jobs; the number of carers ruled out by then stands

Need = tuple[frozenset[str], int]  # so many of these carers


def forced_costs(relaxation: Relaxation) -> float:
    """Prices that rounds do not bear, so this adds to a bound on what they cost."""
    problem, fewest = relaxation.problem, cache(fewest_carers)
    if not problem.forms(Faces) and not problem.forms(Handovers):
        return 0
    carers = [frozenset(problem.shifts[shift].staff for shift in fleet.shifts) for fleet in relaxation.fleets]
    able = {job: frozenset().union(*(carers[it] for it in fleets)) for job, fleets in relaxation.fleets_of.items()}
    sizes = {job: problem.staffing[job].size for job in able}
    cost, dearest_face, dearest_handover = 0.0, 0.0, 0.0
    for faces in problem.forms(Faces):
        needs = {(able[job], sizes[job]) for job in faces.jobs if job in relaxation.expected}
        crew = max(sizes.get(job, 0) for job in faces.jobs)
        needed = sum(fewest(frozenset(part)) for part in connected(needs, lambda need: need[0]))
        cost, dearest_face = cost + faces.price * max(0, needed - crew), max(dearest_face, faces.price * crew)
    linked = {job for gap in problem.forms(Gap) for job in (gap.first, gap.second)}  # such jobs may be one call
    for diary in (diary for diary in problem.forms(Handovers) if linked.isdisjoint(diary.jobs)):
        parts = connected((job for job in diary.jobs if job in able), able.__getitem__)
        cost += diary.price * max(0, sum(not relaxation.expected.isdisjoint(part) for part in parts) - 1)
        dearest_handover = max(dearest_handover, diary.price)
    return max(0, cost - relaxation.most_missing * (dearest_face + dearest_handover))


def fewest_carers(needs: frozenset[Need]) -> int:
    """A set multicover, by iterative deepening. Carers who can meet the same needs are of one kind."""
    ordered = sorted(needs, key=lambda need: (len(need[0]), sorted(need[0]), need[1]))
    everyone = sorted(frozenset().union(*(carers for carers, _ in ordered)))
    kinds = [tuple(carer in carers for carers, _ in ordered) for carer in everyone]
    wanted, tries = [size for _, size in ordered], count()
    return next(most for most in count(max(wanted)) if _may_cover(wanted, kinds, most, tries))


def _may_cover(wanted: Sequence[int], kinds: list[tuple[bool, ...]], most: int, tries: Iterator[int]) -> bool:
    """False only if it is certain that `most` of these carers are too few."""
    if max(wanted) > most:
        return False
    if max(wanted) <= 0 or next(tries) > MOST_TRIES:
        return True
    first = next(place for place, size in enumerate(wanted) if size > 0)
    untried = list(kinds)
    for kind in sorted({kind for kind in kinds if kind[first]}, key=lambda kind: (-sum(kind), kind)):
        untried.remove(kind)
        if _may_cover([size - meets for size, meets in zip(wanted, kind, strict=True)], untried, most - 1, tries):
            return True
        untried = [other for other in untried if other != kind]
    return False
