"""Every limit on input. The reference page lists them from here."""

from hhc_core.model.errors import InputError, Notice

MEGABYTE = 1024 * 1024

MOST_VISITS_A_DAY = 5_000
MOST_VISITS_A_WEEK = 20_000
MOST_STAFF = 1_000
MOST_SITES = 6_000  # travel times are held for every pair
MOST_UPLOAD_MB = 50
MOST_UNPACKED_MB = 200
MOST_PAGE_MB = 5  # HTML is slow to read
MOST_FILES = 100
MOST_ROWS = 100_000
MOST_COLUMNS = MOST_SITES + 1
MOST_CELLS = 10_000_000
MOST_CELL_LENGTH = 2_000
WORKBOOK_SECONDS = 30
WORKBOOK_MEMORY_MB = 1_200

LIMITS = {
    "Visits on one day": MOST_VISITS_A_DAY,
    "Visits in the week": MOST_VISITS_A_WEEK,
    "Carers or teams": MOST_STAFF,
    "Patients and places together": MOST_SITES,
    "Megabytes in all files together": MOST_UPLOAD_MB,
    "Megabytes that zips and workbooks unpack to": MOST_UNPACKED_MB,
    "Megabytes in a web page": MOST_PAGE_MB,
    "Files, and sheets": MOST_FILES,
    "Filled rows in all sheets": MOST_ROWS,
    "Columns in a sheet": MOST_COLUMNS,
    "Cells in all sheets": MOST_CELLS,
    "Characters in a cell that is used": MOST_CELL_LENGTH,
    "Seconds to open a workbook": WORKBOOK_SECONDS,
}


def refuse_above(limit: int, count: float, what: str, where: str = "") -> None:
    if count > limit:
        message = f"This is more than the planner takes: the limit is {limit:,} {what}."
        remedy = "Remove what is not needed, or split the caseload by area and plan each part."
        raise InputError([Notice(message, remedy, where)])
