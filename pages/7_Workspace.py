"""What is saved on this computer."""

from hhc_core.ui.frame import open_page
from hhc_core.ui.shared.errors import clear_errors
from hhc_core.ui.workspace.page import workspace_page

open_page("Workspace", "Everything is saved on this computer as you make it.")
with clear_errors():
    workspace_page()
