"""Reads a command's caseload as its flags say, and passes on the doubts."""

from argparse import Namespace
from collections.abc import Iterable

from hhc_core import files
from hhc_core.cli import progress
from hhc_core.cli.terminal import tell, warn
from hhc_core.files.assembly.locations import FIND_THEM
from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import Notice
from hhc_core.travel import sources
from hhc_core.travel.prepare import prepare

_TRAVEL = "addresses", "geocoder", "send_addresses", "roads", "osrm", "replace_travel"


def load_caseload(options: Namespace) -> Caseload:
    """With its addresses found and its road times measured, where the flags ask for that."""
    reading = read_with(options)
    tell(f"Read {reading.summary}.")
    warn_of_reading(options, reading.warnings)
    return with_travel(options, reading.caseload)


def read_with(options: Namespace, /, **settings: str) -> files.Reading:
    """These settings outrank the flags, and a flag of its own outranks --set."""
    flags = {name: value for name in ("objective", "balance") if (value := getattr(options, name, None)) is not None}
    overrides = dict(options.set) | flags | settings
    return files.read_caseload(options.caseload, overrides, recipe=recipe_of(options), strict=options.strict)


def recipe_of(options: Namespace) -> files.Recipe | None:
    return files.load_recipe(options.recipe) if options.recipe else None


def warn_of_reading(options: Namespace, warnings: Iterable[Notice]) -> None:
    """Advice to use --addresses is idle when it is given. The look-up names whoever it cannot place."""
    warn(notice for notice in warnings if not (options.addresses and notice.remedy == FIND_THEM))


def with_travel(options: Namespace, caseload: Caseload) -> Caseload:
    with progress.looking_up() as advance:
        caseload, notices = prepare(caseload, progress=advance, **{name: getattr(options, name) for name in _TRAVEL})
    warn(notices)
    tell(sources.describe(caseload))
    return caseload
