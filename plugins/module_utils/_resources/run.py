"""The work on one object: its reads and writes, check mode, and what it has to report."""

from __future__ import annotations

import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from .._api.client import Call, Client, answer_of, key_of
from .._api.transport import pause
from .._errors import ApiError, LostAnswerError, TransportError, VerificationError
from .._files import NO_VAULT, Vault
from .account import Account
from .changes import Change
from .progress import Progress

_T = TypeVar("_T")
# What a call meets when another run got there first.
_OVERTAKEN = frozenset(
    {
        "APP_TOKEN_ID_NOT_FOUND",
        "CATEGORY_USER_ALREADY_EXISTS",
        "DUPLICATE_USER_BY_ID",
        "INVALID_CATEGORY_USER_ID",
        "INVALID_OBJECT_ID",
        "INVALID_USER_ID",
        "PERMISSION_ALREADY_EXISTS",
        "PERMISSION_NOT_FOUND",
        "ROLE_NAME_ALREADY_EXISTS",
        "SYSTEM_NAME_ALREADY_EXISTS",
    }
)
_RACE_ROUNDS = 6
_FEW = 10


class OvertakenError(ApiError):
    """The state changed between a read and the write that rested on it."""


@dataclass(frozen=True)
class Outcome(Generic[_T]):
    """What bringing one object to what is asked came to. None stands for an object that does not exist."""

    before: _T | None
    after: _T | None
    # The run's own list, since postponed work can still add to it.
    changes: list[Change]


@dataclass
class Run:
    connect: Callable[[], Account]
    check_mode: bool = False
    progress: Callable[[str], None] = lambda _message: None
    vault: Vault = NO_VAULT
    changes: list[Change] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # What each attempt found, since reconciling may start again.
    found: list[Any] = field(default_factory=list)
    fetched: dict[str, Any] = field(default_factory=dict)
    # Work that may have to wait. It starts when every item of the task is done, and so holds none of them up.
    postponed: list[Callable[[], None]] = field(default_factory=list)

    @property
    def account(self) -> Account:
        return self.connect()

    def fork(self, *, check_mode: bool = False) -> Run:
        """Start on another object, with what was read ahead. Where nothing is written, all share their reads."""
        check_mode = check_mode or self.check_mode
        return Run(
            self.connect,
            check_mode,
            self.progress,
            self.vault,
            fetched=self.fetched if check_mode else dict(self.fetched),
        )

    def converge(self, reconcile: Callable[[], _T]) -> _T:
        """Reconcile, and start again from a fresh read after a lost answer or a lost race."""
        lost = overtaken = 0
        while True:
            try:
                return reconcile()
            except LostAnswerError as error:
                self._forget()
                if lost == self.account.endpoint.retries:
                    message = f"{error} Gave up after attempt {lost + 1}. Run again: it finishes what was begun."
                    raise TransportError(message, error.code, attempts=lost + 1, **error.details) from None
                pause(lost)
                lost += 1
            except ApiError as error:
                overtaken += 1
                if overtaken == _RACE_ROUNDS or not (isinstance(error, OvertakenError) or error.code in _OVERTAKEN):
                    raise
                self._forget()
                pause(0)

    def finish_postponed(self) -> None:
        while self.postponed:
            self.postponed.pop(0)()

    def _forget(self) -> None:
        self.account.forget()
        self.fetched = {}

    def prefetch(self, calls: Sequence[Call]) -> None:
        """Fetch in one request what is about to be read. No answer outlives a write."""
        new = {key: call for call in calls if (key := key_of(call)) not in self.fetched}
        self.fetched.update(zip(new, self.account.admin.batch(list(new.values())), strict=True))

    def read(self, call: Call, *missing: str) -> Any:
        """Return an answer, or None for the error codes that mean "no such object"."""
        self.prefetch([call])
        return answer_of(self.fetched[key_of(call)], *missing)

    def write(self, change: Change, action: str, *, through: Client | None = None, **params: Any) -> Any:
        """Make a change and return Kaltura's answer. In check mode, only note it and return None."""
        answer = None
        try:
            if not self.check_mode:
                self.fetched.clear()
                answer = (through or self.account.admin).write(action, **params)
        except LostAnswerError:
            self.note(change)
            raise
        self.note(change)
        return answer

    def write_each(self, items: Sequence[_T], write: Callable[[_T], None], what: str) -> None:
        """Make writes that do not depend on each other. Many go side by side, and tell how far they are."""
        if self.check_mode or len(items) <= _FEW:
            for item in items:
                write(item)
            return
        progress, start, failed = Progress(self.progress, len(items), what), len(self.changes), threading.Event()

        def write_one(item: _T) -> None:
            try:
                if not failed.is_set():
                    write(item)
                    progress.one_more()
            except BaseException:
                failed.set()
                raise

        try:
            self.account.transport.side_by_side(write_one, items)
        finally:
            self.changes[start:] = sorted(self.changes[start:], key=lambda change: change.subject)

    def note(self, change: Change) -> None:
        if change not in self.changes:
            self.changes.append(change)

    def warn(self, *messages: str) -> None:
        self.warnings += [message for message in messages if message not in self.warnings]

    def outcome(self, after: _T | None) -> Outcome[_T]:
        """The object is compared with what the first attempt found."""
        return Outcome(next(iter(self.found), None), after, self.changes)


def differing(current: Mapping[str, Any], wanted: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in wanted.items() if current.get(key) != value}


def check_stored(subject: str, stored: Mapping[str, Any], wanted: Mapping[str, Any], advice: str = "") -> None:
    """Kaltura's answer to a write can hide what it cut or ignored, so every write is read back."""
    if keys := sorted(differing(stored, wanted)):
        found = "; ".join(f"{key} is {stored.get(key)!r:.200}, not {wanted[key]!r:.200}" for key in keys)
        advice = advice or "Check for a run with another definition, and run again."
        raise VerificationError(f"Kaltura did not store {subject} as written: {found}. {advice}", "not_stored")
