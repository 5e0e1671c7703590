"""What an administrator should hear beside the changes, as a code and its facts. reporting/wording.py has the words."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from typing import Any


class NoteCode(Enum):
    # About a partner.
    BLOCK_STOPS_OTHERS = auto()
    FILES_ENCRYPTED = auto()
    FORCE_NOT_ALLOWED = auto()
    GRACE_ALONE = auto()
    KEEPS_CATEGORIES = auto()
    LIST_WILL_RESUME = auto()
    NO_TOKEN = auto()
    NOT_APPLIED = auto()
    READ_NOT_PROVEN = auto()
    INDEX_LAGS = auto()
    MANY_LARGE_CATEGORIES = auto()
    LISTS_WILL_LAG = auto()
    REPLACED_EARLIER = auto()
    STILL_IN_GRACE = auto()
    # About the ways in which a new secret has not gone out.
    STALE_AT_PARTNER = auto()
    STALE_FILE = auto()
    STALE_IN_STORE = auto()
    FIRST_FILE = auto()
    FINISH_WITH = auto()
    FINISH_WHEN_RESUMED = auto()

    # About a change to a partner.
    CHILDREN_LEFT_OUT = auto()
    CONTEXT_RENAMED = auto()
    ENTRIES_LOSE_THEIR_OWNER = auto()
    FILES_BY_ADDRESS = auto()
    LINKS_CAN_WRITE = auto()
    LINKS_NEVER_EXPIRE = auto()
    GRACE_MOVED = auto()
    GAINS_CALLS = auto()
    HOLD_LIFTED = auto()
    LIST_WILL_REMAKE = auto()
    LIST_WILL_RESET_EXPIRY = auto()
    OLD_TOKEN_GOES = auto()
    OPEN_UNTIL_APPROVED = auto()
    REMOVE_FROM_LIST = auto()
    REVIVED = auto()
    ROLE_SHARED = auto()
    SAME_EXPIRY = auto()
    SESSIONS_OUTLIVE = auto()
    TOKEN_DIED = auto()
    TWIN_CALLS = auto()
    USER_SHARED = auto()

    # About the holder of a token that is adopted.
    HOLDER_GAINS = auto()
    LOSES_ADMIN = auto()
    LOSES_CALLS = auto()
    LOSES_CONTENT = auto()
    LOSES_PRIVILEGES = auto()
    LOSES_SESSION_LENGTH = auto()
    LOSES_TIME = auto()
    LOSES_USER = auto()

    # What an offboarding leaves alone.
    LEFT_DELIVERED_SECRET = auto()
    LEFT_EXCLUSIVE_USER = auto()
    LEFT_LENT_USER = auto()
    LEFT_OLD_ROLE = auto()
    LEFT_ROLE = auto()
    LEFT_USER = auto()

    # About the whole run.
    DRIFT_NEEDS_CHECK = auto()
    MISTAKE = auto()
    NOT_STOPPED_BY_FORM = auto()
    NOT_STOPPED_BY_ROTATING = auto()
    ONE_PICKED = auto()
    ONLY_TOOK_AWAY = auto()
    UNLISTED = auto()
    UNMANAGED = auto()


@dataclass(frozen=True)
class Note:
    code: NoteCode
    # In JSON's plain types.
    facts: dict[str, Any]


def note(code: NoteCode, **facts: Any) -> Note:
    return Note(code, facts)
