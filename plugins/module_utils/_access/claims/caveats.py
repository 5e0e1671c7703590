"""The ways in which a token reaches more than its spec suggests, each with a fix that does not break its job."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass

from ..._model import contexts
from ..._model.category import Category
from ..._model.permissions import presets, spelling
from ..._values import text
from ..decision import jobs, targets, visibility
from ..decision.calls import CallFacts, CallScope, facts_of
from ..decision.decide import decide
from ..decision.effects import Deed, Thing, effects_of
from ..decision.targets import Entry
from ..reach import Reach
from . import sample_targets

CODES = (
    "download_sessions",
    "open_content",
    "whole_account",
    "stream_keys",
    "extra_memberships",
    "shared_user",
    "anonymous_access",
    "any_user",
)
# By whether a link holds a session without the token's role, and whether one holds none.
_ABOUT_LINKS = {
    (True, False): "Its links to files hold a session that can write, and outlives the token by about a day.",
    (False, True): "Its links to videos hold no session, never expire, and work after offboarding.",
    (True, True): "Its links to videos never expire, and those to other files can write for about a day.",
}
_ON_ENTRIES = (CallScope.ENTRY, CallScope.ENTRY_LIST, CallScope.PLACEMENT)
_OWN_USER = "Remove user_id, for a user of its own"


@dataclass(frozen=True)
class Caveat:
    """Results show these fields as they are."""

    code: str
    message: str
    fix: str
    accepted: bool = False
    # The job cannot do without it, so the only fix is to accept it.
    needed: bool = False
    closed_by_strict: bool = False


def caveats_of(reach: Reach) -> list[Caveat]:
    return [*from_its_calls(reach), *from_its_user_and_account(reach)]


def from_its_calls(reach: Reach) -> list[Caveat]:
    working = reach.working
    return [*_any_user(working), *_download_sessions(working), *_whole_account(working), *_open_content(working)]


def from_its_user_and_account(reach: Reach) -> list[Caveat]:
    working = reach.working
    return [*_extra_memberships(working), *_anonymous_access(working), *_stream_keys(working), *_shared_user(working)]


def by_id(reach: Reach) -> list[str]:
    """Return what it can do to hidden content whose id it has learned."""
    found = _usable(reach.working, lambda facts: facts.by_id) if reach.is_confined else {}
    return list(dict.fromkeys(str(facts.by_id) for facts in found.values()))


def leaks_by_call(reach: Reach) -> dict[str, list[str]]:
    """Return what each of its calls does in spite of entitlements."""
    found = {call: [str(facts.ignored)] for call, facts in _usable(reach, lambda facts: facts.ignored).items()}
    for call in sorted(reach.addressable_calls) if reach.account.has_user_data else ():
        if deeds := {effect.deed for effect in effects_of(call) if effect.thing is Thing.USER_DATA}:
            verb = "read" if Deed.READS in deeds else "change"
            found.setdefault(call, []).append(f"{verb} any user's custom data")
    return found


def _any_user(reach: Reach) -> Iterator[Caveat]:
    if reach.is_portal:
        message = (
            "It can act as any user, owners included, and so reach every entry. A hold cannot stop its live sessions."
        )
        yield _needed("any_user", message)


def _download_sessions(reach: Reach) -> Iterator[Caveat]:
    calls = _usable(reach, lambda facts: facts.mints_session or facts.lasting_address)
    writes = any(facts.mints_session for facts in calls.values())
    lasts = any(facts.lasting_address for facts in calls.values())
    if calls:
        yield _of_calls(reach, "download_sessions", _ABOUT_LINKS[writes, lasts], calls)


def _whole_account(reach: Reach) -> Iterator[Caveat]:
    if not reach.is_confined:
        if reach.categories if reach.listed is None else reach.listed:
            yield Caveat("whole_account", "Its categories confine nothing.", "entitlements: enforced")
    elif leaks := leaks_by_call(reach):
        deeds = text.listing(dict.fromkeys(leak for of_call in leaks.values() for leak in of_call), 3)
        yield _of_calls(reach, "whole_account", f"Whatever its categories, it can {deeds}.", leaks)


def _open_content(reach: Reach) -> Iterator[Caveat]:
    count = sample_targets.count_of_other_open_categories(reach)
    deeds = _deeds(reach, sample_targets.open_category(reach)) if reach.is_enforced and count else []
    if not deeds:
        return
    message = f"It can also {text.joined(deeds)} entries in {text.counted(count, 'open category', 'open categories')}."
    if (
        contexts.is_own_context(reach.session_privileges.context)
        or "FEATURE_DISABLE_CATEGORY_LIMIT" in reach.account.features
    ):
        yield Caveat("open_content", message, "Make those categories members-only")
    elif sample_targets.given(reach):
        yield Caveat("open_content", message, "entitlements: isolated", closed_by_strict=True)
    else:
        # It has no categories, so these are where it works.
        yield _needed("open_content", message)


def _deeds(reach: Reach, category: Category) -> list[str]:
    by_deed: dict[str, list[str]] = {"read": [], "change": [], "publish": []}
    for call in reach.calls:
        facts = facts_of(call)
        if facts and facts.scope in _ON_ENTRIES:
            by_deed["publish" if call == "categoryentry.add" else "change" if facts.writes else "read"].append(call)
    deeds = [deed for deed, calls in by_deed.items() if any(_is_usable(reach, call, [category]) for call in calls)]
    # Fetching a file by its address takes no call at all.
    downloads = jobs.directly(reach, jobs.VERBS["download"], targets.entry_in(category)).allowed
    return deeds or (["download"] if downloads else [])


def _extra_memberships(reach: Reach) -> Iterator[Caveat]:
    given = sample_targets.given(reach)
    extra = [each.title for each in sample_targets.reached(reach) if each.id not in given]
    extra += [f"the group {group}" for group in reach.groups]
    if reach.is_enforced and extra:
        fix = "List them, or give them another owner" if reach.has_own_user else _OWN_USER
        yield Caveat("extra_memberships", f"Through its user it also reaches {text.listing(extra, 3)}.", fix)


def _anonymous_access(reach: Reach) -> Iterator[Caveat]:
    if reach.is_enforced and reach.account.enforces_by_default is False:
        message = "Anyone who knows an entry's id can read it."
        yield Caveat("anonymous_access", message, "Ask Kaltura to enforce entitlements by default")


def _stream_keys(reach: Reach) -> Iterator[Caveat]:
    if not reach.account.live_entries or not _usable(reach, lambda facts: facts.stream_keys):
        return
    known = dict.fromkeys(
        reach.open_categories.known if reach.open_categories else (), sample_targets.open_category(reach)
    )
    known |= {category.id: category for category, _through in reach.places}
    hidden = sample_targets.elsewhere(reach)
    live = [
        Entry("any", targets.SOMEBODY_ELSE, categories=tuple(known.get(key, hidden) for key in homes))
        for homes in reach.account.live_entries
    ]
    if count := sum(not visibility.of_entry(reach, entry).is_refused for entry in live):
        message = f"It can read the broadcast keys of {text.counted(count, 'live entry', 'live entries')}."
        hide = Caveat("stream_keys", message, "Keep them out of its reach")
        yield _needed("stream_keys", message) if "livestream.add" in reach.calls else hide


def _shared_user(reach: Reach) -> Iterator[Caveat]:
    if reach.sharers:
        message = f"It shares its user, and so its entries and categories, with {text.listing(reach.sharers, 3)}."
        yield Caveat("shared_user", message, "Give each token a user of its own" if reach.has_own_user else _OWN_USER)


def _usable(reach: Reach, fits: Callable[[CallFacts], object]) -> dict[str, CallFacts]:
    """Return the token's calls of some kind that are not refused where it works."""
    fitting = {call: facts for call in sorted(reach.calls) if (facts := facts_of(call)) and fits(facts)}
    homes = sample_targets.unlike_homes(reach) if fitting else []
    return {call: facts for call, facts in fitting.items() if _is_usable(reach, call, homes)}


def _is_usable(reach: Reach, call: str, places: Collection[Category]) -> bool:
    determined = reach.with_addable_privileges
    return any(
        not decide(determined, call, sample_targets.target_for(reach, call, place)).is_refused for place in places
    )


def _of_calls(reach: Reach, code: str, message: str, calls: Collection[str]) -> Caveat:
    needed = (
        reach.needed if reach.needed is not None else presets.combined(presets.within(reach.calls), strict=True).actions
    )
    if not needed.isdisjoint(calls):
        return _needed(code, message)
    which = f"[{spelling.listing(calls, len(calls))}]"
    if reach.borrows_role:
        return Caveat(code, message, f"Take these out of its role: {which}")
    # Without its spec, only the calls that look like a preset's extras are known to go.
    are_extras = reach.needed is not None or presets.combined(presets.within(reach.calls)).extras.issuperset(calls)
    return Caveat(code, message, f"without_actions: {which}", closed_by_strict=are_extras)


def _needed(code: str, message: str) -> Caveat:
    return Caveat(code, message, f"accept: [{code}]", needed=True)
