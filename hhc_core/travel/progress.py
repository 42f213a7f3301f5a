"""How a long look-up reports. To stop it, raise from the callback: what was found so far stays in the cache."""

from collections.abc import Callable

Progress = Callable[[float, str], object]  # the share done, and what is going on


def quietly(_share: float, _text: str) -> None:
    """For callers with nowhere to show progress."""
