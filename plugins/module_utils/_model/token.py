"""An application token as the collection sees it: Kaltura's fields, and what the marker adds to them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from .._api.settings import HASH_TYPES
from .._errors import InputError
from .._values import text, times
from .._values.names import Name, name_or_none
from . import marker
from .marks import Marks, SecretWay
from .privileges import ENFORCED, SessionPrivileges, parse

SESSION_TYPES = {"user": 0, "admin": 2}
DEFAULT_DURATION = times.DAY
_ACTIVE = 2
# Kaltura cannot disable a token, so a disabled one has expired. These moments of 2001 also say why.
# A hold stands there as well as in the marker, so that it outlasts another run's write to either.
_NEVER_ENABLED, _NEVER_ENABLED_AND_HELD, _HELD = 1_000_000_000, 1_000_000_001, 1_000_000_002


def session_type_name(number: object) -> str | None:
    return next((name for name, known in SESSION_TYPES.items() if str(known) == str(number)), None)


@dataclass(frozen=True)
class Token:
    id: str
    created: int
    description: marker.Description
    stored_expiry: int | None = None
    session_type: str | None = "user"
    session_duration: int = DEFAULT_DURATION
    user_id: str | None = None
    privileges: str = ""
    hash_type: str = HASH_TYPES[0]
    active: bool = True
    # Empty if Kaltura left it out of its answer.
    secret: str = field(default="", repr=False)
    # With a sessionUserId that is empty, and not missing, its sessions have no user and its holder cannot choose one.
    has_empty_user: bool = False
    updated: int = field(default=0, compare=False)

    @classmethod
    def from_api(cls, answer: Mapping[str, Any]) -> Token:
        return cls(
            id=answer["id"],
            created=int(answer["createdAt"]),
            description=marker.read(answer.get("description")),
            stored_expiry=None if answer.get("expiry") is None else int(answer["expiry"]),
            session_type=session_type_name(answer.get("sessionType")),
            session_duration=int(answer.get("sessionDuration", DEFAULT_DURATION)),
            user_id=answer.get("sessionUserId") or None,
            privileges=answer.get("sessionPrivileges") or "",
            hash_type=answer.get("hashType") or "SHA1",
            active=int(answer["status"]) == _ACTIVE,
            secret=answer.get("token") or "",
            updated=int(answer.get("updatedAt", 0)),
            has_empty_user=answer.get("sessionUserId") == "",
        )

    def fields(self) -> dict[str, Any]:
        return {
            "description": self.description.stored(),
            "expiry": self.stored_expiry,
            "sessionType": SESSION_TYPES.get(self.session_type or ""),
            "sessionDuration": self.session_duration,
            "sessionUserId": self.user_id,
            "sessionPrivileges": self.privileges,
            "hashType": self.hash_type,
        }

    @property
    def marks(self) -> Marks:
        return self.description.marks

    @property
    def name(self) -> str | None:
        return self.marks.name

    @property
    def partner(self) -> Name | None:
        return name_or_none(self.name)

    @property
    def user(self) -> Name | None:
        return name_or_none(self.user_id)

    @property
    def replaces(self) -> str | None:
        """The id of its predecessor."""
        return self.marks.replaces

    @property
    def pinned_key(self) -> str | None:
        return self.marks.key

    @property
    def owner(self) -> str | None:
        return self.marks.owner

    @property
    def contact(self) -> str | None:
        return self.marks.contact

    @property
    def has_exclusive_user(self) -> bool:
        return self.marks.exclusive

    @property
    def secret_ways(self) -> frozenset[SecretWay]:
        """The ways in which its secret, or that of a predecessor, went out. The usual ones need no mark."""
        if self.marks.sent is not None:
            return self.marks.sent
        return frozenset({SecretWay.KEY if self.pinned_key else SecretWay.FILE})

    def end_of_grace(self, now: int) -> int:
        """The moment at which its predecessor stops working."""
        return max(self.created + self.marks.grace, self.marks.extended or 0) if self.marks.grace else now

    def earlier_sessions_until(self, now: int) -> int | None:
        """Until when sessions of a user that it had earlier may be live."""
        return self.marks.earlier if (self.marks.earlier or 0) > now else None

    def live_sessions_until(self, now: int) -> int | None:
        """For a token that was stopped: until when its sessions may be live. One that ran out took them with it."""
        was_cut_short = self.was_ever_enabled and self.stored_expiry is not None and self.stored_expiry < self.updated
        until = self.updated + self.session_duration
        return until if was_cut_short and until > now else None

    @property
    def lifetime(self) -> int | None:
        """The seconds of an expiry that was given as a duration."""
        return self.marks.lifetime

    @property
    def is_adopted(self) -> bool:
        return self.marks.adopted is not None

    @property
    def is_portal(self) -> bool:
        """Whether the collection made it to let its holder name the viewer of each session."""
        return self.name is not None and not self.is_adopted and self.user_id is None

    @property
    def may_be_admin(self) -> bool:
        """Also when its holder chooses the session type."""
        return self.session_type != "user"

    @property
    def is_disabled(self) -> bool:
        return self.marks.resume is not None

    @property
    def is_held(self) -> bool:
        return self.marks.hold or self.stored_expiry in (_HELD, _NEVER_ENABLED_AND_HELD)

    @property
    def was_ever_enabled(self) -> bool:
        return self.stored_expiry not in (_NEVER_ENABLED, _NEVER_ENABLED_AND_HELD)

    @property
    def born(self) -> int:
        """The moment from which its durations count."""
        return self.marks.since or self.created

    @property
    def is_pending(self) -> bool:
        return self.marks.pending

    @property
    def label(self) -> str:
        return f'{self.id} ("{self.name}")' if self.name else self.id

    @property
    def described(self) -> str:
        """Its name, or else its id and the start of its description."""
        words = " ".join(self.description.text.split())
        return self.name or self.id + (words and f' ("{words:.40}")')

    @cached_property
    def session_privileges(self) -> SessionPrivileges:
        return parse(self.privileges)

    @property
    def expiry(self) -> int | None:
        """The expiry that the token has when it is not disabled."""
        return self.marks.resume.moment if self.marks.resume else self.stored_expiry

    @property
    def limits(self) -> tuple[str, ...]:
        """The options that restrict this token: as last written, or as found on a hand-made one."""
        return limiting_options(self.session_privileges) if self.marks.limits is None else self.marks.limits

    def is_named(self, name: str) -> bool:
        return self.partner == Name(name)

    def state(self, now: int) -> str:
        if self.stored_expiry is None or self.stored_expiry > now:
            return "present" if self.active else "disabled"
        return "disabled" if self.expiry is None or self.expiry > now else "expired"

    def marked(self, **marks: Any) -> Token:
        return replace(self, description=self.description.marked(**marks))

    def enabled(self, expiry: int | None) -> Token:
        return replace(self.marked(resume=None, hold=False), stored_expiry=expiry)

    def disabled(self, expiry: int | None, now: int, *, hold: bool) -> Token:
        """Its stored expiry goes into the past, and its marker keeps the real one."""
        return replace(
            self.marked(resume=times.When(expiry), hold=hold), stored_expiry=self._past_expiry(now, hold=hold)
        )

    def stopped_like(self, other: Token, expiry: int | None, now: int) -> Token:
        """Return the token with this expiry, disabled and on hold exactly if the other is."""
        return self.disabled(expiry, now, hold=other.is_held) if other.is_disabled else self.enabled(expiry)

    def _past_expiry(self, now: int, *, hold: bool) -> int:
        is_past = self.stored_expiry is not None and self.stored_expiry <= now
        if self.id and is_past and hold == self.is_held:
            return int(self.stored_expiry or 0)
        if not (self.id and self.was_ever_enabled):
            return _NEVER_ENABLED_AND_HELD if hold else _NEVER_ENABLED
        return _HELD if hold else now - times.MINUTE


def limiting_options(session_privileges: SessionPrivileges) -> tuple[str, ...]:
    limits = {
        "allowed_ips": session_privileges.allowed_ips,
        "list_all": not session_privileges.list_all,
        "privacy_context": session_privileges.entitlements == ENFORCED,
        "privileges": session_privileges.limits,
    }
    return tuple(option for option, limiting in limits.items() if limiting)


def holder_of(token_id: str, tokens: Sequence[Token]) -> Token | None:
    """Return the token with this id. If that is gone, return one that has taken its place."""
    same = (token for token in tokens if token.id == token_id)
    heirs = (token for token in tokens if token.name and token_id in (token.replaces, token.marks.adopted))
    return next(same, None) or next(heirs, None)


def lineage(tokens: Sequence[Token]) -> list[Token]:
    """Order the tokens of one name from the current one back through its predecessors."""
    replaced = {token.replaces for token in tokens}
    found = [token for token in tokens if token.id not in replaced][:1]
    by_id = {token.id: token for token in tokens}
    while found and (earlier := by_id.pop(found[-1].replaces or "", None)):
        found.append(earlier)
    if len(found) != len(tokens):
        ids = sorted(token.id for token in tokens)
        made = text.listing(f"{token.id} (made {times.iso(token.created)})" for token in tokens)
        raise InputError(
            f'Several tokens have the name "{tokens[0].name}": {made}. '
            "Revoke the wrong one with kaltura_app_token, its id alone and state: absent.",
            "ambiguous_token",
            ids=ids,
        )
    return found
