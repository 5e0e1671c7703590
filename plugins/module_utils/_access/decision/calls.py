"""The facts about one API call. call_table.py has them for every action of the catalogue."""

from __future__ import annotations

import functools
from dataclasses import dataclass
from enum import Enum

from .call_table import LEAKS, TABLE

# An entry's downloadUrl and the addresses that play it. They are no API action, and so no role has a say.
FILE_ADDRESS = "playmanifest"


class CallScope(Enum):
    """What a call acts on."""

    ENTRY = "entry"
    ENTRY_LIST = "entry_list"
    NEW_ENTRY = "new_entry"
    # An entry's place in a category.
    PLACEMENT = "placement"
    CATEGORY = "category"
    CATEGORY_LIST = "category_list"
    # Objects that belong to no entry, such as users, reports and the schedule.
    ACCOUNT = "account"
    # The caller's own things, such as upload tokens.
    SESSION = "session"
    MISSING = "missing"
    KALTURAS_OWN = "kalturas_own"


class NeededForOthers(Enum):
    """What a USER session needs for an object that is somebody else's. An ADMIN session needs none of it."""

    NOTHING = "nothing"
    EDIT = "edit"
    EDIT_NOT_COEDITOR = "edit_not_coeditor"
    # The privilege edit:* does not help with these.
    ADMIN_OR_EDITOR = "admin_or_editor"
    ADMIN_OR_OWNER = "admin_or_owner"
    ADMIN = "admin"
    OWN_USER = "own_user"
    UNKNOWN = "unknown"


class DeliveryRules(Enum):
    """Whether an entry's schedule, moderation and access control apply, and as for what."""

    NONE = "none"
    PLAY = "play"
    DOWNLOAD = "download"
    # Only its access control applies.
    PROFILE = "profile"


@dataclass(frozen=True)
class CallFacts:
    scope: CallScope
    writes: bool = False
    for_others: NeededForOthers = NeededForOthers.NOTHING
    # The level that it takes in a category, under entitlements.
    level: str | None = None
    # The right that it takes there. A level usually brings it, but a membership can have any rights.
    right: str | None = None
    feature: str | None = None
    # For a video it hands the work to this call, which the role must hold too.
    passes_to: str | None = None
    # Without list:*, a USER session lists only its own entries.
    needs_list: bool = False
    # It asks eSearch, which has rules of its own.
    searches: bool = False
    rules: DeliveryRules = DeliveryRules.NONE
    # The name of its rules in guarded_fields.py.
    fields: str | None = None
    # It fails under entitlements.
    refused: bool = False
    # What it exposes in spite of entitlements: to anybody, or to a caller who knows a random id.
    ignored: str | None = None
    by_id: str | None = None
    # Its answer holds a session that lacks the caller's role.
    mints_session: bool = False
    # For a video its answer is an address without a session or an expiry. For a document it holds a session.
    lasting_address: bool = False
    stream_keys: bool = False
    # The source did not settle what it demands.
    unsure: bool = False


def facts_of(call: str) -> CallFacts | None:
    return _table().get(call)


@functools.cache
def _table() -> dict[str, CallFacts]:
    found = {FILE_ADDRESS: CallFacts(CallScope.ENTRY, rules=DeliveryRules.PLAY)}
    service = ""
    for row in TABLE.strip().splitlines():
        if row.startswith(" "):
            verbs, _colon, words = row.partition(":")
            found |= {f"{service}.{verb}": _facts(words) for verb in verbs.split()}
        else:
            service = row.split()[0]
    return found


@functools.cache
def _facts(words: str) -> CallFacts:
    scope, *others = words.split()
    readers = {
        "for_others": NeededForOthers,
        "rules": DeliveryRules,
        "ignored": LEAKS.__getitem__,
        "by_id": LEAKS.__getitem__,
    }
    pairs = (word.partition("=") for word in others)
    values = {name: readers.get(name, str)(value) if value else True for name, _equals, value in pairs}
    return CallFacts(CallScope(scope), **values)  # type: ignore[arg-type]
