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
from . import outcomes


def ensure(run: Run, params: Options) -> Result:
    record = outcomes.updated(params)
    deliveries = []
    if params["undelivered"] is None:
        _remove_files(run, record)
        for partner, token in record.to_hand_over():
            deliveries += _hand_over(run, record, partner, token, params["secrets"][token.id])
    for partner in record.partners:
        if partner.name == params["undelivered"]:
            partner.delivered = False
            partner.error = "Its delivery tasks failed. Mend them and run again; the token stays the same."
    return _report(record) | {
        "record": record.as_json(),
        "deliveries": deliveries,
        "deliver_tasks": record.deliver_tasks,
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
    if record.credentials_dir:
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


def _remove_files(run: Run, record: RunRecord) -> None:
    for partner in record.partners:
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
