"""Ansible's values as a module would receive them."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any


def plain(value: Any) -> Any:
    """Copy into JSON's types: dates become text, vaulted text is opened, and lazy containers are read."""
    if value is None or isinstance(value, (bool, int, float, str)):
        return value
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, (list, tuple, set)):
        return [plain(item) for item in value]
    return value.isoformat() if isinstance(value, datetime.date) else str(value)
