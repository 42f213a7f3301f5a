"""The real engines. Where they are absent these tests are skipped, unless HHC_REQUIRE_ROAD_ENGINES is set."""

import os
import shutil
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager
from importlib.util import find_spec
from pathlib import Path

import pytest

PROFILES = {"car": "car", "bike": "bicycle", "walk": "foot"}


def require(module, package):
    if spec := find_spec(module):
        return Path(spec.origin).parent
    reason = f"{package} is not installed; it needs Python 3.12 or later"
    return pytest.fail(reason) if os.environ.get("HHC_REQUIRE_ROAD_ENGINES") else pytest.skip(reason)


@contextmanager
def osrm_routed(network, *options):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    program = require("osrm", "osrm-bindings") / "bin" / "osrm-routed"
    command = [program, network, "--ip", "127.0.0.1", "--port", str(port), "--threads", "1", *options]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            while not _is_listening(port):
                assert process.poll() is None, "osrm-routed did not start"
                time.sleep(0.05)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.kill()


def _is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture(scope="session")
def osrm_networks(town, tmp_path_factory):
    osrm = require("osrm", "osrm-bindings")
    networks = {}
    for mode, profile in PROFILES.items():
        extract = Path(shutil.copy(town, tmp_path_factory.mktemp(mode)))
        networks[mode] = extract.with_name("town.osrm")
        lua = osrm / "share" / "profiles" / f"{profile}.lua"
        for command in (["osrm-extract", "--profile", lua, extract], ["osrm-contract", networks[mode]]):
            subprocess.run([osrm / "bin" / command[0], *command[1:]], check=True, capture_output=True)
    return networks


@pytest.fixture(scope="package")
def osrm_urls(osrm_networks):
    with ExitStack() as stack:
        yield {mode: stack.enter_context(osrm_routed(network)) for mode, network in osrm_networks.items()}


@pytest.fixture
def valhalla():
    require("valhalla", "pyvalhalla")


@pytest.fixture(params=["valhalla", "osrm"])
def engine(request, town):
    """The options of `prepare` that choose it."""
    if request.param == "osrm":
        return {"osrm": [f"{mode}={url}" for mode, url in request.getfixturevalue("osrm_urls").items()]}
    request.getfixturevalue("valhalla")
    return {"roads": town}
