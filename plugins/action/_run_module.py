"""The action behind every module: it runs the module in process where that is safe, and keeps secrets unprinted."""

from __future__ import annotations

import importlib
import sys
from collections.abc import Mapping
from pathlib import Path
from types import ModuleType
from typing import Any

from ansible.plugins.action import ActionBase
from ansible.utils.display import Display

from ..module_utils._arguments import secrets_in
from ..module_utils._module import Accounts, execute
from ..plugin_utils._masking import masked
from ..plugin_utils._plain import plain

MODULES = {path.stem for path in (Path(__file__).parents[1] / "modules").glob("*.py")} - {Path(__file__).stem}
# Ansible forks a worker for each task, so these live for one task and all the items of its loop.
_ACCOUNTS: Accounts = {}


class ActionModule(ActionBase):
    # The result of an async task is stored on disk and printed by async_status, where it cannot be hidden.
    _supports_async = False

    def run(self, tmp: str | None = None, task_vars: dict[str, Any] | None = None) -> dict[str, Any]:
        super().run(tmp, task_vars)
        task_vars = task_vars or {}
        result = self._in_process(task_vars) if self._is_local_and_plain(task_vars) else None
        if result is None:
            _ACCOUNTS.clear()
            result = dict(self._execute_module(task_vars=task_vars))
            self._remove_tmp_path(self._connection._shell.tmpdir)
        result.pop("invocation", None)
        # One at a time, because AWX makes an event of each, and shows only the first 1,024 characters of an event.
        for line in result.pop("_to_print", "").splitlines():
            Display().display(line)
        if _holds_secret(result):
            result["_ansible_no_log"] = True
            # Hiding the result would hide its warnings too.
            for warning in result.get("warnings", []):
                if isinstance(warning, str):
                    Display().warning(warning)
        return result

    def _is_local_and_plain(self, task_vars: Mapping[str, Any]) -> bool:
        """Whether a process of the module's own would see just what this one sees."""
        return (
            self._connection.transport == "local"
            and not self._task.delegate_to
            and not self._connection.become
            and not any(self._task.environment or [])
            and self._templar.template(task_vars.get("ansible_python_interpreter")) == sys.executable
        )

    def _in_process(self, task_vars: Mapping[str, Any]) -> dict[str, Any] | None:
        """Return the module's result, or None to leave an alias or invalid options to normal execution."""
        # Not resolved_action, which on older cores is this plugin's name.
        name = self._task.action.rpartition(".")[2]
        if name not in MODULES:
            return None
        module = load(name)
        given, check_mode = plain(self._task.args), bool(self._task.check_mode)
        # A task that polls must see the account afresh each time.
        accounts = {} if self._task.until or self._task.retries else _ACCOUNTS
        result = execute(
            module.run, module.ARGUMENTS, given, accounts, check_mode=check_mode, progress=Display().display
        )
        return result and masked(result, secrets_in(module.ARGUMENTS, given))


def load(name: str) -> ModuleType:
    return importlib.import_module(f"..modules.{name}", __package__)


def _holds_secret(result: Mapping[str, Any]) -> bool:
    objects = [result.get("token"), result.get("session"), *result.get("tokens", []), *result.get("sessions", [])]
    return bool(result.get("secrets")) or any(item.get("secret") or item.get("ks") for item in objects if item)
