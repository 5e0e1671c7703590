"""The audit's rows as CSV."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Mapping
from typing import Any

_COLUMNS = {
    "findings": ("severity", "code", "token_id", "token_name", "user_id", "description", "message", "fix"),
    "access": (
        *("token_id", "name", "managed", "description", "state", "user_id", "session_type", "expires_at"),
        *("abilities", "write_actions", "confined", "categories", "caveats"),
    ),
}


def as_csv(rows: Iterable[Mapping[str, Any]], kind: str) -> str:
    output = io.StringIO()
    writer = csv.writer(output)
    writer.writerow(_COLUMNS[kind])
    for row in rows:
        cells = [_cell(row[column]) for column in _COLUMNS[kind]]
        # A spreadsheet would run such a cell as a formula.
        writer.writerow(f"'{cell}" if cell.lstrip()[:1] in tuple("=+-@") else cell for cell in cells)
    return output.getvalue()


def _cell(value: Any) -> str:
    if isinstance(value, Mapping):
        return f"{value['path']} ({value['level']})" if "path" in value else f"{value['code']}: {value['message']}"
    if isinstance(value, list):
        return "\n".join(map(_cell, value))
    return "" if value is None else str(value)
