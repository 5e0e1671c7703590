"""The action behind every module: it runs the module in process where that is safe, and keeps secrets unprinted."""

from __future__ import annotations

import contextlib
import importlib
import os
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from types import ModuleType
from typing import Any

from ansible import constants
from ansible.plugins.action import ActionBase
from ansible.utils.display import Display

from ..module_utils._api import settings
from ..module_utils._arguments import secrets_in
from ..module_utils._errors import KalturaError
from ..module_utils._module import Accounts, execute
from ..plugin_utils._masking import masked
from ..plugin_utils._plain import plain
from ..plugin_utils._vault import ControllerVault

MODULES = {path.stem for path in (Path(__file__).parents[1] / "modules").glob("*.py")} - {Path(__file__).stem}
_GROUP = "group/mediaops.kaltura.all"
# Ansible forks a worker for each task, so these live for one task and all the items of its loop.
_ACCOUNTS: Accounts = {}


class ActionModule(ActionBase):
    # The result of an async task is stored on disk and printed by async_status, where it cannot be hidden.
    _supports_async = False

    def run(self, tmp: str | None = None, task_vars: dict[str, Any] | None = None) -> dict[str, Any]:
        super().run(tmp, task_vars)
        task_vars = task_vars or {}
        try:
            for name in settings.hidden_defaults(plain(self._task.args), self._group_defaults()):
                del self._task.args[name]
        except KalturaError as error:
            return {"failed": True, "msg": str(error), "failure": error.failure}
        result = self._in_process() if self._may_run_in_process(task_vars) else None
        if result is None:
            _ACCOUNTS.clear()
            result = dict(self._execute_module(task_vars=task_vars))
            self._remove_tmp_path(self._connection._shell.tmpdir)
        result.pop("invocation", None)
        _print_summary(result)
        _hide_secrets(result)
        return result

    def _group_defaults(self) -> dict[str, Any]:
        """Ansible has merged these into the task's options, and no longer tells which came from where."""
        found = [defaults[_GROUP] for defaults in self._task.module_defaults or [] if _GROUP in defaults]
        return dict(plain(self._templar.template(found[-1]))) if found else {}

    def _may_run_in_process(self, task_vars: Mapping[str, Any]) -> bool:
        """Whether a process of the module's own would see just what this one sees."""
        return (
            self._connection.transport == "local"
            and not self._task.delegate_to
            and not self._connection.become
            and not any(self._task.environment or [])
            and self._templar.template(task_vars.get("ansible_python_interpreter")) == sys.executable
        )

    def _in_process(self) -> dict[str, Any] | None:
        """Return the module's result, or None to leave an alias or invalid options to normal execution."""
        # Not resolved_action, which on older cores is this plugin's name.
        name = self._task.action.rpartition(".")[2]
        if name not in MODULES:
            return None
        module, given = load(name), plain(self._task.args)
        with self._task_environment():
            result = execute(
                module.run,
                module.ARGUMENTS,
                given,
                # A task that polls must see the account afresh each time.
                {} if self._task.until or self._task.retries else _ACCOUNTS,
                check_mode=bool(self._task.check_mode),
                progress=_print,
                vault=ControllerVault(self._loader),
            )
        return result and masked(result, secrets_in(module.ARGUMENTS, given))

    @contextlib.contextmanager
    def _task_environment(self) -> Iterator[None]:
        variables: dict[str, Any] = {}
        self._compute_environment_string(variables)
        before = dict(os.environ)
        os.environ.update({name: str(value) for name, value in variables.items()})
        try:
            yield
        finally:
            os.environ.clear()
            os.environ.update(before)


def load(name: str) -> ModuleType:
    return importlib.import_module(f"..modules.{name}", __package__)


def _is_output_json() -> bool:
    """A program reads such output, and a line of ours would break it."""
    return str(constants.DEFAULT_STDOUT_CALLBACK).rpartition(".")[2] in ("json", "jsonl")


def _print(line: str) -> None:
    if not _is_output_json():
        Display().display(line)


def _print_summary(result: dict[str, Any]) -> None:
    lines = result.pop("_to_print", "").splitlines()
    if lines and _is_output_json():
        result["summary"] = lines
    # One at a time, because AWX makes an event of each, and shows only the first 1,024 characters of an event.
    for line in lines:
        _print(line)


def _hide_secrets(result: dict[str, Any]) -> None:
    if _holds_secret(result):
        result["_ansible_no_log"] = True
        # Hiding the result would hide its warnings too.
        for warning in result.get("warnings", []):
            if isinstance(warning, str):
                Display().warning(warning)


def _holds_secret(result: Mapping[str, Any]) -> bool:
    objects = [result.get("token"), result.get("session"), *result.get("tokens", []), *result.get("sessions", [])]
    return bool(result.get("secrets")) or any(item.get("secret") or item.get("ks") for item in objects if item)
