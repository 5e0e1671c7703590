"""The audit's rows as CSV."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Mapping
from typing import Any

from ..._model.marks import LABELS
from ..._model.permissions import spelling
from ..._values import text

_COLUMNS = {
    "findings": ("severity", "code", "token_id", "token_name", "user_id", "description", "message", "fix", "owner"),
    "access": (
        *("token_id", "name", "managed", "description", "state", "user_id", "session_type", "expires_at"),
        *("abilities", "write_actions", "confined", "categories", "caveats", "owner", "contact", "reaches"),
        # Later labels come last, so that no column moves.
        *(name for name in LABELS if name not in ("owner", "contact")),
    ),
}


# A spreadsheet runs a cell that starts so as a formula. It may take ; or a tab for the start of a cell too.
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+\-@])")


def as_csv(rows: Iterable[Mapping[str, Any]], kind: str) -> str:
    output = io.StringIO()
    csv.writer(output).writerow(_COLUMNS[kind])
    writer = csv.writer(output, quoting=csv.QUOTE_ALL)
    for row in rows:
        writer.writerow(_FORMULA.sub(r"\1'", _cell(row[column], column, kind)) for column in _COLUMNS[kind])
    return output.getvalue()


def _cell(value: Any, column: str, kind: str) -> str:
    """A token takes one line, so that the file can be sorted, searched and compared."""
    words = spelling.listing(value, 5) if column == "write_actions" else _words(value)
    return text.on_one_line(words) if kind == "access" else text.in_reading_order(words)


def _words(value: Any) -> str:
    if isinstance(value, Mapping):
        return f"{value['path']} ({value.get('level') or value['through']})" if "path" in value else str(value["code"])
    if isinstance(value, list):
        return "; ".join(map(_words, value))
    return "" if value is None else str(value)
