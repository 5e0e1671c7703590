"""The options for one role."""

from __future__ import annotations

from ..._arguments import Arguments
from ..._rules.presets import PRESETS

ARGUMENTS: Arguments = {
    "name": {"type": "str"},
    "system_name": {"type": "str"},
    "description": {"type": "str"},
    "tags": {"type": "list", "elements": "str"},
    "preset": {"type": "list", "elements": "str", "choices": list(PRESETS)},
    "access": {"type": "dict"},
    "permissions": {"type": "list", "elements": "str"},
    "actions": {"type": "list", "elements": "str"},
    "without_actions": {"type": "list", "elements": "str"},
    "allow_unrestricted": {"type": "bool", "default": False},
    "only_narrow": {"type": "bool", "default": False},
    "state": {"type": "str", "choices": ["present", "absent"], "default": "present"},
    "force": {"type": "bool", "default": False},
    "assume_revoked": {"type": "list", "elements": "str", "default": []},
}
