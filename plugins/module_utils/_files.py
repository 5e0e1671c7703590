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
