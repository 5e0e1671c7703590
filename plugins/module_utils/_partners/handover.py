"""The role's last step: put each partner's credentials where they are picked up, or take them away, and report."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from .._errors import KalturaError
from .._resources.run import Options, Run
from . import files, instructions, read_back, results, sealing, summary
from .records import END, Partner, Record, TokenFacts, dump


def ensure(run: Run, params: Options) -> dict[str, Any]:
    record = read_back.updated(params["record"], params["steps"])
    deliveries = []
    if params["undelivered"] is None:
        deliveries = _hand_over(run, record, params["secrets"])
    for partner in record.partners:
        if partner.name == params["undelivered"]:
            partner.delivered = False
            partner.error = "Its delivery tasks failed. Mend them and run again; the token stays the same."
    return {
        "record": dump(record),
        "deliveries": deliveries,
        "deliver_tasks": record.deliver_tasks,
        "partners": {partner.name: results.result(record, partner) for partner in record.partners},
        "artifacts": {partner.name: results.artifacts(record, partner) for partner in record.partners},
        "plan": {partner.name: partner.plan for partner in record.partners if not partner.error},
        "summary": summary.lines(record),
        "verdict": summary.verdict(record),
    }


def _hand_over(run: Run, record: Record, secrets: dict[str, str]) -> list[dict[str, Any]]:
    deliveries = []
    for partner in record.partners:
        if partner.fate == END and not partner.error:
            _store(run, record, partner, {})
    for partner, token in record.to_hand_over():
        secret, shared = secrets[str(token.id)], _credentials(record, token)
        page = instructions.page(record, partner, token)
        credentials = json.dumps(shared | {"token_secret": secret}, indent=2) + "\n"
        _store(run, record, partner, {".json": credentials, ".md": page})
        if partner.public_key and not partner.error:
            partner.encrypted_secret = sealing.seal(secret, partner.public_key)
        if record.deliver_tasks and token.state == "present" and not (run.check_mode or partner.error):
            # The secret joins it in deliver.yml, because the items of a loop get printed.
            deliveries.append({"name": partner.name, "credentials": shared, "instructions": page})
            partner.delivered = True
    return deliveries


def _credentials(record: Record, token: TokenFacts) -> dict[str, Any]:
    """A credentials file, but for its secret. docs/security.md describes the format."""
    account = {"format": files.FORMAT, "service_url": record.service_url, "partner_id": record.partner_id}
    return account | {
        "token_id": token.id,
        "hash_type": token.hash_type,
        "user_id": token.user_id,
        "expires_at": token.expires_at,
    }


def _store(run: Run, record: Record, partner: Partner, contents: dict[str, str]) -> None:
    try:
        if record.credentials_dir and (change := _write(run, record, partner, contents)):
            partner.changes.append(change)
            run.note(change)
    except KalturaError as error:
        partner.error = str(error)
    except OSError as error:
        partner.error = (
            f'The credentials in "{record.credentials_dir}" could not be changed: {error.strerror}. '
            "Mend that and run again: Kaltura still holds the secret."
        )


def _write(run: Run, record: Record, partner: Partner, contents: dict[str, str]) -> str | None:
    paths = {suffix: files.locate(Path(record.credentials_dir), partner.name + suffix) for suffix in (".md", ".json")}
    if not contents:
        is_ours = files.is_for(record.credentials_dir, partner.name, record.partner_id)
        present = [path for path in paths.values() if is_ours and path.exists()]
        for path in [] if run.check_mode else present:
            path.unlink()
        return "removed credentials" if present else None
    files.require_for(record.credentials_dir, partner.name, record.partner_id)
    stale = [suffix for suffix, path in paths.items() if not files.holds(path, contents[suffix])]
    for suffix in [] if run.check_mode else stale:
        files.write(paths[suffix], contents[suffix])
    partner.credentials_file, partner.instructions_file = str(paths[".json"]), str(paths[".md"])
    return "wrote credentials" if stale else None
