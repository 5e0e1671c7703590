"""The filter through which the audit writes its CSV."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..module_utils._review import tables


class FilterModule:
    def filters(self) -> dict[str, Callable[..., Any]]:
        return {"_audit_csv": tables.as_csv}
