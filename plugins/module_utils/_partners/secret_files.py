"""The credentials directory: private, ignored by git, and never holding half a file."""

from __future__ import annotations

import json
import os
import stat
from pathlib import Path
from typing import Any

from .. import _files
from .._errors import InputError
from .._values.names import Name

FORMAT = 1
_OWNER_ONLY = 0o600


def writable(directory: str) -> str:
    if existing := _files.obstacle_to(Path(directory)):
        raise InputError(
            f'The credentials cannot go to "{directory}": "{existing}" is not a writable directory. '
            "Set partner_access_credentials_dir to one.",
            "unwritable",
        )
    return directory


def read(directory: str, name: str) -> dict[str, Any]:
    """Return a partner's credentials file. One that is missing or damaged is empty."""
    try:
        return load(locate(Path(directory), f"{name}.json")) if directory else {}
    except OSError:
        return {}


def load(path: Path) -> dict[str, Any]:
    try:
        stored = dict(json.loads(path.read_bytes()))
        version, _account = int(stored.get("format", FORMAT)), stored["partner_id"]
    except (OSError, ValueError, KeyError, TypeError):
        return {}
    if version > FORMAT:
        raise InputError(f'"{path}" has format {version}, from a newer mediaops.kaltura. Upgrade it.', "newer_format")
    return stored


def is_for(directory: str, name: str, account: int) -> bool:
    """Whether the partner's file is this account's to write or remove."""
    return str(read(directory, name).get("partner_id", account)) == str(account)


def require_for(directory: str, name: str, account: int) -> None:
    if not is_for(directory, name, account):
        path, theirs = locate(Path(directory), f"{name}.json"), read(directory, name)["partner_id"]
        raise InputError(
            f'"{path}" holds credentials for account {theirs}. '
            "Give each account its own partner_access_credentials_dir.",
            "other_account",
        )


def locate(directory: Path, file_name: str) -> Path:
    """Names are the same in any letter case, so a partner's file may exist under another."""
    names = os.listdir(directory) if directory.is_dir() else []
    return directory / next((name for name in names if Name(name) == Name(file_name)), file_name)


def holds(path: Path, content: str) -> bool:
    return _files.holds(path, content) and stat.S_IMODE(path.stat().st_mode) == _OWNER_ONLY


def write(path: Path, content: str) -> None:
    _prepare(path)
    _files.write_whole(path, content, _OWNER_ONLY)


def _prepare(path: Path) -> None:
    """Ignore the whole directory if it is new or empty, and otherwise only the file."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    ignore = path.parent / ".gitignore"
    stored = ignore.read_bytes() if ignore.exists() else b""
    pattern = f"/{path.name}".encode() if any(path.parent.iterdir()) else b"*"
    if not {b"*", pattern} & set(stored.splitlines()):
        with ignore.open("ab") as file:
            file.write((b"\n" if stored and not stored.endswith(b"\n") else b"") + pattern + b"\n")


def token_id(directory: str, name: str, partner_id: int) -> str | None:
    """Return the id of the token that the partner's file holds, if that is for this account."""
    stored = read(directory, name)
    return stored.get("token_id") if str(stored.get("partner_id")) == str(partner_id) else None
