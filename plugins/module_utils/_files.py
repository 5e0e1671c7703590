"""Writing a file so that nobody ever sees half of it."""

from __future__ import annotations

import os
import tempfile
from pathlib import Path


def write_whole(path: Path, content: str, mode: int) -> None:
    handle, temporary = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(content.encode())
            file.flush()
            os.fsync(file.fileno())
        os.chmod(temporary, mode)
        os.replace(temporary, path)
    finally:
        Path(temporary).unlink(missing_ok=True)


def write_report(path: Path, content: str) -> None:
    """Write a file that holds no secret. One that exists keeps its permissions."""
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, content, path.stat().st_mode & 0o777 if path.exists() else 0o644)


def holds(path: Path, content: str) -> bool:
    return path.is_file() and path.read_bytes() == content.encode()


def obstacle_to(directory: Path) -> Path | None:
    """Return what keeps a directory from being made or written to."""
    existing = next(candidate for candidate in (directory, *directory.parents) if os.path.exists(candidate))
    return None if existing.is_dir() and os.access(existing, os.W_OK | os.X_OK) else existing


class Vault:
    """Opens and writes files that ansible-vault has encrypted. This one has no password, and so opens none."""

    def decrypt(self, _encrypted: bytes) -> bytes | None:
        return None

    def encrypt_like(self, _earlier: bytes, _content: bytes) -> bytes | None:
        """Encrypt with the password and the vault id that open the earlier content."""
        return None


NO_VAULT = Vault()
VAULT_ADVICE = "Give its password, as with --ask-vault-pass, and run on the controller without become."


def is_encrypted(data: bytes) -> bool:
    return data.startswith(b"$ANSIBLE_VAULT;")


def opened(data: bytes, vault: Vault) -> bytes | None:
    """Return a file's content, or None if it is encrypted and cannot be opened."""
    return vault.decrypt(data) if is_encrypted(data) else data


def from_here(path: str) -> str:
    """Shorten a path that lies below the working directory."""
    return path.removeprefix(os.getcwd() + os.sep)
