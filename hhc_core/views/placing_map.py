"""Makes a map one on which she clicks where someone lives."""

from collections.abc import Sequence

from branca.element import MacroElement
from folium.template import Template

from hhc_core.views.base_map import Point
from hhc_core.views.escaping import html_text

Street = tuple[str, Sequence[Point]]  # its name and its line


class Placing(MacroElement):
    """A cross follows her clicks. The streets are for a map that has no pictures."""

    _template = Template("""
        {% macro script(this, kwargs) %}
        (function (map, streets) {
            const renderer = L.canvas({tolerance: 4});
            for (const [name, points] of streets) {
                const style = {renderer, color: "#9AA5A0", weight: name ? 2.5 : 1, interactive: Boolean(name)};
                const line = L.polyline(points, style).addTo(map);
                if (name) line.bindTooltip(name, {sticky: true});
            }
            const html = '<div class="clicked" style="font:700 28px/28px sans-serif;text-align:center">&#215;</div>';
            const icon = L.divIcon({html, className: "", iconSize: [28, 28]});
            const cross = L.marker([0, 0], {icon, interactive: false, zIndexOffset: 3000});
            map.on("click", (event) => cross.setLatLng(event.latlng).addTo(map));
            map.getContainer().style.cursor = "crosshair";
        })({{ this._parent.get_name() }}, {{ this.streets|tojson }});
        {% endmacro %}
    """)

    def __init__(self, streets: Sequence[Street]) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._name, self.streets = "Placing", [(html_text(name), points) for name, points in streets]
