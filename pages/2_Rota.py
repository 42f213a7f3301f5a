"""The weeks ahead, leave and hospital stays, publishing and timesheets."""

from hhc_core.ui.frame import open_page
from hhc_core.ui.rota.page import rota_page
from hhc_core.ui.shared import session
from hhc_core.ui.shared.errors import clear_errors

open_page("Rota")
with clear_errors():
    rota_page(session.require_week(session.require_caseload()))
