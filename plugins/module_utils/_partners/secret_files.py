"""The credentials directory: private, ignored by git, and never holding half a file. What is encrypted stays so."""

from __future__ import annotations

import json
import os
import stat
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import _files
from .._errors import InputError
from .._files import VAULT_ADVICE, Vault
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


def load(path: Path, vault: Vault) -> Mapping[str, Any]:
    """Return what a credentials file holds. One that is missing, damaged or cannot be decrypted is empty."""
    try:
        stored = dict(json.loads(_files.opened(path.read_bytes(), vault) or b""))
        version, _account = int(stored.get("format", FORMAT)), stored["partner_id"]
    except (OSError, ValueError, KeyError, TypeError):
        return {}
    if version > FORMAT:
        raise InputError(f'"{path}" has format {version}, from a newer mediaops.kaltura. Upgrade it.', "newer_format")
    return stored


def is_locked(path: Path, vault: Vault) -> bool:
    """Whether the file is encrypted, and this run cannot open it."""
    return path.is_file() and _files.opened(path.read_bytes(), vault) is None


def cannot_open(path: Path) -> str:
    return f'"{path}" is encrypted, and this run cannot open it. {VAULT_ADVICE}'


@dataclass(frozen=True)
class PartnerFiles:
    """One partner's credentials and its page."""

    # Empty if the run writes no files.
    directory: str
    name: str
    account: int
    vault: Vault

    @property
    def credentials(self) -> Path:
        return self._locate(".json")

    @property
    def page(self) -> Path:
        return self._locate(".md")

    @property
    def are_for_this_account(self) -> bool:
        return str(self._stored().get("partner_id", self.account)) == str(self.account)

    @property
    def token_id(self) -> str | None:
        return self._stored().get("token_id") if self.are_for_this_account else None

    def secret_of(self, token_id: str) -> str:
        return str(self._stored().get("token_secret") or "") if self.token_id == token_id else ""

    def require_this_account(self) -> None:
        if not self.are_for_this_account:
            raise InputError(
                f'"{self.credentials}" holds credentials for account {self._stored()["partner_id"]}. '
                "Give each account its own partner_access_credentials_dir.",
                "other_account",
            )

    def holds(self, path: Path, content: str) -> bool:
        data = path.read_bytes() if path.is_file() else b""
        # An encrypted file may have any mode, as after a checkout.
        is_private = _files.is_encrypted(data) or (bool(data) and stat.S_IMODE(path.stat().st_mode) == _OWNER_ONLY)
        return is_private and _files.opened(data, self.vault) == content.encode()

    def write(self, path: Path, content: str) -> None:
        earlier = path.read_bytes() if path.is_file() else b""
        if not _files.is_encrypted(earlier):
            _ignore_in_git(path)
            _files.write_whole(path, content, _OWNER_ONLY)
        elif encrypted := self.vault.encrypt_like(earlier, content.encode()):
            _files.write_whole(path, encrypted.decode(), _OWNER_ONLY)
        else:
            raise InputError(cannot_open(path), "encrypted_file")

    def _stored(self) -> Mapping[str, Any]:
        try:
            return load(self.credentials, self.vault) if self.directory else {}
        except OSError:
            return {}

    def _locate(self, suffix: str) -> Path:
        """Names are the same in any letter case, so a partner's file may exist under another."""
        directory, file_name = Path(self.directory), self.name + suffix
        names = os.listdir(directory) if directory.is_dir() else []
        return directory / next((name for name in names if Name(name) == Name(file_name)), file_name)


def _ignore_in_git(path: Path) -> None:
    """Ignore the whole directory if it is new or empty, and otherwise only the file."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    ignore = path.parent / ".gitignore"
    stored = ignore.read_bytes() if ignore.exists() else b""
    pattern = f"/{path.name}".encode() if any(path.parent.iterdir()) else b"*"
    if not {b"*", pattern} & set(stored.splitlines()):
        with ignore.open("ab") as file:
            file.write((b"\n" if stored and not stored.endswith(b"\n") else b"") + pattern + b"\n")
