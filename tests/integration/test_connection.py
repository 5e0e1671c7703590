import socketserver
import ssl
import subprocess
import threading
import time

import pytest

from plugins.module_utils._api import transport

from ..support.http import Handler, Server
from ..support.proxy import Proxy, api_error

INFO = "kaltura_app_token_info"


def test_an_admin_session_provisions(kaltura, modules):
    modules.connection |= {"admin_secret": None, "admin_ks": kaltura.ks}
    assert modules.ok("role", name="r", preset="read_only")["changed"]
    assert "belongs to account" in modules.fails(INFO, partner_id=kaltura.id + 1)["msg"]


@pytest.mark.parametrize("hash_type", [None, "sha-512"])
def test_an_admin_token_provisions(kaltura, modules, hash_type):
    token = kaltura.add_token(sessionType=2, hashType="SHA512", sessionPrivileges="disableentitlement")
    given = {"admin_token_id": token["id"], "admin_token_secret": token["token"], "admin_token_hash_type": hash_type}
    modules.connection |= {"admin_secret": None, **given}
    assert modules.ok("role", name="r", preset="read_only")["changed"]


def test_a_secret_pasted_with_a_newline_works(kaltura, modules):
    assert modules.ok(INFO, admin_secret=f" {kaltura.secret}\r\n")["tokens"] == []


@pytest.mark.parametrize(
    ("options", "code", "words"),
    [
        ({"admin_secret": "0" * 32}, "rejected_credential", "did not accept admin_secret"),
        ({"partner_id": 9999999}, "unknown_account", "Account 9999999 is unknown"),
        ({"partner_id": "0" * 31 + "a"}, "invalid_value", "not a number"),
        ({"partner_id": None}, "missing_option", "KALTURA_PARTNER_ID"),
        ({"admin_secret": None}, "missing_option", "No admin credential"),
        ({"admin_secret": None, "admin_ks": "0" * 32}, "rejected_credential", "did not accept admin_ks"),
        ({"admin_secret": None, "admin_token_id": "0_x"}, "missing_option", "belong together"),
        (
            {"service_url": "http://127.0.0.1:9", "retries": 1},
            "unreachable",
            "cannot be reached. Gave up after attempt 2",
        ),
    ],
)
def test_each_mistake_has_its_own_message_without_the_secret(modules, options, code, words):
    result = modules.fails(INFO, **options)
    assert result["failure"]["code"] == code
    assert words in result["msg"]
    assert "0" * 31 not in str(result)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ((200, {"Content-Type": "text/html"}, b"<html>Sign in</html>"), "an HTML page (HTTP 200)"),
        ((404, {}, b"oops"), "something other than JSON (HTTP 404)"),
        ((403, {}, b'{"error": "no"}'), "HTTP 403"),
        ((200, {}, b'{"hello": 1}'), "service_url"),
        ((307, {"Location": "http://127.0.0.1:9/api_v3/x"}, b""), 'redirects to "http://127.0.0.1:9"'),
    ],
)
def test_an_answer_that_is_not_kalturas(modules, proxy, answer, words):
    proxy.fault = lambda *_: answer
    assert words in modules.fails(INFO)["msg"]
    assert len(proxy.seen) == 1


def test_a_missing_library_is_named(modules, monkeypatch):
    monkeypatch.setattr(transport, "HAS_REQUESTS", False)
    assert "Python library (requests)" in modules.fails(INFO)["msg"]


def test_a_session_that_kaltura_echoes_is_masked(modules, proxy):
    def echo(seen, _):
        return (
            api_error("INVALID_KS").replace(b'"message": "', f'"message": "{seen.body["ks"]} '.encode())
            if "ks" in seen.body
            else None
        )

    proxy.fault = echo
    assert modules.fails(INFO)["msg"].startswith("Kaltura refused appToken.list: ******** INVALID_KS")


def test_one_connection_serves_a_task_and_no_url_holds_a_parameter(modules, proxy):
    modules.ok("role", name="r", preset="captions")
    assert len({seen.client_port for seen in proxy.seen}) == 1
    assert not [seen.path for seen in proxy.seen if "?" in seen.path]


def test_proxy_variables_apply(modules, proxy, monkeypatch):
    monkeypatch.setenv("http_proxy", proxy.url)
    result = modules.ok(INFO, service_url="http://127.0.0.1:9")
    assert result["tokens"] == []
    assert proxy.seen[0].path.startswith("http://127.0.0.1:9/")


def test_tls_is_verified(kaltura, modules, tmp_path):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    request = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*request.split(), "-keyout", key, "-out", certificate], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    secure = Proxy(kaltura.url)
    secure.socket, secure.scheme = context.wrap_socket(secure.socket, server_side=True), "https"
    with secure:
        modules.connection["service_url"] = secure.url
        assert "set ca_path" in modules.fails(INFO)["msg"]
        assert not secure.seen
        assert modules.ok(INFO, ca_path=str(certificate))["tokens"] == []
        assert modules.ok(INFO, validate_certs=False)["tokens"] == []


def test_a_connection_that_ends_during_the_handshake_is_tried_again(modules):
    class HangsUp(socketserver.BaseRequestHandler):
        def handle(self):
            self.request.recv(65536)

    with Server(HangsUp) as server:
        failure = modules.fails(INFO, service_url=f"https://127.0.0.1:{server.server_port}", retries=1)["failure"]
    assert (failure["code"], failure["attempts"]) == ("connection_lost", 2)


@pytest.mark.parametrize(
    "outcome", [Proxy.DROP, (502, {}, b""), (503, {}, b""), (504, {}, b""), (429, {}, b""), api_error("ACTION_BLOCKED")]
)
def test_a_passing_fault_is_retried_a_bounded_number_of_times(modules, proxy, outcome):
    proxy.fail("appToken.list", outcome)
    assert modules.ok(INFO)["tokens"] == []
    proxy.fail("appToken.list", outcome, times=99)
    assert modules.fails(INFO, retries=1)["failure"]["attempts"] == 2
    assert proxy.actions.count("appToken.list") == 4


def test_pauses_grow_with_jitter_and_honour_retry_after(modules, proxy, monkeypatch):
    pauses = []
    monkeypatch.setattr(transport, "time", type("Clock", (), {"sleep": pauses.append}))
    proxy.fail("appToken.list", (503, {}, b""), times=3)
    modules.ok(INFO)
    proxy.fail("appToken.list", (429, {"Retry-After": "7"}, b""))
    modules.ok(INFO)
    assert pauses[0] < pauses[1] < pauses[2] < pauses[3] == 7
    assert pauses[1] != 2 * pauses[0]


def test_a_timeout_is_retried(modules, proxy):
    proxy.fault = lambda *_: time.sleep(1.5) if len(proxy.seen) == 1 else None
    assert modules.ok(INFO, timeout=1)["tokens"] == []
    assert proxy.actions[0] == proxy.actions[1]


@pytest.mark.parametrize("action", ["multirequest", "userRole.add"])
def test_an_expired_admin_session_is_renewed(kaltura, modules, proxy, action):
    def log_in_briefly_once(seen, _):
        if proxy.actions == ["session.start"]:
            return f'"{kaltura.login(expiry=2)}"'.encode()
        if seen.action == action and proxy.actions.count("session.start") == 1:
            time.sleep(2.1)
        return None

    proxy.fault = log_in_briefly_once
    modules.ok("role", name="r", preset="read_only")
    assert proxy.actions.count("session.start") == 2
    assert len(kaltura.roles()) == 1


@pytest.mark.parametrize("outcome", [(500, {}, b"oops"), api_error("INTERNAL_SERVERL_ERROR")])
def test_a_fault_of_the_server_is_retried_and_a_delete_that_ran_is_a_change(kaltura, modules, proxy, vendor, outcome):
    proxy.fail("appToken.list", outcome)
    modules.ok("token", **vendor)
    proxy.fail("appToken.delete", outcome, after=True)
    assert (modules.ok("token", name="vendor", state="absent")["changed"], kaltura.tokens()) == (True, [])


def test_behind_a_proxy_a_write_whose_answer_is_lost_is_not_sent_again(kaltura, modules, proxy, vendor, monkeypatch):
    monkeypatch.setenv("http_proxy", proxy.url)
    proxy.fail("appToken.add", Proxy.DROP, after=True)
    modules.ok("token", **vendor, service_url="http://127.0.0.1:9")
    assert (proxy.actions.count("appToken.add"), len(kaltura.tokens())) == (1, 1)


def test_an_answer_that_trickles_in_meets_the_timeout(modules):
    done = threading.Event()

    class Trickles(socketserver.BaseRequestHandler):
        def handle(self):
            self.request.sendall(b"HTTP/1.1 200 OK\r\nContent-Length: 1000\r\n\r\n")
            while not done.wait(0.2):
                self.request.sendall(b" ")

    with Server(Trickles) as server:
        result = modules.call(INFO, service_url=server.url, timeout=1, retries=0)
        done.set()
    assert result["failure"]["code"] == "timeout"


def test_a_multirequest_with_too_few_answers_is_retried_and_then_named(modules, proxy):
    proxy.fail("multirequest", b"[1]", times=99)
    assert (
        "1 answers came for 2 calls. Gave up after attempt 2"
        in modules.fails("kaltura_permission_info", retries=1)["msg"]
    )


@pytest.mark.parametrize(
    ("variable", "value", "words"),
    [
        ("REQUESTS_CA_BUNDLE", "/no/such.pem", "Correct REQUESTS_CA_BUNDLE"),
        ("https_proxy", "http://127.0.0.1:9", "the proxy cannot be reached"),
        ("https_proxy", "socks5://127.0.0.1:9", "PySocks"),
    ],
)
def test_a_mistake_in_the_environment_is_named(modules, monkeypatch, variable, value, words):
    monkeypatch.setenv(variable, value)
    assert words in modules.fails(INFO, service_url="https://127.0.0.1:9", retries=0)["msg"]


@pytest.mark.parametrize("scheme", ["http", "https"])
def test_a_proxy_that_wants_a_password_is_named(modules, monkeypatch, scheme):
    class WantsPassword(Handler):
        def do_POST(self):
            self.read_body()
            self.reply(b"<html>Who are you?</html>", 407)

        do_CONNECT = do_POST

    with Server(WantsPassword) as server:
        monkeypatch.setenv(f"{scheme}_proxy", server.url)
        result = modules.fails(INFO, service_url=f"{scheme}://127.0.0.1:9", retries=0)
    assert (result["failure"]["code"], "407" in result["msg"], "password" in result["msg"]) == ("proxy", True, True)
