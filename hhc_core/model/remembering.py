"""Like `cached_property`, for a fact about an unchanging object that is worked out in another module."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar, cast

Owner = TypeVar("Owner")
Fact = TypeVar("Fact")


def once(function: Callable[[Owner], Fact]) -> Callable[[Owner], Fact]:
    """The answer is kept in the object, and so lives as long as that does. All callers share it."""
    name = f"{function.__module__}.{function.__name__}"

    @wraps(function)
    def remembered(owner: Owner) -> Fact:
        if name not in vars(owner):
            vars(owner)[name] = function(owner)
        return cast(Fact, vars(owner)[name])

    return remembered
