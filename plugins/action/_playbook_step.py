"""The action behind the private steps of the role and the playbooks."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ansible.utils.display import Display

from ..module_utils._api.transport import HAS_REQUESTS
from . import _run_module

# Ansible imports an action of a task's own name before it forks, so the role's later tasks find the code loaded.
for name in sorted(_run_module.MODULES):
    _run_module.load(name)

_NOT_IN_STEP = ("free", "host_pinned")


class ActionModule(_run_module.ActionModule):
    def run(self, tmp: str | None = None, task_vars: dict[str, Any] | None = None) -> dict[str, Any]:
        result = super().run(tmp, task_vars)
        if "work_key" in result and self._hosts_run_apart(task_vars or {}):
            Display().warning(
                "Under this strategy each host acts on the account by itself, so a rotation may be made once for "
                "each. Use the strategy linear for the role partner_access."
            )
            result["work_key"] += (task_vars or {})["inventory_hostname"]
        return result

    def _may_run_in_process(self, task_vars: Mapping[str, Any]) -> bool:
        """Only here can a step open encrypted files. It needs nothing of another Python on the same machine."""
        return HAS_REQUESTS and self._connection.transport == "local" and not self._connection.become

    def _hosts_run_apart(self, task_vars: Mapping[str, Any]) -> bool:
        strategy = str(self._task.get_play().strategy).rpartition(".")[2]
        return strategy in _NOT_IN_STEP and len(task_vars["ansible_play_batch"]) > 1
