"""The filters through which the audit writes its reports."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import jinja2

from ..module_utils._model.category import title_of
from ..module_utils._review.audit import csv_tables
from ..module_utils._values import text


def audit_page(audit: Mapping[str, Any], template: str) -> str:
    """Ansible's own templating looks into every value at each use, which a large account's review cannot afford."""
    # The template escapes each value itself, since its macros return markup.
    page = jinja2.Environment(trim_blocks=True).from_string(str(template))
    plain_audit = json.loads(json.dumps(audit))
    return text.in_reading_order(page.render(audit=plain_audit, title_of=title_of, levels_by_id=_levels_by_id)) + "\n"


def _levels_by_id(categories: Sequence[Mapping[str, Any]]) -> dict[int, str]:
    return {category["id"]: category["level"] for category in categories}


class FilterModule:
    def filters(self) -> dict[str, Callable[..., Any]]:
        return {"_audit_csv": csv_tables.as_csv, "_audit_page": audit_page}
