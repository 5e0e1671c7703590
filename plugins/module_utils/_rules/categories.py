"""Categories as users name them, and the privacy context that they share."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from .._errors import InputError
from . import text

# By Kaltura's number: the lower, the more a member can do.
LEVELS = ("manager", "moderator", "contributor", "member")
# Kaltura acts on these names, which can be edited apart from the level.
_RIGHTS = {
    "member": {"CATEGORY_VIEW"},
    "contributor": {"CATEGORY_CONTRIBUTE", "CATEGORY_VIEW"},
    "moderator": {"CATEGORY_MODERATE", "CATEGORY_VIEW"},
    "manager": {"CATEGORY_EDIT", "CATEGORY_MODERATE", "CATEGORY_CONTRIBUTE", "CATEGORY_VIEW"},
}
ISOLATED = "isolated"
_WAYS = ("id", "path", "reference_id")
MAX_CATEGORIES = 500


@dataclass(frozen=True)
class Wanted:
    by: str
    value: str
    level: str
    children: bool = False


def rights(level: str, extra: Iterable[str] = ()) -> set[str]:
    return _RIGHTS.get(level, set()) | set(extra)


def own_context(partner: str) -> str:
    """A context takes only letters and digits, and a category's list of them 255 bytes. The hash tells names apart."""
    name = partner.casefold()
    return f"mops{re.sub('[^a-z0-9]', '', name)[:5]}{hashlib.sha256(name.encode()).hexdigest()[:8]}"


def is_own_context(name: str | None) -> bool:
    return re.fullmatch(r"mops[a-z0-9]{0,5}[0-9a-f]{8}", name or "") is not None


def wanted(value: Any, default_level: str = "member") -> list[Wanted]:
    items = value if isinstance(value, list) else _from_text(value) if isinstance(value, str) else [value]
    text.check_count(items, "categories", MAX_CATEGORIES)
    return [_one(item, default_level) for item in items]


def stored_path(path: str, comma: str = "_") -> str:
    """Spell a path as Kaltura stores it, with an underscore for ``<`` and, on most accounts, for a comma."""
    return ">".join(part.strip().replace("<", "_").replace(",", comma) for part in path.split(">"))


def common_contexts(categories: Sequence[Mapping[str, Any]]) -> list[str]:
    """An isolated partner's context is nobody else's choice."""
    contexts = [{name for name in category["privacy_contexts"] if not is_own_context(name)} for category in categories]
    return sorted(set.intersection(*contexts)) if contexts else []


def context_for(categories: Sequence[Mapping[str, Any]], chosen: str | None) -> str:
    """Return the one context through which a token reaches all of these categories."""
    common = common_contexts(categories)
    overview = text.listing(f'"{item["path"]}" is in {" and ".join(item["privacy_contexts"])}' for item in categories)
    if not common:
        raise InputError(
            f"The categories have no privacy context in common: {overview}. "
            "A token has one context, so list one partner for each.",
            "no_common_context",
        )
    if chosen is None and len(common) > 1:
        raise InputError(
            f"The categories share several privacy contexts. Set privacy_context to one of: {text.listing(common)}.",
            "ambiguous_context",
        )
    match = next((name for name in common if chosen is None or name.casefold() == chosen.casefold()), None)
    if match is None:
        raise InputError(
            f'privacy_context "{chosen}" does not reach the categories: {overview}. Did you mean "{common[0]}"?',
            "unknown_context",
        )
    return match


def _from_text(written: str) -> list[str]:
    """One category a line. A comma belongs to a name, unless it parts ids, or paths under the same root."""
    found = []
    for line in filter(str.strip, written.splitlines()):
        parts = [part.strip() for part in line.split(",") if part.strip()]
        roots = {part.partition(">")[0].strip().casefold() if ">" in part else None for part in parts}
        is_list = all(map(text.is_number, parts)) or (len(roots) == 1 and None not in roots)
        found += parts if is_list else [line]
    return found


def _one(item: Any, default_level: str) -> Wanted:
    if not isinstance(item, Mapping):
        item = {"id" if text.is_number(item) else "path": item}
    for key in item:
        if key not in (*_WAYS, "level", "children"):
            advice = text.suggest(
                str(key), (*_WAYS, "level", "children"), "Use id, path or reference_id, and level or children."
            )
            raise InputError(f'A category has the unknown key "{key}". {advice}')
    ways = [way for way in _WAYS if item.get(way) is not None]
    if len(ways) != 1 or isinstance(item[ways[0]], (list, dict, bool, float)):
        raise InputError(
            f"The category {dict(item)!r:.160} needs exactly one id, path or reference_id. Quote it, if it is text."
        )
    value = text.identifier(item[ways[0]], f"A category's {ways[0]}", 4000)
    if ways == ["id"] and not text.is_number(value):
        raise InputError(f'The category id "{value}" is not a number. Use path or reference_id for a name.')
    if ways == ["path"]:
        value = re.sub(r"\s*>\s*", ">", value)
    level = default_level if text.is_blank(item.get("level")) else text.choice(item["level"], LEVELS, "level")
    return Wanted(ways[0], value, level, text.flag(item.get("children") or False, "children"))
