"""A row on its way from a sheet to the caseload. It remembers where it stood and how it was typed."""

from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from hhc_core.files.notices import quote
from hhc_core.model.columns import columns
from hhc_core.model.errors import Notice

Row = TypeVar("Row")


@dataclass
class Record:
    """All three dicts go by column name. `values` holds only the cells that were filled and could be read."""

    where: str
    row: int
    headers: dict[str, str]
    typed: dict[str, str] = field(default_factory=dict)
    values: dict[str, Any] = field(default_factory=dict)

    @property
    def is_part_of_week(self) -> bool:
        """Whether the sheet's layout gave this row its days, so that one recurring visit takes several rows."""
        return "date" in self.values or "split" in self.values or ("days" in self.typed and "days" not in self.headers)

    def get(self, column: str, default: Any = None) -> Any:
        return self.values.get(column, default)

    def notice(self, column: str, message: str, remedy: str = "") -> Notice:
        header = self.headers.get(column, column)
        return Notice(message, remedy, self.where, self.row, quote(header), quote(self.typed.get(column, "")))

    def column_notice(self, column: str, message: str, remedy: str) -> Notice:
        """For what holds for a whole column, and is said once."""
        return Notice(message, remedy, self.where, None, quote(self.headers.get(column, "")))

    def unticked_notice(self) -> Notice:
        who = quote(self.typed.get(self.first_typed("patient", "break", "staff"), "this row"))
        return self.notice("", f"No day is ticked for {who}, so this row is not planned.", "Tick its days.")

    def first_typed(self, *names: str) -> str:
        """Which of several columns that say the same thing she used."""
        return next((name for name in names if name in self.typed), names[0])

    def changed(self, **values: Any) -> "Record":
        return replace(self, values=self.values | values)

    def build(self, row_type: type[Row]) -> Row:
        declared: type = row_type
        filled = (column for column in columns(declared) if self.values.get(column.name) is not None)
        return row_type(**{column.attribute: self.values[column.name] for column in filled})


Tables = dict[str, list[Record]]
