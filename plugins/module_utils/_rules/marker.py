"""The marker: the last line of a description, where the collection keeps what Kaltura has no field for.

docs/security.md describes the format. Every later release must read every earlier version of it.
"""

from __future__ import annotations

import json
import re
from dataclasses import dataclass, field, replace
from typing import Any

from .._errors import InputError
from .text import MAX_TEXT_BYTES, fitting

VERSION = 3
# A marker is written in the oldest version that has all its keys, so that as many releases as possible read it.
_SINCE_VERSION_2 = frozenset({"hold", "key", "since", "earlier", "lent"})
_SINCE_VERSION_3 = frozenset({"strict", "owner", "contact", "exclusive", "extended"})
_LINE = re.compile(r"(?:\A|\n)\[mediaops\.kaltura/([0-9]{1,4}) (\{[^\n]*\})\]\s*\Z")


@dataclass(frozen=True)
class Description:
    text: str = ""
    marks: dict[str, Any] = field(default_factory=dict)
    version: int = field(default=VERSION, compare=False)

    @property
    def made_here(self) -> bool:
        return self.marks.get("made") is True

    def with_text(self, written: str) -> Description:
        return replace(self, text=fitting(written, "description", MAX_TEXT_BYTES))

    def stored(self) -> str:
        self.check_version()
        # Text that ends like a marker gets an empty one after it, and so stays text.
        if not self.marks and not _LINE.search(self.text):
            return self.text
        marks = json.dumps(self.marks, sort_keys=True, separators=(",", ":"))
        line = f"[mediaops.kaltura/{_version_for(self.marks)} {marks}]"
        return f"{self.text}\n{line}" if self.text else line

    def check_version(self) -> None:
        if self.version > VERSION:
            raise InputError(
                f"This object has a marker of format {self.version}, written by a newer mediaops.kaltura. "
                "Upgrade the collection.",
                "newer_format",
            )


def _version_for(marks: dict[str, Any]) -> int:
    found = marks.get("lent", {}).get("found", {}).values()
    if marks.keys() & _SINCE_VERSION_3 or any("names" in own for own in filter(None, found)):
        return 3
    return 2 if marks.keys() & _SINCE_VERSION_2 else 1


def read(stored: object) -> Description:
    text = "" if stored is None else str(stored)
    if match := _LINE.search(text):
        try:
            return Description(text[: match.start()], json.loads(match[2]), int(match[1]))
        except (ValueError, RecursionError):
            pass
    return Description(text)
