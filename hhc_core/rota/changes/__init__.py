"""Every change to the plan in use. Each is worked out as a draft, and nothing is saved until the draft is."""

from hhc_core.rota.changes.adopting import adopt
from hhc_core.rota.changes.drafting import edit
from hhc_core.rota.changes.people import away, bring_back, take_off, withdraw
from hhc_core.rota.changes.rearranging import add_visits, back_to_usual, follow_the_clock, rearrange
from hhc_core.rota.changes.visits import amend, cancel

__all__ = [
    "add_visits",
    "adopt",
    "amend",
    "away",
    "back_to_usual",
    "bring_back",
    "cancel",
    "edit",
    "follow_the_clock",
    "rearrange",
    "take_off",
    "withdraw",
]
