"""An application token as the collection sees it: Kaltura's fields, and what the marker adds to them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from .._errors import InputError
from . import marker, text, times
from .changes import Effect
from .names import Name, name_or_none
from .privileges import ENFORCED, Line, narrows, parse

SESSION_TYPES = {"user": 0, "admin": 2}
HASH_TYPES = ("SHA256", "SHA1", "SHA512", "MD5")
DEFAULT_DURATION = times.DAY
_ACTIVE = 2
# The stored expiry of a token that was disabled from its creation, and so has never started a session.
_NEVER_ENABLED = 1_000_000_000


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
    secret: str = ""

    @classmethod
    def of(cls, answer: Mapping[str, Any]) -> Token:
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
            secret=answer.get("token", ""),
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
    def marks(self) -> dict[str, Any]:
        return self.description.marks

    @property
    def name(self) -> str | None:
        name = self.marks.get("name")
        return name if isinstance(name, str) else None

    @property
    def partner(self) -> Name | None:
        return name_or_none(self.name)

    @property
    def user(self) -> Name | None:
        return name_or_none(self.user_id)

    @property
    def replaces(self) -> str | None:
        """The id of its predecessor."""
        return self.marks.get("replaces")

    @property
    def pinned_key(self) -> str | None:
        return self.marks.get("key")

    @property
    def owner(self) -> str | None:
        return self.marks.get("owner")

    @property
    def contact(self) -> str | None:
        return self.marks.get("contact")

    @property
    def has_exclusive_user(self) -> bool:
        return "exclusive" in self.marks

    def end_of_grace(self, now: int) -> int:
        """The moment at which its predecessor stops working."""
        grace = self.marks.get("grace", 0)
        return int(max(self.created + grace, self.marks.get("extended", 0))) if grace else now

    @property
    def lifetime(self) -> int | None:
        """The seconds of an expiry that was given as a duration."""
        return self.marks.get("lifetime")

    @property
    def is_adopted(self) -> bool:
        return "adopted" in self.marks

    @property
    def may_be_admin(self) -> bool:
        """Also when its holder chooses the session type."""
        return self.session_type != "user"

    @property
    def is_disabled(self) -> bool:
        return "resume" in self.marks

    @property
    def is_held(self) -> bool:
        return "hold" in self.marks

    @property
    def born(self) -> int:
        """The moment from which its durations count."""
        return int(self.marks.get("since", self.created))

    @property
    def is_pending(self) -> bool:
        return "pending" in self.marks

    @property
    def label(self) -> str:
        return f'{self.id} ("{self.name}")' if self.name else self.id

    @property
    def described(self) -> str:
        """Its name, or else its id and the start of its description."""
        words = " ".join(self.description.text.split())
        return self.name or self.id + (words and f' ("{words:.40}")')

    @cached_property
    def line(self) -> Line:
        return parse(self.privileges)

    @property
    def expiry(self) -> int | None:
        """The expiry that the token has when it is not disabled."""
        expiry: int | None = self.marks.get("resume", self.stored_expiry)
        return expiry

    @property
    def limits(self) -> list[str]:
        """The options that restrict this token: as last written, or as found on a hand-made one."""
        return list(self.marks.get("limits", limiting_options(self.line)))

    def is_named(self, name: str) -> bool:
        return self.partner == Name(name)

    def effect_of(self, wanted: Token) -> Effect:
        return Effect.of(widens=wanted._exceeds(self), narrows=self._exceeds(wanted))

    def _exceeds(self, other: Token) -> bool:
        """Whether it may allow anything that the other does not."""
        return (
            narrows(self.line, other.line)
            or self.user != other.user
            or self.may_be_admin > other.may_be_admin
            or self.session_duration > other.session_duration
            or times.is_later(self.expiry, other.expiry)
            or self.is_disabled < other.is_disabled
        )

    def state(self, now: int) -> str:
        if self.stored_expiry is None or self.stored_expiry > now:
            return "present" if self.active else "disabled"
        return "disabled" if self.expiry is None or self.expiry > now else "expired"

    def marked(self, **marks: Any) -> Token:
        """Return the token with these marks set, or removed where the value is None."""
        kept = {key: value for key, value in self.marks.items() if key not in marks}
        added = {key: value for key, value in marks.items() if value is not None}
        return replace(self, description=replace(self.description, marks=kept | added))

    def timed(self, expiry: int | None, now: int, *, disabled: bool) -> Token:
        """Kaltura cannot disable a token, so a disabled one has expired, and its marker holds the real expiry."""
        token = self.marked(resume=None)
        if not disabled:
            return replace(token, stored_expiry=expiry)
        past = self.stored_expiry if self.stored_expiry is not None and self.stored_expiry <= now else now - 60
        if not self.id:
            past = _NEVER_ENABLED
        description = replace(token.description, marks=token.marks | {"resume": expiry})
        return replace(token, stored_expiry=past, description=description)

    def settings(self, now: int) -> dict[str, Any]:
        return {
            "id": self.id or None,
            "name": self.name,
            "description": self.description.text,
            **{key: self.marks[key] for key in ("owner", "contact") if key in self.marks},
            "state": self.state(now),
            "user_id": self.user_id,
            "privileges": self.privileges,
            "expires_at": times.iso(self.expiry),
            "session_type": self.session_type,
            "session_duration": self.session_duration,
            "hash_type": self.hash_type,
        }

    def result(self, now: int, *, with_secret: bool = False) -> dict[str, Any]:
        line = self.line
        return {
            **self.settings(now),
            "created_at": times.iso(self.created),
            "role": line.role,
            "list_all": line.list_all,
            "entitlements": line.entitlements,
            "privacy_context": line.context,
            "allowed_ips": list(line.allowed_ips),
            "other_privileges": list(line.rest),
            "limits": self.limits,
            "disabled": self.is_disabled,
            "hold": self.is_held,
            "owner": self.owner,
            "contact": self.contact,
            "exclusive_user": self.has_exclusive_user,
            "ever_enabled": self.stored_expiry != _NEVER_ENABLED,
            "pinned_key": self.pinned_key,
            "earlier_sessions_until": times.iso(self.marks["earlier"]) if self.marks.get("earlier", 0) > now else None,
            "adopted": self.is_adopted,
            "replaces": self.replaces,
            **({"secret": self.secret} if with_secret else {}),
        }


def limiting_options(line: Line) -> list[str]:
    limits = {
        "allowed_ips": line.allowed_ips,
        "list_all": not line.list_all,
        "privacy_context": line.entitlements == ENFORCED,
        "privileges": line.limits,
    }
    return [option for option, limiting in limits.items() if limiting]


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
