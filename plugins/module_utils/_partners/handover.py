"""Put a partner's credentials and instructions where they are picked up, or take them away."""

from __future__ import annotations

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .._errors import InputError, KalturaError
from .._resources.run import Run
from . import files, instructions, sealing


def credentials(facts: Mapping[str, Any], secret: str) -> dict[str, Any]:
    """The content of a credentials file. docs/security.md describes the format."""
    keys = ("service_url", "partner_id", "token_id", "hash_type", "user_id", "expires_at")
    return {"format": files.FORMAT, **{key: facts[key] for key in keys}, "token_secret": secret}


def delivery(facts: Mapping[str, Any], secret: str) -> dict[str, Any]:
    """What a user's delivery tasks receive."""
    return {"name": facts["name"], "credentials": credentials(facts, secret), "instructions": instructions.page(facts)}


def ensure(run: Run, params: Mapping[str, Any]) -> dict[str, Any]:
    facts, secret = params["partner"], params["secret"]
    handover: dict[str, Any] = {}
    contents = {}
    if params["state"] == "present":
        if not secret:
            raise KalturaError(
                f"The token {facts['token_id']} was revoked during this run. Run again.", "unknown_token"
            )
        contents = {".json": json.dumps(credentials(facts, secret), indent=2) + "\n", ".md": instructions.page(facts)}
        if params["public_key"]:
            handover["encrypted_secret"] = sealing.seal(secret, params["public_key"])
    if params["directory"]:
        try:
            handover |= _store(run, Path(params["directory"]), facts, contents)
        except OSError as error:
            raise KalturaError(
                f'The credentials in "{params["directory"]}" could not be changed: {error.strerror}. '
                "Mend that and run again: Kaltura still holds the secret.",
                "unwritable",
            ) from None
    return {"handover": handover}


def _store(run: Run, directory: Path, facts: Mapping[str, Any], contents: Mapping[str, str]) -> dict[str, str]:
    paths = {suffix: files.locate(directory, f"{facts['name']}{suffix}") for suffix in (".md", ".json")}
    if (account := files.account_of(paths[".json"])) not in (None, str(facts["partner_id"])):
        if not contents:
            return {}
        raise InputError(
            f'"{paths[".json"]}" holds credentials for account {account}. '
            "Give each account its own partner_access_credentials_dir.",
            "other_account",
        )
    for suffix, path in paths.items():
        if contents and not files.holds(path, contents[suffix]):
            run.note("wrote credentials")
            if not run.check_mode:
                files.write(path, contents[suffix])
        elif not contents and path.exists():
            run.note("removed credentials")
            if not run.check_mode:
                path.unlink()
    return {"credentials_file": str(paths[".json"]), "instructions_file": str(paths[".md"])} if contents else {}
