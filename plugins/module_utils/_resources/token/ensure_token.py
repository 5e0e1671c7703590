"""Bring one token, and its predecessors, to what a task asks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..._access.comparison import Access, Gained, gains
from ..._arguments import Options, Result
from ..._errors import InputError
from ..._model import marker, privileges
from ..._model.token import Token
from ..._values import text, times
from ..aggregate import Resource
from ..changes import Change, ChangeKind, Effect
from ..run import Outcome, Run, check_stored
from ..user import users
from . import find_tokens, pending_tokens, privilege_options, token_access, token_options, tokens
from .guard import TokenGuard
from .token_state import TokenWithPredecessors


def ensure(run: Run, params: Options) -> Outcome[TokenWithPredecessors]:
    if params["name"] is None and params["id"] is None:
        raise InputError("Say which token: give name, id, or both.", "missing_option")
    name, token_id = (None if params[key] is None else text.identifier(params[key], key) for key in ("name", "id"))
    if params["state"] == "absent":
        run.converge(lambda: _absent(run, name, token_id))
        return run.outcome(None)
    return run.outcome(run.converge(_Present(run, name, token_id, params).reconcile))


def result(run: Run, params: Options, outcome: Outcome[TokenWithPredecessors]) -> Result:
    after = outcome.after
    if after is None:
        name, token_id = (params[key] and params[key].strip() for key in ("name", "id"))
        return {
            "token": {"id": outcome.before.token.id if outcome.before else token_id, "name": name, "state": "absent"}
        }
    token = after.result() | {"predecessors": after.predecessors_shown()}
    if params["return_secret"] and not run.check_mode:
        token["secret"] = tokens.secret_of(run, after.token)
    if params["return_access"]:
        token |= token_access.UNKNOWN if after.assumes else token_access.of_one(run, after.token)
    return {"token": token, "assumes": after.assumes}


def prepare(run: Run, items: Sequence[Options]) -> None:
    if any(options["name"] and options["state"] != "absent" for options in items):
        run.account.read_ahead("catalogue", "tokens", "roles", "profile")


def _absent(run: Run, name: str | None, token_id: str | None) -> None:
    found = find_tokens.absent(run, name, token_id)
    run.found.append(_state(found[::-1], run.account.now()))
    for token in found:
        tokens.revoke(run, token)


class _Present:
    def __init__(self, run: Run, name: str | None, token_id: str | None, params: Options) -> None:
        self.run, self.name, self.token_id, self.params = run, name, token_id, params
        self.options = token_options.read(params)
        if params["role"] is not None and params["role_name"] is not None:
            raise InputError("role and role_name both name the role. Keep one.", "conflicting_options")
        role = params["role"] if params["role_name"] is None else params["role_name"]
        self.line_options = privilege_options.read({**params, "role": role}, run.account.catalogue.names)
        self.keeps_any_stop: bool = params["keep_suspended"]

    def reconcile(self) -> TokenWithPredecessors:
        try:
            return self._reconcile()
        except tokens.StoppedError:
            self.keeps_any_stop = True
            raise

    def _reconcile(self) -> TokenWithPredecessors:
        run, user_id = self.run, self.options.plain.get("user_id")
        guard = TokenGuard(run, self.params["allow_unrestricted"], self.params["role_name"] is not None)
        # Writing a token brings a deleted user back, so the user is never read ahead.
        found = find_tokens.present(run, self.name, self.token_id, [users.get_call(user_id)] if user_id else [])
        now = run.account.now()
        run.found.append(_state(found, now))
        current = found[0] if found else None
        self._keep_later_stop(current)
        session_privileges = (
            guard.session_privileges(self.line_options, current) if self.line_options.any_given or not current else None
        )
        wanted = self.options.applied(self._named(current, now), session_privileges, now)
        self._check(guard, current, wanted, now)
        self._check_extension(found)

        if current is None or self._is_due(found, wanted, now):
            found, wanted = self._with_new_token(found, wanted, session_privileges, now)
        else:
            _check_not_cut_short(current, wanted, now)
        kept = self._write(found, wanted, now)
        self._warn_of_expiry(kept[0], now)
        return TokenWithPredecessors(kept[0], now, kept[1:], guard.assumed)

    @property
    def _first_read(self) -> Token | None:
        """Reconciling may start again, but rotates and resumes only what it saw first."""
        first: TokenWithPredecessors | None = self.run.found[0]
        return first.token if first else None

    def _keep_later_stop(self, token: Token | None) -> None:
        """A task lifts only a stop that was there when it began, and with keep_suspended none at all."""
        if token is None:
            return
        first = self._first_read
        is_later = first is None or token.is_disabled > first.is_disabled or token.is_held > first.is_held
        if is_later or self.keeps_any_stop:
            self.options = self.options.keeping_stop_of(token)

    def _check(self, guard: TokenGuard, current: Token | None, wanted: Token, now: int) -> None:
        # Nothing may stand in the way of disabling a token as it is.
        if not (wanted.is_disabled and current and _grants(current) == _grants(wanted)):
            guard.check(wanted, current)
        if wanted.is_held and not self.options.disabled and self.params["hold"] is None:
            self.run.warn(f"The token {wanted.label} is on hold, so it stays disabled. Lift that with hold: false.")
        if current:
            self._warn_of_live_sessions(current, wanted, now)

    def _check_extension(self, found: list[Token]) -> None:
        if self.options.extend_grace is None:
            return
        if self.options.rotate_after is not None or self.options.grace is not None:
            raise InputError(
                "extend_grace makes no new token, so it cannot go with rotate_after or grace.", "conflicting_options"
            )
        if len(found) < 2:
            raise InputError(
                "It has no old token whose grace could be extended: that was revoked, or it was never rotated. "
                "Send the partner the present secret.",
                "no_predecessor",
            )

    def _with_new_token(
        self, found: list[Token], wanted: Token, session_privileges: privileges.SessionPrivileges | None, now: int
    ) -> tuple[list[Token], Token]:
        """Make the first token of a name, or a successor. Return the lineage, and what its head should be."""
        run, new, change = self.run, wanted, Change(ChangeKind.TOKEN_CREATED, Effect.WIDENS)
        if found:
            new, change = (
                self.options.successor(wanted, now),
                Change(ChangeKind.TOKEN_ROTATED, _effect(found[0], wanted)),
            )
        if found and not found[0].name:
            # A successor is only found through its predecessor's name.
            adopted = self._named(found[0], now)
            tokens.update(run, found[0], adopted, Change(ChangeKind.TOKEN_ADOPTED, Effect.NEITHER))
            found = [adopted]
        if run.check_mode:
            return [tokens.add(run, new, change), *found], new
        found = pending_tokens.create(run, new, change)
        self._keep_later_stop(found[0])
        return found, self.options.applied(found[0], session_privileges, now)

    def _named(self, current: Token | None, now: int) -> Token:
        if current is None:
            if self.options.expiry is None:
                raise InputError(
                    f'The token "{self.name}" would be new, so it needs expiry: a date, a duration like 1y, or never.',
                    "missing_option",
                )
            return token_options.blank_token(str(self.name), now)
        is_newer = current.description.problem and current.description.problem.code == marker.NEWER_FORMAT
        if self.name and not current.name and not is_newer:
            return self.options.adopted(current, self.name, now)
        current.description.check_readable(f"The token {current.label}")
        return current

    def _is_due(self, found: list[Token], wanted: Token, now: int) -> bool:
        is_expired = found[0].state(now) == wanted.state(now) == "expired"
        is_first_seen = self._first_read is not None and self._first_read.id == found[0].id
        if not is_first_seen or not self.options.is_due(wanted, now) or is_expired:
            return False
        if wanted.name is None:
            raise InputError("A successor takes over a token's name, and this one has none. Give name as well as id.")
        in_grace = any(token_options.predecessors([wanted, *found[1:]], now))
        if self.options.rotate_after == token_options.NOW and in_grace:
            self.run.warn(
                f'The token "{wanted.name}" was rotated at {times.iso(wanted.created)} and its predecessor still '
                "works, so it was not rotated again. After a leak, set grace: 0 (-e partner_grace=0)."
            )
            return False
        return True

    def _write(self, found: list[Token], wanted: Token, now: int) -> list[Token]:
        """Write the current token and its predecessors, and return those that remain, as stored."""
        run, current = self.run, found[0]
        change, *further = _changes(current, wanted)
        written = tokens.update(run, current, wanted, change)
        for each in further:
            run.note(each)
        kept = [wanted]
        earlier = list(zip(found[1:], token_options.predecessors([wanted, *found[1:]], now), strict=True))
        for token, aligned in reversed(earlier):
            if aligned is None:
                tokens.revoke(run, token)
            else:
                written |= tokens.update(
                    run, token, aligned, Change(ChangeKind.OLD_TOKEN_UPDATED, _effect(token, aligned), token.id)
                )
                kept.insert(1, aligned)
        return self._read_back(kept) if written and not run.check_mode else kept

    def _read_back(self, kept: list[Token]) -> list[Token]:
        stored = {token.id: token for token in tokens.read(self.run, [token.id for token in kept])}
        for token in kept:
            actual = stored.get(token.id)
            is_cut = actual and (token.stored_expiry or 0) > times.LAST_STORABLE == actual.stored_expiry
            expected = replace(token, stored_expiry=times.LAST_STORABLE) if is_cut else token
            check_stored(f"the token {token.label}", _comparable(actual) if actual else {}, _comparable(expected))
        return [stored[token.id] for token in kept]

    def _warn_of_live_sessions(self, current: Token, wanted: Token, now: int) -> None:
        until = f"until they expire, within {times.spoken(current.session_duration)}"
        if wanted.state(now) == "disabled" and current.state(now) == "present":
            user = users.get(self.run, current.user_id) if current.user_id else None
            # In check mode, an earlier task may be about to block a service user.
            if user is None or not (user.is_blocked or (self.run.check_mode and user.made_here)):
                self.run.warn(
                    f"The token {current.label} starts no new sessions, but its live ones cannot be stopped this way "
                    f"and work {until}. To stop them, block its user, or revoke the token."
                )
        elif _outlasts_in_live_sessions(current, wanted) or _grants(current)[1:] != _grants(wanted)[1:]:
            self.run.warn(
                f"Live sessions of the token {current.label} keep its old privileges {until}. "
                "To end them now, rotate it with grace: 0."
            )

    def _warn_of_expiry(self, token: Token, now: int) -> None:
        subject = f'The token "{token.name or token.id}"'
        asked = self.options.expiry.at(token.born) if self.options.expiry else None
        if asked and asked > times.LAST_STORABLE and (self.run.check_mode or token.expiry == times.LAST_STORABLE):
            self.run.warn(f"{subject} expires on 2038-01-19, the last day that Kaltura stores. Or use expiry: never.")
        if token.state(now) == "expired":
            self.run.warn(f"{subject} expired at {times.iso(token.expiry)}. Give it a later expiry, or remove it.")


def _check_not_cut_short(current: Token, wanted: Token, now: int) -> None:
    is_new_lifetime = wanted.lifetime != current.lifetime
    if is_new_lifetime and wanted.state(now) == "expired" != current.state(now):
        raise InputError(
            f"A duration counts from the token's creation, so this expiry passed at {times.iso(wanted.expiry)}. "
            "Give a date or a longer duration, or rotate the token.",
            "past_expiry",
        )


def _grants(token: Token) -> tuple[str, str | None, str | None]:
    return token.privileges, token.user_id, token.session_type


def _comparable(token: Token) -> dict[str, Any]:
    return token.fields() | {"sessionUserId": token.user and token.user.key}


def _changes(current: Token, wanted: Token) -> list[Change]:
    """One write can both adopt a token and disable it."""
    found = [ChangeKind.TOKEN_ADOPTED] if wanted.name and not current.name else []
    if current.is_disabled != wanted.is_disabled:
        found.append(ChangeKind.TOKEN_DISABLED if wanted.is_disabled else ChangeKind.TOKEN_ENABLED)
    return [Change(kind, _effect(current, wanted)) for kind in found or [ChangeKind.TOKEN_CHANGED]]


def _state(lineage: list[Token], now: int) -> TokenWithPredecessors | None:
    return TokenWithPredecessors(lineage[0], now, lineage[1:]) if lineage else None


def _effect(current: Token, wanted: Token) -> Effect:
    before, after = Access.from_token(current), Access.from_token(wanted)
    return Effect.from_flags(widens=not after.is_within(before), narrows=not before.is_within(after))


def _outlasts_in_live_sessions(current: Token, wanted: Token) -> bool:
    """Whether a session that has begun keeps something that a new one would not get."""
    lost = gains(Access.from_token(wanted), Access.from_token(current))
    return any(each.kind not in (Gained.WORKING, Gained.TIME, Gained.SESSION_LENGTH) for each in lost)


TOKEN = Resource("token", token_options.ARGUMENTS, ("name", "id"), ensure, result, TokenWithPredecessors.shown, prepare)
