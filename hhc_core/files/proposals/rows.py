"""What the text in a column may say of its rows: that they are not wanted, need two carers, or hold until a date."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from hhc_core.files import schema
from hhc_core.files.applying.grid import COLOURED, DAY_HEADING, HEADING, HIDDEN, LINE, LOOK, REMARK, SHEET_NAME, Field
from hhc_core.files.applying.layout import ENTRIES, Layout, lines_of, name_in
from hhc_core.files.applying.texts import DITTO
from hhc_core.files.cells import dates, days, phrases, times
from hhc_core.files.cells.choices import is_tick, state_in
from hhc_core.files.cells.words import EVERY, NOTHING, WORDS, any_of, fold, words_in
from hhc_core.files.proposals import notes, remarks, rules, shapes
from hhc_core.files.proposals.survey import Survey
from hhc_core.files.questions import FAINT, LIKELY, POSSIBLE, SURE, Harm, Proposal
from hhc_core.files.recipe import BREAK, COLUMNS, NAMES, PAUSED, PLAN, ROWS, SKIP, STOPS, WAITING
from hhc_core.files.vocabulary import UNKNOWN, is_beside_the_point, mentions

Found = Iterator[tuple[str, str, float, str]]  # a cell's text, what becomes of its rows, the score and the reason
_FEW, _MOST_HINTS, _MOST_TEXTS = 6, 50, 3_000  # in a column
_OCCASIONAL, _MOVED = "occasional", "moved"  # states in words.toml
_OFFICE = re.compile(rf"^admin\b|({'|'.join(WORDS['cells']['office'].split())})s?\b")
_OFFICE_WORK = re.compile(r"travel(?: time)?|admin|hand-?over|supervision|office|training|(?:team |staff )?meeting")
_BY_PHONE = re.compile(any_of("remote"))
_EVERYDAY = re.compile(r"(left|old|closed|finished|hold|holiday|away|hospital app)\b.")  # as in Left leg
_DATED = re.compile(
    r"([^\W\d]+):? (?:on )?(\d\d?(?:[-/.]\d\d?(?:[-/.]\d{2,4})?|(?:st|nd|rd|th)? [a-z]{3,9}(?: \d{4})?))"
)
_NOT_ON = re.compile(r"\b(?:no (?:call|visit)s?|not|except)(?: on)? (\w+)")
_NOT_FREE_TEXT = ("task", "patient", "name", "start", "windows", "days", "times_per_week", "schedule", "part")
_MAY_STOP = "These words may mean that a row is not to be planned."
_LIMITS = "Some notes name a date or a day. Do they limit the row?"


def propose_rows(layout: Layout, survey: Survey) -> Iterator[Proposal]:
    aside = notes.notes_in(layout, survey)
    yield from (Proposal((ROWS, LINE, layout.line(index)), SKIP, SURE, options=(PLAN,)) for index in aside)
    options = (PLAN, *STOPS) if layout.table in ("visits", "patients") else (PLAN, SKIP)
    for column in layout.fields[:400] if layout.table in ("visits", "patients", "staff", "absences") else ():
        # Only the strongest of each answer is put forward: two doubts must not add up to a certainty.
        found = list(_Column(layout, column, survey).findings())
        strongest = {it[:2]: it for it in sorted(found, key=lambda it: it[2])}
        counts = Counter(column.cells if found else ()) - Counter(column.cells[index] for index in aside)
        for text, answer, score, reason, harm in (it for it in found if it is strongest[it[:2]] and it[0] in counts):
            is_usual = 2 * counts[text] > len(column.cells) > 5 and column.header != LOOK
            likely = PLAN if is_usual and answer in STOPS and score < SURE else answer  # most rows are wanted
            yield Proposal((ROWS, column.header, text), likely, score, reason, harm, options, counts[text])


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
    for name, count in strangers.most_common(_MOST_TEXTS):
        is_other = state_in(name)[0] not in ("", PLAN) or times.part_named(name) or _OFFICE_WORK.fullmatch(fold(name))
        is_someone = not is_other and (name in timed or (" " in name and name.istitle()))
        yield Proposal((NAMES, ENTRIES, name), name if is_someone else "", LIKELY, reason, Harm.WHO, (name, ""), count)


class _Column:
    """Each method that yields findings is a proposer."""

    def __init__(self, layout: Layout, column: Field, survey: Survey) -> None:
        self.layout, self.column, self.survey = layout, column, survey
        self.role = layout.roles.get(column, "status" if layout.bands and column.is_status_label else "")
        self.texts, self.is_real = column.distinct[:_MOST_TEXTS], column.position is not None
        self.is_idle = not self.role and is_beside_the_point(column.title)  # such as Round or GP
        self.is_free = self.role in ("", "notes") and not self.is_idle and column.header not in (LOOK, DAY_HEADING)
        self.is_about_care = layout.table in ("visits", "patients") and not layout.is_ours

    def findings(self) -> Iterator[tuple[str, str, float, str, Harm]]:
        if self.column.title == REMARK != self.column.header:
            yield from ((*found, Harm.WHO) for found in self._by_general_remark())
            return
        who = [self._by_look] if self.column.header == LOOK else [self._by_status] if self.role == "status" else []
        who += [self._by_state_word, self._by_other_work, self._by_stray_state, self._by_dated_remark, self._by_role]
        yield from ((*found, Harm.WHO) for propose in who for found in propose())
        yield from ((*it, Harm.WHO if self.column.mentions(UNKNOWN) else Harm.DETAIL) for it in self._by_few_values())
        yield from ((*found, Harm.WHEN) for propose in (self._by_remark, self._by_hint) for found in propose())

    def _by_look(self) -> Found:
        for look in self.texts:
            is_in_use = look == COLOURED or (look == HIDDEN and self.layout.sheet.is_filtered)
            what = "stand out by their colour" if look == COLOURED else "are struck through or hidden"
            yield look, PLAN if is_in_use else SKIP, LIKELY, f"Some rows {what}. Do they count?"

    def _by_status(self) -> Found:
        """Under Active, no stops a row. Under Cancelled, anything but no does."""
        heading = state_in(self.column.title)[0] or (SKIP if self.column.mentions("cancellation") else "")
        for text in self.texts:
            (state, is_whole), tick = state_in(text), is_tick(text) if shapes.is_ticked(self.column) else None
            if fold(text) in NOTHING or (heading in STOPS and tick is False):
                state, is_whole = PLAN, True
            elif heading in STOPS and (tick or state != PLAN):
                state, is_whole = heading, True
            elif tick is not None:
                state, is_whole = PLAN if tick else SKIP, bool(heading)
            if not state and self.column.filled == len(self.column.cells) > 5 and len(self.texts) == 1:
                state, is_whole = PLAN, True  # such as PA under State
            is_plain = is_whole and state in (PLAN, *STOPS) and (state != WAITING or text == WAITING)
            stops = state == SKIP if self.layout.table == "absences" else state in STOPS
            answer = state if stops else SKIP if state in (_OCCASIONAL, _MOVED) else PLAN
            yield text, answer, SURE if is_plain else LIKELY, "Is a row with this status to be planned?"
        if heading == PLAN and shapes.is_ticked(self.column):
            yield "", PLAN, LIKELY, f"Some rows have no tick under '{self.column.title}'. Are they to be planned?"

    def _by_state_word(self) -> Found:
        """Deceased or On hold, in a heading, a note, a column that is not used, or after a name."""
        role, table, is_title = self.role, self.layout.table, self.column.header in (HEADING, SHEET_NAME)
        is_used = role in _NOT_FREE_TEXT and self.column not in self.layout.slots
        if not (self.is_free or is_title or is_used) or table == "absences" or (self.layout.is_ours and role):
            return
        for text, (state, is_whole) in ((it, state_in(it)) for it in self.texts if not it[0].isdecimal()):
            if state == _OCCASIONAL and table == "visits" and (is_whole or role not in ("", "notes", "task")):
                yield text, SKIP, LIKELY, "Some visits are made only when needed. Should they be planned?"
            elif state in STOPS and (role != "task" or (is_whole and state == SKIP)):
                opens = state_in(text.removeprefix("In ").split()[0])[0] in STOPS or fold(text).startswith("on hold")
                stands_out = re.search(r"\(| - ", text) if role in ("patient", "name") else opens and len(text) < 60
                if (is_meant := is_whole or is_title or stands_out) or not is_used:
                    yield text, state if is_meant and not _EVERYDAY.match(fold(text)) else PLAN, LIKELY, _MAY_STOP

    def _by_stray_state(self) -> Found:
        """Cancelled or Family in place of the carer, or a state alone under an address or a round."""
        is_looked_at = self.is_about_care and self.is_real and (self.is_idle or self.role in ("carer", "address"))
        for text in (it for it in self.texts if is_looked_at and len(it) > 3):  # Al and RD are carers
            state, is_whole = state_in(text.removeprefix("In "))
            is_nobody = self.role == "carer" and state in (SKIP, "off")
            if is_whole and (is_nobody or state in STOPS):
                yield text, SKIP if is_nobody else PLAN, LIKELY, _MAY_STOP

    def _by_other_work(self) -> Found:
        """Breaks, meetings and phone calls among the visits. In an export, so is any task that never has a patient."""
        layout, column, role = self.layout, self.column, self.role
        is_kind = not role and self.is_real and 1 < len(self.texts) <= _FEW and shapes.holds_names(column)
        if layout.table != "visits" or layout.is_ours or not (is_kind or role in ("task", "patient", "name")):
            return
        names = [it.cells for it in layout.used(*schema.NAMING)] or [column.cells]
        is_task = role == "task" or (is_kind and not self.is_idle and not column.mentions("preferred", "phone"))
        named = {cell for cells in names for cell, name in zip(column.cells, cells, strict=True) if name}
        for text in self.texts:
            is_stranger = role in ("patient", "name") and not self.survey.listed("patient", layout).find(text)
            is_break = state_in(text) == (BREAK, True) or fold(text) == "lunch"
            if (is_stranger and is_break) or (text not in named and state_in(text)[0] == BREAK):
                yield text, BREAK, SURE, "Is this a carer's break?"
            elif text not in named and rules.is_export(layout):
                yield text, BREAK, LIKELY, "Some rows name no patient. Are they breaks, or visits to the patient above?"
            elif (_OFFICE_WORK if is_stranger else _BY_PHONE).fullmatch(fold(text)) and (is_stranger or is_task):
                yield text, SKIP, LIKELY, "Is this a visit, or other work?"

    def _by_role(self) -> Found:
        """A manager or a coordinator among the carers. One who is called a carer too goes on visits."""
        is_about_role = self.role in ("", "skills", "group", "notes", "status", "name") and not self.layout.is_ours
        is_another = self.column.mentions("manager", "supervisor", "place", "email") or self.column.header == SHEET_NAME
        for text in self.texts if self.layout.table == "staff" and is_about_role and not is_another else ():
            if _OFFICE.search(fold(text)):
                is_plain = len(text) < 40 and not mentions(text, "carer") and not re.search("[;,]", text)
                reason = "Some staff may work in the office. Do they make visits?"
                yield text, SKIP if is_plain else PLAN, LIKELY, reason

    def _by_general_remark(self) -> Found:
        """It is likely to hold if it says so of all rows, and names no day or call that it may be limited to."""
        for text in self.texts:
            reason = "A remark outside the table may bear on its rows. Does it hold?"
            said = phrases.remark_in(text, True)
            words = words_in(text)
            names_a_call = "" not in self.column.cells and any(map(times.part_named, words))
            is_limited = names_a_call or remarks.names_a_day(text)
            is_for_all = not is_limited and (EVERY.intersection(words) or len(words) < 4 or "" in self.column.cells)
            yield text, PLAN, POSSIBLE, reason
            yield from [(text, said, LIKELY if is_for_all else FAINT, reason)] if said else []
            if (found := _NOT_ON.search(fold(text))) and (day := days.lone_day(found[1])):
                yield text, f"not {day}", FAINT if re.search(r"\d", text) else LIKELY, reason

    def _by_few_values(self) -> Found:
        """In any language, an unused column with a few words in it may be a status."""
        column, is_heading = self.column, self.column.header == HEADING
        is_unused = self.is_free and not self.role and column.header not in (SHEET_NAME, REMARK)
        is_no_state = column.mentions("gender", "group", "mode", "cost", "place")
        if not is_unused or is_no_state or self.layout.table == "absences":
            return
        kinds = len(column.distinct) + (column.filled < len(column.cells))
        kinds -= sum(state_in(text)[0] in STOPS for text in column.distinct) if is_heading else 0
        is_few = 1 < kinds <= _FEW and (kinds < len(column.cells) or kinds == 2)
        is_wordy = is_few and column.most(r"^((\d )?[^\W\d].{0,38}|[01])$") and max(column.numbers, default=0) < 2
        if is_wordy and not shapes.looks_like(column, "days"):
            by_heading, by_column = (
                "The rows stand under several headings",
                "An unused column sorts the rows into kinds",
            )
            what = by_heading if is_heading else by_column
            yield from ((text, PLAN, FAINT - 0.05, f"{what}. Are they all to be planned?") for text in self.texts)

    def _by_remark(self) -> Found:
        """`double up` or `fortnightly`. A task may give the length too, itself or through a key."""
        role, column, legend = self.role, self.column, self.survey.legend
        is_code = role in ("", "visit") and bool(column.position) and all(fold(it) in legend for it in self.texts)
        is_free = (is_code or role in ("", "notes", "task", "part", "skills")) and column not in self.layout.slots
        is_file_name = column.header == SHEET_NAME and not self.survey.has_twin(self.layout)  # unlike Doubles
        wants_length = (is_code or role in ("task", "part")) and self.layout.present.isdisjoint(["minutes", "end"])
        for text in self.texts if self.is_about_care and is_free and not is_file_name else ():
            if said := phrases.remark_in(f"{text}, {legend.get(fold(text), '') if wants_length else ''}", wants_length):
                reason = "Some words say how many carers go, how often or for how long. Do they hold?"
                yield text, said, LIKELY - 0.1, reason

    def _by_dated_remark(self) -> Found:
        layout, is_typed = self.layout, self.is_real or self.column.header == REMARK
        is_free = self.role == "status" or (self.is_free and is_typed)
        is_standing = not (layout.is_ours or layout.table == "absences" or "date" in layout.present)
        for text in self.texts if is_free and is_standing else ():
            if dated := _DATED.search(fold(text[:200])):
                yield from ((text, answer, score, _LIMITS) for answer, score in self._from_or_until(dated))
            elif (found := _NOT_ON.search(fold(text))) and (day := days.lone_day(found[1])):
                yield text, f"not {day}", LIKELY + 0.05, _LIMITS

    def _from_or_until(self, dated: re.Match[str]) -> Iterator[tuple[str, float]]:
        """After a word such as hospital, `until` gives the first date of the visits and not the last."""
        state, word, near = state_in(dated.string)[0], dated[1], self.layout.near
        is_limit = state == SKIP or mentions(word, "start", "from", "back", "end", "to")
        if is_limit and (found := dates.possible_dates(dated[2], near)):
            on = found.get(self.layout.date_order) or min(found.values(), key=lambda it: abs(it - near))
            is_first = state != SKIP and mentions(word, "back", *(["to"] if state == PAUSED else ["start", "from"]))
            is_over = state == SKIP and (on <= near or not mentions(word, "end", "to"))  # then the row is skipped
            yield f"{'from' if is_first else 'until'} {on}", LIKELY - 0.01 if is_over else LIKELY + 0.04
            if not state and mentions(dated.string[: dated.start()], UNKNOWN):
                yield PLAN, LIKELY + 0.1  # it may be about a course of tablets

    def _by_hint(self) -> Found:
        """The last net: what nothing else understands, but may bear on the plan, is shown to her."""
        decision = self.layout.decisions.get((COLUMNS, self.column.header))
        is_read = self.is_real and self.layout.table != "absences" and not (self.role and self.layout.is_ours)
        is_quiet = self.role or (not self.is_idle and decision and not decision.is_doubtful)
        test = bool if self.column.header == REMARK else _HINT_TESTS.get(self.role) if is_read and is_quiet else None
        for text in islice(filter(test, self.texts), _MOST_HINTS) if test else ():
            yield text, PLAN, 0.01, "Some notes may bear on who is visited or when. Are their rows right as they stand?"


def _is_marked_name(text: str) -> bool:
    """`Edna Pollard †`, `Edna Pollard RIP` or `Edna Pollard (Mondays)`, but not `Elizabeth (Betty) Pollard`."""
    aside = "".join(re.findall(r"\(([^()]*)\)$", text))
    has_state = text.count(" ") > 1 and state_in(text.split()[-1])[0] in (SKIP, PAUSED)
    is_marked = has_state or bool(re.search(r"(?i)[†?]$|^zz|\b(test|dummy)\b", text))
    return is_marked or (aside[:1].islower() and aside[:2].isalpha()) or remarks.is_hint(aside)


def _is_wordy_hint(text: str) -> bool:
    """Dates and numbers are asked about by their column."""
    return any(map(str.isalpha, text)) and not dates.is_date(text) and remarks.is_hint(text)


_HINT_TESTS = {"": _is_wordy_hint, "notes": remarks.is_hint, "task": remarks.names_a_day}
_HINT_TESTS |= dict.fromkeys(schema.NAMING, _is_marked_name)
