"""The cells as the recipe says they are meant: odd values replaced, and blanks and ditto marks filled."""

from collections.abc import Iterator
from zoneinfo import available_timezones

from hhc_core.files import recipe, schema
from hhc_core.files.applying.grid import Field
from hhc_core.files.applying.layout import Layout
from hhc_core.files.cells import dates, words
from hhc_core.files.notices import listing
from hhc_core.files.sheets.workbook_cells import STRUCK

Texts = dict[Field, list[str]]
DITTO = words.word_set("\" '' ” “ 〃 -\"- -||- idem ditto dito")


def texts_of(layout: Layout) -> Texts:
    """For the fields in use, and for those that decide about rows."""
    ruling = {topic[1] for topic in layout.recipe.answers if topic[0] == recipe.ROWS}
    texts = {it: _meant(layout, it) for it in layout.fields if it in layout.roles or it.header in ruling}
    notes, numbers = layout.notes, [] if layout.sheet.is_edited else layout.numbers
    follows = [n for n in range(1, len(numbers)) if numbers[n] == numbers[n - 1] + 1 and not {n, n - 1} & notes]
    for cells in (texts[it] for it in texts if not DITTO.isdisjoint(map(str.lower, it.distinct))):
        dittos = [n for n in follows if cells[n].lower() in DITTO]
        _fill(layout, [cells], dittos, "Ditto marks were read as the cell above")
    if layout.rule("blank name") == "above":
        rows = list(_continuing(layout, texts, follows))
        own = {*layout.used(*schema.PER_CALL - {"days"}), *layout.slots}
        own |= {it for it in texts if layout.roles.get(it) not in schema.WHO and any(texts[it][n] for n in rows)}
        message = f"A row with no name was taken to be about the {'carer' if layout.table == 'staff' else 'patient'}"
        _fill(layout, [texts[it] for it in texts if it not in own], rows, f"{message} above")
    for column in layout.used("date", "days", "day") if layout.rule("blank day") == "above" else ():
        rows = [n for n, cell in enumerate(texts[column]) if n and not cell and n not in notes]
        _fill(layout, [texts[column]], rows, "A row with no day was given the day above")
    return texts


def _meant(layout: Layout, column: Field) -> list[str]:
    meant, cells = layout.recipe.under(recipe.VALUES, layout.key_of(column)), column.cells
    if (zone := layout.rule("time zone")) and zone in available_timezones():
        meant = {text: dates.in_zone(text, zone) for text in column.distinct} | meant
    if layout.rule("struck cells") == "blank":
        styles = (layout.sheet.styles.get((row, column.position or 0)) for row in layout.numbers)
        cells = ["" if style == STRUCK else cell for style, cell in zip(styles, cells, strict=True)]
    return list(map(meant.get, cells, cells))


def _continuing(layout: Layout, texts: Texts, follows: list[int]) -> Iterator[int]:
    """A row of numbers only may be a total, and one with another address is someone whose name was forgotten."""
    names, who = ([texts[it] for it in layout.used(*roles)] for roles in (schema.NAMING, schema.WHO))
    what = [it for it, role in layout.roles.items() if role not in schema.WHO and it.position]
    breaks = {topic[-1] for topic, it in layout.recipe.answers.items() if (topic[0], it) == (recipe.ROWS, recipe.BREAK)}
    heads: dict[int, int] = {}
    for n in follows:
        head, said = heads.get(n - 1, n - 1), {it: texts[it][n] for it in what if texts[it][n]}
        is_nameless = not any(cells[n] for cells in names) and any(cells[head] for cells in names)
        is_break = any(cells[n] in breaks for cells in texts.values())
        says_more = not is_break and any(it in layout.slots or not text.isdecimal() for it, text in said.items())
        if is_nameless and says_more and all(cells[n] in ("", cells[head]) for cells in who):
            heads[n] = head
            yield n


def _fill(layout: Layout, columns: list[list[str]], rows: list[int], message: str) -> None:
    for cells in columns:
        for index in rows:
            cells[index] = cells[index - 1]
    if rows:
        numbers = listing((str(layout.numbers[n]) for n in rows), 20)
        layout.warn(f"{message}: {'rows' if len(rows) > 1 else 'row'} {numbers}.", "Fill in any that differs.")
