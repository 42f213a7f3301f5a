"""Checks every cell that names a carer, place, visit or skill, and spells it as its own table does."""

import re
from functools import lru_cache

from hhc_core.files.applying.record import Record, Tables, having
from hhc_core.files.cells.words import WORDS, fold, meanings, squash, words_in
from hhc_core.files.directory import Directory
from hhc_core.files.grouping import grouped
from hhc_core.files.notices import listing, quote
from hhc_core.files.questions import Harm
from hhc_core.files.recipe import GAPS, NAMES
from hhc_core.files.vocabulary import FILLER, mentions
from hhc_core.model.caseload import TABLES
from hhc_core.model.columns import columns

_MOST_ASKED = 2_000  # searching for names alike is slow
_NOUNS = {"staff": "carer", "places": "place", "patients": "patient", "visits": "visit"}
_PLAIN_SKILLS = meanings(WORDS["skills"])


def directory_of(records: list[Record], *keys: str) -> Directory:
    return Directory((it[key], it.get("name", "")) for key in keys for it in records if key in it)


def matched(record: Record, kind: str, text: str, among: Directory, otherwise: str | None) -> str | None:
    """Whom a cell names. Where that is not plain she is asked, and a blank answer leaves the name out."""
    layout, topic = record.layout, (NAMES, f"({kind})", text)
    if (found := among.find(text)) or layout.is_ours or len(layout.decisions) > _MOST_ASKED:
        return found or otherwise
    like = among.like(text) if topic not in layout.decisions else []
    if like or otherwise is None or topic in layout.recipe.answers:
        reason = f"Some {kind} are not written as in their own list. Who is meant?"
        record.ask(topic, like[0] if len(like) == 1 else otherwise, reason, *like, otherwise or "", harm=Harm.WHO)
    answer = layout.recipe.answers.get(topic)
    return otherwise if answer is None else answer and (among.find(answer) or otherwise)


def resolve_references(tables: Tables, known: dict[str, Directory], off_duty: set[str]) -> None:
    """Follows each column's `refers_to`. To name a carer who is `off_duty` is no fault, and has no effect."""
    patients = {it["patient"]: it for it in tables["patients"]}
    for carer in having(tables["staff"], "avoids"):
        for text in known["patients"].split(carer["avoids"]):
            if patient := patients.get(matched(carer, "patients", text, known["patients"], None)):
                patient["excluded_staff"] = (*patient.get("excluded_staff", ()), carer["staff"])
    for table in ("visits", "patients", "staff", "breaks", "links"):
        for column in (it for it in columns(TABLES[table]) if it.refers_to and it.name not in ("patient", "skills")):
            among, what = known[" ".join(column.refers_to)], " or ".join(_NOUNS[it] for it in column.refers_to)
            # A misspelt exclusion would send the very person who must not go.
            is_harmless = column.name == "preferred_staff" or (table == "patients" and not tables["staff"])
            what += ", as there is no staff table" if what == "carer" and not tables["staff"] else ""
            for record in having(tables[table], column.name):
                _resolve(record, column.name, among, what, is_harmless)
                if column.name.endswith("_staff") and (gone := off_duty.intersection(record[column.name])):
                    record[column.name] = tuple(it for it in record[column.name] if it not in gone)
                    record.warn(column.name, f"This does not count for {listing(gone)}, who is not on duty.")
    tables["breaks"] = [it for it in tables["breaks"] if not off_duty.issuperset(it.get("staff") or [""])]
    for key, among in (("staff", known["staff"]), ("patient", known["patients"])):
        for record in (rows := having(tables["history"], key)):
            record[key] = among.find(record[key]) or record[key]
        if strangers := [it for it in rows if it[key] not in among.ids]:  # people come and go, so they are kept
            message = f"The history names people who are not in this caseload: {listing(it[key] for it in strangers)}."
            strangers[0].warn(key, message, "Correct any that are misspelt.")


def _resolve(record: Record, column: str, among: Directory, what: str, is_harmless: bool) -> None:
    value = record[column]
    if column == "place" and fold(value) == "office" and value not in among.ids:  # each carer's own
        record[column] = "office"
        return
    texts = among.split(value) if isinstance(value, tuple) else [value]
    found = [matched(record, f"{what}s", text, among, text) or text for text in texts]
    for text in (it for it in found if it not in among.ids):
        remedy = record.layout.notices.suggestion(text, among.ids) + "Correct it, or add it to its table."
        (record.warn if is_harmless else record.refuse)(column, f"'{quote(text)}' is no known {what}.", remedy)
    record[column] = tuple(dict.fromkeys(found)) if isinstance(value, tuple) else found[0]


def settle_skills(tables: Tables) -> None:
    spelling: dict[str, str] = {}
    needing = [*tables["visits"], *tables["patients"]]
    skilled = having([*tables["staff"], *needing], "skills")
    # Commas part a list too, but not inside what some cell sets apart with semicolons.
    whole = {fold(item) for record in skilled if ";" in record.typed.get("skills", "") for item in record["skills"]}
    for record in skilled:
        marks, plain = (r" ?[,|] ?", {}) if record.layout.is_ours else (r" ?[,|+] ?| / ", _PLAIN_SKILLS)
        parts = (part for it in record["skills"] for part in ([it] if fold(it) in whole else re.split(marks, it)))
        skills = filter(None, (plain.get(squash(it), it) for it in parts))
        record["skills"] = tuple(dict.fromkeys(spelling.setdefault(fold(it), it) for it in skills))
    offered = tuple(dict.fromkeys(skill for record in tables["staff"] for skill in record.get("skills", ())))
    for record in (it for it in needing if offered and not it.layout.is_ours):
        _match_skills(record, offered)
    needs = ((skill, it) for it in needing for skill in it.get("skills", ()))
    lacking = (need for need in needs if tables["staff"] and need[0] not in offered)
    for skill, rows in grouped(lacking, lambda it: it[0]).items():
        who, first = listing(record.get("patient", "") for _, record in rows), rows[0][1]
        remedy = first.layout.notices.suggestion(skill, offered) + "Add it to a carer's skills, or correct it."
        first.warn("skills", f"Nobody has the skill '{quote(skill)}', needed by {who}.", remedy)


def _match_skills(record: Record, offered: tuple[str, ...]) -> None:
    """Where no column says what a visit needs, its task may name a skill that carers are listed with."""
    skills, task = [], record.get("task", "") if record.layout.present.isdisjoint(["skills", "skill"]) else ""
    for skill in record.get("skills", ()):
        like = [it for it in offered if _stems(it) and _stems(it) == _stems(skill)] if skill not in offered else []
        reason = "Some skills are not written as the carers' are. Which is meant?"
        skills.append(record.ask((NAMES, "(skills)", skill), like[0], reason, *like, skill, "") if like else skill)
    if named := ";".join(skill for skill in offered if task and _names(task, skill)):
        reason = "Some tasks name a skill that carers are listed with. Does whoever goes need it?"
        skills += record.ask((GAPS, "(skills needed)", task), named, reason, "").split(";")
    record["skills"] = tuple(dict.fromkeys(filter(None, skills)))


@lru_cache(maxsize=5_000)
def _stems(text: str) -> set[str]:
    """`Meds` and `Medication trained` have the same."""
    return {word[:3] for word in words_in(text) if not mentions(word, FILLER, "skill", "expiry")}


@lru_cache(maxsize=20_000)
def _names(task: str, skill: str) -> bool:
    """`Medication prompt` names Meds, and `Catering` does not name Catheter."""
    words, own = ([word.removesuffix("s") for word in words_in(text) if len(word) > 2] for text in (task, skill))
    is_alike = any(word.startswith(other) or other.startswith(word) for word in words for other in own)
    return is_alike and bool(_stems(skill)) and _stems(skill) <= {word[:3] for word in words}
