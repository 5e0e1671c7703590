"""From the four ways to grant to what a role must hold: stock permissions, and exact items of its own."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from .._errors import InputError
from . import actions, text
from .catalogue import Catalogue
from .groups import GROUPS
from .presets import PRESETS

WAYS = ("preset", "access", "permissions", "actions")
_LEVELS = ("full", "view", "none")
# Kaltura's upload permissions also import users and memberships in bulk, which is no part of ingestion.
_NOT_INGESTION = frozenset({"bulkupload_bulk.addusers", "bulkupload_bulk.addcategoryusers"})


@dataclass
class Grant:
    stock: set[str] = field(default_factory=set)
    exact: set[str] = field(default_factory=set)
    warnings: list[str] = field(default_factory=list)

    def items(self, catalogue: Catalogue) -> frozenset[str]:
        return catalogue.items_of(self.stock) | self.exact


def access_levels(access: object) -> dict[str, str]:
    if not isinstance(access, Mapping):
        raise InputError("access must map groups to levels, as in {content_management: view}.")
    levels: dict[str, str] = {}
    for written, level in access.items():
        group = text.choice(written, GROUPS, "A group in access")
        if group in levels:
            raise InputError(f"access names the group {group} twice. Keep one.")
        levels[group] = text.choice(level, _LEVELS, f"access.{group}")
    return levels


def resolve(params: Mapping[str, Any], catalogue: Catalogue) -> Grant | None:
    """Return the union of the four ways, or None when none of them is given."""
    if all(params[way] is None for way in WAYS):
        return None
    grant = Grant(stock={catalogue.require(name).name for name in text.words(params["permissions"], "permissions")})
    calls = {actions.resolve(name, catalogue.actions) for name in text.words(params["actions"], "actions")}
    if params["preset"]:
        wanted = PRESETS[params["preset"]].actions
        calls |= wanted & catalogue.actions
        if missing := sorted(wanted - catalogue.actions):
            grant.warnings.append(f"This account lacks {text.listing(missing)}, so the preset goes without.")
    grant.exact = calls | actions.useful_fields(calls, catalogue.fields)
    for group, level in access_levels(params["access"] or {}).items():
        if level != "none":
            _add_group(grant, group, level, catalogue)
    grant.warnings += [_idle(name, lacks) for name, lacks in sorted(catalogue.lacking(grant.stock).items())]
    return grant


def check(role: str, items: Collection[str], catalogue: Catalogue, *, allow_unrestricted: bool) -> None:
    if not allow_unrestricted and (found := catalogue.escalations(items)):
        raise InputError(
            f'The role "{role}" would defeat the restriction: it {actions.describe(found)}. '
            "Grant less, for example with a preset or exact actions, or set allow_unrestricted: true.",
            "unrestricted",
            escalations=found,
        )


def membership_warnings(role: str, items: Collection[str]) -> list[str]:
    if writes := actions.membership_writes(items):
        return [f'The role "{role}" can change memberships ({text.listing(writes, 3)}), and so who sees what.']
    return []


def _add_group(grant: Grant, group: str, level: str, catalogue: Catalogue) -> None:
    names = GROUPS[group] if level == "full" else GROUPS[group][:1]
    idle = catalogue.lacking(names)
    for name in names:
        permission = catalogue.get(name)
        if permission is None:
            grant.warnings.append(f"This account lacks {name}, so {group} goes without it.")
        elif level == "full" and not (group == "content_ingestion" and permission.items & _NOT_INGESTION):
            grant.stock.add(permission.name)
        elif name in idle:
            grant.warnings.append(_idle(name, idle[name]))
        elif level == "full":
            grant.exact |= permission.items - _NOT_INGESTION
        else:
            grant.exact |= set(filter(actions.is_view, permission.items))


def _idle(name: str, lacks: list[str]) -> str:
    return f"The permission {name} grants nothing here: it needs {' and '.join(lacks)}, in the account or the role."
