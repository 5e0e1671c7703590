"""Finding categories and privacy contexts, without ever listing an account's categories whole."""

from __future__ import annotations

import time
from collections.abc import Mapping, Sequence
from typing import Any

from .._errors import InputError
from .._rules import text
from .._rules.categories import Wanted, stored_path
from .._wire.client import Call, pager, where
from .run import Run

_INHERITS_MEMBERS = 1
# A category that was made a moment ago may not be in the search index yet.
INDEX_PAUSES = (0.5, 1, 1.5)
_PATHS_PER_REQUEST = 50
_HOW = "Give its id, or its whole path with > between the names, as the KMC shows them."


def get_call(category_id: object) -> Call:
    return ("category.get", {"id": int(str(category_id))})


def id_calls(wanted: Sequence[Wanted]) -> list[Call]:
    return [get_call(item.value) for item in wanted if item.by == "id"]


def path_calls(wanted: Sequence[Wanted]) -> list[Call]:
    paths = sorted({stored_path(item.value) for item in wanted if item.by == "path"})
    groups = (paths[start : start + _PATHS_PER_REQUEST] for start in range(0, len(paths), _PATHS_PER_REQUEST))
    return [_search_call(fullNameIn=",".join(group)) for group in groups]


def at_paths(run: Run, wanted: Sequence[Wanted]) -> list[dict[str, Any]]:
    """Search for those that are given by path. Kaltura matches loosely, so the rows can include others."""
    return [row for call in path_calls(wanted) for row in run.read(call).get("objects") or []]


def likely_ids(wanted: Sequence[Wanted], rows: Sequence[dict[str, Any]]) -> list[int]:
    """Return the ids that are known without another read, given the rows of ``at_paths``."""
    by_path = [row["id"] for item in wanted if item.by == "path" for row in _at_path(rows, item.value)]
    return [int(key) for key in (*by_path, *(item.value for item in wanted if item.by == "id"))]


def summary(category: Mapping[str, Any]) -> dict[str, Any]:
    return {
        "id": int(category["id"]),
        "path": category["fullName"],
        "privacy_contexts": text.comma_list(category.get("privacyContexts")),
    }


def resolve(run: Run, wanted: Sequence[Wanted]) -> dict[int, dict[str, Any]]:
    """Return each wanted category by id, with its level, once it is known to take members."""
    if wanted:
        require_entitlements(run)
    found = _look_up(run, wanted)
    for seconds in INDEX_PAUSES:
        if missing := [item for item in wanted if item.by != "id" and not found[item]]:
            time.sleep(seconds)
            found |= _look_up(run, missing)
    resolved: dict[int, dict[str, Any]] = {}
    for item in wanted:
        category: dict[str, Any] = summary(_usable(run, item, found[item])) | {"level": item.level}
        if resolved.setdefault(category["id"], category) != category:
            raise InputError(f'Category "{category["path"]}" is listed twice, with different levels. Keep one.')
    return resolved


def existing(run: Run, wanted: Sequence[Wanted]) -> dict[int, dict[str, Any]]:
    """Return those of the categories that exist. Nobody is a member of the others."""
    found = _look_up(run, wanted)
    rows = [rows[0] if len(rows) == 1 else _usable(run, item, rows) for item, rows in found.items() if rows]
    return {int(row["id"]): summary(row) for row in rows}


def require_entitlements(run: Run) -> None:
    if not run.account.has_entitlements:
        raise InputError(
            "This account lacks FEATURE_ENTITLEMENT, so categories and privacy contexts would hide nothing. "
            "Ask Kaltura to enable it, or go without them and set entitlements: account_default.",
            "no_entitlements",
        )


def context(run: Run, name: str) -> str:
    """Return a privacy context as the account spells it."""
    require_entitlements(run)
    known = run.account.known_contexts
    if name.casefold() not in known:
        known |= {found.casefold(): found for found in contexts(run, name)}
    if name.casefold() not in known:
        advice = text.suggest(name, contexts(run), "Set one on the root category, in the KMC's Entitlements tab.")
        raise InputError(f'No category has the privacy context "{name}". {advice}', "unknown_context")
    return known[name.casefold()]


def contexts(run: Run, name: str = "*") -> list[str]:
    roots = _search(run, privacyContextEqual=name)
    return sorted({found for root in roots for found in text.comma_list(root.get("privacyContext"))})


def _search_call(**conditions: Any) -> Call:
    return ("category.list", where("Category", **conditions) | pager(1))


def _search(run: Run, **conditions: Any) -> list[dict[str, Any]]:
    return list(run.read(_search_call(**conditions)).get("objects") or [])


def _at_path(rows: Sequence[dict[str, Any]], path: str) -> list[dict[str, Any]]:
    """Match no more loosely than Kaltura's search, or one path could pick up a row that another brought."""
    stored = text.lower_ascii(stored_path(path))
    return [row for row in rows if text.lower_ascii(row["fullName"]) == stored]


def _look_up(run: Run, wanted: Sequence[Wanted]) -> dict[Wanted, list[dict[str, Any]]]:
    by_path = at_paths(run, wanted)
    run.prefetch(id_calls(wanted))
    found = {}
    for item in wanted:
        if item.by == "id":
            rows = [run.read(get_call(item.value), missing="CATEGORY_NOT_FOUND")]
        elif item.by == "path":
            rows = _at_path(by_path, item.value)
        else:
            rows = _search(run, referenceIdEqual=item.value)
            rows = [row for row in rows if row.get("referenceId", "").casefold() == item.value.casefold()]
        found[item] = list({row["id"]: row for row in rows if row}.values())
    return found


def _usable(run: Run, item: Wanted, matches: list[dict[str, Any]]) -> dict[str, Any]:
    asked = f'Category "{item.value}"' if item.by == "path" else f'The category with {item.by} "{item.value}"'
    if not matches:
        advice = _nearest(run, stored_path(item.value)) if item.by == "path" else ""
        raise InputError(f"{asked} was not found. {advice or _HOW}", "unknown_category")
    if len(matches) > 1:
        raise InputError(f"{asked} could be {text.listing(map(_label, matches))}. Give its id.", "ambiguous_category")
    category = matches[0]
    if not category.get("privacyContexts"):
        raise InputError(
            f"Category {_label(category)} has no privacy context, so membership in it restricts nothing. "
            "Set a context on its root category, or choose another.",
            "no_context",
        )
    if int(category.get("inheritanceType", 0)) == _INHERITS_MEMBERS:
        parent = run.read(get_call(category["inheritedParentId"]))
        raise InputError(
            f"Category {_label(category)} inherits its members from {_label(parent)}. "
            "List that parent, if all of it may be reached, or give the category members of its own.",
            "inherited_members",
        )
    return category


def _nearest(run: Run, path: str) -> str:
    """Walk down the path, taking the nearest name among each category's children."""
    category: dict[str, Any] = {"id": 0}
    for name in path.split(">")[:12]:
        prefix = f"{category['fullName']}>" if category["id"] else ""
        rows = _search(run, fullNameEqual=prefix + name) or _search(run, parentIdEqual=category["id"])
        children = {row["name"]: row for row in rows}
        match = text.nearest(name, children)
        if match is None:
            return f"Category {_label(category)} has no such child." if category["id"] else ""
        category = children[match]
    return f"Did you mean {_label(category)}?"


def _label(category: Mapping[str, Any]) -> str:
    return f'"{category["fullName"]}" (id {category["id"]})'
