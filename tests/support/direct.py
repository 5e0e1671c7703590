"""The modules' own code over real HTTP, without starting Ansible, for tests that need hundreds of runs.

test_playbooks.py holds ``Direct.partners`` to the very requests that the role makes.
"""

import importlib
import json
from dataclasses import dataclass
from pathlib import Path

from ansible.module_utils.common.arg_spec import ArgumentSpecValidator

from plugins.module_utils._module import execute
from plugins.module_utils._partners.found import lookups
from plugins.module_utils._partners.jobs import jobs, roles_to_prepare
from plugins.module_utils._partners.record import record
from plugins.module_utils._partners.report import report

_MODULES = {
    "role": "kaltura_user_role",
    "user": "kaltura_service_user",
    "membership": "kaltura_service_user",
    "token": "kaltura_app_token",
    "session": "kaltura_ks",
    "handover": "_partner_handover",
}


class TaskFailed(Exception):
    pass


@dataclass
class Direct:
    connection: dict
    directory: Path

    def call(self, module, /, check=False, accounts=None, loop=(), **options):
        """Return a module's result, failed or not."""
        module = importlib.import_module(f"plugins.modules.{_MODULES.get(module, module)}")
        validated = ArgumentSpecValidator(module.ARGUMENTS).validate(self.connection | options)
        assert not validated.error_messages
        params = validated.validated_parameters
        accounts = {} if accounts is None else accounts
        result = execute(module.run, module.ARGUMENTS, params, accounts, check_mode=check, loop=loop)
        return json.loads(json.dumps(result))

    def ok(self, module, /, **options):
        result = self.call(module, **options)
        if result.get("failed"):
            raise TaskFailed(result["msg"])
        return result

    def fails(self, module, /, **options):
        result = self.call(module, **options)
        assert result.get("failed"), result
        return result

    def partners(self, partners=(), action="onboard", check=False, defaults=None, form=None):
        """Do what the role does, and return its report."""
        written = json.dumps({"partners": list(partners), "defaults": defaults or {}, "form": form})
        settings = {"prefix": "svc-", "credentials_dir": str(self.directory), "deliver_tasks": "", "search_path": []}
        state = self.ok("_partner_plan", check=check, written=written, purpose=action, **settings)["state"]
        state = record(state, self.ok("kaltura_app_token_info", names=lookups(state, "name"), ids=lookups(state, "id")))
        if lookups(state, "user") + lookups(state, "role"):
            users = self.ok("kaltura_service_user_info", user_ids=lookups(state, "user"))
            state = record(state, users, self.ok("kaltura_user_role_info", roles=lookups(state, "role")))
        for phase in ("suspend", "offboard", "check", "narrow", "apply"):
            if phase == "apply" and (roles := roles_to_prepare(state)):
                self.ok("_partner_permissions", roles=roles)
            for kind in ("token", "membership", "user", "role") if phase == "offboard" else ("role", "user", "token"):
                state = self._task(state, phase, kind, check or phase == "check")
        fetched = self.ok("kaltura_app_token_info", ids=lookups(state, "secret"), return_secret=True)
        secrets = {token["id"]: token["secret"] for token in fetched["tokens"]}
        state = self._task(state, "prove", "session", check, lambda job: {"token_secret": secrets.get(job["token_id"])})
        state = self._task(
            state, "prove", "handover", check, lambda job: {"secret": secrets.get(job["partner"]["token_id"])}
        )
        return report(state)

    def partner(self, entry=None, **options):
        """Return the result of the one partner."""
        (result,) = self.partners([entry] if entry else [], **options)["results"].values()
        return result

    def credentials(self, name):
        return json.loads((self.directory / f"{name}.json").read_text())

    def _task(self, state, phase, kind, check, more=lambda _: {}):
        todo = jobs(state, phase, kind)
        shared = {
            "check": check,
            "accounts": {},
            "loop": [] if phase == "offboard" else [job["options"] for job in todo],
        }
        results = [self.call(kind, **shared, **more(job["options"]) | job["options"]) | {"item": job} for job in todo]
        return record(state, {"results": results})
