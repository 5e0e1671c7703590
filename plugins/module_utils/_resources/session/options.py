"""The options for one session."""

from __future__ import annotations

from ..._arguments import Arguments
from ..._rules.token import HASH_TYPES, SESSION_TYPES

ARGUMENTS: Arguments = {
    "source": {"type": "str", "choices": ["token", "admin_secret"], "default": "token"},
    "token_id": {"type": "str", "no_log": False},
    "token_secret": {"type": "str", "no_log": True},
    "hash_type": {"type": "str", "choices": list(HASH_TYPES)},
    "user_id": {"type": "str"},
    "session_type": {"type": "str", "choices": list(SESSION_TYPES)},
    "privileges": {"type": "list", "elements": "str"},
    "duration": {"type": "str"},
    "verify": {"type": "bool", "default": False},
    "expect_permissions": {"type": "list", "elements": "str"},
    "expect_categories": {"type": "list", "elements": "int"},
    "expect_allowed": {"type": "list", "elements": "str"},
    "expect_refused": {"type": "list", "elements": "str"},
    "return_secret": {"type": "bool", "default": True, "no_log": False},
    "state": {"type": "str", "choices": ["present", "absent"], "default": "present"},
    "ks": {"type": "str", "no_log": True},
    "force": {"type": "bool", "default": False},
}
