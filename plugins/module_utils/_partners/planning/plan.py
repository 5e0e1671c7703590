"""The role's first step: check the input, read the account, and decide what each later step does. It writes nothing."""

from __future__ import annotations

import contextlib
import functools
import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from ..._arguments import Options, Result
from ..._errors import KalturaError, as_failure
from ..._model import contexts
from ..._model.token import Token
from ..._resources import aggregate
from ..._resources.changes import NEW_SECRET
from ..._resources.run import Run
from ..._resources.token import tokens
from ..._resources.token.token_state import TokenWithPredecessors
from ..._resources.user import ensure_user
from ..._values.names import Name
from .. import steps
from ..judging import approval, consequences, expect, policy_check, samples
from ..judging.reach_forecast import ReachForecast
from ..notes import NoteCode, note
from ..planners import amend, define, narrowing, offboard, rotate, suspend, wanted_user
from ..records import Partner, PickedToken, PlannedChange, RunRecord
from ..reporting import plan_file
from ..spec.intents import Amend, Define, Intent, Offboard, Rotate, Suspend
from ..spec.partner_spec import PartnerSpec
from ..steps import Step
from ..variables import run_settings
from ..variables.partner_list import MOST_PROBLEMS
from ..variables.run_settings import RunSettings
from . import whole_list
from .draft import Draft
from .owned_objects import owned_objects_of
from .whole_list import TokensByPartner

_DESTINATIONS = ("credentials_dir", "deliver_tasks", "withdraw_tasks", "plan_file")
_OWN_TO_A_HOST = (*_DESTINATIONS, "variables", "preflight")


def make(run: Run, params: Options) -> Result:
    try:
        return _plan_all(run, params)
    except KalturaError as error:
        with contextlib.suppress(KalturaError):
            if path := run_settings.plan_file_alone(params["written"], params["directories"]):
                plan_file.write_failure(path, str(error))
        raise


def _plan_all(run: Run, params: Options) -> Result:
    settings = run_settings.read(params["written"], params["directories"], run.vault, lambda: tokens.everything(run))
    intents = settings.partners.to_act_on()
    run.warn(*settings.partners.warnings)
    run_settings.check_account(settings.accounts, run.account.endpoint.partner_id)

    run.account.read_ahead("catalogue", "tokens", "roles", "profile")
    record, by_partner = _record(run, settings), _tokens_by_partner(run)
    whole_list.check_one_was_not_meant(settings, intents, by_partner)
    whole_list.check_stops_are_in_effect(settings, by_partner, record, run.account.now())
    whole_list.check_unmanaged(settings, intents, _live_and_hand_made(run, by_partner), record)
    intents += whole_list.unlisted(settings, by_partner, record)
    settings = replace(settings, just_rotated=frozenset(params["just_rotated"]))
    # Nothing is written, so every partner shares what is read.
    reading = run.fork(check_mode=True)
    drafts = [_draft(reading, settings, intent, by_partner, is_check=run.check_mode) for intent in intents]
    aggregate.each(reading, drafts, _plan_one, serial_key=_serial_key, prepare=_read_users)
    _judge(reading, [draft for draft in drafts if not draft.partner.error])
    _narrow_all_the_same(reading, [draft for draft in drafts if draft.partner.error])
    for draft in drafts:
        run.warn(*draft.run.warnings)
        if draft.partner.error:
            consequences.after_a_failure(draft)
        consequences.note_what_stays_open(draft)
        draft.partner.gets_credentials &= draft.may_hand_out_secret
        approval.hold_to_approved_plan(draft)
        draft.partner.owned = owned_objects_of(draft) if draft.items else None
        draft.partner.planned = [PlannedChange(item.step, change) for item in draft.items for change in item.changes]
    run.warn(*reading.warnings)
    return _for_the_role(record, drafts) | {"work_key": _work_key(record, params["written"])}


def _work_key(record: RunRecord, written: str) -> str:
    """It is the same for hosts whose writes to Kaltura would be the same."""
    asked = {name: value for name, value in json.loads(written).items() if name not in _OWN_TO_A_HOST}
    has_tasks = [bool(record.deliver_tasks), bool(record.withdraw_tasks)]
    work = [record.service_url, record.partner_id, record.check_mode, has_tasks, asked]
    return hashlib.sha256(json.dumps(work, sort_keys=True).encode()).hexdigest()


def _record(run: Run, settings: RunSettings) -> RunRecord:
    record = RunRecord(
        service_url=run.account.endpoint.url,
        partner_id=run.account.endpoint.partner_id,
        account_name=run.account.profile.name,
        check_mode=run.check_mode,
        credentials_dir=settings.credentials_dir,
        deliver_tasks=settings.deliver_tasks,
        withdraw_tasks=settings.withdraw_tasks,
        plan_file=settings.plan_file,
        full_proof=settings.full_proof,
        fail_on_drift=settings.fail_on_drift,
    )
    if settings.fail_on_drift and not run.check_mode:
        record.notes.append(note(NoteCode.DRIFT_NEEDS_CHECK))
    if problems := settings.partners.problems:
        record.problems += [note(NoteCode.MISTAKE, message=problem) for problem in problems[:MOST_PROBLEMS]]
        record.problems.append(note(NoteCode.ONLY_TOOK_AWAY))
    return record


def _tokens_by_partner(run: Run) -> TokensByPartner:
    found: dict[Name | None, list[Token]] = {}
    for token in tokens.everything(run):
        found.setdefault(token.partner, []).append(token)
    return found


def _live_and_hand_made(run: Run, by_partner: TokensByPartner) -> list[Token]:
    """The token with which this run logs in is known to whoever runs it."""
    own = run.account.credential.admin_token_id if run.account.credential else None
    return [
        token for token in by_partner.get(None, []) if token.id != own and token.state(run.account.now()) == "present"
    ]


def _draft(
    reading: Run, settings: RunSettings, intent: Intent, by_partner: TokensByPartner, *, is_check: bool
) -> Draft:
    spec, adopts = _spec_of(intent)
    own = by_partner.get(intent.name) or [token for token in by_partner.get(None, []) if token.id == adopts]
    partner = Partner(spec.name, description=spec.description, public_key=spec.public_key)
    draft = Draft(reading.fork(), is_check, settings, intent, own, partner, settings.prefix + spec.name, spec)
    partner.is_new = draft.current is None
    if settings.partners.picked_id and draft.current:
        partner.picked_by = PickedToken(settings.partners.picked_id, draft.current.owner, draft.current.contact)
    partner.token_state = TokenWithPredecessors(draft.current, reading.account.now()) if draft.current else None
    return draft


def _spec_of(intent: Intent) -> tuple[PartnerSpec, str | None]:
    """Return the keys that its planner starts from, and the id of a hand-made token that it may adopt."""
    match intent:
        case Suspend():
            keys = PartnerSpec(intent.name.text, hold=intent.hold, public_key=intent.public_key, accept=intent.accept)
            return replace(keys, token_id=intent.token_id), intent.token_id
        case Offboard():
            is_by_id_alone = intent.token_id == intent.name.text
            return PartnerSpec(intent.name.text, user_id=intent.user_id), intent.token_id if is_by_id_alone else None
        case Rotate():
            return intent.spec, intent.origin.unlisted("token_id")
        case _:
            return intent.spec, intent.spec.token_id


def _serial_key(draft: Draft) -> str:
    """Isolated partners are planned one after another, so that room for their contexts goes in the list's order."""
    is_isolated = draft.spec.is_isolated or (
        draft.current and contexts.is_own_context(draft.current.session_privileges.context)
    )
    return "" if is_isolated else draft.partner.name


def _read_users(run: Run, drafts: Sequence[Draft]) -> None:
    items = [
        {
            "user_id": draft.spec.user_id or draft.own_name,
            "categories": wanted_user.as_options(wanted_user.as_written(draft.spec)),
            "add_context": contexts.own_context(draft.spec.name) if draft.spec.is_isolated else None,
        }
        for draft in drafts
    ]
    ensure_user.prepare(run, items)


def _plan_one(_run: Run, draft: Draft) -> None:
    with _failing_alone(draft):
        match intent := draft.intent:
            case Define():
                define.plan(draft, intent)
            case Amend():
                amend.plan(draft, intent)
            case Suspend():
                suspend.plan(draft, intent)
            case Rotate():
                rotate.plan(draft, intent)
            case Offboard():
                offboard.plan(draft, intent)


def _judge(reading: Run, drafts: Sequence[Draft]) -> None:
    kept = [(draft, draft.token) for draft in drafts if draft.token]
    # Built inside each partner's guard, so that a failure to read the account holds up no suspension.
    forecast = functools.cache(lambda: ReachForecast(reading, [draft for draft, _token in kept]))
    for draft, token in kept:
        with _failing_alone(draft):
            _judge_one(draft, forecast(), token)


def _judge_one(draft: Draft, forecast: ReachForecast, token: Token) -> None:
    reach = forecast.after(draft, token)
    consequences.describe(draft, reach)
    policy_check.check_secret(draft, is_new=draft.predicts(*NEW_SECRET))
    if draft.items:
        consequences.compare(draft, forecast, reach)
    if not draft.changing:
        expect.judge(draft, reach)
        return
    draft.files.require_this_account()
    if draft.settings.policy.has_bounds:
        policy_check.check_reach(draft, forecast, token, reach)
    expect.judge(draft, reach)
    consequences.note_consequences(draft, forecast, token, reach)
    if not draft.only_rotates:
        left = [change.subject for change in draft.predicted if change.narrows and change.subject]
        draft.partner.samples = samples.choose(forecast.run, reach, left)


def _narrow_all_the_same(reading: Run, failed: Sequence[Draft]) -> None:
    for draft in failed:
        with _failing_alone(draft):
            narrowing.plan(draft)
        if draft.partner.refusal and draft.token:
            # Saying what it loses is no reason to hold that up.
            with contextlib.suppress(KalturaError):
                forecast = ReachForecast(reading, [draft])
                reach = forecast.after(draft, draft.token)
                consequences.describe(draft, reach)
                consequences.compare(draft, forecast, reach)


@contextlib.contextmanager
def _failing_alone(draft: Draft) -> Iterator[None]:
    """The first failure is the one that is told."""
    try:
        yield
    except Exception as error:  # pylint: disable=broad-except
        draft.partner.error = draft.partner.error or _message(draft, as_failure(error))


def _message(draft: Draft, error: KalturaError) -> str:
    if error.code != "unrestricted" or not draft.origin.is_one_off:
        return str(error)
    undone = "It was NOT ROTATED. " if draft.only_rotates else ""
    return f"{undone}{error} With -e, that is partner_allow_unrestricted=true."


def _aggregates(drafts: Sequence[Draft]) -> dict[Step, list[dict[str, Any]]]:
    """Return the items of each step that has any. What stops a partner comes first."""
    items = [(item, draft) for draft in drafts for item in draft.items]
    found: dict[Step, list[dict[str, Any]]] = {}
    for item, draft in sorted(items, key=lambda pair: pair[0] not in pair[1].stopping):
        found.setdefault(item.step, []).append(item.for_module(draft.partner.name))
    return found


def _for_the_role(record: RunRecord, drafts: Sequence[Draft]) -> Result:
    aggregates = _aggregates(drafts)
    kept = [draft for draft in drafts if draft.token and not draft.partner.error]
    record.partners = [draft.partner for draft in drafts]
    record.awaited = [step for step in steps.WRITING if step in aggregates]
    working = [draft for draft in kept if draft.will_work and not draft.stopping]
    record.proves = any(draft.partner.gets_credentials for draft in working)
    is_due = {
        Step.FETCH: bool(kept) or any(draft.partner.owned for draft in drafts),
        Step.PROVE: record.proves,
        Step.HAND_OVER: True,
        Step.DELIVER: record.proves and bool(record.deliver_tasks),
        Step.WITHDRAW: bool(record.withdraw_tasks) and any(draft.partner.loses_its_token for draft in drafts),
    }
    return {
        **{step.value: items for step, items in aggregates.items()},
        "steps": steps.for_the_role([*aggregates, *filter(is_due.get, is_due)]),
        "record": record.as_json(),
        "destinations": {name: getattr(record, name) for name in _DESTINATIONS},
    }
