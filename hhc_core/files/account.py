"""What was understood: where every row of every sheet went, what was decided, and what is still in doubt."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from hhc_core.files import schema
from hhc_core.files.applying.layout import Layout
from hhc_core.files.applying.records import NOTE
from hhc_core.files.assembly.pairs import JOINED
from hhc_core.files.grouping import grouped
from hhc_core.files.notices import listing
from hhc_core.files.questions import Decision, Harm, Question
from hhc_core.files.recipe import COLUMNS, HEADER, KEY, MARKS, TABLE, VALUES, Recipe, SheetRecipe, Topic
from hhc_core.model.errors import Notice

_NOT_PLANNED = ("skipped", "kept as", "not planned")
_PREVIEW_ROWS, _PREVIEW_COLUMNS, _MOST_VALUES = 5, 200, 500


@dataclass(frozen=True)
class Fate:
    sheet: str
    what: str  # such as `read as visits` or `skipped as 'Cancelled'`
    rows: tuple[int, ...]
    who: tuple[str, ...] = ()  # whom the rows name, where they are not planned; or the rows that they join

    def __str__(self) -> str:
        runs = grouped(enumerate(self.rows), lambda it: it[1] - it[0]).values()
        where = listing((f"{run[0][1]}-{run[-1][1]}" if run[1:] else str(run[0][1]) for run in runs), 12)
        who = f", {'to' if self.what == JOINED else 'for'} {listing(self.who, 12)}" if self.who else ""
        rows = "rows" if len(self.rows) > 1 else "row"
        return f"{len(self.rows):,} {rows} {self.what} ({rows} {where}){who}"


@dataclass(frozen=True)
class SheetView:
    name: str
    table: str  # blank if it is not used
    preview: dict[str, list[str]]  # the first cells under each header
    values: dict[str, tuple[str, list[str]]]  # by header: its name in the recipe's values, and its different cells
    missing: tuple[str, ...]  # required columns that were not found


@dataclass(frozen=True)
class Understanding:
    recipe: Recipe = Recipe()  # with an answer to every question that has a likely one
    decisions: tuple[Decision, ...] = ()
    account: tuple[Fate, ...] = ()
    sheets: tuple[SheetView, ...] = ()

    @property
    def questions(self) -> tuple[Question, ...]:
        return self.questions_about(it for it in self.decisions if it.is_open)

    def questions_about(self, decisions: Iterable[Decision]) -> tuple[Question, ...]:
        """Most harmful first. Sheets with the same headers, such as one for each day, are asked about once."""
        alike = grouped(decisions, lambda it: (self._twins(it.sheet, it.topic)[0], it.topic, it.answer)).values()
        shared = (replace(same[0], count=sum(it.count for it in same)) for same in alike)
        ordered = sorted(shared, key=lambda it: Harm.STOPS if it.answer is None else it.harm)
        causes = grouped(ordered, self._cause)
        return tuple(Question(tuple(same)) for same in causes.values())

    def _cause(self, decision: Decision) -> tuple[object, ...]:
        sheet = "" if decision.topic == TABLE else self._twins(decision.sheet, decision.topic)[0]
        return sheet, decision.topic[:-1], decision.reason

    def _twins(self, name: str, topic: Topic) -> list[str]:
        shapes = {it.name: (it.table, list(it.preview)) for it in self.sheets}
        return [name] if topic in (TABLE, HEADER) else [it for it in shapes if shapes[it] == shapes[name]]

    def recipe_json(self) -> str:
        """With a null to fill in for each question that has no likely answer."""
        return self.recipe.to_json([(it.sheet, it.topic) for it in self.decisions if it.answer is None])

    def with_answer(self, sheet: str, topic: Topic, answer: str) -> Recipe:
        """What she has said, now and before. The rest is proposed anew, since her answer may bear on it."""
        proposed = {(it.sheet, it.topic) for it in self.decisions if not it.is_given}
        entries, twins = [], self._twins(sheet, topic)
        for entry in self.recipe.sheets:
            answers = {key: text for key, text in entry.answers.items() if (entry.name, key) not in proposed}
            if entry.name == sheet and topic in (TABLE, HEADER):
                answers = {key: answers[key] for key in (TABLE, HEADER) if key in answers}
            elif entry.name in twins and topic[0] == COLUMNS and answer not in ("", "mark", *schema.JOINTS):
                answers = {key: text for key, text in answers.items() if (key[0], text) != (COLUMNS, answer)}
            entries.append(SheetRecipe(entry.name, answers | ({topic: answer} if entry.name in twins else {})))
        return Recipe(tuple(entries))

    def choices(self, decision: Decision) -> dict[str, str]:
        """Every table or column that could be the answer, with its label."""
        if decision.topic == TABLE:
            labels = {table: schema.table_label(table) for table in schema.TABLE_NAMES}
            return {"": "Not used", KEY: "A key to the visits"} | labels
        table = next(sheet.table for sheet in self.sheets if sheet.name == decision.sheet)
        return {"": "Not used"} | schema.column_choices(table) if decision.topic[0] == COLUMNS else {}

    def label(self, decision: Decision, answer: str) -> str:
        text = self.choices(decision).get(answer) or decision.label(answer).removeprefix("'").removesuffix("'")
        return text[:1].upper() + text[1:]


def understanding_of(layouts: list[Layout]) -> tuple[Understanding, list[Notice]]:
    """With its warnings, the open questions first. One with no likely answer is among the problems already."""
    accounts = {layout: _account(layout) for layout in layouts}
    understood = Understanding(
        Recipe(tuple(layout.recipe for layout in layouts)),
        tuple(decision for layout in layouts for decision in layout.decisions.values()),
        tuple(fate for fates in accounts.values() for fate in fates),
        tuple(map(_view, layouts)),
    )
    asked = [it.notice for it in understood.questions if it.decisions[0].answer is not None]
    return understood, asked + [notice for layout in layouts for notice in _dropped(layout, accounts[layout])]


def _dropped(layout: Layout, account: list[Fate]) -> Iterable[Notice]:
    """Nothing is dropped in silence, even where the recipe says to drop it."""
    given, where = {topic for topic, it in layout.decisions.items() if it.is_given}, layout.where
    is_expected = TABLE not in layout.decisions.keys() - given or layout.sheet.stem == schema.HELP_SHEET
    if not (layout.table or layout.fates or is_expected):
        message = f"This {'hidden ' * layout.sheet.hidden}sheet was not used."
        yield Notice(message, "If it is one of the planner's tables, name it after that.", layout.name)
    ours = schema.SCHEDULE_COLUMNS.split(",") if layout.table == "current_plan" else []  # these are worked out anew
    unused = [it for it in layout.unused if it not in ours and (COLUMNS, it) not in given]
    if unused and schema.accepted(layout.table) and not layout.missing:
        remedy = "If one matters to the plan, rename it or match it to a column."
        yield Notice(f"These columns were not used: {listing(unused, 40)}.", remedy, where)
    settled = (it for it in layout.decisions.values() if layout.table == "visits" and not it.is_open)
    if off := [it.subject for it in settled if (*it.topic[:2], it.answer) == (VALUES, MARKS, "off")]:
        yield Notice(f"These cells of the grid give no visit: {listing(off, 20)}.", "", where)
    for fate in account:
        if fate.what.startswith(_NOT_PLANNED) and not (layout.is_ours and fate.what.startswith("kept")):
            yield Notice(f"{fate}.", "", where)
        for number in fate.rows[:20] if fate.what == NOTE else ():
            message = "This row looks like a heading, a note or a total, and gives no row of its own."
            line = layout.line(layout.numbers.index(number))
            remedy = "If it stands for a person or a visit, fill in its other cells."
            yield Notice(message, remedy, where, number, "", line)


def _account(layout: Layout) -> list[Fate]:
    read = f"read as {layout.table.replace('_', ' ')}" if layout.table else "not used"
    fates = dict.fromkeys(layout.sheet.rows, "of titles and headers" if layout.table or layout.fates else read)
    fates |= dict.fromkeys(layout.numbers, read) | layout.fates
    naming = (layout.used("name") or layout.used("patient", "staff")[:1]) + layout.used("surname")
    names = dict(zip(layout.numbers, map(" ".join, zip(*(it.cells for it in naming), strict=True)), strict=False))
    account = []
    for what, rows in grouped(fates, fates.__getitem__).items():
        who = [names.get(row, "").strip() for row in rows] if what.startswith(_NOT_PLANNED) else []
        who += [f"row {layout.joined_to[row]}" for row in rows] if what == JOINED else []
        account.append(Fate(layout.name, what, tuple(rows), tuple(dict.fromkeys(filter(None, who)))))
    return account


def _view(layout: Layout) -> SheetView:
    shown = [it for it in layout.fields[: min(layout.width, _PREVIEW_COLUMNS)] if it.title or it.filled]
    preview = {it.header: [cell[:200] for cell in it.cells[:_PREVIEW_ROWS]] for it in shown}
    values = {it.header: (layout.key_of(it), it.distinct[:_MOST_VALUES]) for it in shown if it.filled}
    return SheetView(layout.name, layout.table, preview, values, layout.missing)
