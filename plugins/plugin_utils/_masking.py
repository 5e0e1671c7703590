"""Masking the values of no_log options, as AnsibleModule does for a module in a process of its own."""

from __future__ import annotations

from typing import Any

from ansible.module_utils.common import parameters

try:
    from ansible.module_utils.secrets import register_secrets
except ImportError:
    register_secrets = None


def masked(result: dict[str, Any], secrets: set[str]) -> dict[str, Any]:
    if register_secrets is not None:
        # From 2.22 on, the core masks them wherever it prints.
        register_secrets(secrets)
        return result
    return dict(parameters.remove_values(result, secrets)) if secrets else result
