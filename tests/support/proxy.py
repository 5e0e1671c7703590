"""A proxy in front of any Kaltura on loopback: it records each request, and injects faults over real HTTP."""

import contextlib
import http.client
import itertools
import json
import queue
import select
import threading
import time
from dataclasses import dataclass
from urllib.parse import urlsplit

from .http import Handler, Server

_WRITES = ("add", "update", "delete", "activate", "deactivate", "end")


@dataclass
class Seen:
    action: str
    body: dict
    path: str
    client_port: int
    answer: bytes = b""
    seconds: float = 0

    @property
    def calls(self):
        """Its action, or the actions inside a multirequest."""
        parts = [part for key, part in self.body.items() if key.isdigit()]
        return [f"{part['service']}.{part['action']}" for part in parts] or [self.action]

    @property
    def is_write(self):
        """The proof names writes too, but only on ids that cannot exist."""
        is_proof = "permission.getCurrentPermissions" in self.calls
        return not is_proof and any(call.rpartition(".")[2] in _WRITES for call in self.calls)


class Proxy(Server):
    """``fault(seen, forward)`` may answer in place of the server, with bytes, (status, headers, bytes), or DROP."""

    DROP = object()

    def __init__(self, upstream):
        super().__init__(_Handler)
        self.upstream = urlsplit(upstream)
        self.seen = []
        self.fault = None
        self.delay = 0
        self._idle = queue.LifoQueue()

    @property
    def actions(self):
        return [seen.action for seen in self.seen]

    @property
    def writes(self):
        return [seen.action for seen in self.seen if seen.is_write]

    def fail(self, action, outcome, *, times=1, after=False):
        """Give the next calls of an action this outcome, before or after the server has acted."""
        left = [times]

        def fault(seen, forward):
            if action not in (seen.action, *seen.calls) or not left[0]:
                return None
            left[0] -= 1
            if after:
                forward()
            return outcome

        self.fault = fault

    def in_step(self, action):
        """Hold the next call of an action until a second arrives, so that two runs act on the same reading."""
        barrier, arrivals = threading.Barrier(2), itertools.count()

        def fault(seen, _):
            if seen.action == action and next(arrivals) < 2:
                barrier.wait(30)

        self.fault = fault

    @contextlib.contextmanager
    def connection(self):
        """Lend a connection to the server. One that is kept open spares the sandbox a thread for each request."""
        try:
            upstream = self._idle.get_nowait()
        except queue.Empty:
            upstream = http.client.HTTPConnection(self.upstream.hostname, self.upstream.port, timeout=120)
        was_closed_by_the_server = upstream.sock and select.select([upstream.sock], [], [], 0)[0]
        if was_closed_by_the_server:
            upstream.close()
        yield upstream
        self._idle.put(upstream)

    def server_close(self):
        super().server_close()
        while not self._idle.empty():
            self._idle.get().close()


def api_error(code):
    return json.dumps({"objectType": "KalturaAPIException", "code": code, "message": code, "args": []}).encode()


class _Handler(Handler):
    def do_GET(self):
        """The address of a file. It is passed on, and not recorded."""
        with self.server.connection() as upstream:
            upstream.request("GET", self.path)
            response = upstream.getresponse()
            body = response.read()
        headers = {name: response.headers[name] for name in ("Location", "X-Kaltura-App") if name in response.headers}
        self.reply(body, response.status, headers)

    def do_POST(self):
        proxy, body = self.server, self.read_body()
        action = self.path.rpartition("/service/")[2].replace("/action/", ".")
        is_json = "json" in self.headers.get("Content-Type", "")
        seen = Seen(action, json.loads(body) if is_json else {}, self.path, self.client_address[1])
        proxy.seen.append(seen)
        time.sleep(proxy.delay)

        def forward():
            start = time.perf_counter()
            with proxy.connection() as upstream:
                upstream.request("POST", urlsplit(self.path).path, body, {"Content-Type": self.headers["Content-Type"]})
                seen.answer = upstream.getresponse().read()
            seen.seconds = time.perf_counter() - start
            return seen.answer

        outcome = (proxy.fault and proxy.fault(seen, forward)) or forward()
        if outcome is Proxy.DROP:
            self.close_connection = True
        elif isinstance(outcome, tuple):
            self.reply(outcome[2], outcome[0], outcome[1])
        else:
            self.reply(outcome)
