"""`hhc` alone: the dashboard."""

from argparse import Namespace
from pathlib import Path

from hhc_core.cli.terminal import Status

_PACKAGE = Path(__file__).resolve().parents[1]
_IN_WHEEL = _PACKAGE / "dashboard" / "app.py"
APP = _IN_WHEEL if _IN_WHEEL.is_file() else _PACKAGE.parent / "app.py"


def dashboard(options: Namespace) -> Status:
    from streamlit.web.cli import main as streamlit

    streamlit(["run", str(APP), *streamlit_flags(options)], prog_name="streamlit", standalone_mode=False)
    return Status.DONE


def streamlit_flags(options: Namespace) -> list[str]:
    """As flags, since these outrank any Streamlit configuration that the user has."""
    flags = [f"--server.address={options.address}", "--browser.gatherUsageStats=false"]
    flags += [f"--server.port={options.port}"] if options.port else []
    return flags + (["--server.headless=true"] if options.no_browser else [])
