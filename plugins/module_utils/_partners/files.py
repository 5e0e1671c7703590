"""The credentials directory: private, ignored by git, and never holding half a file."""

from __future__ import annotations

import json
import os
import stat
import tempfile
from pathlib import Path

from .._errors import InputError

FORMAT = 1


def check_writable(directory: str) -> None:
    path = Path(directory)
    existing = next(candidate for candidate in (path, *path.parents) if os.path.exists(candidate))
    if not existing.is_dir() or not os.access(existing, os.W_OK | os.X_OK):
        raise InputError(
            f'The credentials cannot go to "{directory}": "{existing}" is not a writable directory. '
            "Set partner_access_credentials_dir to one.",
            "unwritable",
        )


def account_of(path: Path) -> str | None:
    """Return the account that a credentials file is for. A damaged file is nobody's."""
    try:
        stored = json.loads(path.read_bytes())
        version, account = int(stored.get("format", FORMAT)), str(stored["partner_id"])
    except (OSError, ValueError, KeyError, AttributeError, TypeError):
        return None
    if version > FORMAT:
        raise InputError(f'"{path}" has format {version}, from a newer mediaops.kaltura. Upgrade it.', "newer_format")
    return account


def locate(directory: Path, file_name: str) -> Path:
    """Names are the same in any letter case, so a partner's file may exist under another."""
    names = os.listdir(directory) if directory.is_dir() else []
    return directory / next((name for name in names if name.casefold() == file_name.casefold()), file_name)


def holds(path: Path, content: str) -> bool:
    return path.is_file() and stat.S_IMODE(path.stat().st_mode) == 0o600 and path.read_bytes() == content.encode()


def write(path: Path, content: str) -> None:
    _prepare(path)
    handle, temporary = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(content.encode())
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, path)
    finally:
        Path(temporary).unlink(missing_ok=True)


def _prepare(path: Path) -> None:
    """Ignore the whole directory if it is new or empty, and otherwise only the file."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    ignore = path.parent / ".gitignore"
    stored = ignore.read_bytes() if ignore.exists() else b""
    pattern = f"/{path.name}".encode() if any(path.parent.iterdir()) else b"*"
    if not {b"*", pattern} & set(stored.splitlines()):
        with ignore.open("ab") as file:
            file.write((b"\n" if stored and not stored.endswith(b"\n") else b"") + pattern + b"\n")
