"""Rows that are one visit: a second carer in a row of their own, or a row typed twice."""

import re
from bisect import bisect_left
from datetime import date
from math import inf

from hhc_core.files.applying.record import Record, having
from hhc_core.files.cells import choices
from hhc_core.files.directory import Directory, names_in
from hhc_core.files.grouping import grouped
from hhc_core.files.questions import LIKELY, SURE, Harm
from hhc_core.files.recipe import PLAN, RULES
from hhc_core.files.vocabulary import mentions
from hhc_core.model.clock import WEEK

JOINED = "joined as a second carer"
_ANSWERS = ("together", "apart", "once", "in turn", "at once")
_MOST_COMPARED = 12  # of a patient's earlier rows on one day
_HANDOVER = 10  # minutes by which one visit may run into the next
_SAME = ("minutes", "days", "times_per_week", "first_date", "last_date", "every_weeks", "earliest", "latest", "status")


def count_carers(visits: list[Record], carers: Directory) -> None:
    """A tick under Double up makes a visit one for two, and so do two names under Carer."""
    for visit in (it for it in visits if it.get("double_up")):
        visit["staff_needed"] = max(2, visit.get("staff_needed", 2))
    if named := having(visits, "carer"):
        remedy = "To make it count, head it fixed_staff or preferred_staff."
        named[0].warn_once("carer", "This says who goes now, and binds nothing.", remedy)
    for names, rows in grouped(named, lambda it: it["carer"]).items():
        reason = f"Some rows name more than one carer, such as '{names}'. Do they go together?"
        for visit in (it for it in rows if "staff_needed" not in it) if (count := _count(names, carers)) > 1 else ():
            if visit.ask((RULES, "several carers in a row"), "together", reason, "one of them") == "together":
                visit["staff_needed"] = count


def _count(names: str, carers: Directory) -> int:
    """`Marsh, Kim` is one carer, unless Marsh and Kim are two who are known."""
    several = carers.split(pieces := names_in(names))
    count = len(several) if all(carers.find(it) or carers.like(it) for it in several) else len(pieces)
    return choices.crew_of(names) or (2 if re.search(r"(?i)\bx ?2$", names) else count)


def join_rows(visits: list[Record]) -> list[Record]:
    gone = set()
    for rows in grouped(visits, lambda it: (it.get("patient"), it.get("date"))).values():
        earlier: list[Record] = []
        for visit in rows:
            for first in earlier[-_MOST_COMPARED:]:
                if _coincide(first, visit) and (answer := _how_related(first, visit)) != "apart":
                    gone |= {visit} if _absorb(first, visit, answer) else set()
                    break
            earlier += [visit] if visit not in gone and "joins" not in visit else []
    return _without_old_versions([visit for visit in visits if visit not in gone])


def _without_old_versions(visits: list[Record]) -> list[Record]:
    """Where few ids come twice, a visit may have been moved. Where many do, they number packages and not visits."""
    dated = (it for it in having(visits, "visit") if "date" in it and not it.layout.is_ours)
    named = (it for it in dated if not it.has("joins", "is_split"))
    versions = grouped(named, lambda it: (it["visit"], it.get("patient"))).values()
    old = dict.fromkeys(it for rows in versions for it in rows[:-1])
    if not old or 4 * len(old) > len(visits) + 1:
        return visits
    first = next(iter(old))
    reason = f"Some ids come twice, such as '{first['visit']}' in row {first.row}. Do both rows count?"
    if first.ask((RULES, "the same id twice"), "apart", reason, "the later row", harm=Harm.WHO) == "apart":
        return visits
    for visit in old:
        visit.account("skipped as replaced by a later row")
    return [visit for visit in visits if visit not in old]


def _absorb(first: Record, visit: Record, answer: str) -> bool:
    """A second carer with other hours or days keeps a visit of their own, marked `joins`, to be linked."""
    crew = max(first.get("staff_needed", 1), visit.get("staff_needed", 1))
    if answer == "together" and first.only(*_SAME) != visit.only(*_SAME):
        visit["joins"], visit["staff_needed"], first["staff_needed"] = first.get("earliest", 0), 1, 1
        return False
    if answer == "together":
        first["rows"], visit.layout.joined_to[visit.row] = first.get("rows", 1) + 1, first.row
        first["staff_needed"] = max(first["rows"], crew)
    elif (
        answer in ("in turn", "at once")
        and first.get("days") == visit.get("days")
        and "minutes" in first.keys() & visit.keys()
    ):
        first["task"] = ", ".join(it["task"] for it in (first, visit) if "task" in it)
        first["skills"] = (*first.get("skills", ()), *visit.get("skills", ()))
        first.update(minutes=first["minutes"] + visit["minutes"] * (answer == "in turn"), staff_needed=crew)
    elif answer != "once":
        return False
    fates = {"together": JOINED, "once": "skipped as typed twice"}
    visit.account(fates.get(answer, "joined to an earlier row, as another task of its visit"))
    return True


def links_for(visits: list[Record]) -> list[Record]:
    links, seconds = [], having(visits, "joins")
    leading = (it for it in visits if "joins" not in it) if seconds else ()
    firsts = grouped(leading, lambda it: (it.get("patient"), it.get("earliest", 0)))
    for visit in seconds:
        gap = visit.get("earliest", 0) - visit["joins"]
        link = {"second": visit["visit"], "min_gap": gap, "max_gap": gap, "staff": "different"}
        partners = firsts.get((visit.get("patient"), visit["joins"]), ())
        links += [visit.like(link | {"first": it["visit"]}) for it in partners if _share_a_day(it, visit)]
    return links


def _share_a_day(*pair: Record) -> bool:
    starts = max(it.get("first_date") or date.min for it in pair)
    overlap = all(starts <= (it.get("last_date") or date.max) for it in pair)
    return overlap and not set(pair[0].get("days", WEEK)).isdisjoint(pair[1].get("days", WEEK))


def _coincide(first: Record, visit: Record) -> bool:
    """Whether two rows start together on some day, or one carer comes while the other is there."""
    if visit.get("earliest") != first.get("earliest"):
        gap = visit.get("earliest", inf) - first.get("earliest", inf)
        overlaps = -visit.get("minutes", 0) < gap < first.get("minutes", 0) - _HANDOVER
        if not (overlaps and visit["earliest"] == visit.get("latest") and first.get("carer") != visit.get("carer")):
            return False
    is_one_row = (first.layout, first.row) == (visit.layout, visit.row)
    takes_turns = visit.get("every_weeks") and visit.get("first_date") != first.get("first_date")
    return not (is_one_row or takes_turns) and visit.get("status") == first.get("status") and _share_a_day(first, visit)


def _differ_in_unused_words(first: Record, visit: Record) -> bool:
    """Such as `1 of 2` and `2 of 2`, or two names. A long number only counts the rows."""
    layout = visit.layout
    one, other = (bisect_left(layout.numbers, it.row) for it in (first, visit))
    unused = (it for it in layout.columns if it.header in layout.unused and not it.most(r"\d{3}|^\d+$"))
    return first.layout is layout and any(it.cells[one] != it.cells[other] for it in unused)


def _how_related(first: Record, visit: Record) -> str:
    def ask(rule: str, likely: str, what: str, score: float = LIKELY) -> str:
        reason = f"{what}, such as {visit.who} in rows {first.row} and {visit.row}. What do they stand for?"
        return visit.ask((RULES, rule), likely, reason, *_ANSWERS, score=score, harm=Harm.WHO)

    compared = ("carer", "task", "skills", "pair", "visit", *_SAME)
    differ = {name for name in compared if first.get(name) != visit.get(name)}
    if visit.layout.is_ours and "carer" not in differ and "pair" not in visit:
        return "apart"
    if choices.state_in(visit.get("carer", "")) == (PLAN, True):  # two places that are both unallocated
        differ.add("carer")
    if "carer" not in visit and len({(it.layout, it.layout.heading_of.get(it.row)) for it in (first, visit)}) > 1:
        differ |= {"carer"} if differ <= {"visit"} and first.headers == visit.headers else set()  # on two rounds
    if "carer" not in visit and differ <= {"visit"} and _differ_in_unused_words(first, visit):
        differ.add("carer")
    shared, is_exact = visit.keys() - differ, "earliest" in visit and visit["earliest"] == visit.get("latest")
    kinds = (it.typed.get(name, "") for it in (first, visit) for name in differ & {"task", "skills"})
    says_second = any(mentions(text, "double", "assisting") for text in kinds)
    is_plain = "pair" in shared or ("carer" in differ and ("visit" in shared or says_second))
    if is_plain or says_second or ("carer" in differ and "earliest" in visit):
        what = "Two rows give a patient two carers at once"
        return ask("two carers at one time", "together", what, SURE if is_plain else LIKELY)
    if differ <= {"carer", "pair", "visit"} and visit.get("staff_needed", 1) > 1:
        return ask("the same double row twice", "together", "Some rows for two carers come twice")
    if differ <= {"carer", "pair", "visit"}:
        likely = "once" if is_exact or "visit" in shared else "apart"
        return ask("the same row twice", likely, "Some rows are a duplicate")
    what = "Two rows give a patient visits at the very same time"
    if (is_exact or "visit" in shared) and "task" in differ and differ.isdisjoint(_SAME[1:]):
        is_whole = "minutes" not in differ and ("visit" in shared or "end" in visit.typed)  # each row gives all of it
        return ask("two tasks at one time", "at once" if is_whole else "in turn", what)
    return ask("two visits at one time", "apart", what) if is_exact else "apart"
