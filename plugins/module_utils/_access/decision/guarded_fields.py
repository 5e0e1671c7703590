"""The fields that Kaltura refuses, or drops without an error, although the call itself is allowed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ..reach import Reach
from .answers import Answer, No
from .targets import Entry


@dataclass(frozen=True)
class _Guard:
    kind: str
    # The usage of the field's permission, without which the value is dropped.
    usage: str
    dropped: tuple[str, ...]
    refused: Mapping[str, Answer]
    # Whether a field that is dropped is no longer there to be refused.
    drops_first: tuple[str, ...] = ()


_DATES = ("startDate", "endDate")
_PLACES = ("categories", "categoriesIds")
_OF_ANY_ENTRY = {
    **dict.fromkeys(_DATES, Answer(No.FIELD_NEEDS_ADMIN)),
    **dict.fromkeys(_PLACES, Answer(No.FIELD_REFUSED_IN_CONTEXT)),
    "adminTags": Answer(No.FIELD_NEEDS_PRIVILEGE, detail="editadmintags"),
}
_OF_CATEGORY = ("privacy", "inheritanceType", "defaultPermissionLevel", "owner", "contributionPolicy", "privacyContext")
_GUARDS = {
    "entry_add": _Guard(
        "BaseEntry",
        "insert",
        dropped=(*_DATES, *_PLACES, "accessControlId", "referenceId"),
        refused=_OF_ANY_ENTRY | {"userId": Answer(No.FIELD_NEEDS_ADMIN)},
        drops_first=_DATES,
    ),
    "entry_update": _Guard(
        "BaseEntry",
        "update",
        dropped=(*_DATES, *_PLACES, "accessControlId", "referenceId", "name", "description", "tags"),
        refused=_OF_ANY_ENTRY
        | {"userId": Answer(No.FIELD_NEEDS_PRIVILEGE, detail="edituser")}
        | dict.fromkeys(("entitledUsersEdit", "entitledUsersPublish"), Answer(No.FIELD_NEEDS_OWNER)),
    ),
    **{
        f"category_{verb}": _Guard(
            "Category", usage, _OF_CATEGORY, {"privacyContext": Answer(No.REFUSED_UNDER_ENTITLEMENTS)}
        )
        for verb, usage in (("add", "insert"), ("update", "update"))
    },
}


def names(rules: str) -> list[str]:
    return sorted({*_GUARDS[rules].dropped, *_GUARDS[rules].refused})


def refusal(reach: Reach, rules: str, field: str, entry: Entry) -> Answer | None:
    guard = _GUARDS[rules]
    items = (f"Kaltura{guard.kind}.{field}:{usage}" for usage in (guard.usage, "all"))
    dropped = Answer(No.FIELD_DROPPED) if field in guard.dropped and not any(map(reach.has_item, items)) else None
    if dropped and field in guard.drops_first:
        return dropped
    refused = guard.refused.get(field)
    return refused if refused and _applies(reach, refused, entry) else dropped


def _applies(reach: Reach, refused: Answer, entry: Entry) -> bool:
    match refused.why:
        case No.FIELD_REFUSED_IN_CONTEXT:
            return bool(reach.session_privileges.context)
        case No.REFUSED_UNDER_ENTITLEMENTS:
            return reach.is_enforced
        case No.FIELD_NEEDS_PRIVILEGE:
            return not reach.is_admin and not reach.session_privileges.holds(refused.detail)
        case No.FIELD_NEEDS_OWNER:
            # A holder who chooses the user can act as the owner.
            return not reach.is_admin and reach.user is not None and not reach.is_among({entry.owner})
        case _:
            return not reach.is_admin
