"""Mounts the board's script. It is mounted twice, so that a selection's small answer travels without the scene."""

import json
from collections.abc import Callable
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component
from streamlit.components.v2 import component

SCRIPT = files("hhc_core.ui.board") / "script"
ANSWER_KEY = "board_answer"
Request = dict[str, Any]


def show_scene(scene: str) -> None:
    """`scene` is JSON. The browser is sent it again only if it has changed."""
    script, call = _address("script", str(SCRIPT)), f"showScene(component, {json.dumps(_plotly_addresses())})"
    mount = component(
        "hhc_board", html=_text("board.html"), css=_text("board.css"), js=_calling(script, call), isolate_styles=False
    )
    mount(key="board_scene", data={"json": scene})


def show_answer(answer: dict[str, Any], on_request: Callable[[Request], None]) -> None:
    def pass_on() -> None:
        if request := st.session_state[ANSWER_KEY].get("request"):
            on_request(request)

    mount = component("hhc_board_answer", js=_calling(_address("script", str(SCRIPT)), "showAnswer(component)"))
    mount(key=ANSWER_KEY, data=answer, on_request_change=pass_on)


def leaflet_address() -> str:
    return _address("leaflet", str(files("xstatic.pkg.leaflet") / "data"))


def _plotly_addresses() -> list[str]:
    """Streamlit's own copy first, which the browser may keep. The other is fetched and compiled on every visit."""
    own = Path(st.__file__).parent.glob("static/static/js/PlotlyChart*.js")
    other = _address("plotly", str(files("plotly") / "package_data")) + "plotly.min.js"
    return [*(_served("static", "js", path.name) for path in own), other]


def _address(name: str, folder: str) -> str:
    """Has Streamlit serve the folder, so that the script's files can import each other and nothing needs a CDN."""
    return _served("component", declare_component(name, path=folder).name) + "/"


def _served(*parts: str) -> str:
    return "/" + "/".join(filter(None, (st.get_option("server.baseUrlPath").strip("/"), *parts)))


def _calling(script: str, call: str) -> str:
    return f"const board = await import(location.origin + {json.dumps(script + 'board.js')});\n" + (
        f"export default (component) => board.{call};"
    )


@cache
def _text(name: str) -> str:
    return (SCRIPT / name).read_text(encoding="utf-8")
