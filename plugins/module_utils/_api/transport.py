"""HTTP to one Kaltura server: few requests in flight, bounded retries, and errors that hold no secret."""

from __future__ import annotations

import functools
import os
import random
import re
import ssl
import threading
import time
from collections.abc import Callable, Iterable, Mapping
from concurrent import futures
from email.utils import parsedate_to_datetime
from typing import Any, TypeVar

from ansible.module_utils.basic import missing_required_lib

from .._errors import ApiError, KalturaError, LostAnswerError, TransportError
from .settings import Endpoint

try:
    import requests
    from urllib3.exceptions import ConnectTimeoutError, NewConnectionError
except ImportError:
    HAS_REQUESTS = False
else:
    HAS_REQUESTS = True

_FIRST_PAUSE, _LONGEST_PAUSE, _LONGEST_RETRY_AFTER = 0.5, 15.0, 120.0
_T = TypeVar("_T")
_R = TypeVar("_R")
_RATE_LIMITS = ("ACTION_BLOCKED", "http_429")
# Kaltura's errors that mean "try again". Each can come after a part of a write has been stored.
PASSING_FAULTS = ("LOCK_TIMED_OUT", "SEARCH_ENGINE_QUERY_FAILED", "INTERNAL_DATABASE_ERROR", "INTERNAL_SERVERL_ERROR")
# What requests itself is given to notice a timeout, and to say of which kind it is.
_TIMEOUT_SLACK = 0.5
_PROXY_VARIABLES = "Check HTTPS_PROXY and HTTP_PROXY"
_SECRET_FIELDS = ("ks", "secret", "session", "tokenHash")


class _TransientError(Exception):
    def __init__(self, cause: str, code: str, *, may_have_run: bool, wait: float = 0) -> None:
        super().__init__(cause)
        self.code = code
        self.may_have_run = may_have_run
        self.wait = wait


def pause(attempt: int, at_least: float = 0) -> None:
    """Back off, with jitter so that parallel runs drift apart."""
    time.sleep(max(at_least, min(_FIRST_PAUSE * 2**attempt, _LONGEST_PAUSE) * random.uniform(0.75, 1.25)))


def is_error(answer: Any) -> bool:
    return isinstance(answer, dict) and answer.get("objectType") == "KalturaAPIException"


def is_blocked(answer: Any) -> bool:
    """Whether Kaltura's rate limiter stopped the call, which then did not run."""
    return is_error(answer) and answer.get("code") == "ACTION_BLOCKED"


class Transport:
    def __init__(self, endpoint: Endpoint) -> None:
        if not HAS_REQUESTS:
            raise KalturaError(missing_required_lib("requests"), "missing_library")
        self.endpoint = endpoint
        self._http = requests.Session()
        self._http.headers.update({"User-Agent": "mediaops.kaltura", "Accept": "application/json"})
        # Read the proxy and CA variables once, instead of at every request.
        found = self._http.merge_environment_settings(endpoint.url, {}, None, endpoint.verify, None)
        self._http.proxies, self._http.verify, self._http.trust_env = dict(found["proxies"]), found["verify"], False
        _check_ca_bundle(endpoint, found["verify"])
        self._http.mount(endpoint.url, requests.adapters.HTTPAdapter(pool_maxsize=endpoint.concurrency))
        self._secrets: set[str] = set()
        self._in_flight = threading.BoundedSemaphore(endpoint.concurrency)
        self._flowing = threading.Event()
        self._flowing.set()
        self._answered = 0

    def side_by_side(self, work: Callable[[_T], _R], items: Iterable[_T]) -> list[_R]:
        items = list(items)
        if len(items) < 2 or self.endpoint.concurrency == 1:
            return [work(item) for item in items]
        with futures.ThreadPoolExecutor(self.endpoint.concurrency) as pool:
            return list(pool.map(work, items))

    def post(self, action: str, params: Mapping[str, Any], *, repeatable: bool = True) -> Any:
        """Call an action. One that is not repeatable is sent again only if it cannot have run."""
        self._secrets.update(params[name] for name in _SECRET_FIELDS if params.get(name))
        attempt = 0
        while True:
            answered = self._answered
            try:
                answer = self._once(action, params)
            except _TransientError as error:
                self._check_worth_retrying(action, error, attempt, repeatable=repeatable)
                attempt = self._wait(error, attempt, answered)
            else:
                if is_error(answer):
                    raise self.api_error(action, answer)
                self._answered += 1
                return answer

    def leads_to_a_file(self, path: str) -> bool | None:
        """Ask for a file's address on the same server, and follow nothing. None stands for an unclear answer."""
        try:
            with self._in_flight:
                url, timeout = self.endpoint.url + path, self.endpoint.timeout
                with self._http.get(url, timeout=timeout, allow_redirects=False, stream=True) as response:
                    # Kaltura puts the cause of a refusal into this header.
                    return False if "X-Kaltura-App" in response.headers else response.is_redirect or None
        except requests.RequestException:
            return None

    def _check_worth_retrying(self, action: str, error: _TransientError, attempt: int, *, repeatable: bool) -> None:
        message = f"{action} failed at {self.endpoint.url}: {error}."
        if error.may_have_run and not repeatable:
            raise LostAnswerError(message, error.code, action=action) from None
        if attempt == self.endpoint.retries:
            message += f" Gave up after attempt {attempt + 1}. Check service_url and the network, or wait."
            raise TransportError(message, error.code, action=action, attempts=attempt + 1) from None

    def _wait(self, error: _TransientError, attempt: int, answered_before: int) -> int:
        """Pause before the next attempt, and return its number."""
        if error.code not in _RATE_LIMITS:
            pause(attempt, error.wait)
            return attempt + 1
        # Doubling from one second, the default four pauses outlast the limiter's ten-second window.
        self.slow_down(attempt, error.wait or min(2**attempt, _LONGEST_PAUSE))
        # While other calls get through, this one is only waiting for its turn.
        return 0 if self._answered > answered_before else attempt + 1

    def slow_down(self, attempt: int, at_least: float) -> None:
        """Pause every request, not only the one that met the limit."""
        self._flowing.clear()
        pause(attempt, at_least)
        self._flowing.set()

    def api_error(self, action: str, answer: Mapping[str, Any]) -> ApiError:
        code = str(answer.get("code"))
        message = f"Kaltura refused {action}: {self._scrubbed(str(answer.get('message'))).rstrip('.')} ({code})."
        if code == "SERVICE_FORBIDDEN":
            message += " The session's role does not allow this call."
        details = {"action": action}
        if code == "INVALID_KS" and isinstance(answer.get("args"), dict):
            # KSID holds the reason, or else the session itself.
            reason = self._scrubbed(str(answer["args"].get("KSID")))
            details["reason"] = reason if re.fullmatch(r"[A-Z_]+", reason) else "INVALID_STR"
        return ApiError(message, code, **details)

    def _scrubbed(self, message: str) -> str:
        for secret in sorted(self._secrets, key=len, reverse=True):
            message = message.replace(secret, "********")
        return message

    def _once(self, action: str, params: Mapping[str, Any]) -> Any:
        with self._in_flight:
            self._flowing.wait()
            response = self._send(action, params)
        self._check_status(response)
        answer = self._parsed(response)
        if action == "multirequest" and not is_error(answer):
            _check_has_all_parts(answer, sum(key.isdigit() for key in params))
        if answer and all(map(is_blocked, answer if isinstance(answer, list) else [answer])):
            raise _TransientError("Kaltura is limiting the rate of calls", "ACTION_BLOCKED", may_have_run=False)
        if is_error(answer) and answer.get("code") in PASSING_FAULTS:
            raise _TransientError(f"Kaltura is busy or at fault ({answer['code']})", answer["code"], may_have_run=True)
        return answer

    def _check_status(self, response: requests.Response) -> None:
        status = response.status_code
        if status == 407:
            raise TransportError(
                f"The proxy wants a user and a password (HTTP 407). {_PROXY_VARIABLES}, which can hold them.", "proxy"
            )
        if status == 429 or 500 <= status < 600:
            wait = _retry_after(response.headers.get("Retry-After", ""))
            raise _TransientError(f"HTTP {status}", f"http_{status}", may_have_run=status != 429, wait=wait)
        if 300 <= status < 400:
            target = re.sub(r"(/api_v3|\?).*", "", response.headers.get("Location", ""))
            raise TransportError(
                f'{self.endpoint.url} redirects to "{self._scrubbed(target)}". Secrets do not follow redirects: '
                "if that is your Kaltura server, set service_url to it.",
                "redirect",
            )

    def _parsed(self, response: requests.Response) -> Any:
        status = response.status_code
        try:
            answer = response.json()
        except ValueError:
            kind = "an HTML page" if response.text.lstrip().startswith("<") else "something other than JSON"
            raise self._not_kaltura(f"{kind} (HTTP {status})") from None
        if (status != 200 and not is_error(answer)) or (isinstance(answer, dict) and "objectType" not in answer):
            raise self._not_kaltura(f"JSON of another kind (HTTP {status})")
        return answer

    def _send(self, action: str, params: Mapping[str, Any]) -> requests.Response:
        request = functools.partial(
            self._http.post,
            f"{self.endpoint.url}/api_v3/service/{action.replace('.', '/action/')}",
            json={**params, "format": 1, "nocache": 1, "clientTag": "mediaops.kaltura"},
            timeout=self.endpoint.timeout,
            allow_redirects=False,
        )
        try:
            return _within(self.endpoint.timeout + _TIMEOUT_SLACK, request)
        except (requests.exceptions.ReadTimeout, futures.TimeoutError):
            raise _TransientError(f"no answer in {self.endpoint.timeout} s", "timeout", may_have_run=True) from None
        except requests.RequestException as error:
            raise self._failure(error) from None

    def _failure(self, error: requests.RequestException) -> Exception:
        """Only a failure that is known to come before the request left counts as never sent."""
        errors = requests.exceptions
        if isinstance(error, (errors.InvalidSchema, errors.InvalidProxyURL, errors.InvalidURL)) and self._http.proxies:
            remedy = (
                "A SOCKS proxy needs the Python package PySocks, and any other an address such as http://proxy:3128"
            )
            return TransportError(f"The proxy cannot be used. {remedy}. {_PROXY_VARIABLES}, and ALL_PROXY.", "proxy")
        if isinstance(error, errors.SSLError) and not _is_cut_off(error):
            return TransportError(
                f"TLS to {self.endpoint.url} failed: {_reason(error)}. "
                "Check that it serves https; for a private CA, set ca_path.",
                "tls",
            )
        is_proxy = isinstance(error, errors.ProxyError)
        # urllib3 blames the proxy for a connection that broke after sending, too. Its error holds the real one.
        cause = getattr(_reason(error), "original_error", None) if is_proxy else _reason(error)
        if isinstance(cause, (NewConnectionError, ConnectTimeoutError)):
            unreached = "the proxy" if is_proxy else "the host"
            return _TransientError(f"{unreached} cannot be reached", "unreachable", may_have_run=False)
        if is_proxy and _is_refused_tunnel(cause):
            refusal = f"the proxy refused ({cause}). {_PROXY_VARIABLES}, which can hold a user and a password"
            return _TransientError(refusal, "proxy", may_have_run=False)
        return _TransientError("the connection broke", "connection_lost", may_have_run=True)

    def _not_kaltura(self, what: str) -> TransportError:
        return TransportError(
            f"{self.endpoint.url} answered with {what}, not as Kaltura's API does. "
            "Check service_url, and any proxy or sign-in page on the way.",
            "not_kaltura",
        )


def _within(seconds: float, work: Callable[[], _R]) -> _R:
    """The timeout of requests is for each read from the socket, so an answer that trickles in never meets it."""
    result: futures.Future[_R] = futures.Future()

    def run() -> None:
        try:
            result.set_result(work())
        except Exception as error:  # pylint: disable=broad-except
            result.set_exception(error)

    # Not a pool's thread, for which Python would wait at its exit.
    threading.Thread(target=run, daemon=True).start()
    return result.result(seconds)


def _check_ca_bundle(endpoint: Endpoint, verify: object) -> None:
    if endpoint.url.startswith("https:") and isinstance(verify, str) and not os.path.exists(verify):
        raise TransportError(
            f'The CA file "{verify}" does not exist. Correct REQUESTS_CA_BUNDLE or CURL_CA_BUNDLE, or set ca_path.',
            "tls",
        )


def _check_has_all_parts(answer: Any, count: int) -> None:
    answered = len(answer) if isinstance(answer, list) else 0
    if answered != count:
        raise _TransientError(f"{answered} answers came for {count} calls", "incomplete_answer", may_have_run=True)


def _is_refused_tunnel(cause: object) -> bool:
    """Python's HTTP client raises a bare OSError for that. One from the socket has a number, or a type of its own."""
    return isinstance(cause, OSError) and cause.__class__ is OSError and cause.errno is None


def _reason(error: Exception) -> object:
    return getattr(error.args[0], "reason", error) if error.args else error


def _is_cut_off(error: Exception) -> bool:
    """Whether TLS failed only because the connection ended. urllib3's error holds that of Python's ssl."""
    causes = getattr(_reason(error), "args", ())
    return any(isinstance(cause, (ssl.SSLEOFError, ssl.SSLZeroReturnError)) for cause in causes)


def _retry_after(header: str) -> float:
    try:
        seconds = int(header) if header.strip().isdigit() else parsedate_to_datetime(header).timestamp() - time.time()
    except ValueError:
        return 0
    return min(seconds, _LONGEST_RETRY_AFTER)
