"""The options for one token."""

from __future__ import annotations

from ..._arguments import Arguments
from ..._rules.marks import LABELS
from ..._rules.privileges import ENTITLEMENTS
from ..._rules.token import HASH_TYPES, SESSION_TYPES

ARGUMENTS: Arguments = {
    "name": {"type": "str"},
    "id": {"type": "str"},
    "description": {"type": "str"},
    **{name: {"type": "str"} for name in LABELS},
    "role": {"type": "str"},
    "role_name": {"type": "str"},
    "user_id": {"type": "str"},
    "exclusive_user": {"type": "bool"},
    "privacy_context": {"type": "str"},
    "entitlements": {"type": "str", "choices": list(ENTITLEMENTS)},
    "list_all": {"type": "bool"},
    "privileges": {"type": "list", "elements": "str"},
    "allowed_ips": {"type": "list", "elements": "str"},
    "expiry": {"type": "str"},
    "session_type": {"type": "str", "choices": list(SESSION_TYPES)},
    "session_duration": {"type": "str"},
    "hash_type": {"type": "str", "choices": list(HASH_TYPES)},
    "rotate_after": {"type": "str"},
    "grace": {"type": "str"},
    "extend_grace": {"type": "str"},
    "state": {"type": "str", "choices": ["present", "disabled", "absent"], "default": "present"},
    "hold": {"type": "bool"},
    "keep_suspended": {"type": "bool", "default": False},
    "pinned_key": {"type": "str", "no_log": False},
    "return_secret": {"type": "bool", "default": True, "no_log": False},
    "allow_unrestricted": {"type": "bool", "default": False},
}
