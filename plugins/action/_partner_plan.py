"""Ansible imports an action of a task's own name before it forks, so the role's later tasks find the code loaded."""

from __future__ import annotations

from ._run_module import MODULES, ActionModule, load

__all__ = ["ActionModule"]

for name in sorted(MODULES):
    load(name)
