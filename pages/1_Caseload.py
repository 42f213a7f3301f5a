"""The open caseload: its patients, carers and tables, to add to, change and download."""

from hhc_core.ui.caseload.page import caseload_page
from hhc_core.ui.frame import open_page
from hhc_core.ui.shared import session
from hhc_core.ui.shared.errors import clear_errors

open_page("Caseload")
with clear_errors():
    caseload_page(session.require_caseload())
