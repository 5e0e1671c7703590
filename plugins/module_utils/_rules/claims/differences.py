"""What a token gains and loses: the difference between the answers for it before and after a change."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .. import spelling, text, times
from ..access import visibility
from ..access.targets import Entry
from ..category import Category
from ..reach import Reach
from . import abilities, samples


@dataclass(frozen=True)
class Difference:
    """Results show these fields as they are."""

    code: str
    message: str


ALL = Difference("access", "all of its access")


def gains(before: Reach | None, after: Reach | None) -> list[Difference]:
    """None stands for no token. Swap the two for the losses."""
    if after is None or after.stop:
        return []
    if before is None or before.stop:
        return [ALL]
    return [each for find in (_in_content, _in_levels, _in_calls, _in_sessions) for each in find(before, after)]


def _in_content(before: Reach, after: Reach) -> Iterator[Difference]:
    places = _places(after, before)
    had, has = _abilities_by_place(before, places), _abilities_by_place(after, places)
    new_places = [place for place in places if _sees(after, place) and not _sees(before, place)]
    yield from map(_place, new_places)
    if _loses_sight_of_own_entries(after, before):
        yield Difference("own_entries", f"the entries that {after.user} owns")

    had_anywhere = {phrase for phrases in had.values() for phrase in phrases}
    for phrase in abilities.ALL:
        where = [place for place in places if phrase in has[place.id] - had[place.id]]
        old_places = [place.path for place in where if place not in new_places]
        if where and phrase not in had_anywhere:
            yield Difference("ability", phrase)
        elif old_places:
            yield Difference("ability", f"{phrase} in {text.listing(old_places, 3)}")


def _places(reach: Reach, other: Reach) -> list[Category]:
    """Return all the kinds of category in which the token may be able to do something."""
    found = {category.id: category for category, _through in (*other.places, *reach.places)}
    if reach.is_confined and samples.count_of_unasked_openings(reach):
        found[samples.OPEN] = samples.open_category(reach)
    elif not reach.is_confined:
        found[samples.ELSEWHERE] = samples.elsewhere(reach)
    return list(found.values())


def _as_seen_by(reach: Reach, place: Category) -> Category:
    """A category's contexts can change in the same run, so each side has its own view of it."""
    return next((category for category, _through in reach.places if category.id == place.id), place)


def _abilities_by_place(reach: Reach, places: Sequence[Category]) -> dict[int, set[str]]:
    return {
        place.id: {each.phrase for each in abilities.in_any(reach, [_as_seen_by(reach, place)])} for place in places
    }


def _sees(reach: Reach, place: Category) -> bool:
    entry = Entry("any", categories=(_as_seen_by(reach, place),))
    return not visibility.of_entry(reach, entry).is_refused


def _place(place: Category) -> Difference:
    if place.id == samples.OPEN:
        return Difference("open_categories", "the open categories of its context")
    if place.id == samples.ELSEWHERE:
        return Difference("whole_account", "the whole account")
    return Difference("category", f"{place.path} (id {place.id})")


def _loses_sight_of_own_entries(reach: Reach, other: Reach) -> bool:
    """Whether what the token's user owns is hidden from the other."""
    own = Entry("any", reach.user, categories=(samples.elsewhere(reach),))
    return reach.user is not None and reach.may_own_entries and visibility.of_entry(other, own).is_refused


def _in_levels(before: Reach, after: Reach) -> Iterator[Difference]:
    """A higher level also counts for calls that no ability stands for."""
    for place, _through in after.places if before.is_enforced else ():
        had = before.rights_in(place)
        if had and (more := after.rights_in(place) - had):
            verbs = sorted(right.removeprefix("CATEGORY_").lower() for right in more)
            yield Difference("level", f"the right to {text.joined(verbs)} in {place.path}")


def _in_calls(before: Reach, after: Reach) -> Iterator[Difference]:
    if calls := after.calls - before.calls:
        yield Difference("calls", spelling.listing(calls))
    elif after.items - before.items:
        yield Difference("fields", text.counted(len(after.items - before.items), "guarded field"))
    if after.line.list_all > before.line.list_all:
        yield Difference("lists", "other people's entries in its lists")
    if privileges := [part for part in after.line.grants if part not in before.line.grants]:
        yield Difference("privileges", f"the privilege {text.listing(privileges, 3)}")
    kept = after.line.with_looser_count_of(before.line).limits
    if limits := [part for part in before.line.limits if part not in kept]:
        yield Difference("privileges", f"freedom from {text.listing(limits, 3)}")


def _in_sessions(before: Reach, after: Reach) -> Iterator[Difference]:
    if after.is_admin > before.is_admin:
        yield Difference("admin_sessions", "ADMIN sessions")
    if before.line.allowed_ips and not after.line.allowed_ips:
        yield Difference("addresses", "calls from any address")
    elif before.line.allowed_ips and (
        more := [ip for ip in after.line.allowed_ips if ip not in before.line.allowed_ips]
    ):
        yield Difference("addresses", f"calls from {text.listing(more, 3)}")
    if after.session_duration > before.session_duration:
        yield Difference("session_length", f"sessions of {times.spoken(after.session_duration)}")
    if times.is_later(after.expiry, before.expiry):
        until = f"until {str(times.iso(after.expiry))[:10]}" if after.expiry else "for ever"
        yield Difference("time", f"the time from {str(times.iso(before.expiry))[:10]} {until}")
