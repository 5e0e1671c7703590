"""From the four ways to grant to what a role must hold: stock permissions, and exact items of its own."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..._errors import InputError
from ..._values import text
from . import actions, fields, presets, spelling
from .catalogue import Catalogue
from .kmc_groups import GROUPS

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


@dataclass(frozen=True)
class GrantOptions:
    """The ways to grant, as they were given. None stands for a way that is not used."""

    preset: Sequence[str] | None = None
    access: Mapping[str, Any] | None = None
    permissions: Sequence[str] | None = None
    actions: Sequence[str] | None = None
    without_actions: Sequence[str] | None = None
    strict: bool = False

    @classmethod
    def from_options(cls, params: Mapping[str, Any]) -> GrantOptions:
        return cls(**{name: params[name] for name in (*WAYS, "without_actions", "strict")})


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


def resolve(asked: GrantOptions, catalogue: Catalogue) -> Grant | None:
    """Return the union of the four ways, or None when none of them is given."""
    if all(getattr(asked, way) is None for way in WAYS):
        if asked.without_actions:
            raise InputError("without_actions takes from a grant. Give preset, access, permissions or actions as well.")
        return None
    grant = Grant(stock={catalogue.require(name).name for name in text.words(asked.permissions, "permissions")})
    named = _calls(asked.actions, "actions", catalogue)
    without = _calls(asked.without_actions, "without_actions", catalogue)
    wanted = presets.combined(asked.preset or (), strict=asked.strict).actions
    if missing := sorted(wanted - catalogue.actions):
        grant.warnings.append(f"This account lacks {text.listing(missing)}, so the preset goes without.")
    calls = (named | (wanted & catalogue.actions)) - without
    grant.exact = calls | fields.needed(calls, named, catalogue.fields)
    _add_groups(grant, access_levels(asked.access or {}), catalogue)
    grant.warnings += [_idle(name, lacks) for name, lacks in sorted(catalogue.lacking(grant.stock).items())]
    return _without(grant, without, catalogue)


def _calls(written: Sequence[str] | None, option: str, catalogue: Catalogue) -> set[str]:
    return {spelling.resolve(name, catalogue.actions) for name in text.words(written, option)}


def _add_groups(grant: Grant, levels: Mapping[str, str], catalogue: Catalogue) -> None:
    for group, level in levels.items():
        if level != "none":
            _add_group(grant, group, level, catalogue)


def check(role: str, grant: Grant, catalogue: Catalogue, *, allow_unrestricted: bool) -> None:
    items = grant.items(catalogue)
    if allow_unrestricted or not (found := catalogue.escalations(items)):
        return
    culprits = {item for opened in found.values() for item in opened}
    causes = sorted(
        name for name in catalogue.effective(grant.stock) if any(row.items & culprits for row in catalogue.rows(name))
    )
    advice = "Grant less, for example with a preset or exact actions"
    if causes:
        harmless = [item for item in catalogue.beyond_every_session(items) - culprits if not actions.is_field(item)]
        # What the other permissions add says more of the job than a cause that holds hundreds of actions.
        rest = catalogue.beyond_every_session(catalogue.items_of(grant.stock - set(causes))) or harmless
        calls = [item for item in rest if not actions.is_field(item)]
        advice = (
            f"That comes from {text.listing(causes)}. The nearest job is preset: {presets.nearest(calls)}. "
            f"Or list the vendor's calls under actions, such as {spelling.listing(calls, 4) or 'media.list'}"
        )
    raise InputError(
        f'The role "{role}" would defeat the restriction: it {actions.describe(found)}. {advice}, '
        "or set allow_unrestricted: true.",
        "unrestricted",
        escalations=found,
        permissions=causes,
    )


def membership_warnings(role: str, items: Collection[str]) -> list[str]:
    if writes := actions.membership_writes(items):
        return [f'The role "{role}" can change memberships ({text.listing(writes, 3)}), and so who sees what.']
    return []


def _without(grant: Grant, without: set[str], catalogue: Catalogue) -> Grant:
    """A stock permission cannot lose an action, so it gives way to its other items. So does one that depends on it."""
    if lasting := without - catalogue.beyond_every_session(without):
        raise InputError(
            f"Kaltura gives {spelling.listing(lasting)} to every session, so without_actions cannot take it away."
        )
    if not without:
        return grant
    items = grant.items(catalogue) - without
    whole = [name for name in grant.stock if not any(row.items & without for row in catalogue.rows(name))]
    stock = set(catalogue.effective(whole))
    return Grant(stock, (grant.exact - without) | (items - catalogue.items_of(stock)), grant.warnings)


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
