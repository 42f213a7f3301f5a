"""Proposals about a file, the choice among them, and the questions that are left."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import IntEnum

from hhc_core.files import recipe
from hhc_core.files.grouping import grouped
from hhc_core.files.notices import quote
from hhc_core.files.recipe import COLUMNS, GAPS, HEADER, MARKS, NAMES, ROWS, RULES, SLOTS, TABLE, UNITS, VALUES
from hhc_core.model.errors import Notice
from hhc_core.model.words import counted

# Scores for one answer add up. An answer that stays below SURE becomes a question.
CERTAIN, SURE, LIKELY, POSSIBLE, FAINT = 5, 0.95, 0.7, 0.5, 0.25
HERS = 10.0  # what she has chosen outbids everything
ANSWER_THEM = "To settle it, run hhc read and pass its recipe with --recipe."
_WORDS = {
    ROWS: {"plan": "planned", "skip": "skipped", "waiting": "on the waiting list", "break": "a break"},
    VALUES: {"x": "a visit or shift", "off": "no visit or shift"},
    RULES: {
        "together": "one visit for both carers",
        "apart": "separate visits",
        "once": "one visit, typed twice",
        "in turn": "one visit with both tasks",
        "at once": "one visit, as long as either row says",
    },
}
_FORMS = dict.fromkeys([COLUMNS, SLOTS, VALUES, NAMES], "{} was read as {}") | {RULES: "{1}", GAPS: "for {}, {}"}


class Harm(IntEnum):
    """What a wrong answer would do, worst first."""

    STOPS = 0  # there is no likely answer, and no caseload without one
    WHO = 1  # a visit is missed, or made for nothing
    WHEN = 2  # it is at the wrong time, of the wrong length or by the wrong carer
    DETAIL = 3


@dataclass(frozen=True)
class Decision:
    topic: recipe.Topic
    answer: str | None  # None where only she can say
    score: float
    reason: str = ""
    harm: Harm = Harm.WHEN
    options: tuple[str, ...] = ()  # the answers to offer her
    count: int = 0  # the rows that it is about, where that helps
    sheet: str = ""
    is_given: bool = False  # by her, or by the recipe that came with the files

    @property
    def is_doubtful(self) -> bool:
        return self.score < SURE

    @property
    def is_open(self) -> bool:
        return self.is_doubtful and not self.is_given

    @property
    def subject(self) -> str:
        """The header or the value in doubt."""
        name = self.sheet if self.topic == TABLE else self.topic[-1]
        rows = f" ({counted(self.count, 'row')})" if self.count else ""
        return (name.capitalize() if self.topic[0] == RULES else f"'{quote(name)}'" if name else "A blank") + rows

    @property
    def title(self) -> str:
        """The subject, for where no question stands above it."""
        name = self.topic[-1]
        if self.topic[0] in (UNITS, SLOTS):
            return f"'{quote(name)}' {'counts' if self.topic[0] == UNITS else 'is for'}"
        if len(self.topic) == 3:
            return f"{quote(self.topic[1].strip('()')).capitalize()}: {self.subject}"
        return name if self.topic[0] == COLUMNS else self.subject

    @property
    def may_be_typed(self) -> bool:
        is_open_rule = self.topic[-1] in ("margin", "time zone", "days")
        return is_open_rule or self.topic[0] in (VALUES, ROWS, GAPS, SLOTS, NAMES, HEADER[0])

    def label(self, answer: str | None) -> str:
        """An answer in her words."""
        if not answer:
            return "not used" if answer == "" else "unknown"
        is_plain = self.topic[0] in (RULES, UNITS, GAPS) or answer == recipe.PAUSED
        return _WORDS.get(self.topic[0], {}).get(answer) or (answer if is_plain else f"'{quote(answer)}'")


Proposal = Decision  # before the resolver has chosen among its rivals


def ranked(proposals: Iterable[Proposal]) -> list[Proposal]:
    """One for each topic and answer, with the sum of their scores and the reason of the strongest. Best first."""
    alike = grouped(proposals, lambda it: (it.topic, it.answer)).values()
    summed = (replace(max(same, key=lambda it: it.score), score=sum(it.score for it in same)) for same in alike)
    return sorted(summed, key=lambda it: -it.score)


def resolve(entry: recipe.SheetRecipe, proposals: Iterable[Proposal]) -> dict[recipe.Topic, Decision]:
    """The one resolver. It writes the best answer on each topic into the recipe, unless that has one already."""
    decisions = {}
    for topic, rivals in grouped(ranked(proposals), lambda it: it.topic).items():
        best, is_given = rivals[0], topic in entry.answers or rivals[0].is_given or rivals[0].score >= HERS
        if (answer := entry.answers.get(topic, best.answer)) is not None:
            entry.answers[topic] = answer
        offered = [answer, *(option for it in rivals for option in (it.answer, *it.options))]
        options = tuple(dict.fromkeys(option for option in offered if option is not None))
        decisions[topic] = replace(best, answer=answer, options=options, sheet=entry.name, is_given=is_given)
    return decisions


@dataclass(frozen=True)
class Question:
    """Open decisions with one cause, such as the unknown marks of a grid."""

    decisions: tuple[Decision, ...]

    @property
    def text(self) -> str:
        return self.decisions[0].reason

    @property
    def column(self) -> str:
        topic = self.decisions[0].topic
        return quote(topic[1]) if len(topic) == 3 and topic[1][:1] != "(" and topic[1] != MARKS else ""

    @property
    def notice(self) -> Notice:
        form, sheet = _FORMS.get(self.decisions[0].topic[0], "{} is {}"), self.decisions[0].sheet
        said = [form.format(it.subject, it.label(it.answer)).replace("read as not", "not") for it in self.decisions]
        more = f"; and {len(said) - 20} more" if len(said) > 20 else ""
        return Notice(f"{self.text} Assumed: {'; '.join(said[:20])}{more}.", ANSWER_THEM, sheet, None, self.column)
