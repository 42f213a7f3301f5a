"""The one-time compilation of everything that the default method runs. Importing this module costs nothing."""

from importlib import import_module

ENTRIES = (  # the search's first
    ("search.engine.run", "run"),
    ("weeks.kernel.run", "run"),
    ("exact.bound.pricing.labelling", "advance"),
    ("exact.bound.timetable.sweep", "sweep"),
)


def is_compiled(method: str = "auto") -> bool:
    """Whether `warm_up` will take a moment rather than most of a minute."""
    from hhc_core.solvers.jit.compiled import is_cached

    entries = ENTRIES if method == "auto" else ENTRIES[:1]
    return all(is_cached(getattr(import_module(f"hhc_core.solvers.{module}"), name)) for module, name in entries)


def warm_up(method: str = "auto") -> None:
    """Loads the search, which every method may call on. Only `auto` also needs the week search and the bound."""
    from hhc_core.solvers import search

    search.warm_up()
    if method == "auto":
        from hhc_core.solvers import weeks
        from hhc_core.solvers.exact import bound

        weeks.warm_up()
        bound.warm_up()
