"""The role's plan and its steps against the sandbox, with neither Ansible nor a socket in between."""

import contextlib
import io
import time

import pytest
import requests

from ..sandbox.server import Sandbox
from .kaltura import Kaltura
from .modules import Modules
from .steps import Steps


@contextlib.contextmanager
def wired_sandbox():
    """Yield a sandbox that listens to nothing. Every request of this process goes straight to its dispatcher."""
    sandbox = Sandbox()

    class Exchange(sandbox.RequestHandlerClass):
        def __init__(self, request):
            self.server, self.client_address = sandbox, ("127.0.0.1", 0)
            self.path, self.headers, self.rfile = request.path_url, request.headers, io.BytesIO(request.body)
            self.response = requests.Response()
            getattr(self, f"do_{request.method}")()

        def reply(self, body, status=200, headers=None):
            self.response.status_code, self.response.raw = status, io.BytesIO(body)
            self.response.headers.update(headers or {})

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(requests.adapters.HTTPAdapter, "send", lambda _self, request, **_: Exchange(request).response)
        # This sandbox has no lag to wait for.
        patch.setattr(time, "sleep", lambda _seconds: None)
        yield sandbox
    sandbox.server_close()


class Account(Steps):
    """A new account with three channels."""

    def __init__(self, url, directory=None):
        self.kaltura = Kaltura(url)
        self.kaltura.add_channels()
        login = {"partner_id": self.kaltura.id, "admin_secret": self.kaltura.secret}
        super().__init__(Modules({"service_url": url, "concurrency": 1, **login}), directory)


def form(name="acme", **answers):
    return {f"partner_{key}": value for key, value in {"name": name, **answers}.items()}
