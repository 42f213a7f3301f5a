"""A comparison's tables as HTML, for the page and for the report alike. Jinja escapes every value."""

from functools import cache
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from hhc_core.scenarios.comparison import MEASURES, Comparison, sentences
from hhc_core.views.comparison import curves, tables


def figures_html(comparison: Comparison) -> str:
    return _macro("figures", comparison)


def days_html(comparison: Comparison, measure: str) -> str:
    return _macro("days", comparison, measure)


def curve_html(curve: curves.Curve) -> str:
    return _macro("curve", curve)


def styles(name: str = "tables.css") -> str:
    return (files("hhc_core.views.comparison") / name).read_text(encoding="utf-8")


@cache
def templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("hhc_core.views.comparison", ""),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"MEASURES": MEASURES, "tables": tables, "sentences": sentences, "curves": curves}
    return environment


def _macro(name: str, *arguments: Any) -> str:
    return str(getattr(templates().get_template("tables.html").module, name)(*arguments))
