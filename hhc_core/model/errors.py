"""What the product says when it cannot go on, or goes on with a doubt."""

import traceback
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Notice:
    """One thing wrong with the input: where it is, what it is and how to fix it."""

    message: str
    remedy: str = ""
    table: str = ""
    row: int | None = None
    column: str = ""
    value: str = ""

    def __str__(self) -> str:
        parts = [
            self.table,
            f"row {self.row}" if self.row is not None else "",
            f"column {self.column}" if self.column else "",
            f"value '{self.value}'" if self.value else "",
        ]
        where = ", ".join(filter(None, parts))
        return f"{where + ': ' if where else ''}{self.message} {self.remedy}".strip()


class PlannerError(Exception):
    """A failure whose message is meant for the user, and is shown without a traceback."""


class InputError(PlannerError):
    """Input that cannot be used. Holds every problem found, and the warnings met on the way."""

    def __init__(self, problems: Iterable[Notice], warnings: Iterable[Notice] = ()) -> None:
        self.problems = tuple(problems)
        self.warnings = tuple(warnings)
        super().__init__("\n".join(map(str, self.problems)))


class MethodRefusal(PlannerError):
    """A method lacks a rule that the caseload uses, or a library that it needs. The message names which."""


def without_message(error: BaseException) -> str:
    """The type and where it was raised. The message may quote a name or an address."""
    return f"{type(error).__name__}\n{''.join(traceback.format_tb(error.__traceback__))}"
