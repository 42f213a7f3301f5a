"""A Folium map that needs no internet: Leaflet comes from installed packages, and tiles are optional."""

from base64 import b64encode
from collections.abc import Iterable
from functools import cache
from importlib.resources import files

import folium
from branca.element import MacroElement
from folium.template import Template

from hhc_core.model.caseload import Caseload

Point = tuple[float, float]
Extent = tuple[Point, Point]  # south-west and north-east


def base_map(extent: Extent | None, *, tiles: bool = True) -> folium.Map:
    """Folium's default marker pictures are not available offline: use `CircleMarker` or `DivIcon`."""
    chart = folium.Map(tiles=None, control_scale=True, zoom_snap=0.25, max_zoom=19, scroll_wheel_zoom=False)
    chart.default_js = [
        ("leaflet", _inline("leaflet", "leaflet.js", "text/javascript")),
        ("jquery", _inline("jquery", "jquery.min.js", "text/javascript")),
    ]
    chart.default_css = [("leaflet_css", _inline("leaflet", "leaflet.css", "text/css"))]
    chart.glyphicons_css = ""  # names a font on a CDN
    if tiles:
        # OpenStreetMap's tile policy asks for a referrer; the origin alone says nothing of the page.
        folium.TileLayer("OpenStreetMap", class_name="quiet-tiles", referrer_policy="origin").add_to(chart)
    _Frame(extent).add_to(chart)
    return chart


def extent_of(points: Iterable[Point | None]) -> Extent | None:
    located = [point for point in points if point]
    if not located:
        return None
    lats, lons = zip(*located, strict=True)
    return (min(lats), min(lons)), (max(lats), max(lons))


def caseload_extent(*caseloads: Caseload) -> Extent | None:
    return extent_of(site.point for caseload in caseloads for site in caseload.sites.values())


@cache
def _inline(package: str, name: str, media_type: str) -> str:
    content = (files(f"xstatic.pkg.{package}") / "data" / name).read_bytes()
    return f"data:{media_type};base64,{b64encode(content).decode()}"


class _Frame(MacroElement):
    """Fits the extent again when the map is resized: it may be drawn before its tab or column has a width."""

    _template = Template("""
        {% macro header(this, kwargs) %}<style>
            .leaflet-container { background: #EEF2EF; border-radius: 8px; font: 13px/1.35 system-ui, sans-serif; }
            .leaflet-container .leaflet-control-attribution, .leaflet-control-scale-line { font-size: 10px; }
            .quiet-tiles { filter: saturate(.35) brightness(1.06) contrast(.9); }
        </style>{% endmacro %}
        {% macro script(this, kwargs) %}
        (function (map, extent) {
            const fit = () => {
                map.invalidateSize();
                if (extent) map.fitBounds(extent, {padding: [28, 28], maxZoom: 16, animate: false});
            };
            fit();
            const box = map.getContainer();
            new ResizeObserver(fit).observe(box);
            // Leaflet's own focus() scrolls a half-hidden map into view, and the click then lands somewhere else.
            box.addEventListener("mousedown", () => box.focus({preventScroll: true}), true);
            // Scrolling the page past the map must not zoom it, until she has clicked on it.
            map.on("focus", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());
        })({{ this._parent.get_name() }}, {{ this.extent|tojson }});
        {% endmacro %}
    """)

    def __init__(self, extent: Extent | None) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._name = "Frame"
        self.extent = extent
