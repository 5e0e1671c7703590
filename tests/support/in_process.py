"""The role's plan and its steps against the sandbox, with neither Ansible nor a socket in between."""

import contextlib
import io
import time
from dataclasses import dataclass

import pytest
import requests

from plugins.module_utils._partners.records import Record
from plugins.module_utils._partners.steps import WRITING, partner_of
from plugins.module_utils._rules.changes import kinds

from ..sandbox.server import Sandbox
from .kaltura import Kaltura
from .modules import Modules
from .reading import written

_MODULES = {"revoke": "token", "tokens": "token", "users": "user", "roles": "role"}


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


@dataclass
class Plan:
    """What ``_partner_plan`` returned for one partner."""

    result: dict

    @property
    def partner(self):
        (partner,) = Record.opened(self.result["record"]).partners
        return partner

    @property
    def steps(self):
        """The steps that write, in their order."""
        return [step["name"] for step in self.result["steps"] if step["name"] in {each.value for each in WRITING}]

    @property
    def kinds(self):
        return kinds(each.change for each in self.partner.planned)

    @property
    def notes(self):
        return {note.code for note in (*self.partner.notes, *self.partner.notes_on_change, *self.partner.left_alone)}


class Account:
    """A new account with three channels. The settings of a plan are those of ``Ansible.role``."""

    def __init__(self, sandbox):
        self.kaltura = Kaltura(sandbox.url)
        self.kaltura.add_channels()
        login = {"partner_id": self.kaltura.id, "admin_secret": self.kaltura.secret}
        self.modules = Modules({"service_url": sandbox.url, "concurrency": 1, **login})

    def plan(self, *partners, check=False, **settings):
        variables = written(partners, **settings)
        return Plan(self.modules.ok("_partner_plan", check=check, written=variables, directories=["."]))

    def take_step(self, plan, step, skipped=()):
        module = _MODULES[step.removeprefix("narrow_")]
        return self.modules.call(module, aggregate=plan.result[step], skip_labels=list(skipped))

    def carry_out(self, plan):
        """Pass each step's aggregate to its module, and return the report."""
        results = []
        for step in plan.steps:
            failed = [partner_of(label) for result in results for label in result["failed_labels"]]
            results.append(self.take_step(plan, step, failed))
        fetched = self.modules.ok("_partner_read_back", record=plan.result["record"], steps=results)
        proves = Record.opened(fetched["record"]).proves
        proofs = [self.modules.call("session", aggregate=fetched["sessions"])] if proves else []
        return self.modules.ok("_partner_handover", record=fetched["record"], secrets=fetched["secrets"], steps=proofs)

    def apply(self, *partners, **settings):
        """Plan and carry out a run for one partner that must succeed, and return its result."""
        (result,) = self.carry_out(self.plan(*partners, **settings))["partners"].values()
        assert result["error"] is None, result["error"]
        return result


def form(name="acme", **answers):
    return {f"partner_{key}": value for key, value in {"name": name, **answers}.items()}
