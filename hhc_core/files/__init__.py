"""Reading what people bring; writing schedules and workbooks.

Reading runs through the packages in order: `sheets` (files to grids of text), `proposals` (which writes the recipe),
`applying` (which follows it, with `cells`) and `assembly` (records to a consistent caseload). `exports` holds
everything that is written.
"""

from hhc_core.files.account import SheetView, Understanding
from hhc_core.files.exports.caseloads import caseload_workbook, caseload_zip, template_workbook, template_zip
from hhc_core.files.exports.disk import safe_file_name, write_atomically, write_files
from hhc_core.files.exports.formatting import format_cell
from hhc_core.files.exports.results import (
    history_csv,
    result_files,
    result_workbook,
    schedule_csv,
    unplanned_csv,
    write_result,
)
from hhc_core.files.exports.spreadsheets import csv_bytes, workbook_bytes, zip_bytes
from hhc_core.files.exports.tables import settings_text, to_tables
from hhc_core.files.options import ReadingOptions
from hhc_core.files.questions import Decision, Question
from hhc_core.files.reading import Reading, ReadingError, from_tables, read_caseload, read_schedule
from hhc_core.files.recipe import Recipe, SheetRecipe, load_recipe
from hhc_core.files.schema import TABLE_NAMES, column_choices
from hhc_core.files.settings_text import parse_settings
from hhc_core.files.sheets.sources import UPLOAD_TYPES

__all__ = [
    "TABLE_NAMES",
    "UPLOAD_TYPES",
    "Decision",
    "Question",
    "Reading",
    "ReadingError",
    "ReadingOptions",
    "Recipe",
    "SheetRecipe",
    "SheetView",
    "Understanding",
    "caseload_workbook",
    "caseload_zip",
    "column_choices",
    "csv_bytes",
    "format_cell",
    "from_tables",
    "history_csv",
    "load_recipe",
    "parse_settings",
    "read_caseload",
    "read_schedule",
    "result_files",
    "result_workbook",
    "safe_file_name",
    "schedule_csv",
    "settings_text",
    "template_workbook",
    "template_zip",
    "to_tables",
    "unplanned_csv",
    "workbook_bytes",
    "write_atomically",
    "write_files",
    "write_result",
    "zip_bytes",
]
