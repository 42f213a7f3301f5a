"""The Plan page: from a file to rounds that she can work on. Start it with `streamlit run app.py`."""

from hhc_core.ui.frame import open_page
from hhc_core.ui.plan.welcome import is_choosing, welcome
from hhc_core.ui.shared import session
from hhc_core.ui.shared.errors import clear_errors

open_page("Plan")
with clear_errors():
    saved = session.saved_caseload()
    if saved is None or is_choosing():
        welcome(saved)
    else:
        from hhc_core.ui.plan.page import plan_page  # the first screen need not wait for maps and charts to load

        plan_page(saved)
