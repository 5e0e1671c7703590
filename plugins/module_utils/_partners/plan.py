"""The role's first step: check the input, read the account, and decide what each later step does. It writes nothing."""

from __future__ import annotations

import contextlib
import json
import os
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from .._errors import InputError, KalturaError
from .._resources import aggregate
from .._resources.role import lookup as roles
from .._resources.run import Options, Run
from .._resources.token import store as tokens
from .._resources.user import converge as user_module
from .._resources.user import lookup as users
from .._rules import text
from .._rules.token import Token
from .._wire import settings
from . import asks, files, form, giving, taking
from .found import Found, role_facts, token_facts, user_facts
from .records import SKIP, Partner, Record, dump
from .steps import STEPS, Case

ACTIONS = ("onboard", "rotate", "offboard")
_OWN = ("partners", "defaults", "form", "action", "prefix", "credentials_dir", "deliver_tasks", "results", "delivery")
_VARIABLES = (*_OWN, *settings.OPTIONS)


def make(run: Run, params: Options) -> dict[str, Any]:
    action, written = params["purpose"], _decoded(params["written"])
    _check_variables(written["variables"])
    asked = asks.read(
        written["partners"], written["defaults"], _decoded(written["form"]), action, params["prefix"].strip()
    )
    for ask in asked if action == "onboard" else []:
        run.warn(*asks.warnings(ask.entry))
    if params["credentials_dir"]:
        files.check_writable(params["credentials_dir"])
    deliver_tasks = _tasks_file(params["deliver_tasks"], params["search_path"])

    account = run.account
    account.transport.side_by_side(lambda name: _read_ahead(run, name), ("catalogue", "tokens", "roles", "profile"))
    by_name: dict[str, list[Token]] = {}
    for token in tokens.everything(run):
        by_name.setdefault((token.name or "").casefold(), []).append(token)
    cases = [_case(ask, by_name, action) for ask in asked]

    def decide(turn: Run, case: Case) -> None:
        turn.check_mode = run.check_mode
        try:
            _decide(turn, case, action)
        except KalturaError as error:
            case.partner.error = str(error)
        run.warn(*turn.warnings)

    def prepare(shared: Run, group: Sequence[Case]) -> None:
        user_module.prepare(shared, [giving.user_options(case) for case in group])

    aggregate.each(run.fork(check_mode=True), cases, decide, subject=lambda case: case.entry.name, prepare=prepare)
    steps = {step: [item for case in cases for at, item in case.items if at == step] for step in STEPS}
    endpoint, partners = account.endpoint, [case.partner for case in cases]
    record = Record(
        endpoint.url,
        endpoint.partner_id,
        account.profile.name,
        run.check_mode,
        params["credentials_dir"],
        deliver_tasks,
        partners,
    )
    return {**steps, "takes_away": any(steps[step] for step in STEPS[:4]), "record": dump(record)}


def _read_ahead(run: Run, name: str) -> None:
    # Whoever needs it meets the failure again. A suspension does not need the catalogue.
    with contextlib.suppress(KalturaError):
        getattr(run.account, name)


def _case(ask: asks.Ask, by_name: dict[str, list[Token]], action: str) -> Case:
    entry = ask.entry
    adopts = entry.token_id if action == "onboard" and entry.state != "absent" else None
    found = Found(by_name.get(entry.name.casefold()) or [token for token in by_name.get("", []) if token.id == adopts])
    partner = Partner(entry.name, is_new=found.token is None, public_key=entry.public_key)
    if ask.answers and found.token:
        return Case(form.completed(ask.answers, found.token, ask.own_name), ask.own_name, found, partner, ask.answers)
    return Case(entry, ask.own_name, found, partner)


def _decide(run: Run, case: Case, action: str) -> None:
    partner, token = case.partner, case.found.token
    if case.entry.state == "absent":
        if action == "rotate":
            partner.fate = SKIP
        else:
            taking.offboard(run, case)
        return
    partner.token = token_facts(run, token)
    if case.answers and not case.answers.state and not case.entry.user_id:
        own = users.get(run, case.own_name)
        if own and int(own["status"]) == users.BLOCKED:
            case.entry = replace(case.entry, state="suspended")
    if action == "rotate":
        giving.rotate(case)
    elif case.entry.state != "suspended":
        giving.Trial(run, case).plan()
        return
    else:
        taking.suspend(run, case)
        if not case.entry.lack:
            stopping = len(case.items)
            giving.Trial(run, case).plan()
            # Nothing is written in check mode, so both would show the same change.
            case.items = case.items[stopping:] if run.check_mode else case.items
            return
    if token is None:
        raise InputError("It has no token to suspend. Check the name, or onboard it first.")
    partner.user = user_facts(run, token.user_id)
    partner.role = role_facts(run, roles.of_session(run, token.line.role))


def _decoded(value: Any) -> Any:
    """The role passes JSON, because older cores turn a structure that holds a date into text."""
    try:
        return json.loads(value) if isinstance(value, str) else value
    except ValueError:
        raise InputError("partner_access_form must be a mapping of partner_* variables.") from None


def _check_variables(names: list[str]) -> None:
    """A variable that is ignored for a typo could be the one that restricts."""
    for name in names:
        if name == "_raw_params":
            raise InputError(
                "Part of an -e argument was lost: key=value ends at the first space, and a file needs an @. "
                """Write -e @partners.yml, or JSON such as -e '{"partner_categories": "A > B"}'."""
            )
        key = name.removeprefix("partner_access_")
        if key not in _VARIABLES and (meant := text.nearest(key, _VARIABLES, cutoff=0.8)):
            raise InputError(f'The variable {name} is unknown. Did you mean "partner_access_{meant}"?', "unknown_key")


def _tasks_file(name: str, search_path: list[str]) -> str:
    if not name:
        return ""
    candidates = [os.path.join(directory, os.path.expanduser(name)) for directory in search_path]
    if found := next(filter(os.path.isfile, candidates), None):
        return found
    raise InputError(
        f"partner_access_deliver_tasks was not found at {text.listing(dict.fromkeys(candidates))}. Correct it."
    )
