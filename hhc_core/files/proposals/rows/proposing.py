"""Asks every proposer about each column of a sheet, and about the names in a timetable."""

from collections import Counter
from collections.abc import Iterator

from hhc_core.files.applying.grid import LINE, LOOK, REMARK
from hhc_core.files.applying.layout import ENTRIES, Layout, lines_of, name_in
from hhc_core.files.applying.texts import DITTO
from hhc_core.files.cells import phrases, times
from hhc_core.files.cells.choices import state_in
from hhc_core.files.cells.words import NOTHING, fold
from hhc_core.files.proposals import notes
from hhc_core.files.proposals.rows import free_text, states
from hhc_core.files.proposals.rows.subject import MOST_TEXTS, Subject
from hhc_core.files.proposals.survey import Survey
from hhc_core.files.questions import LIKELY, SURE, Harm, Proposal
from hhc_core.files.recipe import NAMES, PAUSED, PLAN, ROWS, SKIP, STOPS, WAITING
from hhc_core.files.vocabulary import UNKNOWN

_ABOUT_WHO = (
    states.by_state_word,
    states.by_other_work,
    states.by_stray_state,
    free_text.by_dated_remark,
    states.by_role,
)
_ABOUT_WHEN = free_text.by_remark, free_text.by_named_carer, free_text.by_hint


def propose_rows(layout: Layout, survey: Survey) -> Iterator[Proposal]:
    aside = notes.notes_in(layout, survey)
    yield from (Proposal((ROWS, LINE, layout.line(index)), SKIP, SURE, options=(PLAN,)) for index in aside)
    options = (PLAN, *STOPS) if layout.table in ("visits", "patients") else (PLAN, SKIP)
    for column in layout.fields[:400] if layout.table in ("visits", "patients", "staff", "absences") else ():
        # Only the strongest of each answer is put forward: two doubts must not add up to a certainty.
        found = list(_findings(Subject(layout, column, survey)))
        strongest = {it[:2]: it for it in sorted(found, key=lambda it: it[2])}
        counts = Counter(column.cells if found else ()) - Counter(column.cells[index] for index in aside)
        for text, answer, score, reason, harm in (it for it in found if it is strongest[it[:2]] and it[0] in counts):
            is_usual = 2 * counts[text] > len(column.cells) > 5 and column.header != LOOK
            likely = PLAN if is_usual and answer in STOPS and score < SURE else answer  # most rows are wanted
            if likely == WAITING and layout.roles.get(column) != "status":
                likely = PAUSED  # a plan takes on whoever waits and fits, which a heading or a note does not ask for
            yield Proposal((ROWS, column.header, text), likely, score, reason, harm, options, counts[text])


def _findings(subject: Subject) -> Iterator[tuple[str, str, float, str, Harm]]:
    column = subject.column
    if column.title == REMARK != column.header:
        proposers = {free_text.by_general_remark: Harm.WHO}
    else:
        own = [states.by_look] if column.header == LOOK else [states.by_status] if subject.role == "status" else []
        proposers = dict.fromkeys([*own, *_ABOUT_WHO], Harm.WHO)
        proposers[states.by_few_values] = Harm.WHO if column.mentions(UNKNOWN) else Harm.DETAIL
        proposers |= dict.fromkeys(_ABOUT_WHEN, Harm.WHEN)
    return ((*found, harm) for propose, harm in proposers.items() for found in propose(subject))


def propose_entries(layout: Layout, survey: Survey) -> Iterator[Proposal]:
    """In a timetable, OFF, Lunch and Handover stand among the patients. Someone new has a full name or a time."""
    patients, reason = survey.listed("patient", layout), "Some cells name nobody in the list of patients. Who is meant?"
    cells = Counter(cell for column in layout.used("entry") for cell in column.cells if fold(cell) not in NOTHING)
    strangers, timed = Counter[str](), set[str]()
    for cell, line in ((it, line) for it in cells if patients.ids for line in lines_of(it)):
        phrase = phrases.scan(line, False, layout.options)
        is_own = phrase.rest or line == cell or phrase.names >= {"part", "start"}  # or it adds to the line beside it
        name = name_in(line) if is_own and line.lower() not in DITTO else ""
        if name and not (patients.like(phrase.rest or name) or patients.find(name)):
            strangers[name] += cells[cell]
            timed |= {name} if phrase.calls else set()
    for name, count in strangers.most_common(MOST_TEXTS):
        is_work = states.OFFICE_WORK.fullmatch(fold(name))
        is_other = is_work or state_in(name)[0] not in ("", PLAN) or times.part_named(name)
        is_someone = not is_other and (name in timed or (" " in name and name.istitle()))
        yield Proposal((NAMES, ENTRIES, name), name if is_someone else "", LIKELY, reason, Harm.WHO, (name, ""), count)
