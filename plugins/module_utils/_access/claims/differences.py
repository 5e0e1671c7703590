"""What a token gains or loses by a plan, in words."""

from __future__ import annotations

from dataclasses import dataclass

from ..._model.permissions import spelling
from ..._values import text, times
from ..comparison import Access, Gain, Gained, gains
from ..reach import Reach


@dataclass(frozen=True)
class Difference:
    """Results show these fields as they are."""

    code: str
    message: str
    # For a category that is gained or lost.
    path: str | None = None


ALL = Difference("access", "all of its access")
_ALWAYS_THE_SAME = {
    Gained.WHOLE_ACCOUNT: Difference("whole_account", "the whole account"),
    Gained.OPEN_CATEGORIES: Difference("open_categories", "the open categories of its context"),
    Gained.CONTEXT: Difference("context", "whatever is opened in its context later"),
    Gained.LISTS: Difference("lists", "other people's entries in its lists"),
    Gained.ADMIN_SESSIONS: Difference("admin_sessions", "ADMIN sessions"),
}


def between(before: Reach | None, after: Reach | None) -> list[Difference]:
    """Return the gains. None stands for no token. Swap the two for the losses."""
    if after is None or after.stop:
        return []
    if before is None or before.stop:
        return [ALL]
    found = gains(Access.from_reach(before), Access.from_reach(after))
    return [
        _ALWAYS_THE_SAME.get(gain.kind) or _of_content(gain, after) or _of_sessions(gain, before, after)
        for gain in found
    ]


def _of_content(gain: Gain, after: Reach) -> Difference | None:
    where = text.listing((place.path for place in gain.places), 3)
    match gain.kind:
        case Gained.CATEGORY:
            return Difference("category", f"{where} (id {gain.places[0].id})", gain.places[0].path)
        case Gained.USER if after.may_own_entries:
            return Difference("own_entries", f"the entries that {after.user or 'any user'} owns")
        case Gained.USER:
            return Difference("user", f"the user {after.user}")
        case Gained.ABILITY:
            return Difference("ability", f"{gain.names[0]} in {where}" if where else gain.names[0])
        case Gained.RIGHTS:
            verbs = [right.removeprefix("CATEGORY_").lower() for right in gain.names]
            return Difference("level", f"the right to {text.joined(verbs)} in {where}")
        case Gained.CALLS:
            return Difference("calls", spelling.listing(gain.names))
        case Gained.FIELDS:
            return Difference("fields", text.counted(len(gain.names), "guarded field"))
    return None


def _of_sessions(gain: Gain, before: Reach, after: Reach) -> Difference:
    names = text.listing(gain.names, 3)
    match gain.kind:
        case Gained.PRIVILEGES:
            return Difference("privileges", f"the privilege {names}")
        case Gained.LIMITS_LIFTED:
            return Difference("privileges", f"freedom from {names}")
        case Gained.ADDRESSES:
            return Difference("addresses", f"calls from {names or 'any address'}")
        case Gained.SESSION_LENGTH:
            return Difference("session_length", f"sessions of {times.spoken(after.session_duration)}")
    until = f"until {str(times.iso(after.expiry))[:10]}" if after.expiry else "for ever"
    return Difference("time", f"the time from {str(times.iso(before.expiry))[:10]} {until}")
