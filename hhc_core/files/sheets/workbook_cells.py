"""A script: a workbook on standard input, its cells as JSON lines on standard output.

It runs as a process of its own because the native reader allocates a sheet's whole rectangle, and ends the process
when that fails. It imports nothing of the package, so that it starts quickly.
"""

import colorsys
import html
import io
import json
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element, fromstring, tostring
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

LOCKED, TOO_LARGE = 3, 4  # exit statuses
STRUCK = "struck through"
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_XLSX_PARTS = ("xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels")
_BLACK = re.compile(r"'theme': '1'}|'indexed': '(8|64)'|'rgb': '..000000'|'auto'")
_HUES = {15: "red", 40: "orange", 70: "yellow", 170: "green", 255: "blue", 315: "purple", 360: "red"}
_CELL = r'<(?:\w+:)?c r="([A-Z]+)(\d+)"'
_ERROR = re.compile(_CELL + r'[^>]* t="e"[^>]*(?<!/)>(?:(?!c>).)*?<(?:\w+:)?v>([^<]+)')
_BARE_FORMULA = re.compile(_CELL + r'(?:(?! t="[^n])[^>])*><f[^>]*(?:/>|>([^<]*)</f>)(?:<v ?/>|<v></v>)?</c>')


class Look:
    """What a person sees, and the native reader does not. Rows count from 1, and positions from 0."""

    def __init__(self) -> None:
        self.merges: list[tuple[tuple[int, int], tuple[int, int]]] = []  # as the native reader counts them
        self.styles: list[tuple[int, int, str]] = []
        self.texts: list[tuple[int, int, str | int]] = []  # what a cell shows, or the digits that it is padded to
        self.comments: list[tuple[int, str]] = []
        self.hidden_rows: list[int] = []
        self.is_filtered = False


@lru_cache(maxsize=50_000, typed=True)
def cell_text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime) and value.year > 1904:
        return f"{value + timedelta(milliseconds=500):%Y-%m-%d %H:%M}"
    if isinstance(value, date) and value.year <= 1904:  # a time of 24:00 or later
        midnight = datetime(1904, 1, 1) if value.year == 1904 else datetime(1899, 12, 31)
        days, rest = divmod(datetime.fromisoformat(value.isoformat()) - midnight, timedelta(1))
        return cell_text(rest) + (f"+{days}" if days > 0 else "")
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(abs(value.total_seconds())), 60)
        return f"{'-' * (value < timedelta())}{minutes // 60:02}:{minutes % 60:02}:{seconds:02}".removesuffix(":00")
    return str(value)


def ods_looks(content: bytes) -> Iterator[tuple[str, Look]]:
    root = fromstring(content if re.search(b"-spanned|:visibility|line-through|annotation", content) else b"<none/>")
    styles = (it for it in root.iterfind(".//{*}style") if b'line-through-style="solid' in tostring(it))
    struck = {value for style in styles for name, value in style.attrib.items() if name.endswith("}name")}
    for table in root.iter(f"{_ODS}table"):
        look, top = Look(), 0
        for row in table.iter(f"{_ODS}table-row"):
            visibility, left = row.get(f"{_ODS}visibility", "visible"), 0
            look.hidden_rows += [top + 1] if visibility != "visible" else []
            look.is_filtered |= visibility == "filter"
            look.comments += [(top + 1, "".join(it.itertext())) for it in row.iterfind("*/{*}annotation/{*}p")]
            for cell in row:
                corner = top + _count(cell, "rows-spanned") - 1, left + _count(cell, "columns-spanned") - 1
                look.merges += [((top, left), corner)] if corner != (top, left) else []
                look.styles += [(top + 1, left, STRUCK)] if cell.get(f"{_ODS}style-name") in struck else []
                left += _count(cell, "columns-repeated")
            top += _count(row, "rows-repeated")
        yield table.get(f"{_ODS}name", ""), look


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_ODS}number-{what}", "1"))


def xlsx_looks(archive: ZipFile) -> Iterator[tuple[str, Look]]:
    """A reader that knows styles takes seconds, so the XML is searched."""
    formats, book, links = (fromstring(archive.read(name)) for name in _XLSX_PARTS)
    paths = {link.get("Id"): link.get("Target", "").removeprefix("/").removeprefix("xl/") for link in links}
    styles, digits = _xlsx_styles(formats)
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        path = paths[next(value for name, value in sheet.attrib.items() if name.endswith("}id"))]
        xml, look = archive.read(f"xl/{path}").decode(errors="replace"), Look()
        cells = _cells(rf'{_CELL}[^>]*? s="({"|".join(styles | digits)})"', xml) if styles or digits else []
        look.styles = [(row, n, styles[style]) for row, n, style in cells if style in styles]
        look.texts += [(row, n, digits[style]) for row, n, style in cells if style in digits]
        look.texts += _cells(_ERROR, xml) if 't="e"' in xml else []
        look.texts += [(row, n, f"={it}") for row, n, it in _cells(_BARE_FORMULA, xml)] if "<f" in xml else []
        look.hidden_rows = list(map(int, re.findall(r'row r="(\d+)"[^>]* hidden="(?:1|true)"', xml)))
        look.is_filtered = "filterColumn" in xml
        with suppress(KeyError):  # most sheets have no comments
            related = fromstring(archive.read("xl/{}/_rels/{}.rels".format(*path.rpartition("/")[::2])))
            for target in (it.attrib["Target"] for it in related if it.get("Type", "").endswith("/comments")):
                notes = fromstring(archive.read(re.sub(r"^(/xl/|\.\./)?", "xl/", target))).iterfind(".//{*}comment")
                look.comments += [(int(re.sub(r"\D", "", it.attrib["ref"])), "".join(it.itertext())) for it in notes]
        yield sheet.get("name", ""), look


def _xlsx_styles(root: Element) -> tuple[dict[str, str], dict[str, int]]:
    """By a style's number: STRUCK, or its colour, fill and ink unless black on nothing; and the digits of 007."""
    fonts = {str(n): font for n, font in enumerate(root.iterfind("{*}fonts/{*}font"))}
    inks = {n: str(it.attrib) for n, font in fonts.items() for it in font.iterfind("{*}color")}
    inks = {font: ink for font, ink in inks.items() if ink != inks.get("0") and not _BLACK.search(ink)}
    fills = {
        str(n): "".join(str(it.attrib) for it in fill.iter()) for n, fill in enumerate(root.iterfind("{*}fills/*")) if n
    }
    lines = ((n, it) for n, font in fonts.items() for it in font.iterfind("{*}strike"))
    struck = {font for font, line in lines if line.get("val") not in ("0", "false")}
    codes = {it.get("numFmtId"): it.get("formatCode", "") for it in root.iterfind("{*}numFmts/{*}numFmt")}
    styles, digits = dict[str, str](), dict[str, int]()
    for number, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
        font = style.get("fontId", "")
        paint = fills.get(style.get("fillId", "0"), "") + inks.get(font, "")
        if font in struck:
            styles[str(number)] = STRUCK
        elif paint:
            styles[str(number)] = f"{_colour(paint)} {paint}"
        digits |= {str(number): len(code)} if re.fullmatch("00+", code := codes.get(style.get("numFmtId"), "")) else {}
    return styles, digits


def _colour(paint: str) -> str:
    """As a person would call it. A colour of the workbook's theme has no name here."""
    if not (found := re.search(r"'rgb': '(?:..)?([0-9A-Fa-f]{6})'", paint)):
        return "coloured"
    hue, saturation, _ = colorsys.rgb_to_hsv(*bytes.fromhex(found[1]))
    return "grey" if saturation < 0.06 else next(name for most, name in _HUES.items() if 360 * hue <= most)


def _cells(pattern: str | re.Pattern[str], xml: str) -> list[tuple[int, int, str]]:
    return [(int(row), _position(letters), html.unescape(text)) for letters, row, text in re.findall(pattern, xml)]


@lru_cache
def _position(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def as_shown(rows: dict[int, list[str]], look: Look) -> None:
    """Every cell of a merged range gets its value, unless the range is a title alone in its row."""
    for number, position, text in look.texts:
        row = rows.setdefault(number, [])
        row += [""] * (position + 1 - len(row))
        row[position] = text if isinstance(text, str) else row[position].zfill(text * row[position].isdecimal())
    for (top, left), (bottom, right) in look.merges:
        if left < len(first := rows.get(top + 1, [])) and (sum(map(bool, first)) > 1 or left == right):
            for row in filter(None, map(rows.get, range(top + 1, min(bottom + 1, max(rows)) + 1))):
                row[left : right + 1] = [first[left]] * len(row[left : right + 1])


def sheets_of(data: bytes, most_cells: int) -> Iterator[list[Any]]:
    workbook, looks = CalamineWorkbook.from_filelike(io.BytesIO(data)), dict[str, Look]()
    if data.startswith(b"PK") and (parts := set((archive := ZipFile(io.BytesIO(data))).namelist())):
        looks |= ods_looks(archive.read("content.xml")) if "content.xml" in parts else ()
        looks |= xlsx_looks(archive) if parts.issuperset(_XLSX_PARTS) else ()
    for about in (it for it in workbook.sheets_metadata if it.typ == SheetTypeEnum.WorkSheet):
        sheet, look = workbook.get_sheet_by_name(about.name), looks.get(about.name, Look())
        bottom, right = sheet.end or (0, 0)
        if (most_cells := most_cells - (bottom + 1) * (right + 1)) < 0:
            sys.exit(TOO_LARGE)
        cells = enumerate(sheet.to_python(skip_empty_area=False), 1)
        rows = {number: list(map(cell_text, row)) for number, row in cells if row.count("") < len(row)}
        look.merges = sheet.merged_cell_ranges or look.merges
        as_shown(rows, look)
        yield [about.name, about.visible != SheetVisibleEnum.Visible, sorted(rows.items()), vars(look)]


def main(most_cells: int, most_bytes: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # Windows has no such limit, and macOS may refuse it
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (most_bytes, most_bytes))
    try:
        for sheet in sheets_of(sys.stdin.buffer.read(), most_cells):
            print(json.dumps(sheet, separators=(",", ":")))
    except (PasswordError, MemoryError) as error:
        sys.exit(TOO_LARGE if isinstance(error, MemoryError) else LOCKED)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
