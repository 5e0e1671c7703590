"""A job is a few calls that serve one purpose. A verb is a job that any call with the right effect can do."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ..reach import Reach
from .answers import Answer, No, Unknown
from .calls import FILE_ADDRESS, facts_of
from .decide import decide
from .effects import CallEffect, Deed, Route, Thing, calls_that
from .targets import EntryKind, Target

# Where several calls would do, these are named first.
_USUAL = (
    *("baseentry.get", "media.get", "baseentry.list", "media.list", "flavorasset.geturl", FILE_ADDRESS),
    *("categoryentry.add", "baseentry.update", "media.update", "media.delete", "baseentry.delete"),
    *("caption_captionasset.list", "cuepoint_cuepoint.list", "metadata_metadata.list", "media.add"),
)
# A device that reads the schedule is given templates, so for it they are no detour.
_READS_THE_SCHEDULE = ("schedule_scheduleevent.get", "schedule_scheduleevent.list")


@dataclass(frozen=True)
class Way:
    """One call that can meet a need. Without an effect, it only has to be let through."""

    call: str
    effect: CallEffect | None = None

    @property
    def route(self) -> Route:
        return self.effect.route if self.effect else Route.PLAIN

    def holds_for(self, kind: EntryKind | None) -> bool:
        return self.effect is None or self.effect.holds_for(kind)

    def is_detour_for(self, reach: Reach) -> bool:
        places_by_template = self.route is Route.TEMPLATE and self.effect and self.effect.deed is Deed.PLACES
        if places_by_template and any(map(reach.has_item, _READS_THE_SCHEDULE)):
            return False
        return self.route.is_detour


@dataclass(frozen=True)
class Job:
    # Each need is met by any one of its ways, the most usual first.
    needs: tuple[tuple[Way, ...], ...]
    fields: tuple[str, ...] = ()
    # Whether it asks for an outcome, by whatever call, and not for certain calls.
    is_outcome: bool = False

    @cached_property
    def calls(self) -> frozenset[str]:
        """Those that do it without a detour."""
        return frozenset(way.call for need in self.needs for way in need if not way.route.is_detour)

    @property
    def usual_call(self) -> str:
        return self.needs[0][0].call

    @cached_property
    def on_videos(self) -> Job:
        needs = (tuple(way for way in need if way.holds_for(EntryKind.VIDEO)) for need in self.needs)
        return replace(self, needs=tuple(needs))

    def with_only(self, calls: Collection[str]) -> Job:
        """Return the job as it can be done with these calls and the file's address."""
        needs = (tuple(way for way in need if way.call in calls or way.call == FILE_ADDRESS) for need in self.needs)
        return replace(self, needs=tuple(needs))


def job(*needs: str, fields: tuple[str, ...] = ()) -> Job:
    """Each need is the names of the calls that meet it."""
    return Job(tuple(tuple(map(Way, need.split())) for need in needs), fields)


def outcome(*needs: list[Way], fields: tuple[str, ...] = ()) -> Job:
    return Job(tuple(tuple(sorted(need, key=_usual_first)) for need in needs), fields, is_outcome=True)


def ways(deed: Deed, *things: Thing) -> list[Way]:
    return [way for thing in things for call, effect in calls_that(deed, thing) for way in _ways_of(call, effect)]


def _ways_of(call: str, effect: CallEffect) -> Iterator[Way]:
    yield Way(call, effect)
    facts = facts_of(call)
    if effect.deed is Deed.FINDS and facts and facts.needs_list:
        yield Way(call, replace(effect, route=Route.FILTER))


def _usual_first(way: Way) -> tuple[bool, bool, int]:
    place = _USUAL.index(way.call) if way.call in _USUAL else len(_USUAL)
    return way.route.is_detour, not way.holds_for(EntryKind.VIDEO), place


def _reading_entries() -> list[Way]:
    """A call that finds an entry shows its details too."""
    reading = ways(Deed.READS, Thing.ENTRIES)
    calls = {way.call for way in reading}
    return reading + [way for way in ways(Deed.FINDS, Thing.ENTRIES) if way.call not in calls or way.route.is_detour]


VERBS = {
    "see": outcome(_reading_entries()),
    "find": outcome(ways(Deed.FINDS, Thing.ENTRIES, Thing.ENTRY_IDS)),
    "play": outcome(ways(Deed.PLAYS, Thing.ENTRIES)),
    "download": outcome(ways(Deed.READS, Thing.FILES)),
    "caption": outcome(ways(Deed.ADDS, Thing.CAPTIONS), ways(Deed.FILLS, Thing.CAPTIONS)),
    "edit": outcome(ways(Deed.CHANGES, Thing.ENTRIES), fields=("name",)),
    "delete": outcome(ways(Deed.DELETES, Thing.ENTRIES)),
    "publish": outcome(ways(Deed.PLACES, Thing.ENTRIES)),
}
_JOINS_GROUPS = outcome(ways(Deed.ADDS, Thing.GROUP_MEMBERS))


def answer(reach: Reach, wanted: Job, target: Target) -> Answer:
    """It is a no only if no call does it, not even by a detour."""
    direct = directly(reach, wanted, target)
    if direct.allowed or not wanted.is_outcome:
        return direct
    found = _of_needs(reach, wanted, target, with_detours=True)
    if found.is_refused and not reach.stop and (item := _widens_itself_by(reach, target)):
        return Answer(Unknown.CAN_WIDEN_ITSELF, by=item, is_indirect=True)
    return direct if found.is_refused else found


def directly(reach: Reach, wanted: Job, target: Target) -> Answer:
    return _of_needs(reach, wanted, target, with_detours=False)


def _of_needs(reach: Reach, wanted: Job, target: Target, *, with_detours: bool) -> Answer:
    """The need that fares worst decides, and for each need the way that fares best."""
    best = []
    for need in wanted.needs:
        fitting = [way for way in need if way.holds_for(target.entry.kind)]
        open_ways = [way for way in fitting if with_detours or not way.is_detour_for(reach)]
        best.append(_best_of(reach, open_ways, wanted.fields, target))
    return min(best, key=_rank)


def _best_of(reach: Reach, need: list[Way], fields: tuple[str, ...], target: Target) -> Answer:
    # Of the calls that its role lacks, the most usual is enough for a reason.
    held = [way for way in need if way.call == FILE_ADDRESS or reach.has_item(way.call)]
    answers = []
    for way in [*need[:1], *held]:
        answers.append(_by_way(reach, way, fields, target))
        if answers[-1].is_direct:
            break
    return max(answers, key=_rank, default=Answer(No.OTHER_KIND))


def _by_way(reach: Reach, way: Way, fields: tuple[str, ...], target: Target) -> Answer:
    found = decide(reach, way.call, target, ("categoriesIds",) if way.route is Route.FIELD else fields, way.effect)
    if found.is_refused:
        # That an unusual call fails too is not the reason.
        is_beside_the_point = way.route is Route.FIELD or not way.holds_for(target.entry.kind or EntryKind.VIDEO)
        return Answer(No.NOT_IN_ROLE, detail=way.call) if is_beside_the_point and not reach.stop else found
    return replace(found, by=way.call, effect=way.effect, is_indirect=way.is_detour_for(reach))


def _widens_itself_by(reach: Reach, target: Target) -> str | None:
    """Return a call or a field with which it can get more than it has."""
    for items in reach.escalations.values():
        return items[0]
    return directly(reach, _JOINS_GROUPS, target).by if reach.is_enforced else None


def _rank(found: Answer) -> int:
    # Of two refusals, the one that got past the role says more.
    if found.is_refused:
        return 0 if found.why is No.NOT_IN_ROLE else 1
    if found.allowed is None:
        return 2 if found.is_indirect else 3
    return 4 if found.is_indirect else 5
