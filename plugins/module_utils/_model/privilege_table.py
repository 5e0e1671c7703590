"""Every privilege that Kaltura's server Venus-22.19.0 reads from a session's line."""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple


class Match(Enum):
    # Anywhere in the line, so that "myedit:*" counts as "edit:*". A holder can hide these in a key of its own.
    SUBSTRING = auto()
    KEY = auto()
    # The name alone, with no value.
    EXACT = auto()


class PrivilegeEffect(Enum):
    GRANTS = auto()
    LIMITS = auto()
    NEITHER = auto()


class Privilege(NamedTuple):
    match: Match
    does: PrivilegeEffect
    # Whether appToken.startSession keeps a holder from adding it under its own name.
    is_reserved: bool = True


def _each(names: str, privilege: Privilege) -> dict[str, Privilege]:
    return dict.fromkeys(names.split(), privilege)


PRIVILEGES = {
    **_each(
        "edit sview list download downloadasset edituser editadmintags",
        Privilege(Match.SUBSTRING, PrivilegeEffect.GRANTS),
    ),
    # It serves any caption by its id, whatever the entitlements.
    **_each("caption", Privilege(Match.SUBSTRING, PrivilegeEffect.GRANTS, is_reserved=False)),
    **_each("editplaylist sviewplaylist disablesessiontypecheck", Privilege(Match.KEY, PrivilegeEffect.GRANTS)),
    **_each("disableentitlementforentry disableentitlementforplaylist", Privilege(Match.KEY, PrivilegeEffect.GRANTS)),
    **_each("disableentitlement", Privilege(Match.EXACT, PrivilegeEffect.GRANTS)),
    **_each("setrole privacycontext iprestrict", Privilege(Match.KEY, PrivilegeEffect.LIMITS)),
    **_each(
        "actionslimit urirestrict limitentry restrictingrole preview", Privilege(Match.KEY, PrivilegeEffect.LIMITS)
    ),
    **_each(
        "enableentitlement enablecategorymoderation enablecaptionmoderation",
        Privilege(Match.EXACT, PrivilegeEffect.LIMITS),
    ),
    # The next two limit something that no token of this collection does.
    **_each("restrictexplicitliveview", Privilege(Match.SUBSTRING, PrivilegeEffect.NEITHER)),
    **_each("enablechangeaccount", Privilege(Match.KEY, PrivilegeEffect.NEITHER)),
    **_each(
        "sessionid apptoken jobtype reftime searchcontext sessionkey virtualeventid",
        Privilege(Match.KEY, PrivilegeEffect.NEITHER),
    ),
    **_each("widget editcuepoint", Privilege(Match.SUBSTRING, PrivilegeEffect.NEITHER, is_reserved=False)),
}


def names(does: PrivilegeEffect | None = None, match: Match | None = None) -> tuple[str, ...]:
    """Return the reserved privileges of some kind."""
    reserved = {name: each for name, each in PRIVILEGES.items() if each.is_reserved}
    return tuple(name for name, each in reserved.items() if does in (None, each.does) and match in (None, each.match))
