"""Finding categories and privacy contexts, without ever listing an account's categories whole."""

from __future__ import annotations

import threading
import time
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from .._errors import InputError
from .._rules import text
from .._rules.categories import MAX_CATEGORIES, Wanted, stored_path
from .._wire.client import Call, pager, where
from .account import ENTITLEMENT, NO_CATEGORY_LIMIT
from .run import Run

_INHERITS_MEMBERS = _ANYONE = 1
MEMBERS_ONLY = 3
# A category that was made a moment ago may not be in the search index yet.
INDEX_PAUSES = (0.5, 1, 1.5)
_PATHS_PER_REQUEST, _DEEPEST = 50, 32
_HOW = "Give its id, or its whole path with > between the names, as the KMC shows them."


def get_call(category_id: object) -> Call:
    return ("category.get", {"id": int(str(category_id))})


def lock(run: Run, category_id: int) -> threading.RLock:
    """Kaltura rewrites a category's list of members at each change, so changes side by side would lose some."""
    return run.account.lock(f"category {category_id}")


def read_ahead(run: Run, wanted: Sequence[Wanted]) -> list[int]:
    """Look the categories up together, and return the ids of those that were found."""
    return [int(row["id"]) for rows in _look_up(run, wanted).values() for row in rows]


def summary(category: Mapping[str, Any]) -> dict[str, Any]:
    return {
        "id": int(category["id"]),
        "path": category["fullName"],
        "privacy_contexts": text.comma_list(category.get("privacyContexts")),
        "anyone_publishes": int(category.get("contributionPolicy", _ANYONE)) == _ANYONE,
        "has_children": bool(int(category.get("directSubCategoriesCount", 0))),
    }


def resolve(run: Run, wanted: Sequence[Wanted]) -> dict[int, dict[str, Any]]:
    """Return each wanted category by id, with its level, once it is known to take members."""
    if wanted:
        require_entitlements(run)
    found = _look_up_patiently(run, wanted)
    resolved: dict[int, dict[str, Any]] = {}
    for item in wanted:
        category: dict[str, Any] = summary(_usable(_only(run, item, found[item]), run)) | {"level": item.level}
        if resolved.setdefault(category["id"], category) != category:
            raise InputError(f'Category "{category["path"]}" is listed twice, with different levels. Keep one.')
    for item in wanted:
        for child in below(run, int(found[item][0]["id"])) if item.children else []:
            resolved.setdefault(int(child["id"]), summary(child) | {"level": item.level})
    text.check_count(list(resolved), "categories, with their children,", MAX_CATEGORIES)
    return resolved


def below(run: Run, category_id: int) -> list[dict[str, Any]]:
    """Return the categories at any depth below one that keep members of their own."""
    rows = run.account.admin.list_all("category.list", **where("Category", ancestorIdIn=str(category_id)))
    return [row for row in rows if int(row["id"]) != category_id and not _inherits(row)]


def obstacle(category: Mapping[str, Any]) -> str | None:
    """Say why membership in a category cannot confine a partner."""
    if not category.get("privacyContexts"):
        return "It has no privacy context."
    if _inherits(category):
        return f"It inherits its members from the category with id {category['inheritedParentId']}."
    return None if int(category.get("privacy", 1)) == MEMBERS_ONLY else "It is open to every session of its context."


def _inherits(category: Mapping[str, Any]) -> bool:
    return int(category.get("inheritanceType", 0)) == _INHERITS_MEMBERS


def one(run: Run, item: Wanted) -> dict[str, Any]:
    return _only(run, item, _look_up_patiently(run, [item])[item])


def existing(run: Run, wanted: Sequence[Wanted]) -> dict[int, dict[str, Any]]:
    """Return those of the categories that exist. Nobody is a member of the others."""
    found = _look_up_patiently(run, wanted)
    for item, matches in found.items():
        if not matches:
            require_sight(run, _asked(item))
    rows = [_only(run, item, rows) for item, rows in found.items() if rows]
    return {int(row["id"]): summary(row) for row in rows}


def require_sight(run: Run, subject: str) -> None:
    if not run.account.sees_everything:
        raise InputError(
            f"{subject} is hidden or gone: the admin session is subject to entitlements, and cannot tell which. "
            "Use admin_secret, or give that session the privilege disableentitlement.",
            "hidden_category",
        )


def require_entitlements(run: Run) -> None:
    if ENTITLEMENT not in run.account.profile.features:
        raise InputError(
            "This account lacks FEATURE_ENTITLEMENT, so categories and privacy contexts would hide nothing. "
            "Ask Kaltura to enable it, or go without them and set entitlements: account_default.",
            "no_entitlements",
        )


def context(run: Run, name: str) -> str:
    """Return a privacy context as the account spells it."""
    require_entitlements(run)
    with run.account.lock("contexts"):
        known: dict[str, str] = run.account.once("contexts", dict)
        if name.casefold() not in known:
            known |= {found.casefold(): found for found in contexts(run, name)}
    if name.casefold() not in known:
        advice = text.suggest(name, contexts(run), "Set one on the root category, in the KMC's Entitlements tab.")
        raise InputError(f'No category has the privacy context "{name}". {advice}', "unknown_context")
    return known[name.casefold()]


def contexts(run: Run, name: str = "*") -> list[str]:
    roots = search(run, privacyContextEqual=name)
    return sorted({found for root in roots for found in text.comma_list(root.get("privacyContext"))})


def search(run: Run, **conditions: Any) -> list[dict[str, Any]]:
    """Ask the index for up to one page. The conditions may hold users' text, so this is a request of its own."""
    return list(
        run.account.admin.read("category.list", **where("Category", **conditions), **pager(1)).get("objects") or []
    )


def _look_up_patiently(run: Run, wanted: Sequence[Wanted]) -> dict[Wanted, list[dict[str, Any]]]:
    found = _look_up(run, wanted)
    for seconds in INDEX_PAUSES:
        if missing := [item for item in wanted if item.by != "id" and not found[item]]:
            time.sleep(seconds)
            found |= _look_up(run, missing)
    return found


def _look_up(run: Run, wanted: Sequence[Wanted]) -> dict[Wanted, list[dict[str, Any]]]:
    """Only what was found is remembered, since the index may yet bring the rest."""
    run.prefetch([get_call(item.value) for item in wanted if item.by == "id"])
    unknown = [item for item in wanted if item.by != "id" and _key(item) not in run.fetched]
    paths = sorted({form for item in unknown if item.by == "path" for form in _forms(stored_path(item.value))})
    groups = (",".join(paths[start : start + _PATHS_PER_REQUEST]) for start in range(0, len(paths), _PATHS_PER_REQUEST))
    listed = {row["id"]: row for group in groups for row in search(run, fullNameIn=group)}
    for item in unknown:
        if item.by == "reference_id":
            rows = search(run, referenceIdEqual=item.value)
            rows = [row for row in rows if row.get("referenceId", "").casefold() == item.value.casefold()]
        elif "," in item.value and NO_CATEGORY_LIMIT in run.account.profile.features:
            # Such an account keeps the comma, at which a search by path splits.
            category, whole = _walk(run, stored_path(item.value, ","), _same_name)
            rows = [category] if whole else []
        else:
            name = _same_name(stored_path(item.value), [row["fullName"] for row in listed.values()])
            rows = [row for row in listed.values() if text.lower_ascii(row["fullName"]) == text.lower_ascii(name or "")]
        if rows:
            run.fetched[_key(item)] = rows
    return {
        item: list(filter(None, [run.read(get_call(item.value), missing="CATEGORY_NOT_FOUND")]))
        if item.by == "id"
        else run.fetched.get(_key(item), [])
        for item in wanted
    }


def _key(item: Wanted) -> str:
    return f"category by {item.by} {item.value}"


def _same_name(name: str, known: Iterable[str]) -> str | None:
    """Match no more loosely than Kaltura's search, or one path could pick up a row that another brought."""
    by_lower = {text.lower_ascii(other): other for other in known}
    return next(filter(None, (by_lower.get(text.lower_ascii(form)) for form in _forms(name))), None)


def _forms(name: str) -> list[str]:
    """A name as it was given, and then as it may have been typed or stored."""
    typed = ">".join(map(text.as_typed, name.split(">")))
    return [name, typed, unicodedata.normalize("NFD", typed)]


def _asked(item: Wanted) -> str:
    return f'Category "{item.value}"' if item.by == "path" else f'The category with {item.by} "{item.value}"'


def _only(run: Run, item: Wanted, matches: list[dict[str, Any]]) -> dict[str, Any]:
    asked = _asked(item)
    if not matches:
        advice = _nearest(run, stored_path(item.value)) if item.by == "path" else ""
        raise InputError(f"{asked} was not found. {advice or _HOW}", "unknown_category")
    if len(matches) > 1:
        raise InputError(f"{asked} could be {text.listing(map(_label, matches))}. Give its id.", "ambiguous_category")
    return matches[0]


def _usable(category: dict[str, Any], run: Run) -> dict[str, Any]:
    if not category.get("privacyContexts"):
        raise InputError(
            f"Category {_label(category)} has no privacy context, so membership in it restricts nothing. "
            "Set a context on its root category, or choose another.",
            "no_context",
        )
    if _inherits(category):
        parent = run.read(get_call(category["inheritedParentId"]))
        raise InputError(
            f"Category {_label(category)} inherits its members from {_label(parent)}. "
            "List that parent, if all of it may be reached, or give the category members of its own.",
            "inherited_members",
        )
    return category


def _nearest(run: Run, path: str) -> str:
    category, whole = _walk(run, path, text.nearest)
    if whole:
        return f"Did you mean {_label(category)}?"
    return f"Category {_label(category)} has no such child." if category["id"] else ""


def _walk(run: Run, path: str, pick: Callable[[str, Iterable[str]], str | None]) -> tuple[dict[str, Any], bool]:
    """Go down the path, picking a name among each category's children. Return the last, and whether it is the end."""
    category: dict[str, Any] = {"id": 0}
    for name in path.split(">")[:_DEEPEST]:
        full_name = f"{category['fullName']}>{name}" if category["id"] else name
        rows = [] if "," in full_name else search(run, fullNameEqual=full_name)
        rows = rows or run.account.admin.list_all("category.list", **where("Category", parentIdEqual=category["id"]))
        children = {row["name"]: row for row in rows}
        if (match := pick(name, children)) is None:
            return category, False
        category = children[match]
    return category, path.count(">") < _DEEPEST


def _label(category: Mapping[str, Any]) -> str:
    return f'"{category["fullName"]}" (id {category["id"]})'
