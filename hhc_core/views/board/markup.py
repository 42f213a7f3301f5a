"""The board's templates. Jinja escapes every value that they are given."""

from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from hhc_core.model.clock import format_duration, format_time
from hhc_core.views.wording import count, day_name, initials, time_span


def render(template: str, macro: str, *arguments: Any, **named: Any) -> str:
    return str(getattr(_environment().get_template(f"{template}.html").module, macro)(*arguments, **named)).strip()


@cache
def _environment() -> Environment:
    loader = PackageLoader("hhc_core.views.board")
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.filters |= {
        "clock": lambda time: format_time(round(time)),
        "duration": format_duration,
        "count": count,
        "initials": initials,
        "day_name": day_name,
    }
    environment.globals["time_span"] = time_span
    return environment
