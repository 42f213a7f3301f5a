"""The HTML templates and styles of `views`. Jinja escapes every value that a template is given."""

from functools import cache
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from hhc_core.model.clock import format_duration, format_time
from hhc_core.model.words import counted
from hhc_core.views.wording import day_name, initials, time_span

_FILTERS: dict[str, Any] = {
    "clock": lambda time: format_time(round(time)),
    "duration": format_duration,
    "count": counted,
    "initials": initials,
    "day_name": day_name,
}


class Templates:
    def __init__(self, **names: Any) -> None:
        """Every template may use these names."""
        loader = PackageLoader("hhc_core.views")
        self._jinja = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
        self._jinja.filters |= _FILTERS
        self._jinja.globals |= names

    def render(self, template: str, macro: str, *arguments: Any, **named: Any) -> str:
        return str(getattr(self._jinja.get_template(f"{template}.html").module, macro)(*arguments, **named)).strip()

    def page(self, template: str, **values: Any) -> str:
        return self._jinja.get_template(f"{template}.html").render(values)


render = Templates(time_span=time_span).render


@cache
def styles(name: str) -> str:
    return (files("hhc_core.views") / "templates" / f"{name}.css").read_text(encoding="utf-8")
