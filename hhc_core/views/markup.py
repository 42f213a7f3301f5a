"""The HTML templates and styles of `views`. Jinja escapes every value that a template is given."""

from functools import cache
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from hhc_core.model.clock import format_duration, format_time
from hhc_core.scenarios.comparison import MEASURES, sentences
from hhc_core.views.comparison import curves, tables
from hhc_core.views.wording import count, day_name, initials, time_span


def render(template: str, macro: str, *arguments: Any, **named: Any) -> str:
    return str(getattr(_environment().get_template(f"{template}.html").module, macro)(*arguments, **named)).strip()


def page(template: str, **values: Any) -> str:
    return _environment().get_template(f"{template}.html").render(values)


@cache
def styles(name: str) -> str:
    return (files("hhc_core.views") / "templates" / f"{name}.css").read_text(encoding="utf-8")


@cache
def _environment() -> Environment:
    loader = PackageLoader("hhc_core.views")
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.filters |= {
        "clock": lambda time: format_time(round(time)),
        "duration": format_duration,
        "count": count,
        "initials": initials,
        "day_name": day_name,
    }
    environment.globals |= {"time_span": time_span, "MEASURES": MEASURES}
    environment.globals |= {"tables": tables, "sentences": sentences, "curves": curves}
    return environment
