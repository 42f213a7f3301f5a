"""Uses an installed copy from an empty folder: plans a sample, checks the plan, and opens the dashboard.

Run it with the Python of the environment that holds the copy.
"""

import os
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import chdir, suppress
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

from streamlit import config
from streamlit.testing.v1 import AppTest

from hhc_core.cli.dashboard import APP
from hhc_core.files.samples import SAMPLES

HHC = Path(sys.executable).with_name("hhc")


def carries_everything():
    source = Path(__file__).resolve().parents[1]
    assert APP.is_relative_to(sys.prefix), f"{APP} is not the installed copy"
    for folder, installed in {source / "hhc_core": APP.parents[1], source / "pages": APP.parent / "pages"}.items():
        for path in folder.rglob("*.*"):
            assert path.suffix == ".pyc" or (installed / path.relative_to(folder)).exists(), f"{path} is missing"
    assert [path.name for path in (APP.parent / ".streamlit").iterdir()] == ["config.toml"]
    assert all(sample.path.exists() and sample.path.is_relative_to(sys.prefix) for sample in SAMPLES)


def plans_and_checks():
    subprocess.run([HHC, "plan", SAMPLES[0].path, "--out", "out", "--seconds", "2"], check=True)
    subprocess.run([HHC, "check", SAMPLES[0].path, "out/schedule.csv"], check=True, stdout=subprocess.DEVNULL)


def serves_the_dashboard():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    server = subprocess.Popen([HHC, "--no-browser", "--port", str(port)])
    try:
        while server.poll() is None:
            with suppress(OSError), build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}", timeout=60):
                return
            time.sleep(0.5)
        raise AssertionError("The dashboard did not start.")
    finally:
        server.terminate()
        server.wait()


def draws_every_page():
    config.set_option("server.address", "127.0.0.1")
    app = AppTest.from_file(str(APP), default_timeout=120).run()
    assert app.button and not app.exception and not app.error
    for page in sorted((APP.parent / "pages").glob("*.py")):
        app.switch_page(f"pages/{page.name}").run()
        assert not app.exception and not app.error, page.name


with tempfile.TemporaryDirectory() as empty, chdir(empty):
    os.environ["HHC_HOME"] = str(Path(empty, "home"))
    for step in (carries_everything, plans_and_checks, serves_the_dashboard, draws_every_page):
        step()
        print(f"ok: {step.__name__}", flush=True)
