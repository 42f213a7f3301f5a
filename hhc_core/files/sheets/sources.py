"""Opens folders, zips and files, and tells their kinds apart by content. Nothing is ever unpacked to disk."""

import io
import os
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import cast

from hhc_core.files import limits
from hhc_core.files.cells.words import tidy
from hhc_core.files.notices import Notices, refusal
from hhc_core.files.sheets.decoding import decode
from hhc_core.files.sheets.sheet import Sheet
from hhc_core.files.sheets.text_files import read_text
from hhc_core.files.sheets.web_pages import is_page, read_page
from hhc_core.files.sheets.workbooks import read_workbook

File = tuple[str, bytes]
Source = str | os.PathLike[str] | File
Sources = Source | Sequence[Source]

TABLE_TYPES = ("csv", "tsv", "txt", "xlsx", "xlsm", "xlsb", "xls", "ods")
UPLOAD_TYPES = (*TABLE_TYPES, "zip", "json")
_ZIP, _OLD_EXCEL = (b"PK\x03\x04", b"PK\x05\x06"), b"\xd0\xcf\x11\xe0"
_UNNAMED_SHEET = re.compile(r"(?i)(sheet|folha|planilha|hoja|feuille|feuil|tabelle|foglio|blad) ?\d*")
_LITTER = re.compile(r"(?i)(^|/)(__MACOSX/|(\.|~\$)[^/]*$|readme\.\w+$)")
_WORKBOOK_PARTS = {"[Content_Types].xml", "xl/workbook.xml", "content.xml"}
_ZIP_FAILURES = zipfile.BadZipFile, zlib.error, struct.error, RuntimeError, EOFError, OSError, ValueError, OverflowError


def load(sources: Sources, allowance: limits.Allowance) -> list[File]:
    """The name and content of each file, with folders and zips opened."""
    files: list[File] = []
    is_one = isinstance(sources, str | os.PathLike) or (len(sources) == 2 and isinstance(sources[1], bytes))
    for source in cast(Sequence[Source], [sources] if is_one else sources):
        for name, data in [source] if isinstance(source, tuple) else _from_disk(Path(source)):
            allowance.add("MB of files", len(data) / limits.MEGABYTE, name)
            allowance.add("files and sheets", 1, name)
            files += _unzipped(tidy(name), data, allowance) if data.startswith(_ZIP) else [(tidy(name), data)]
    return files


def is_json(name: str, data: bytes) -> bool:
    return name.lower().endswith(".json") or bool(re.match(rb'(\xef\xbb\xbf)?\s*\{\s*"', data[:200]))


def sheets_of(files: list[File], encoding: str, allowance: limits.Allowance, notices: Notices) -> list[Sheet]:
    """Every sheet with something in it, each under a name of its own."""
    sheets: dict[str, Sheet] = {}
    for name, data in files:
        if data.startswith((*_ZIP, _OLD_EXCEL)):
            found = list(read_workbook(name, data, allowance))
            if len(found) == 1 and _UNNAMED_SHEET.fullmatch(found[0].name):
                found = [replace(found[0], name=name)]
        else:
            text = decode(name, data, encoding, notices)
            found = [(read_page if is_page(text) else read_text)(name, text, allowance)]
        for sheet in (it for it in found if it.rows):
            while sheet.name in sheets:
                sheet = replace(sheet, name=f"{sheet.name} ({name})")
            sheets[sheet.name] = sheet
    return list(sheets.values())


def _wanted(names: list[str]) -> list[str]:
    """The tables, without the lock files and metadata that Excel and macOS leave about; failing those, benchmarks."""
    kept = [it for it in names if not _LITTER.search(it.replace("\\", "/"))]
    tables = [it for it in kept if it.lower().rpartition(".")[2] in TABLE_TYPES]
    return tables or [it for it in kept if it.endswith(".json")]


def _from_disk(path: Path) -> Iterator[File]:
    try:
        inside = _wanted(sorted(it.name for it in path.iterdir() if it.is_file())) if path.is_dir() else [""]
        for entry in (path / name for name in inside):
            with entry.open("rb") as file:
                yield entry.name, file.read(limits.MOST_UPLOAD_MB * limits.MEGABYTE + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "not a file name"
        raise refusal(f"This cannot be opened: {reason}.", "Check the name.", tidy(str(path))) from None


def _unzipped(name: str, data: bytes, allowance: limits.Allowance, is_nested: bool = False) -> list[File]:
    """The tables in a zip. A workbook is a zip too: it is measured, and stays whole."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = archive.infolist()
            if _WORKBOOK_PARTS.intersection(archive.namelist()):
                allowance.add("MB once unpacked", sum(it.file_size for it in entries) / limits.MEGABYTE, name)
                return [(name, data)]
            if is_nested:
                raise refusal("This is a zip inside a zip.", "Unpack it first.", name)
            wanted = set(_wanted(archive.namelist()))
            return [file for it in entries if it.filename in wanted for file in _member(archive, it, allowance)]
    except _ZIP_FAILURES:
        message = "The file is damaged, cut short, or protected by a password."
        raise refusal(message, "Save or zip it again, without a password.", name) from None


def _member(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, allowance: limits.Allowance) -> list[File]:
    name = tidy(PurePosixPath(entry.filename.replace("\\", "/")).name)
    allowance.add("files and sheets", 1, name)
    allowance.add("MB once unpacked", entry.file_size / limits.MEGABYTE, name)
    limits.refuse_above(limits.MOST_UPLOAD_MB, entry.file_size / limits.MEGABYTE, "MB in a file", name)
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # only these unpack in bounded steps
        raise refusal("The zip uses an unusual compression.", "Unpack it, and give the files.", name)
    with archive.open(entry) as member:
        data = member.read(entry.file_size)
    return _unzipped(name, data, allowance, is_nested=True) if data.startswith(_ZIP) else [(name, data)]
