"""The role's last step: put each partner's credentials where they are picked up, or take them away, and report."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Collection, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..._arguments import Options, Result
from ..._errors import InputError, KalturaError
from ..._model.token import Token
from ..._resources.changes import NEW_SECRET, Change, ChangeKind, Effect, kinds
from ..._resources.run import Run
from ..._values import times
from ..._values.yaml_values import is_harmless
from .. import encryption, secret_files
from ..notes import NoteCode, note
from ..records import KeepOrEnd, Partner, RunRecord
from ..reporting import page, plan_file, results
from ..secret_files import PartnerFiles
from ..steps import Step
from . import outcomes, secret_ways


def ensure(run: Run, params: Options) -> Result:
    record = outcomes.updated(params)
    if params["tasks_failed_for"] is not None:
        _note_failed_tasks(record, params["tasks_failed_for"])
        return _result(record, [])
    _take_away(run, record)
    stale = {each.name: secret_ways.notes_on_what_is_stale(run, record, each) for each in record.partners}
    deliveries = []
    for partner, token in record.to_hand_over():
        deliveries += _hand_over(run, record, partner, token, params["secrets"][token.id])
    for partner in record.partners:
        partner.notes += [] if partner.error else stale[partner.name]
        _name_files_left_alone(run, record, partner)
    return _result(record, deliveries)


def _note_failed_tasks(record: RunRecord, name: str) -> None:
    partner = next(each for each in record.partners if each.name == name)
    if partner.withdrawn:
        failure = "Its access has ended, but your tasks failed to withdraw its secret. Mend them and run again."
    else:
        failure = "Its delivery tasks failed. Mend them and run again; the token stays the same."
    partner.error = " ".join(filter(None, [partner.error, failure]))
    partner.delivered = partner.withdrawn = False


def _result(record: RunRecord, deliveries: list[Result]) -> Result:
    return _report(record) | {
        "record": record.as_json(),
        "deliveries": deliveries,
        "withdrawals": [
            {"name": each.name, "stored_as": each.name_on_token or each.name}
            for each in record.partners
            if each.withdrawn
        ],
        "rotated": [
            each.token.id for each in record.partners if each.token and ChangeKind.TOKEN_ROTATED in kinds(each.changes)
        ],
    }


def _report(record: RunRecord) -> Result:
    record = replace(record, partners=[partner.with_refusal_told() for partner in record.partners])
    report = results.build(record)
    try:
        if record.plan_file:
            plan_file.write(record, report)
    except KalturaError as error:
        # The summary still has to say what was done.
        return results.build(replace(record, problems=[*record.problems, note(NoteCode.MISTAKE, message=str(error))]))
    return report


def _hand_over(run: Run, record: RunRecord, partner: Partner, token: Token, secret: str) -> list[dict[str, Any]]:
    """Return what the user's delivery tasks are to get, if anything."""
    public, instructions = _credentials(record, token), page.render(record, partner, token)
    with _failing_alone(record, partner):
        secret_ways.remember(run, record, partner, token)
    if record.credentials_dir and not partner.error:
        credentials = json.dumps(public | {"token_secret": secret}, indent=2) + "\n"
        with _failing_alone(record, partner):
            _write_files(run, record.files_of(partner, run.vault), partner, instructions, credentials)
    if partner.error:
        return []
    if partner.public_key:
        partner.encrypted_secret = encryption.encrypt(secret, partner.public_key)
    partner.delivered = bool(record.deliver_tasks) and partner.works and not run.check_mode
    # The secret joins it in deliver.yml, because the items of a loop get printed.
    return [{"name": partner.name, "credentials": public, "instructions": instructions}] if partner.delivered else []


def _credentials(record: RunRecord, token: Token) -> Result:
    """A credentials file, but for its secret. docs/security.md describes the format."""
    return {
        "format": secret_files.FORMAT,
        "service_url": record.service_url,
        "partner_id": record.partner_id,
        "token_id": token.id,
        "hash_type": token.hash_type,
        # JSON cannot mark text as unsafe, and include_vars would run a hand-made token's user id as a template.
        "user_id": token.user_id if is_harmless(token.user_id or "") else None,
        "expires_at": times.iso(token.expiry),
    }


def _write_files(run: Run, files: PartnerFiles, partner: Partner, instructions: str, credentials: str) -> None:
    files.require_this_account()
    contents = {files.page: instructions, files.credentials: credentials}
    if kinds(partner.changes) & NEW_SECRET and secret_files.is_locked(files.credentials, run.vault):
        raise InputError(f"Its new secret was NOT WRITTEN. {secret_files.cannot_open(files.credentials)}")
    stale = [path for path in _unlocked(run, partner, contents) if not files.holds(path, contents[path])]
    if not run.check_mode:
        for path in stale:
            files.write(path, contents[path])
    partner.credentials_file, partner.instructions_file = str(files.credentials), str(files.page)
    if stale:
        _note(run, partner, ChangeKind.CREDENTIALS_WRITTEN)


def _unlocked(run: Run, partner: Partner, paths: Collection[Path]) -> list[Path]:
    """A file that this run cannot decrypt is left alone."""
    locked = [path for path in paths if secret_files.is_locked(path, run.vault)]
    if locked:
        partner.notes.append(note(NoteCode.FILES_ENCRYPTED, names=[path.name for path in locked]))
    return [path for path in paths if path not in locked]


def _name_files_left_alone(run: Run, record: RunRecord, partner: Partner) -> None:
    """The results of a partner that is stopped still say where its credentials are."""
    if partner.gets_credentials or partner.error or partner.token is None:
        return
    with contextlib.suppress(KalturaError, OSError):
        files = record.files_of(partner, run.vault)
        if files.token_id == partner.token.id:
            partner.credentials_file, partner.instructions_file = str(files.credentials), str(files.page)


def _take_away(run: Run, record: RunRecord) -> None:
    for partner in record.partners:
        # Also if it had no token left, since the run that revoked it may have been cut short.
        has_no_token = partner.loses_its_token and Step.REVOKE not in partner.unfinished
        partner.withdrawn = has_no_token and bool(record.withdraw_tasks) and not run.check_mode
        if record.credentials_dir and partner.keep_or_end is KeepOrEnd.END and not partner.error:
            with _failing_alone(record, partner):
                _remove_files_of(run, record, partner)


def _remove_files_of(run: Run, record: RunRecord, partner: Partner) -> None:
    files = record.files_of(partner, run.vault)
    present = _unlocked(run, partner, [path for path in (files.page, files.credentials) if path.exists()])
    if not present or not files.are_for_this_account:
        return
    if not run.check_mode:
        for path in present:
            path.unlink(missing_ok=True)
    _note(run, partner, ChangeKind.CREDENTIALS_REMOVED)


def _note(run: Run, partner: Partner, kind: ChangeKind) -> None:
    change = Change(kind, Effect.NEITHER)
    partner.changes.append(change)
    run.note(change)


@contextlib.contextmanager
def _failing_alone(record: RunRecord, partner: Partner) -> Iterator[None]:
    try:
        yield
    except KalturaError as error:
        partner.error = str(error)
    except OSError as error:
        partner.error = (
            f'The credentials in "{record.credentials_dir}" could not be changed: {error.strerror}. '
            "Mend that and run again: Kaltura still holds the secret."
        )
