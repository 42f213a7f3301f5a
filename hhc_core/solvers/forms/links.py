"""What a link asks of two visits, on each day that has them both."""

from collections.abc import Iterator

from hhc_core.model.rows import Link
from hhc_core.solvers.forms.kinds import Carers, Gap, Together
from hhc_core.solvers.forms.statements import states
from hhc_core.solvers.work import Work


@states(Gap)
def linked_starts(work: Work) -> Iterator[Gap]:
    """Every link has one, though it be open on both sides."""
    for link, first, second in linked_jobs(work):
        yield Gap("links", first, second, *link.gaps)


@states(Carers)
def linked_carers(work: Work) -> Iterator[Carers]:
    for link, first, second in linked_jobs(work):
        if link.staff:
            yield Carers("links", first, second, same=link.staff == "same")


@states(Together)
def both_or_neither(work: Work) -> Iterator[Together]:
    for link, first, second in linked_jobs(work):
        if link.is_all_or_none:
            yield Together("links", (first, second))


def linked_jobs(work: Work) -> Iterator[tuple[Link, int, int]]:
    for link in work.caseload.links:
        for day in work.caseload.days:
            if (day, link.first) in work.job_index and (day, link.second) in work.job_index:
                yield link, work.job_index[day, link.first], work.job_index[day, link.second]
