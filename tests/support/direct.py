"""The modules' own code over real HTTP, without starting Ansible, for tests that need hundreds of runs.

For the role it follows the role's own task files, so it knows nothing of their order or of what they pass on.
"""

import functools
import importlib
import json
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

import jinja2
import yaml
from ansible.module_utils.common.arg_spec import ArgumentSpecValidator

from plugins.module_utils._module import execute

from .ansible import ROOT

_MODULES = {
    "role": "kaltura_user_role",
    "user": "kaltura_service_user",
    "token": "kaltura_app_token",
    "session": "kaltura_ks",
}
_JINJA = jinja2.Environment(undefined=jinja2.StrictUndefined)
_JINJA.filters |= {"to_json": json.dumps, "expanduser": os.path.expanduser, "realpath": os.path.realpath}
_compiled = functools.cache(_JINJA.compile_expression)


class TaskFailed(Exception):
    pass


@functools.cache
def _role_file(name):
    return yaml.safe_load((ROOT / "roles/partner_access" / name).read_text())


def _rendered(value, variables):
    if isinstance(value, dict):
        return {key: _rendered(item, variables) for key, item in value.items()}
    if isinstance(value, list):
        return [_rendered(item, variables) for item in value]
    if not (match := re.fullmatch(r"(?s)\{\{(.*)\}\}", str(value))):
        return value
    own = {name: item for name, item in _role_file("vars/main.yml").items() if re.search(rf"\b{name}\b", value)}
    return _compiled(match[1])(variables | _rendered(own, variables), query=lambda *_: [])


@dataclass
class Direct:
    connection: dict
    directory: Path
    progress: list = field(default_factory=list)

    def call(self, module, /, check=False, **options):
        """Return a module's result, failed or not."""
        module = importlib.import_module(f"plugins.modules.{_MODULES.get(module, module)}")
        validated = ArgumentSpecValidator(module.ARGUMENTS).validate(self.connection | options)
        assert not validated.error_messages
        result = execute(
            module.run,
            module.ARGUMENTS,
            validated.validated_parameters,
            {},
            check_mode=check,
            progress=self.progress.append,
        )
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

    def partners(self, partners=(), action="onboard", check=False, form=None, **settings):
        """Run the role's modules, and return its report. Each setting is a role variable, without partner_access_."""
        settings = {
            "partners": list(partners),
            "action": action,
            "form": form,
            "credentials_dir": str(self.directory),
        } | settings
        variables = _role_file("defaults/main.yml") | {
            f"partner_access_{name}": value for name, value in settings.items()
        }
        variables |= {"playbook_dir": str(self.directory.parent), "warnings": []}
        self._run(_role_file("tasks/main.yml"), variables, check)
        report = variables["__partner_access_report"]
        return report | {
            "results": report["partners"],
            "failure": report["verdict"],
            "text": "\n".join(report["summary"]),
            "warnings": variables["warnings"],
        }

    def partner(self, entry=None, **options):
        """Return the result of the one partner."""
        (result,) = self.partners([entry] if entry else [], **options)["results"].values()
        return result

    def credentials(self, name):
        return json.loads((self.directory / f"{name}.json").read_text())

    def _run(self, tasks, variables, check):
        for task in tasks:
            if "loop" in task or not _compiled(task.get("when", "true"))(variables):
                continue
            included = task.get("ansible.builtin.include_tasks")
            self._run(_role_file(f"tasks/{included}") if included else task.get("block", []), variables, check)
            for module in (key for key in task if key.startswith("mediaops.kaltura.")):
                run = self.call if task.get("failed_when") is False else self.ok
                result = run(module.rpartition(".")[2], check=check, **_rendered(task[module], variables))
                variables[task["register"]] = result
                variables["warnings"] += result.get("warnings", [])
