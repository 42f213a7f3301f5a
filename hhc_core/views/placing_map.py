"""The map on which she checks an address, and clicks where it should be."""

from collections.abc import Collection, Sequence

import folium
from branca.element import MacroElement
from folium.template import Template

from hhc_core.model.caseload import Caseload
from hhc_core.model.rows import Site
from hhc_core.travel.addresses.gazetteer import Street
from hhc_core.travel.addresses.lookup import own_sites
from hhc_core.views.base_map import base_map, extent_of
from hhc_core.views.colours import ACCENT, ALERT, INK
from hhc_core.views.escaping import html_text, tooltip


def placing_map(
    caseload: Caseload, chosen: Site, doubtful: Collection[str], streets: Sequence[Street], *, tiles: bool
) -> folium.Map:
    """Close in on the chosen site if it is in doubt; else all sites, or failing those the streets."""
    sites = [site for site in own_sites(caseload) if site.point]
    focus = [chosen] if chosen.point and chosen.id in doubtful else sites
    extent = extent_of(site.point for site in focus) or extent_of(street.points[0] for street in streets)
    chart = base_map(extent, tiles=tiles)
    dots = [
        {
            "at": site.point,
            "tip": html_text(site.label) if site.id == chosen.id else tooltip(site.label, site.address),
            "colour": ALERT if site.id in doubtful else ACCENT,
            "chosen": site.id == chosen.id,
        }
        for site in sites
    ]
    _Placing(dots, [(html_text(street.name), street.points) for street in streets]).add_to(chart)
    return chart


class _Placing(MacroElement):
    _template = Template("""
        {% macro script(this, kwargs) %}
        (function (map, dots, streets, ink) {
            const renderer = L.canvas({tolerance: 4});
            for (const [name, points] of streets) {
                const style = {renderer, color: "#9AA5A0", weight: name ? 2.5 : 1, interactive: Boolean(name)};
                const line = L.polyline(points, style).addTo(map);
                if (name) line.bindTooltip(name, {sticky: true});
            }
            for (const dot of dots) {
                const look = {radius: dot.chosen ? 9 : 6, color: dot.chosen ? ink : "#fff", weight: 2, fillOpacity: 1};
                L.circleMarker(dot.at, {renderer, fillColor: dot.colour, ...look})
                    .bindTooltip(dot.tip, {permanent: dot.chosen, direction: "top", offset: [0, -8]}).addTo(map);
            }
            const html = '<div class="clicked" style="font:700 28px/28px sans-serif;text-align:center">&#215;</div>';
            const icon = L.divIcon({html, className: "", iconSize: [28, 28]});
            const cross = L.marker([0, 0], {icon, interactive: false});
            map.on("click", (event) => cross.setLatLng(event.latlng).addTo(map));
            map.getContainer().style.cursor = "crosshair";
        })({{ this._parent.get_name() }}, {{ this.dots|tojson }}, {{ this.streets|tojson }}, {{ this.ink|tojson }});
        {% endmacro %}
    """)

    def __init__(self, dots: Sequence[object], streets: Sequence[object]) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._name = "Placing"
        self.dots, self.streets, self.ink = dots, streets, INK
