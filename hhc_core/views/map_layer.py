"""Draws rounds and pins from one block of data. A Folium object per stop would take seconds on a large day."""

from dataclasses import dataclass
from importlib.resources import files
from typing import Any, Literal

from branca.element import MacroElement
from folium.template import Template

from hhc_core.views.base_map import Point


@dataclass(frozen=True)
class Pin:
    kind: Literal["stop", "patient", "doubtful", "office", "home", "left-out"]
    at: Point
    tip: str  # HTML, with users' text escaped
    number: str = ""
    site: str = ""
    visit: str = ""


@dataclass(frozen=True)
class Line:
    staff: str
    name: str  # escaped
    tip: str
    colour: str
    ink: str
    legs: list[list[Point]]
    stops: list[Pin]
    ends: tuple[str, str]  # the sites where it starts and finishes


class MapLayer(MacroElement):
    _template = Template("""
        {% macro header(this, kwargs) %}<style>{{ this.style }}</style>{% endmacro %}
        {% macro script(this, kwargs) %}
        window.rounds = ({{ this.script }})({{ this._parent.get_name() }});
        window.rounds.draw({{ this.lines|tojson }}, {{ this.pins|tojson }}, {{ this.options|tojson }});
        {% endmacro %}
    """)

    def __init__(self, lines: list[Line], pins: list[Pin], named: str = "") -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._name = "Rounds"
        self.lines: list[dict[str, Any]] = [
            vars(line) | {"stops": [vars(stop) for stop in line.stops]} for line in lines
        ]
        self.pins = [vars(pin) for pin in pins]
        self.options = {"legend": True, "named": named}  # the site whose name is always on show
        self.style = (files("hhc_core.views") / "map_layer.css").read_text(encoding="utf-8")
        self.script = (files("hhc_core.views") / "map_layer.js").read_text(encoding="utf-8")
