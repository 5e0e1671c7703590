"""The one meaning of "wider": what a token has after a change that it did not have before.

The plan, the order of the steps, the policy and the review all ask ``gains``. Swap its arguments for the losses.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto

from .._model import contexts
from .._model.privileges import ENTITLEMENTS, SessionPrivileges
from .._model.token import Token
from .._values import times
from .._values.names import Name
from .claims import abilities, sample_targets
from .reach import OpenCategories, Reach

ANYWHERE = 0


class Gained(Enum):
    """In the order in which gains are told."""

    WORKING = auto()
    WHOLE_ACCOUNT = auto()
    CATEGORY = auto()
    OPEN_CATEGORIES = auto()
    USER = auto()
    ABILITY = auto()
    RIGHTS = auto()
    CONTEXT = auto()
    ROLE = auto()
    CALLS = auto()
    FIELDS = auto()
    LISTS = auto()
    PRIVILEGES = auto()
    LIMITS_LIFTED = auto()
    ADMIN_SESSIONS = auto()
    ADDRESSES = auto()
    SESSION_LENGTH = auto()
    TIME = auto()
    CAVEAT = auto()


@dataclass(frozen=True)
class Place:
    """A category in which a token has a membership."""

    id: int
    path: str
    rights: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Gain:
    kind: Gained
    # What is new, such as calls, rights or addresses, and where. Without places, it is new everywhere.
    names: tuple[str, ...] = ()
    places: tuple[Place, ...] = ()
    count: int = 0


@dataclass(frozen=True)
class Content:
    """What a token's role and user come to."""

    calls: frozenset[str]
    fields: frozenset[str]
    is_confined: bool
    places: Mapping[int, Place]
    # The open categories of its context: those whose ids are known, and how many others there are.
    open_ids: frozenset[int]
    other_open_count: int
    # By category. samples.OPEN and samples.ELSEWHERE stand for many, and ANYWHERE for a place that is not known.
    abilities: Mapping[int, frozenset[str]]
    # The memberships of a lent user serve a person too.
    has_own_user: bool = True
    # An earlier review holds these, and they also change with the account around the token.
    caveats: frozenset[str] = frozenset()

    def abilities_in(self, category_id: int) -> frozenset[str]:
        if category_id in self.abilities:
            return self.abilities[category_id]
        if not self.is_confined:
            return self.abilities.get(sample_targets.ELSEWHERE, frozenset())
        return self.abilities.get(sample_targets.OPEN, frozenset()) if category_id in self.open_ids else frozenset()


@dataclass(frozen=True)
class Access:
    """All that is compared of a token, whether it comes from the token alone, its reach or an earlier review."""

    works: bool
    session_privileges: SessionPrivileges
    user: Name | None
    is_admin: bool
    session_duration: int
    expiry: int | None
    # None if only the token was read.
    content: Content | None = field(default=None, repr=False)

    @classmethod
    def from_token(cls, token: Token) -> Access:
        return cls(
            not token.is_disabled,
            token.session_privileges,
            token.user,
            token.may_be_admin,
            token.session_duration,
            token.expiry,
        )

    @classmethod
    def from_reach(cls, reach: Reach) -> Access:
        content = _content(reach.working)
        return cls(
            not reach.stop,
            reach.session_privileges,
            reach.user,
            reach.is_admin,
            reach.session_duration,
            reach.expiry,
            content,
        )

    def is_within(self, other: Access) -> bool:
        return not gains(other, self)


def is_within(reach: Reach, other: Reach) -> bool:
    """Whether it can do nothing that the other cannot, once both work."""
    return Access.from_reach(reach.working).is_within(Access.from_reach(other.working))


def gains(before: Access, after: Access) -> list[Gain]:
    found = [*_in_sessions(before, after), *_in_privileges(before.session_privileges, after.session_privileges)]
    if before.content and after.content:
        found += _in_content(before.content, after.content)
        found += _of_another_context(before.session_privileges, after.session_privileges, before.content, found)
    else:
        found += _in_unread_content(before.session_privileges, after.session_privileges)
    return sorted(found, key=lambda gain: gain.kind.value)


def _in_sessions(before: Access, after: Access) -> Iterator[Gain]:
    if after.works > before.works:
        yield Gain(Gained.WORKING)
    # A holder who could choose any user gains nothing by one.
    if before.user is not None and after.user != before.user:
        yield Gain(Gained.USER, (after.user.text,) if after.user else ())
    if after.is_admin > before.is_admin:
        yield Gain(Gained.ADMIN_SESSIONS)
    if after.session_duration > before.session_duration:
        yield Gain(Gained.SESSION_LENGTH)
    if times.is_later(after.expiry, before.expiry):
        yield Gain(Gained.TIME)


def _in_privileges(before: SessionPrivileges, after: SessionPrivileges) -> Iterator[Gain]:
    if after.list_all > before.list_all:
        yield Gain(Gained.LISTS)
    if new := [part for part in after.grants if part not in before.grants]:
        yield Gain(Gained.PRIVILEGES, tuple(new))
    if lifted := [part for part in before.limits if not _keeps_to(after, part)]:
        yield Gain(Gained.LIMITS_LIFTED, tuple(lifted))
    addresses = [address for address in after.allowed_ips if address not in before.allowed_ips]
    if before.allowed_ips and (addresses or not after.allowed_ips):
        yield Gain(Gained.ADDRESSES, tuple(addresses))


def _keeps_to(session_privileges: SessionPrivileges, limit: str) -> bool:
    """A lower actionslimit keeps to a higher one too."""
    key, _colon, most = limit.partition(":")
    own = session_privileges.value(key) or ""
    is_lower = key == "actionslimit" and own.isdecimal() and most.isdecimal() and 0 < int(own) < int(most)
    return is_lower or limit in session_privileges.limits


def _in_unread_content(before: SessionPrivileges, after: SessionPrivileges) -> Iterator[Gain]:
    """Another role or another context may hold anything."""
    if after.role != before.role:
        yield Gain(Gained.ROLE)
    if ENTITLEMENTS.index(after.entitlements) > ENTITLEMENTS.index(before.entitlements):
        yield Gain(Gained.WHOLE_ACCOUNT)
    if before.context is not None and after.context != before.context:
        yield Gain(Gained.CONTEXT)


def _of_another_context(
    before: SessionPrivileges, after: SessionPrivileges, had: Content, found: list[Gain]
) -> list[Gain]:
    """It will get whatever is opened in a shared context later, even if nothing is open there now."""
    is_told = any(gain.kind in (Gained.WHOLE_ACCOUNT, Gained.OPEN_CATEGORIES) for gain in found)
    is_another = after.context != before.context and not contexts.is_own_context(after.context)
    return [Gain(Gained.CONTEXT)] if had.is_confined and is_another and not is_told else []


def _in_content(before: Content, after: Content) -> list[Gain]:
    places = list(_in_places(before, after))
    return [
        *places,
        *_in_abilities(before, after, places),
        *_in_rights(before, after, places),
        *_in_role(before, after),
    ]


def _in_places(before: Content, after: Content) -> Iterator[Gain]:
    if not before.is_confined:
        return
    if not after.is_confined:
        yield Gain(Gained.WHOLE_ACCOUNT)
    seen = before.places.keys() | before.open_ids
    yield from (Gain(Gained.CATEGORY, places=(place,)) for place in after.places.values() if place.id not in seen)
    count = len(after.open_ids - seen - after.places.keys()) + max(0, after.other_open_count - before.other_open_count)
    if count and after.is_confined:
        yield Gain(Gained.OPEN_CATEGORIES, count=count)
    yield from (Gain(Gained.CAVEAT, (code,)) for code in sorted(after.caveats - before.caveats))


def _in_abilities(before: Content, after: Content, new_places: list[Gain]) -> Iterator[Gain]:
    """An ability that it had elsewhere goes without saying in a place that is new."""
    new_ids = {place.id for gain in new_places for place in gain.places}
    new_ids |= {_STANDS_FOR[gain.kind].id for gain in new_places if gain.kind in _STANDS_FOR}
    known = {place.id: place for place in (*_STANDS_FOR.values(), *before.places.values(), *after.places.values())}
    if not (after.open_ids or after.other_open_count):
        new_ids.add(sample_targets.OPEN)
    old_places = [known[key] for key in {**after.abilities, **before.places} if key in known and key not in new_ids]
    had, has = (frozenset[str]().union(*side.abilities.values()) for side in (before, after))
    new_in = {
        each: after.abilities_in(each.id) - abilities.with_lesser(before.abilities_in(each.id)) for each in old_places
    }
    for phrase in filter(has.__contains__, abilities.ALL):
        where = [place for place, phrases in new_in.items() if phrase in phrases]
        if phrase not in abilities.with_lesser(had):
            yield Gain(Gained.ABILITY, (phrase,))
        elif where:
            yield Gain(Gained.ABILITY, (phrase,), tuple(where))


def _in_rights(before: Content, after: Content, new_places: list[Gain]) -> Iterator[Gain]:
    """A higher level also counts for calls that no ability stands for."""
    if after.has_own_user and not before.is_confined:
        return
    new_ids = {place.id for gain in new_places for place in gain.places}
    for place in after.places.values():
        had = before.places.get(place.id, replace(place, rights=frozenset())).rights
        if place.id not in new_ids and (more := place.rights - had):
            yield Gain(Gained.RIGHTS, tuple(sorted(more)), (place,))


def _in_role(before: Content, after: Content) -> Iterator[Gain]:
    if calls := after.calls - before.calls:
        yield Gain(Gained.CALLS, tuple(sorted(calls)))
    elif fields := after.fields - before.fields:
        yield Gain(Gained.FIELDS, tuple(sorted(fields)))


def _content(reach: Reach) -> Content:
    categories = [category for category, _through in reach.places]
    open_categories = reach.open_categories or OpenCategories()
    rest = [] if reach.is_confined else [sample_targets.elsewhere(reach)]
    if reach.is_confined and (open_categories.total or not categories):
        rest = [sample_targets.open_category(reach)]
    abilities_in = sample_targets.once_for_each_place(
        reach, lambda category: frozenset(ability.phrase for ability in abilities.in_any(reach, [category]))
    )
    return Content(
        calls=reach.calls,
        fields=reach.items - reach.calls,
        is_confined=reach.is_confined,
        places={each.id: Place(each.id, each.path, frozenset(reach.rights_in(each))) for each in categories},
        open_ids=frozenset(open_categories.known),
        other_open_count=open_categories.total - len(open_categories.known),
        abilities={each.id: abilities_in(each) for each in categories + rest},
        has_own_user=reach.has_own_user,
    )


# The places that stand for many categories, by the gain that tells of them.
_STANDS_FOR = {
    Gained.OPEN_CATEGORIES: Place(sample_targets.OPEN, "the open categories"),
    Gained.WHOLE_ACCOUNT: Place(sample_targets.ELSEWHERE, "all other categories"),
}
