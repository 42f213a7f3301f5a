"""What every outside call has in common. All servers here are on loopback."""

import ssl
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests
import trustme

from hhc_core.model.errors import PlannerError
from hhc_core.travel import servers, web
from hhc_core.travel.prepare import prepare
from tests.travel.local_server import LocalServer, nominatim, seven_minutes_everywhere
from tests.travel.town import addressed, town_caseload


def look_up(server):
    return prepare(addressed("One 1", "Two 2"), addresses=server.url, send_addresses=True)


def measure(server):
    return prepare(town_caseload("a", "b"), osrm=[server.url])


def answer_either(request):
    return nominatim({})(request) if "q" in request.query else seven_minutes_everywhere(request)


@pytest.mark.parametrize("call", [look_up, measure])
def test_nothing_about_patients_follows_a_redirect(local_server, call):
    with LocalServer() as other:
        local_server.answer = lambda request: (307, "", {"Location": other.url + request.path})
        with pytest.raises(PlannerError):
            call(local_server)
        assert (len(local_server.requests), other.requests) == (1, [])


@pytest.mark.parametrize(("exempt", "is_proxied"), [("", True), ("127.0.0.1", False)])
def test_the_proxy_and_its_exceptions_are_heeded(local_server, monkeypatch, exempt, is_proxied):
    with LocalServer() as proxy:
        proxy.answer = local_server.answer = answer_either
        for name, value in {"http_proxy": proxy.url, "no_proxy": exempt}.items():
            monkeypatch.setenv(name, value)
            monkeypatch.setenv(name.upper(), value)
        look_up(local_server)
        assert (bool(proxy.requests), bool(local_server.requests)) == (is_proxied, not is_proxied)


def test_a_certificate_is_trusted_once_the_system_trusts_it(clock, monkeypatch, tmp_path):
    authority, tls = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.cert_pem.write_to_path(tmp_path / "store.pem")
    with LocalServer(tls) as server:
        server.answer = answer_either
        with pytest.raises(PlannerError, match="does not trust"):
            measure(server)
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "store.pem"))  # on Linux, this names the system's store
        with ThreadPoolExecutor(1) as afresh:
            afresh.submit(measure, server).result()
        assert server.requests


def test_a_server_that_is_not_her_own_is_asked_at_most_once_a_second(local_server, clock, monkeypatch):
    monkeypatch.setattr(web, "is_in_house", lambda _: False)
    monkeypatch.setattr(servers, "_last_turn", {})
    asked = []
    local_server.answer = lambda request: (asked.append(clock.now), answer_either(request))[1]
    look_up(local_server)
    measure(local_server)
    assert asked == pytest.approx([0, 1.1, 2.2])


@pytest.mark.parametrize(
    ("host", "is_hers"),
    [("localhost", True), ("maps", True), ("maps.care.internal", True), ("osrm.example.org", False)],
)
def test_her_own_servers_are_known_by_name(host, is_hers):
    assert web.is_in_house(f"http://{host}:5000") == is_hers


def test_a_server_that_is_down_is_not_waited_for_as_long_as_one_that_is_working(monkeypatch):
    limits = []

    def refuse(*_, timeout, **__):
        limits.append(timeout)
        raise requests.Timeout

    monkeypatch.setattr(requests.Session, "request", refuse)
    with pytest.raises(servers.TryAgain):
        web.ask("http://localhost", 60)
    assert limits == [(5, 60)]
