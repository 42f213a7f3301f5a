"""Markdown tables, and their places in a page."""

from collections.abc import Sequence
from dataclasses import dataclass

from hhc_core.model.report import Result

Row = Sequence[str | float | None]


@dataclass(frozen=True)
class Table:
    name: str
    header: Sequence[str]
    rows: Sequence[Row]

    def markdown(self) -> str:
        """Between two comments that name it, so that `refresh` finds it again."""
        lines = [self.header, ["---"] * len(self.header), *([_cell(value) for value in row] for row in self.rows)]
        body = "\n".join(f"| {' | '.join(line)} |" for line in lines)
        return f"<!-- {self.name} -->\n{body}\n<!-- end of {self.name} -->"

    def refresh(self, page: str) -> str:
        """The page with this table in place of its earlier version, or at the end if it had none."""
        before, found, rest = page.partition(f"<!-- {self.name} -->")
        _, closed, after = rest.partition(f"<!-- end of {self.name} -->")
        return before + self.markdown() + after if found and closed else f"{page}\n{self.markdown()}\n"


def score(result: Result) -> str:
    """With a star if it is proven, and with whatever makes it unfit to compare."""
    counts = {"left out": "unplanned", "stand-ins": "stand_ins"}
    flaws = [f"{count:.0f} {words}" for words, name in counts.items() if (count := result.report.indicators[name])]
    return (
        f"{result.report.score:.1f}" + (r"\*" if result.optimal else "") + (f" ({', '.join(flaws)})" if flaws else "")
    )


def percent_over(value: float, base: float) -> str:
    return f"{round(100 * (value / base - 1), 1) + 0:+.1f} %"


def _cell(value: str | float | None) -> str:
    if value is None:
        return ""
    return value if isinstance(value, str) else f"{round(value, 1):g}"
