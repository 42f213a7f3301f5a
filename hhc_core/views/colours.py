"""A carer has one colour everywhere."""

from functools import cache
from itertools import cycle

from hhc_core.model.caseload import Caseload
from hhc_core.shifts import staff_rows

# From the palettes of Okabe and Ito and of Paul Tol, made for colour-blind readers. No palette keeps this many
# colours apart for everyone, so whatever is coloured carries a name too.
PALETTE = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#882255",
    "#56B4E9",
    "#D55E00",
    "#332288",
    "#CC79A7",
    "#999933",
    "#225555",
    "#AA4499",
    "#663333",
    "#44BB99",
    "#EE8866",
    "#6677AA",
    "#117733",
)
INK = "#1F2D2E"
ACCENT = "#0F6B6B"
ALERT = "#B3261E"
MUTED = "#7C8A8B"
GRID = "#E4E9E6"


def carer_colours(*caseloads: Caseload) -> dict[str, str]:
    """By the order of the staff table, so that every plan of a caseload agrees. Give several to compare them."""
    carers = dict.fromkeys(row.id for caseload in caseloads for row in staff_rows(caseload))
    return dict(zip(carers, cycle(PALETTE)))


@cache
def tint(colour: str) -> str:
    """Pale enough for dark text."""
    return "#" + bytes(round(255 - (255 - part) * 0.3) for part in bytes.fromhex(colour.removeprefix("#"))).hex()


def text_colour_on(colour: str) -> str:
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return INK if 0.299 * red + 0.587 * green + 0.114 * blue > 140 else "#FFFFFF"
