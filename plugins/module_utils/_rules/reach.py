"""What a token can do, and to what. The guard, the summary, the partner's page, the audit and the policy ask this."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from . import abilities, actions, contexts, exposure, privileges, spelling, text, times
from .membership import Membership
from .names import Name
from .privileges import Line

CAVEATS = (
    "download_sessions",
    "open_content",
    "whole_account",
    "stream_keys",
    "extra_memberships",
    "shared_user",
    "anonymous_access",
)
_OWN_USER = "Remove user_id, for a user of its own"


@dataclass(frozen=True)
class Caveat:
    code: str
    message: str
    fix: str
    accepted: bool = False


@dataclass(frozen=True)
class Openings:
    """The categories of one privacy context whose entries any of its sessions can read."""

    # By id, as far as one page goes: whether anyone can publish there.
    known: Mapping[int, bool] = field(default_factory=dict)
    total: int = 0


@dataclass(frozen=True)
class Surroundings:
    """The account, as far as it bears on reach."""

    features: frozenset[str] = frozenset()
    enforces_by_default: bool | None = None
    openings: Mapping[str, Openings] = field(default_factory=dict)
    # The categories of each live entry.
    live_entries: tuple[frozenset[int], ...] = ()

    @property
    def has_entitlements(self) -> bool:
        return "FEATURE_ENTITLEMENT" in self.features


@dataclass(frozen=True)
class Reach:
    # The role's actions and fields, beyond those of every session.
    items: frozenset[str]
    line: Line
    # Also when its holder may choose that.
    is_admin: bool = False
    user: Name | None = None
    # Whether the collection made the user, who then owns only what the token adds.
    has_own_user: bool = False
    memberships: tuple[Membership, ...] = ()
    groups: tuple[str, ...] = ()
    # The categories that its entry lists. None stands for all of its memberships.
    listed: frozenset[int] | None = None
    # The other tokens that act as its user.
    sharers: tuple[str, ...] = ()
    expiry: int | None = None
    session_duration: int = times.DAY
    # Whether its role is not its own, so that without_actions cannot change it.
    borrows_role: bool = False
    account: Surroundings = field(default_factory=Surroundings)

    @cached_property
    def calls(self) -> frozenset[str]:
        return frozenset(item for item in self.items if not actions.is_field(item))

    @property
    def writes(self) -> list[str]:
        return sorted(call for call in self.calls if not actions.is_read(call))

    @cached_property
    def escalations(self) -> dict[str, list[str]]:
        return actions.escalations(self.items)

    @property
    def chooses_role(self) -> bool:
        return "setrole" in self.line.replaceable

    @property
    def is_enforced(self) -> bool:
        by_default = self.line.entitlements == privileges.ACCOUNT_DEFAULT and self.account.enforces_by_default
        return self.account.has_entitlements and bool(self.line.entitlements == privileges.ENFORCED or by_default)

    @property
    def is_confined(self) -> bool:
        """Whether its memberships bound it. A holder who chooses the user or the context is not bound."""
        return self.is_enforced and self.user is not None and "privacycontext" not in self.line.replaceable

    @property
    def categories(self) -> list[Membership]:
        return [item for item in self.memberships if item.counts_in(self.line.context)]

    @property
    def may_own_entries(self) -> bool:
        return not self.has_own_user or any(_MAKES_ENTRY.fullmatch(call) for call in self.calls)

    @property
    def by_id(self) -> list[str]:
        """What it can do to hidden content whose id it has learned."""
        return _effects(self._exposed(exposure.BY_ID)) if self.is_confined else []

    def is_within(self, other: Reach) -> bool:
        """Whether it can do nothing that the other cannot."""
        # Whatever its own user is given, a token that had the whole account gains nothing by it.
        had_all = self.has_own_user and not other.is_enforced
        return (
            self.items <= other.items
            and not privileges.narrows(self._line_beside(other, had_all=had_all), other.line)
            and self.is_admin <= other.is_admin
            and self.user == other.user
            and (had_all or self._has_no_more_rights(other))
            and not times.is_later(self.expiry, other.expiry)
            and self.session_duration <= other.session_duration
        )

    def _line_beside(self, other: Reach, *, had_all: bool) -> Line:
        """Return its line without the differences from the other's that give it nothing."""
        line = replace(self.line, role=other.line.role)
        if had_all or (contexts.is_own_context(line.context) and other.is_enforced):
            line = replace(line, context=other.line.context)
        ours, most = line.value("actionslimit") or "", other.line.value("actionslimit") or ""
        if ours.isdecimal() and most.isdecimal() and 0 < int(ours) < int(most):
            line = replace(line, rest=(*line.rest, f"actionslimit:{most}"))
        return line

    def _has_no_more_rights(self, other: Reach) -> bool:
        theirs = {item.id: item.rights for item in other.categories}
        return all(item.rights <= theirs.get(item.id, set()) for item in self.categories)

    def caveats(self) -> list[Caveat]:
        return [
            *self._download_sessions(),
            *self._whole_account(),
            *self._open_content(),
            *self._extra_memberships(),
            *self._anonymous_access(),
            *self._stream_keys(),
            *self._shared_user(),
        ]

    def _exposed(self, rows: tuple[exposure.Exposure, ...]) -> dict[str, exposure.Exposure]:
        return {call: row for call in sorted(self.calls) if (row := exposure.row_of(call, rows))}

    def _without(self, calls: Mapping[str, object]) -> str:
        start = "Take these out of its role:" if self.borrows_role else "without_actions:"
        return f"{start} [{spelling.listing(calls, len(calls))}]"

    def _download_sessions(self) -> Iterator[Caveat]:
        if calls := self._exposed(exposure.SESSIONS):
            message = "Its download addresses hold a session without its role, which can write and outlives the token."
            yield Caveat("download_sessions", message, self._without(calls))

    def _whole_account(self) -> Iterator[Caveat]:
        lists_categories = bool(self.categories if self.listed is None else self.listed)
        if not self.is_confined:
            if lists_categories:
                yield Caveat("whole_account", "Its categories confine nothing.", "entitlements: enforced")
            return
        exposed = self._exposed(exposure.WHOLE_ACCOUNT).items()
        if calls := {call: row for call, row in exposed if self.is_admin or not exposure.OWN_USER_ONLY.fullmatch(call)}:
            yield Caveat(
                "whole_account",
                f"Whatever its categories, it can {text.listing(_effects(calls), 3)}.",
                self._without(calls),
            )

    @property
    def _given(self) -> set[int]:
        """The categories that it is meant to reach."""
        return {item.id for item in self.categories if self.listed is None or item.id in self.listed}

    def _open_content(self) -> Iterator[Caveat]:
        openings = self.account.openings.get(self.line.context or "", Openings())
        count, calls = openings.total - len(self._given & set(openings.known)), abilities.on_entries(self.calls)
        if not (self.is_enforced and count and calls):
            return
        places = text.counted(count, "open category", "open categories")
        is_stuck = (
            contexts.is_own_context(self.line.context) or "FEATURE_DISABLE_CATEGORY_LIMIT" in self.account.features
        )
        fix = "Make those categories members-only" if is_stuck else "entitlements: isolated"
        yield Caveat(
            "open_content", f"It can also {text.joined(self._deeds(calls, openings))} entries in {places}.", fix
        )

    def _deeds(self, calls: list[str], openings: Openings) -> list[str]:
        deeds = ["read"]
        if any(not actions.is_read(call) and not _ADDS.fullmatch(call) for call in calls):
            deeds.append("change")
        if "categoryentry.add" in calls and any(free for key, free in openings.known.items() if key not in self._given):
            deeds.append("publish")
        return deeds

    def _extra_memberships(self) -> Iterator[Caveat]:
        given = self._given
        extra = [item.path for item in self.categories if item.id not in given]
        extra += [f"the group {group}" for group in self.groups]
        if self.is_enforced and extra:
            fix = "List them, or give them another owner" if self.has_own_user else _OWN_USER
            yield Caveat("extra_memberships", f"Through its user it also reaches {text.listing(extra, 3)}.", fix)

    def _anonymous_access(self) -> Iterator[Caveat]:
        if self.is_enforced and self.account.enforces_by_default is False:
            message = "This account lets anyone who knows an entry's id read it, with no credential at all."
            yield Caveat("anonymous_access", message, "Ask Kaltura to turn on default entitlement enforcement")

    def _stream_keys(self) -> Iterator[Caveat]:
        openings = self.account.openings.get(self.line.context or "", Openings())
        places = {item.id for item in self.categories} | set(openings.known)
        live = [
            homes
            for homes in self.account.live_entries
            if not self.is_confined or self.groups or not homes or homes & places
        ]
        if live and any(map(exposure.STREAM_KEYS.fullmatch, self.calls)):
            message = f"It can read the broadcast keys of {text.counted(len(live), 'live entry', 'live entries')}."
            yield Caveat("stream_keys", message, "Keep live entries in members-only categories that it is not in")

    def _shared_user(self) -> Iterator[Caveat]:
        if self.sharers:
            message = f"It shares its user, and so its entries and categories, with {text.listing(self.sharers, 3)}."
            yield Caveat(
                "shared_user", message, "Give each token a user of its own" if self.has_own_user else _OWN_USER
            )


_MAKES_ENTRY = re.compile(
    r"(baseentry|media|mixing|data|document(_documents)?|externalmedia_\w+|livestream|playlist)\.(add\w*|upload|clone)"
)
# These make an entry or publish one, and change none.
_ADDS = re.compile(r"(baseentry|media|livestream|playlist|categoryentry)\.add(from\w+)?")


def _effects(exposed: Mapping[str, exposure.Exposure]) -> list[str]:
    return list(dict.fromkeys(row.what for row in exposed.values()))
