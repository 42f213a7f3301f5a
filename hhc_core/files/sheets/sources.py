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

from hhc_core.files import limits
from hhc_core.files.cells.words import tidy
from hhc_core.files.notices import Notices
from hhc_core.files.sheets.decoding import decode
from hhc_core.files.sheets.sheet import Allowance, Sheet
from hhc_core.files.sheets.text_files import read_text
from hhc_core.files.sheets.web_pages import is_page, read_page
from hhc_core.files.sheets.workbooks import read_workbook
from hhc_core.model.errors import InputError, Notice

File = tuple[str, bytes]
Source = str | os.PathLike[str] | File
Sources = Source | Sequence[Source]

TABLE_TYPES = ("csv", "tsv", "txt", "xlsx", "xlsm", "xlsb", "xls", "ods")
UPLOAD_TYPES = (*TABLE_TYPES, "zip", "json")
_ZIP, _OLD_EXCEL = (b"PK\x03\x04", b"PK\x05\x06"), b"\xd0\xcf\x11\xe0"
_UNNAMED_SHEET = re.compile(r"(?i)(sheet|folha|planilha|hoja|feuille|feuil|tabelle|foglio|blad) ?\d*")
_WORKBOOK_PARTS = {"[Content_Types].xml", "xl/workbook.xml", "content.xml"}
_ZIP_FAILURES = (
    zipfile.BadZipFile,
    zlib.error,
    struct.error,
    RuntimeError,
    EOFError,
    OSError,
    ValueError,
    OverflowError,
)


def load(sources: Sources, allowance: Allowance) -> list[File]:
    """The name and content of each file, with folders and zips opened."""
    files: list[File] = []
    for source in _as_list(sources):
        for name, data in [source] if isinstance(source, tuple) else _from_disk(Path(source)):
            allowance.upload(len(data), name)
            allowance.open(name)
            files += _unzipped(tidy(name), data, allowance) if data.startswith(_ZIP) else [(tidy(name), data)]
    return files


def is_json(file: File) -> bool:
    name, data = file
    return name.lower().endswith(".json") or bool(re.match(rb'(\xef\xbb\xbf)?\s*\{\s*"', data[:200]))


def sheets_of(files: list[File], encoding: str, allowance: Allowance, notices: Notices) -> list[Sheet]:
    """Every sheet with something in it, each under a name of its own."""
    sheets: dict[str, Sheet] = {}
    for name, data in files:
        if data.startswith((*_ZIP, _OLD_EXCEL)):
            found = read_workbook(name, data, allowance)
            if len(found) == 1 and _UNNAMED_SHEET.fullmatch(found[0].name):
                found = [replace(found[0], name=name)]
        else:
            text = decode(name, data, encoding, notices)
            found = [(read_page if is_page(text) else read_text)(name, text, allowance)]
        for sheet in found:
            label = sheet.name
            while label in sheets:
                label = f"{label} ({name})"
            if sheet.rows:
                sheets[label] = replace(sheet, name=label)
    return list(sheets.values())


def _as_list(sources: Sources) -> Sequence[Source]:
    if isinstance(sources, str | os.PathLike):
        return [sources]
    if len(sources) == 2 and isinstance(sources[0], str) and isinstance(sources[1], bytes):
        return [(sources[0], sources[1])]
    return [source for source in sources if not isinstance(source, bytes)]


def _is_table_file(name: str) -> bool:
    """Not the lock files and metadata that Excel and macOS leave about."""
    path = PurePosixPath(name.replace("\\", "/"))
    is_litter = path.name.startswith((".", "~$")) or "__MACOSX" in path.parts or path.stem.lower() == "readme"
    return path.suffix.lower()[1:] in TABLE_TYPES and not is_litter


def _from_disk(path: Path) -> Iterator[File]:
    try:
        inside = [entry for entry in sorted(path.iterdir()) if entry.is_file()] if path.is_dir() else []
        tables = [entry for entry in inside if _is_table_file(entry.name)]
        chosen = tables or [entry for entry in inside if entry.suffix == ".json"] if path.is_dir() else [path]
        for entry in chosen:
            with entry.open("rb") as file:
                yield entry.name, file.read(limits.MOST_UPLOAD_MB * limits.MEGABYTE + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "not a file name"
        raise InputError([Notice(f"This cannot be opened: {reason}.", "Check the name.", tidy(str(path)))]) from None


def _unzipped(name: str, data: bytes, allowance: Allowance, is_nested: bool = False) -> list[File]:
    """The tables in a zip. A workbook is a zip too: it is measured, and stays whole."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = archive.infolist()
            if _WORKBOOK_PARTS.intersection(archive.namelist()):
                allowance.unpack(sum(entry.file_size for entry in entries), name)
                return [(name, data)]
            if is_nested:
                raise InputError([Notice("This is a zip inside a zip.", "Unpack it first.", name)])
            tables = [entry for entry in entries if _is_table_file(entry.filename)]
            chosen = tables or [entry for entry in entries if entry.filename.endswith(".json")]
            return [file for entry in chosen for file in _member(archive, entry, allowance)]
    except _ZIP_FAILURES:
        message = "The file is damaged, cut short, or protected by a password."
        raise InputError([Notice(message, "Save or zip it again, without a password.", name)]) from None


def _member(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, allowance: Allowance) -> list[File]:
    name = tidy(PurePosixPath(entry.filename.replace("\\", "/")).name)
    allowance.open(name)
    allowance.unpack(entry.file_size, name)
    limits.refuse_above(limits.MOST_UPLOAD_MB, entry.file_size / limits.MEGABYTE, "MB in a file", name)
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # only these unpack in bounded steps
        raise InputError([Notice("The zip uses an unusual compression.", "Unpack it, and give the files.", name)])
    with archive.open(entry) as member:
        data = member.read(entry.file_size)
    return _unzipped(name, data, allowance, is_nested=True) if data.startswith(_ZIP) else [(name, data)]
