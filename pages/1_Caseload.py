"""The open caseload's tables: edit, add to and download them."""

from hhc_core.ui import session
from hhc_core.ui.caseload_editor import caseload_page
from hhc_core.ui.errors import clear_errors
from hhc_core.ui.page import open_page

open_page("Caseload")
with clear_errors():
    caseload_page(session.require_caseload())
