"""What a task asks of a token, and the token and predecessors that follow from it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from ..._api.settings import HASH_TYPES
from ..._arguments import Arguments
from ..._errors import InputError
from ..._model import marker, privileges
from ..._model.marks import LABELS, MARK_KEYS, MARK_OF_OPTION, Marks
from ..._model.privileges import ENTITLEMENTS
from ..._model.token import DEFAULT_DURATION, SESSION_TYPES, Token, limiting_options
from ..._values import text, times
from ..._values.names import name_or_none

ARGUMENTS: Arguments = {
    "name": {"type": "str"},
    "id": {"type": "str"},
    "description": {"type": "str"},
    **{name: {"type": "str"} for name in LABELS},
    "role": {"type": "str"},
    "role_name": {"type": "str"},
    "user_id": {"type": "str"},
    "exclusive_user": {"type": "bool"},
    "privacy_context": {"type": "str"},
    "entitlements": {"type": "str", "choices": list(ENTITLEMENTS)},
    "list_all": {"type": "bool"},
    "privileges": {"type": "list", "elements": "str"},
    "allowed_ips": {"type": "list", "elements": "str"},
    "expiry": {"type": "str"},
    "session_type": {"type": "str", "choices": list(SESSION_TYPES)},
    "session_duration": {"type": "str"},
    "hash_type": {"type": "str", "choices": list(HASH_TYPES)},
    "rotate_after": {"type": "str"},
    "grace": {"type": "str"},
    "extend_grace": {"type": "str"},
    "state": {"type": "str", "choices": ["present", "disabled", "absent"], "default": "present"},
    "hold": {"type": "bool"},
    "keep_suspended": {"type": "bool", "default": False},
    "pinned_key": {"type": "str", "no_log": False},
    "return_secret": {"type": "bool", "default": True, "no_log": False},
    "return_access": {"type": "bool", "default": True},
    "allow_unrestricted": {"type": "bool", "default": False},
}

DEFAULT_GRACE = 7 * times.DAY
NOW = "now"
# An expiry given as an age is sent before the token's creation time is known.
_CREATION_SLACK = 5 * times.MINUTE


@dataclass(frozen=True)
class TokenOptions:
    """None stands for an omitted option."""

    disabled: bool
    hold: bool | None
    description: str | None
    expiry: times.When | None
    rotate_after: times.When | str | None
    grace: int | None
    extend_grace: int | None
    # By key, what goes into the marker as it is given.
    marks: dict[str, Any]
    plain: dict[str, Any]

    def applied(self, token: Token, session_privileges: privileges.SessionPrivileges | None, now: int) -> Token:
        """Return the token as it should be."""
        token = self._with_marks(self._with_plain_fields(token, now), now)
        if self.description is not None:
            token = replace(token, description=token.description.with_text(self.description))
        if session_privileges is not None:
            token = _with_line(token, session_privileges)
        expiry, hold = self._expiry_of(token, now), token.is_held if self.hold is None else self.hold
        return token.disabled(expiry, now, hold=hold) if self.disabled or hold else token.enabled(expiry)

    def keeping_stop_of(self, token: Token) -> TokenOptions:
        """Return options that leave the token's suspension and its hold in place."""
        return replace(self, disabled=self.disabled or token.is_disabled, hold=token.is_held or self.hold)

    def _with_plain_fields(self, token: Token, now: int) -> Token:
        plain: dict[str, Any] = {"session_duration": token.session_duration or DEFAULT_DURATION, **self.plain}
        if token.user == name_or_none(plain.get("user_id")):
            plain.pop("user_id", None)
        if "user_id" in plain and token.id and token.name:
            # Blocking the new user will not stop the sessions of the earlier one.
            token = token.marked(earlier=max(now + token.session_duration, token.marks.earlier or 0))
        return replace(token, **plain)

    def _with_marks(self, token: Token, now: int) -> Token:
        token = token.marked(**self.marks)
        if self.expiry is not None and token.name:
            token = token.marked(lifetime=self.expiry.age)
        if self.grace is not None and self.grace < (token.marks.grace or 0):
            token = token.marked(grace=self.grace, extended=None)
        if self.extend_grace is not None:
            token = token.marked(extended=now + self.extend_grace)
        return token

    def adopted(self, token: Token, name: str, now: int) -> Token:
        """Durations count from a token's creation, or from its adoption if it is already older than one of them."""
        ages = [when.age for when in (self.expiry, self.rotate_after) if isinstance(when, times.When) and when.age]
        if token.description.problem:
            # A marker that does not even tell its name is replaced.
            token = replace(token, description=marker.Description(token.description.text))
        return token.marked(
            name=name, adopted=token.id, since=now if any(token.created + age <= now for age in ages) else None
        )

    def is_due(self, token: Token, now: int) -> bool:
        if not isinstance(self.rotate_after, times.When):
            return self.rotate_after == NOW
        moment = self.rotate_after.at(token.born)
        return moment is not None and token.created < moment <= now

    def successor(self, token: Token, now: int) -> Token:
        lifetime = token.lifetime
        grace = DEFAULT_GRACE if self.grace is None else self.grace
        fresh = replace(token, id="", secret="", created=now, active=True).marked(
            replaces=token.id, grace=grace, since=None, extended=None
        )
        return fresh.stopped_like(token, now + lifetime if lifetime else token.expiry, now)

    def _expiry_of(self, token: Token, now: int) -> int | None:
        if self.expiry is None:
            return token.expiry
        wanted = self.expiry.at(token.born)
        if wanted is None or (token.id and token.expiry is not None and self._is_stored(wanted, token.expiry)):
            return None if wanted is None else token.expiry
        if self.expiry.moment is not None and wanted <= now:
            raise InputError(
                f"expiry {times.iso(wanted)} is in the past. Give a later one; to stop a token, set its state.",
                "past_expiry",
            )
        return wanted

    def _is_stored(self, wanted: int, stored: int) -> bool:
        slack = min(_CREATION_SLACK, self.expiry.age // 10) if self.expiry and self.expiry.age else 0
        return 0 <= wanted - stored <= slack or wanted > stored == times.LAST_STORABLE


def _with_line(token: Token, session_privileges: privileges.SessionPrivileges) -> Token:
    if not privileges.same(token.privileges, str(session_privileges)):
        token = replace(token, privileges=str(session_privileges))
    return token.marked(limits=limiting_options(session_privileges)) if token.name else token


def read(params: Mapping[str, Any]) -> TokenOptions:
    def given(option: str) -> bool:
        return params.get(option) is not None

    plain = {option: params[option] for option in ("session_type", "hash_type") if given(option)}
    if given("user_id"):
        plain["user_id"] = text.user_id(params["user_id"])
    if given("session_duration"):
        plain["session_duration"] = times.session_length(params["session_duration"], "session_duration")
    rotate_after: times.When | str | None = None
    if given("rotate_after"):
        is_now = text.fold(params["rotate_after"]) == NOW
        rotate_after = NOW if is_now else times.when(params["rotate_after"], "rotate_after")
    return TokenOptions(
        disabled=params.get("state") == "disabled",
        hold=params.get("hold"),
        description=params.get("description"),
        expiry=times.when(params["expiry"], "expiry") if given("expiry") else None,
        rotate_after=rotate_after,
        grace=times.duration(params["grace"], "grace", allow_zero=True) if given("grace") else None,
        extend_grace=times.duration(params["extend_grace"], "extend_grace") if given("extend_grace") else None,
        marks=_marks(params),
        plain=plain,
    )


def _marks(params: Mapping[str, Any]) -> dict[str, Any]:
    """Empty text removes a key. A hold is set together with the expiry."""
    marks = {}
    for option, name in MARK_OF_OPTION.items():
        value = params.get(option)
        if isinstance(value, str):
            marks[name] = text.fitting(value.strip(), option, MARK_KEYS[name].max_bytes) or None
        elif value is not None and option != "hold":
            marks[name] = value
    return marks


def blank_token(name: str, now: int) -> Token:
    return Token(id="", created=now, description=marker.Description(marks=Marks(made=True, name=name)))


def predecessors(tokens: Sequence[Token], now: int) -> list[Token | None]:
    """Return each predecessor of ``tokens[0]`` as it should be, or None once its grace has ended."""
    current = tokens[0]
    shared = {name: getattr(current, name) for name in ("session_type", "session_duration", "user_id", "privileges")}
    wanted: list[Token | None] = []
    ends: list[int] = []
    for successor, token in pairwise(tokens):
        ends.append(successor.end_of_grace(now))
        # Its own expiry was cut to the end of the grace, and an extension moves that.
        own = None if successor.marks.extended else token.expiry
        expiry = min(moment for moment in (*ends, own, current.expiry) if moment is not None)
        aligned = replace(token, **shared)
        aligned = aligned.disabled(expiry, now, hold=token.is_held) if current.is_disabled else aligned.enabled(expiry)
        wanted.append(aligned if min(ends) > now else None)
    return wanted
