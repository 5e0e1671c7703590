"""The words for each note. No code reads them back, so they can be reworded freely."""

from __future__ import annotations

import functools
import string
from collections.abc import Callable
from typing import Any

from ..._model.permissions import spelling
from ..._values import text, times
from ..._values.yaml_values import as_yaml
from ..notes import Note, NoteCode

_SENTENCES = {
    NoteCode.BLOCK_STOPS_OTHERS: "Blocking its user ALSO STOPS {names:3}.",
    NoteCode.FILES_ENCRYPTED: "Encrypted, and left as it is for want of the vault's password: {names:2}.",
    NoteCode.FORCE_NOT_ALLOWED: "The policy leaves no room for force, so no other token is revoked.",
    NoteCode.GRACE_ALONE: "NOT ROTATED: partner_grace by itself rotates nothing. Use the playbook rotate.",
    NoteCode.INDEX_LAGS: "It cannot {verb} {entry} YET: Kaltura's index lags. If that lasts an hour, tell Kaltura.",
    NoteCode.KEEPS_CATEGORIES: "Until its entry is mended it KEEPS {paths:3}, which may be what was meant.",
    NoteCode.LIST_WILL_RESUME: "A list that has it as present will resume it. To prevent that: partner_hold=true",
    NoteCode.NO_TOKEN: "It has NO TOKEN. {advice}",
    NoteCode.NOT_APPLIED: "Its entry has changes that are NOT APPLIED by rotating. Give the list to onboard as well.",
    NoteCode.READ_NOT_PROVEN: "NOT PROVEN: that it {side} {verb} {entry}. The next run tries again.",
    NoteCode.STILL_IN_GRACE: (
        "NOT ROTATED: its grace goes on. After a leak, give partner_grace=0; for more time, partner_extend_grace."
    ),
    NoteCode.REPLACED_EARLIER: "That token has a successor already, {token}, so no new one is made.",
    NoteCode.STALE_AT_PARTNER: "The partner has only its OLD secret. This run had no public key to encrypt to.",
    NoteCode.STALE_FILE: "The credentials file that an earlier run wrote elsewhere still holds the OLD secret.",
    NoteCode.STALE_IN_STORE: "Your secret store still holds the OLD secret. This run did not run your delivery tasks.",
    NoteCode.FIRST_FILE: "Unlike the old secret, the new one is in a file, in PLAIN TEXT. Delete that file.",
    NoteCode.FINISH_WITH: "ansible-playbook mediaops.kaltura.onboard -e partner_name={name} {arguments}",
    NoteCode.FINISH_WHEN_RESUMED: (
        "once it is resumed: ansible-playbook mediaops.kaltura.onboard -e partner_name={name} {arguments}"
    ),
    NoteCode.CHILDREN_LEFT_OUT: (
        "It does not reach the {count:members-only category/members-only categories} below {path}. "
        "To include them: children: true"
    ),
    NoteCode.CONTEXT_RENAMED: (
        "Its privacy context gets a shorter name, because Kaltura had cut a list that holds it. "
        "It has to start a NEW SESSION."
    ),
    NoteCode.ENTRIES_LOSE_THEIR_OWNER: (
        "Its {count:entry/entries} will stay in place, but in no list by owner, for good."
    ),
    NoteCode.FILES_BY_ADDRESS: "For up to {seconds:duration}, its old sessions can still fetch video files by URL.",
    NoteCode.LINKS_CAN_WRITE: "For about a day, any link to a file that it has fetched holds a session that can write.",
    NoteCode.LINKS_NEVER_EXPIRE: "Any link to a video that it has fetched works FOR EVER.",
    NoteCode.GRACE_MOVED: "The grace now ends {seconds:duration} from today. It was to end at {before}.",
    NoteCode.GAINS_CALLS: "It GAINS {calls:calls}.",
    NoteCode.MANY_LARGE_CATEGORIES: (
        "It has {count} large categories, and a list takes in only {most}. It must list category by category."
    ),
    NoteCode.LISTS_WILL_LAG: "Its lists WILL LAG while Kaltura indexes {count} categories again, a few at a time.",
    NoteCode.HOLD_LIFTED: "Its HOLD IS LIFTED. In a list, hold: false would lift every later one too.",
    NoteCode.LIST_WILL_REMAKE: "A list that still has it will make it again, with a new token.",
    NoteCode.LIST_WILL_RESET_EXPIRY: (
        "A list with another expiry will CUT IT BACK. To prevent that, write there: expiry: {expiry}"
    ),
    NoteCode.OLD_TOKEN_GOES: "This REVOKES the old token {token}.",
    NoteCode.OPEN_UNTIL_APPROVED: (
        "Until a moderator of {paths:2} approves an entry, every partner can get it by its id."
    ),
    NoteCode.REMOVE_FROM_LIST: "If it is in your list, remove it: its token_id now names no token.",
    NoteCode.REVIVED: "Its token had EXPIRED, and the same secret is valid again. To keep it dead: expiry: {expiry}",
    NoteCode.ROLE_SHARED: "The changes to its role ALSO GO TO {names:3}.",
    NoteCode.SAME_EXPIRY: (
        "It expires on the SAME DAY as before. To renew it, give partner_expiry, and change expiry in your list."
    ),
    NoteCode.SESSIONS_OUTLIVE: (
        "Its token was already gone. If its user was deleted by hand, LIVE SESSIONS GO ON until they expire."
    ),
    NoteCode.TOKEN_DIED: "If it had a token, that DIED, by an offboarding or with its user. Send it the new secret.",
    NoteCode.TWIN_CALLS: "What without_actions takes, it can STILL DO with {calls:calls}.",
    NoteCode.USER_SHARED: "The changes to its user ALSO GO TO {names:3}.",
    NoteCode.HOLDER_GAINS: "Its holder GAINS {things:8}.",
    NoteCode.LOSES_ADMIN: "Its holder LOSES ADMIN sessions. To keep: session_type: admin",
    NoteCode.LOSES_CALLS: "Its holder LOSES {count:call/calls}, such as {calls:calls}. To keep: {key}: {value:yaml}",
    NoteCode.LOSES_CONTENT: "Its holder LOSES the content outside its context. To keep: {key}: {value:yaml}",
    NoteCode.LOSES_PRIVILEGES: "Its holder LOSES {lost:8}. To keep: privileges: {had:quoted}",
    NoteCode.LOSES_SESSION_LENGTH: (
        "Its sessions are cut to {after:duration}. To keep: session_duration: {before:duration}"
    ),
    NoteCode.LOSES_TIME: "It expires sooner. To keep: expiry: {expiry}",
    NoteCode.LOSES_USER: (
        "Its holder LOSES its user, with that user's entries and categories. To keep: user_id: {name:yaml}"
    ),
    NoteCode.LEFT_DELIVERED_SECRET: "the secret in your store (run this again with partner_access_withdraw_tasks)",
    NoteCode.LEFT_EXCLUSIVE_USER: "the user {name}, now without memberships",
    NoteCode.LEFT_LENT_USER: "the user {name}, with any memberships not listed",
    NoteCode.LEFT_OLD_ROLE: "the role {name}, and any user of that name (made under another prefix?)",
    NoteCode.LEFT_ROLE: "the role {name}",
    NoteCode.LEFT_USER: "the user {name}",
    NoteCode.DRIFT_NEEDS_CHECK: "partner_access_fail_on_drift only acts with --check. This run made its changes.",
    NoteCode.MISTAKE: "{message}",
    NoteCode.NOT_STOPPED_BY_FORM: (
        "NOT STOPPED: {names:20}. The list says to, but partner_name picked {picked} alone. "
        "Give the list to onboard without partner_name."
    ),
    NoteCode.NOT_STOPPED_BY_ROTATING: (
        "NOT STOPPED: {names:20}. The list says to, but rotating stops nobody. Give the list to onboard."
    ),
    NoteCode.ONE_PICKED: "partner_name picked one partner, so no other was checked, listed or unlisted.",
    NoteCode.ONLY_TOOK_AWAY: "So this run only took access away.",
    NoteCode.UNLISTED: "Not in the list: {names:20}.",
    NoteCode.UNMANAGED: "Made by hand, and not adopted: {names:20}. The audit says what they can do.",
}
# What cannot be undone. After a real run, this advice would come too late.
_HOW_TO_AVERT = {
    NoteCode.ENTRIES_LOSE_THEIR_OWNER: "To prevent that: partner_entries_to",
    NoteCode.OLD_TOKEN_GOES: "If it is still in use, give partner_extend_grace instead.",
}
_BY_FORMAT: dict[str, Callable[[Any], str]] = {
    "calls": spelling.listing,
    "duration": times.spoken,
    "yaml": as_yaml,
    "quoted": functools.partial(as_yaml, always_quoted=True),
}


class _Formatter(string.Formatter):
    """Besides the formats above, {names:3} lists at most three, and {count:call/calls} counts."""

    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec.isdigit():
            return text.listing(value, int(format_spec))
        if "/" in format_spec:
            return text.counted(value, *format_spec.split("/"))
        return str(_BY_FORMAT[format_spec](value) if format_spec else value)


def sentence(note: Note, *, is_plan: bool = False) -> str:
    words = _Formatter().format(_SENTENCES[note.code], **note.facts)
    advice = _HOW_TO_AVERT.get(note.code, "") if is_plan else ""
    return f"{words} {advice}".strip()
