"""What-if scenarios, side by side."""

from hhc_core.rota.in_use import Rota
from hhc_core.ui.compare.page import compare_page
from hhc_core.ui.frame import open_page
from hhc_core.ui.shared import session
from hhc_core.ui.shared.errors import clear_errors

open_page("Compare")
with clear_errors():
    compare_page(Rota(session.workspace(), session.require_caseload()))
