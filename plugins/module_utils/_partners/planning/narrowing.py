"""For a partner that is to be given nothing: taking away all the same what its entry no longer has."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..._rules import times
from ..._rules.privileges import Line
from ..._rules.token import Token
from ..steps import Step
from .draft import Draft, Item
from .trial import ROLE, TOKEN, USER, Trial, narrowing_half

_HAVE_HALVES = {module.step: module for module in (USER, ROLE)}


def keep_only_what_narrows(draft: Draft) -> None:
    for item in draft.changing if draft.current else []:
        lost = [change for change in item.changes if change.narrows]
        if not lost:
            continue
        if item.step in _HAVE_HALVES:
            draft.stopping.append(replace(narrowing_half(_HAVE_HALVES[item.step], item), changes=lost))
        elif not any(change.widens for change in item.changes):
            draft.stopping.append(item)
        elif item.step in (Step.TOKENS, Step.NARROW_TOKENS):
            draft.stopping += _half_of_the_token(draft)


def _half_of_the_token(draft: Draft) -> list[Item]:
    """The token's module leaves alone what it is not given, so give it only the settings that are tighter."""
    if draft.current is None or draft.token is None or not draft.current.name:
        return []
    wanted, trial = draft.token.as_token(draft.partner.name), Trial(draft)
    tighter = _tighter_sessions(draft.current, wanted) | _tighter_line(draft.current.line, wanted.line)
    if tighter:
        trial.attempt(TOKEN, {"name": draft.partner.name, "allow_unrestricted": True, **tighter})
    return [replace(item, step=Step.NARROW_TOKENS, stands_alone=True) for item in trial.pending.values()]


def _tighter_sessions(current: Token, wanted: Token) -> dict[str, Any]:
    options: dict[str, Any] = {}
    if times.is_later(current.expiry, wanted.expiry):
        options["expiry"] = times.iso(wanted.expiry)
    if wanted.session_duration < current.session_duration:
        options["session_duration"] = str(wanted.session_duration)
    if wanted.session_type == "user" != current.session_type:
        options["session_type"] = "user"
    return options


def _tighter_line(current: Line, wanted: Line) -> dict[str, Any]:
    options: dict[str, Any] = {}
    if current.list_all and not wanted.list_all:
        options["list_all"] = False
    in_both = [address for address in wanted.allowed_ips if address in (current.allowed_ips or wanted.allowed_ips)]
    if in_both and set(in_both) != set(current.allowed_ips):
        options["allowed_ips"] = in_both
    kept = [part for part in current.rest if part not in current.grants or part in wanted.grants]
    new_limits = [part for part in wanted.limits if not current.value(part.partition(":")[0]) and part not in kept]
    if [*kept, *new_limits] != list(current.rest):
        options["privileges"] = [*kept, *new_limits]
    return options
