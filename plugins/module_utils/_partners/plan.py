"""The role's first step: check the input, read the account, and decide what each later step does. It writes nothing."""

from __future__ import annotations

import contextlib
import functools
import hashlib
import json
from collections.abc import Iterator, Sequence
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
from . import files, form, found, giving, inputs, taking
from .asks import Ask
from .entry import Entry
from .inputs import Inputs
from .judging import Judge
from .records import SKIP, Partner, Record, dump
from .steps import STEPS, Case

_NOT_APPLIED = "Its entry has changes that are NOT APPLIED by rotating. Give the list to onboard as well."


def make(run: Run, params: Options) -> dict[str, Any]:
    given = inputs.read(params["written"], params["directories"])
    asked = given.asks.to_act_on()
    run.warn(*given.asks.warnings)

    run.account.read_ahead("catalogue", "tokens", "roles", "profile")
    record = _record(run, given)
    by_name: dict[str, list[Token]] = {}
    for token in tokens.everything(run):
        by_name.setdefault((token.name or "").casefold(), []).append(token)
    cases = [_case(ask, by_name, given) for ask in asked] + list(_unlisted(by_name, given, record))
    _check_one_was_not_meant(cases, given)

    # Nothing is written, so every partner shares what is read.
    reading = run.fork(check_mode=True)

    def decide(turn: Run, case: Case) -> None:
        with _failing_alone(run, turn, case):
            _decide(replace(turn, check_mode=run.check_mode), case, given)

    aggregate.each(reading, cases, decide, subject=lambda case: case.entry.name, prepare=_read_users)
    judged = [(case, case.token) for case in cases if case.token and not case.partner.error]
    judge = functools.cache(lambda: Judge(reading, given, [case for case, _token in judged]))
    for case, facts in sorted(judged, key=lambda each: "changed role" not in each[0].predicted):
        with _failing_alone(run, reading, case):
            judge().judge(case, facts)
    for case in cases:
        _seal(case, given)
    record.partners = [case.partner for case in cases]
    steps = {step: [dict(item) for case in cases for at, item in _items(case, run) if at == step] for step in STEPS}
    return {**steps, "takes_away": any(steps[step] for step in STEPS[:4]), "record": dump(record)}


def _record(run: Run, given: Inputs) -> Record:
    record = Record(
        service_url=run.account.endpoint.url,
        partner_id=run.account.endpoint.partner_id,
        account_name=run.account.profile.name,
        check_mode=run.check_mode,
        credentials_dir=given.credentials_dir,
        deliver_tasks=given.deliver_tasks,
        full_proof=given.full_proof,
        fail_on_drift=given.fail_on_drift,
    )
    if given.fail_on_drift and not run.check_mode:
        record.notes.append("partner_access_fail_on_drift only acts with --check. This run made its changes.")
    if given.asks.problems:
        record.problems += [*given.asks.problems[:10], "So this run only took access away."]
    return record


def _read_users(run: Run, cases: Sequence[Case]) -> None:
    user_module.prepare(run, [giving.user_options(case) for case in cases])


@contextlib.contextmanager
def _failing_alone(run: Run, turn: Run, case: Case) -> Iterator[None]:
    try:
        yield
    except KalturaError as error:
        case.partner.error = str(error)
    run.warn(*turn.warnings)


def _case(ask: Ask, by_name: dict[str, list[Token]], given: Inputs) -> Case:
    entry = ask.entry
    adopts = entry.token_id if given.asks.action == "onboard" and entry.state != "absent" else None
    own = found.Found(
        by_name.get(entry.name.casefold()) or [token for token in by_name.get("", []) if token.id == adopts]
    )
    partner = Partner(entry.name, is_new=own.token is None, public_key=entry.public_key)
    return Case(ask, entry, given.asks.prefix + entry.name, own, partner)


def _unlisted(by_name: dict[str, list[Token]], given: Inputs, record: Record) -> Iterator[Case]:
    """Only a whole list without mistakes can tell who is missing from it, and an empty one never suspends anybody."""
    if given.unlisted == "ignore" or given.asks.action != "onboard" or given.asks.problems:
        return
    if not given.asks.is_whole_list:
        record.notes.append("partner_name picked one partner, so no other was checked, listed or unlisted.")
        return
    names = [str(own[0].name) for name, own in sorted(by_name.items()) if name and name not in given.asks.by_name]
    if names:
        said = f"Not in the list: {text.listing(names, 20)}."
        (record.problems if given.unlisted == "fail" else record.notes).append(said)
    for name in names if given.unlisted == "suspend" and given.asks.by_name else []:
        case = _case(Ask(Entry(name=name, state="suspended")), by_name, given)
        case.partner.gets_credentials = False
        yield case


def _check_one_was_not_meant(cases: Sequence[Case], given: Inputs) -> None:
    marked = [case.entry.name for case in cases if case.ask.listed.state == "absent"]
    others = [case for case in cases if case.found.token and case.entry.name not in marked]
    if given.asks.action == "offboard" and marked and others:
        raise InputError(
            f"Only {text.listing(marked)} has state: absent, but offboard would end the whole list. Give this list "
            "to onboard, or name one partner with partner_name. To end all, take the marks out. Nothing was changed.",
            "invalid_partners",
        )


def _decide(run: Run, case: Case, given: Inputs) -> None:
    partner, token, action = case.partner, case.found.token, given.asks.action
    if not case.entry.user_id and (case.ask.takes_away or case.keeps_the_rest or action == "rotate"):
        case.own_name = found.own_name(run, partner.name, token, given.asks.prefix)
    if case.entry.state == "absent" and action == "rotate":
        partner.fate = SKIP
        if case.ask.form:
            raise InputError("The list has it as absent, so it was not rotated.")
        partner.notes += [_NOT_APPLIED] if token else []
        return
    if case.entry.state == "absent":
        taking.offboard(run, case, given)
        return
    partner.token = found.token_facts(run, token)
    if action == "onboard":
        case.entry = replace(case.entry, state=_state(run, case))
        if case.entry.suspends:
            taking.suspend(run, case)
    said = (case.ask.answers or case.entry).given().keys() - form.HARMLESS_DEFAULTS
    said = {*said, *(case.ask.form.given() if case.ask.form else ())} - {"name", "token_id", "state", "hold"}
    only_stops = case.ask.entry.suspends and (not said or (token is None and bool(case.entry.lack)))
    if token is None and (action == "rotate" or only_stops):
        _check_forgotten(run, case, given)
        advice = taking.near_match(run, partner.name) or "Check the name. A hand-made token has to be adopted first."
        raise InputError(f"It has no token to {'rotate' if action == 'rotate' else 'suspend'}. {advice}")
    if token and (action == "rotate" or only_stops):
        partner.user, case.token = found.user_facts(run, token.user_id), partner.token
        partner.role = found.role_facts(run, roles.of_session(run, token.line.role))
        if action == "rotate":
            partner.notes += [_NOT_APPLIED] if _would_change(run, case, given, token) else []
            giving.Trial(run, case, given).rotate()
        return
    if token is None:
        _check_forgotten(run, case, given)
        if case.entry.suspends:
            taking.check_not_misspelt(run, case, given)
    elif case.ask.answers:
        role = roles.of_session(run, token.line.role)
        answers = replace(case.ask.answers, state=case.entry.state)
        case.entry = form.completed(answers, token, case.own_name, roles.items(run, role) if role else ())
    giving.Trial(run, case, given).converge()


def _would_change(run: Run, case: Case, given: Inputs, token: Token) -> bool:
    """Whether onboarding a listed partner would change more than a rotation does."""
    entry = replace(case.entry, state=_state(run, case), rotate_after=None, grace=None, expiry=None, public_key=None)
    if entry.lack or case.ask.listed.given().keys() <= {"name"}:
        return case.entry.suspends and not token.is_disabled
    trial = Case(case.ask, entry, case.own_name, case.found, Partner(entry.name))
    try:
        giving.Trial(run.fork(), trial, given).converge()
    except InputError:
        return True
    return bool(trial.predicted)


def _state(run: Run, case: Case) -> str:
    """A hold beats any list, and a form resumes a partner only when it says so."""
    token, said = case.found.token, case.ask.form
    entry = case.ask.answers if case.keeps_the_rest and case.ask.answers else case.entry
    if entry.suspends or (token and token.is_held and entry.hold is not False):
        if token and token.is_held and said and said.state == "present":
            raise InputError("It is on hold. To resume it, give partner_hold=false.")
        return "suspended"
    if token and said and said.state is None and said.hold is None:
        own = users.get(run, case.own_name) if (token.user_id or "").casefold() == case.own_name.casefold() else None
        return "suspended" if token.is_disabled or (own and users.is_blocked(own)) else "present"
    return "present"


def _check_forgotten(run: Run, case: Case, given: Inputs) -> None:
    """A partner without a token may have had one, which a change by hand has hidden or killed."""
    role = next((role for role in roles.named(run, case.own_name) if role.description.made_here), None)
    own = users.get(run, case.own_name)
    earlier = files.token_id(given.credentials_dir, case.entry.name, run.account.endpoint.partner_id)
    own_id = own["id"] if own and users.is_own(own) and not case.entry.user_id else False
    for token in tokens.everything(run) if role or own_id or earlier else []:
        if not token.name and (
            token.id == earlier or token.user_id == own_id or (role and token.line.role == str(role.id))
        ):
            raise InputError(
                f"The token {token.id} seems to be its own, but has lost its marker, as when a description is "
                f"overwritten. Take it back with token_id: {token.id}, or revoke it."
            )
    if earlier or (role and own is None and not case.entry.user_id):
        case.partner.if_changed.append(
            "If it had a token, that DIED, by an offboarding or with its user. Send it the new secret."
        )


def _seal(case: Case, given: Inputs) -> None:
    """Give the plan a digest that is the same with and without check mode, and hold it to the approved one."""
    partner, token = case.partner, case.found.token
    facts: list[object] = [
        case.entry,
        token and token.id,
        token and token.fields(),
        case.predicted,
        case.taking,
        partner.caveats,
    ]
    facts += [partner.role and partner.role.actions, partner.user and partner.user.categories]
    partner.plan = hashlib.sha256(json.dumps(facts, default=vars, sort_keys=True).encode()).hexdigest()[:32]
    # The digest holds the name. AWX can turn the key "007" into 7.
    if given.approved is not None and partner.plan not in given.approved.values():
        partner.error = (
            partner.error
            or "This is not the plan that was approved: the account or the answers have changed. Plan again."
        )
        case.taking = []


def _items(case: Case, run: Run) -> list[tuple[str, Options]]:
    if case.partner.error:
        return case.taking
    # In check mode nothing is suspended in between, so both would show the same change.
    return case.giving if run.check_mode and case.giving else case.taking + case.giving
