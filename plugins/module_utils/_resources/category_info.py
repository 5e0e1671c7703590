"""Questions about the account's categories."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .._errors import InputError
from .._rules import text
from .._rules.categories import wanted
from .._wire.client import pager, where
from . import categories
from .run import Run

_PRIVACY = {1: "open", 2: "signed_in", categories.MEMBERS_ONLY: "members_only"}
_MOST_LISTED = 10_000


def info(run: Run, params: Mapping[str, Any]) -> dict[str, Any]:
    conditions = {} if params["ids"] is None else {"idIn": ",".join(map(str, params["ids"])) or "0"}
    if params["under"] is not None:
        conditions["ancestorIdIn"] = str(categories.one(run, wanted([params["under"]])[0])["id"])
    query = where("Category", **conditions)
    first = run.account.admin.read("category.list", **query, **pager(1))
    if int(first["totalCount"]) > _MOST_LISTED:
        raise InputError(
            f"Kaltura lists at most {_MOST_LISTED} categories at once. Narrow the question with under.", "too_many"
        )
    # Kaltura's own search finds only whole words.
    words = text.as_typed(params["search"] or "").casefold()
    rows = run.account.admin.list_all("category.list", first=first, **query)
    found = [_described(row) for row in rows if words in text.as_typed(row["fullName"]).casefold()]
    return {"categories": sorted(found, key=lambda category: category["path"])}


def _described(row: Mapping[str, Any]) -> dict[str, Any]:
    return categories.summary(row) | {
        "reference_id": row.get("referenceId"),
        "privacy": _PRIVACY[int(row.get("privacy", 1))],
        "can_confine": categories.obstacle(row) is None,
        "why_not": categories.obstacle(row),
    }
