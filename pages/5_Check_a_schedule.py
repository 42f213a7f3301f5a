"""A schedule made by hand or elsewhere: its figures, and each rule that it breaks."""

from hhc_core.rota.in_use import Rota
from hhc_core.ui.check.page import choose_schedule, show_verdict
from hhc_core.ui.frame import open_page
from hhc_core.ui.shared import session
from hhc_core.ui.shared.errors import clear_errors

open_page("Check a schedule", "See the figures of a schedule made by hand, and each rule that it breaks.")
with clear_errors():
    if result := choose_schedule(Rota(session.workspace(), session.require_caseload())):
        show_verdict(result)
