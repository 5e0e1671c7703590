"""Reading what a vendor sent. It is untrusted, so it is only ever searched, and nothing of it is passed on."""

from __future__ import annotations

import codecs
import os
import re
import stat
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..._errors import InputError

MOST_BYTES, MOST_FILES = 200_000_000, 100_000
# Other people's code, and a repository's history.
_PASSED_OVER = frozenset({".git", ".hg", ".svn", "node_modules", "site-packages", "__pycache__"})
_SNIFFED_BYTES = 8000
_PROSE = ("", ".txt", ".md", ".rst", ".log", ".html", ".htm", ".har", ".eml")
_LINE_COMMENT = re.compile(r"(?m)^[ \t]*(?://|#).*")
_BLOCK_COMMENT = re.compile(r"(?m)^[ \t]*/\*(?:[^*]|\*(?!/)){0,20000}")


def files_in(paths: Sequence[str]) -> list[Path]:
    """Only sizes are looked at here, so that too much is refused at once."""
    found, size = [], 0
    for path, its_size in (pair for given in paths for pair in _files_of(Path(given).expanduser())):
        found.append(path)
        size += its_size
        if size > MOST_BYTES or len(found) > MOST_FILES:
            raise InputError(
                f"The material is larger than {MOST_BYTES // 10**6} MB or {MOST_FILES} files. "
                "Give only the folders with the vendor's own code, or a part of the log.",
                "too_long",
            )
    return found


def text_of(path: Path) -> str | None:
    """Return None for a binary file."""
    try:
        with path.open("rb") as file:
            start = file.read(_SNIFFED_BYTES)
            is_utf16 = start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
            if b"\0" in start and not is_utf16:
                return None
            return (start + file.read(MOST_BYTES)).decode("utf-16" if is_utf16 else "utf-8", errors="replace")
    except OSError as error:
        raise _unreadable(path, error) from None


def is_prose(path: Path) -> bool:
    """Whether it is written for people, or is a log, and not a program."""
    return path.suffix.lower() in _PROSE


def without_comments(code: str) -> str:
    """Take out the comments that start a line. Every line keeps its number."""
    return _LINE_COMMENT.sub("", _BLOCK_COMMENT.sub(lambda match: "\n" * match[0].count("\n"), code))


def _files_of(given: Path) -> Iterator[tuple[Path, int]]:
    """No link inside a folder is followed, and only regular files are read."""
    try:
        if stat.S_ISREG((status := given.stat()).st_mode):
            yield given, status.st_size
            return
        folders = [given]
        while folders:
            for item in sorted(os.scandir(folders.pop()), key=lambda item: item.name):
                if item.is_dir(follow_symlinks=False) and item.name not in _PASSED_OVER:
                    folders.append(Path(item.path))
                elif item.is_file(follow_symlinks=False):
                    yield Path(item.path), item.stat().st_size
    except OSError as error:
        raise _unreadable(Path(error.filename or given), error) from None


def _unreadable(path: Path, error: OSError) -> InputError:
    return InputError(f'"{path}" cannot be read: {error.strerror}. Check paths (for the playbook: suggest_from).')
