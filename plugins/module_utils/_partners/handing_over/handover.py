"""The role's last step: put each partner's credentials where they are picked up, or take them away, and report."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..._arguments import Options, Result
from ..._errors import KalturaError
from ..._model.token import Token
from ..._resources.changes import Change, ChangeKind, Effect
from ..._resources.run import Run
from ..._values import times
from ..._values.yaml_values import is_harmless
from .. import encryption, secret_files
from ..notes import NoteCode, note
from ..records import KeepOrEnd, Partner, RunRecord
from ..reporting import page, plan_file, results
from . import outcomes


def ensure(run: Run, params: Options) -> Result:
    record = outcomes.updated(params["record"], params["steps"])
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
        contents = {".md": instructions, ".json": json.dumps(public | {"token_secret": secret}, indent=2) + "\n"}
        with _failing_alone(record, partner):
            _write_files(run, record, partner, contents)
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


def _write_files(run: Run, record: RunRecord, partner: Partner, contents: Mapping[str, str]) -> None:
    secret_files.require_for(record.credentials_dir, partner.name, record.partner_id)
    paths = _paths(record, partner)
    stale = [suffix for suffix, path in paths.items() if not secret_files.holds(path, contents[suffix])]
    if not run.check_mode:
        for suffix in stale:
            secret_files.write(paths[suffix], contents[suffix])
    partner.credentials_file, partner.instructions_file = str(paths[".json"]), str(paths[".md"])
    if stale:
        _note(run, partner, ChangeKind.CREDENTIALS_WRITTEN)


def _remove_files(run: Run, record: RunRecord) -> None:
    for partner in record.partners:
        if record.credentials_dir and partner.keep_or_end is KeepOrEnd.END and not partner.error:
            with _failing_alone(record, partner):
                _remove_files_of(run, record, partner)


def _remove_files_of(run: Run, record: RunRecord, partner: Partner) -> None:
    present = [path for path in _paths(record, partner).values() if path.exists()]
    if not present or not secret_files.is_for(record.credentials_dir, partner.name, record.partner_id):
        return
    if not run.check_mode:
        for path in present:
            path.unlink(missing_ok=True)
    _note(run, partner, ChangeKind.CREDENTIALS_REMOVED)


def _paths(record: RunRecord, partner: Partner) -> dict[str, Path]:
    directory = Path(record.credentials_dir)
    return {suffix: secret_files.locate(directory, partner.name + suffix) for suffix in (".md", ".json")}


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
