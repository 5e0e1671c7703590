"""The filters through which the audit writes its reports."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..module_utils._review.audit import csv_tables
from ..module_utils._values import text


class FilterModule:
    def filters(self) -> dict[str, Callable[..., Any]]:
        return {"_audit_csv": csv_tables.as_csv, "_in_reading_order": text.in_reading_order}
