"""Labels with their values, as at the top of a form or in the band above each patient's rows in a report."""

import re

from hhc_core.files.cells.words import TOTAL, fold
from hhc_core.files.vocabulary import OTHER, is_known_header, mentions

Rows = dict[int, list[str]]
_LABEL = re.compile(r"([^\W\d][^:]{0,40}?) ?:(?!\d)")
_STREET = re.compile(r"\d\w?,? [^\W\d]{3,} [^\W\d]|[^\W\d]{5}\.? \d{1,4}\w?(,|$)")


def labels_in(row: list[str]) -> dict[str, str]:
    """`Name: Edna Pollard` in one cell or in two. Beside a patient's name, a street needs no label."""
    parts = re.split(r" ?(?::(?!\d)|\t)[:\t ]*", "\t".join(filter(None, dict.fromkeys(row))))
    found: dict[str, str] = {}
    while parts:
        text = parts.pop(0)
        if any(map(_names_patient, found)) and _STREET.search(text):
            found.setdefault("Address", text)
        elif parts:
            found[text] = parts.pop(0)
    return {label: text for label, text in found.items() if is_known_header(label)}


def bands_in(rows: Rows, titles: list[str]) -> Rows:
    """The rows that start with a label, where it is these and no column that say who the patient is."""
    if any(map(_names_patient, titles)):
        return {}
    starts = {number: _LABEL.match(next(filter(None, row), "")) for number, row in rows.items()}
    labelled = [number for number, it in starts.items() if it and not TOTAL.match(fold(it[1]))]
    naming, bands = {n for n in labelled if any(map(_names_patient, labels_in(rows[n])))}, Rows()
    for number in labelled if naming else ():
        is_apart = number - 1 in bands or number - 1 not in rows  # unlike `Visit 2:` in the table
        is_only_labels = len(set(rows[number]) - {""}) <= 2 * max(1, len(labels_in(rows[number])))
        if number in naming or (is_apart and is_only_labels):
            bands[number] = rows[number]
    return bands


def label_columns(labelled: Rows, numbers: list[int]) -> dict[str, list[str]]:
    """For each label, its value beside each of the rows `numbers`. A name or an address again starts another block."""
    block, blocks, has_rows = dict[str, str](), [], False
    for number in sorted([*labelled, *numbers]):
        if number not in labelled:
            blocks.append(block)
            has_rows = True
            continue
        found = labels_in(labelled[number])
        if has_rows and any(_names_patient(it) or (it in block and mentions(it, "address", "id")) for it in found):
            block, has_rows = {}, False
        block |= found
    names = dict.fromkeys(label for it in blocks for label in it)
    return {label: [it.get(label, "") for it in blocks] for label in names}


def _names_patient(label: str) -> bool:
    is_about_other = mentions(label, OTHER, "carer", "task", "visit", "notes", "phone", "address", "status")
    return mentions(label, "patient", "name", "surname") and not is_about_other
