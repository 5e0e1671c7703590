"""The marker: the last line of a description, which holds the marks. docs/security.md describes the format.

Anybody with an admin credential can write there. So reading never fails: it keeps what is valid, and says what is not.
"""

from __future__ import annotations

import json
import re
from dataclasses import dataclass, replace
from typing import Any

from .._errors import InputError
from .._values import text
from .marks import MARK_KEYS, NEWEST_VERSION, Marks

_LINE = re.compile(r"(?:\A|\n)\[mediaops\.kaltura/([0-9]{1,4}) (\{[^\n]*\})\]\s*\Z")
# A line that was meant as a marker, but was cut or mistyped.
_BROKEN_LINE = re.compile(r"(?:\A|\n)\[mediaops\.kaltura/[0-9]{1,4} \{[^\n]*\s*\Z")
_NAME = re.compile(r'"name" *: *"([A-Za-z0-9._@-]{1,100})"')
# An account can have Kaltura's HTML purifier on, which refuses or rewrites these.
_HTML_ESCAPES = {ord(letter): f"\\u{ord(letter):04x}" for letter in "<>&"}
_NO_MARKS = Marks()
NEWER_FORMAT, DAMAGED_MARKER = "newer_format", "damaged_marker"


@dataclass(frozen=True)
class MarkerProblem:
    """Why a marker cannot be read in full."""

    code: str
    # What follows "its marker".
    detail: str
    # The whole description, which is left as it is.
    stored: str

    @property
    def remedy(self) -> str:
        if self.code == NEWER_FORMAT:
            return "Upgrade the collection."
        return "Correct the last line of its description, or offboard the partner and onboard it again."


@dataclass(frozen=True)
class Description:
    text: str = ""
    marks: Marks = _NO_MARKS
    problem: MarkerProblem | None = None

    @classmethod
    def from_stored(cls, stored: str) -> Description:
        return read(stored)

    @property
    def made_here(self) -> bool:
        """For a role or a user. Only those that the collection made have a marker, whatever became of it."""
        return self.marks.made or self.problem is not None

    def with_text(self, written: str) -> Description:
        return replace(self, text=text.fitting(written, "description", text.MAX_TEXT_BYTES))

    def marked(self, **marks: Any) -> Description:
        return replace(self, marks=replace(self.marks, **marks))

    def stored(self) -> str:
        if self.problem and self == read(self.problem.stored):
            return self.problem.stored
        self.check_readable("This object")
        values = {name: MARK_KEYS[name].type.write(value) for name, value in self.marks.present().items()}
        # Text that ends like a marker gets an empty one after it, and so stays text.
        if not values and not _BROKEN_LINE.search(self.text):
            return self.text
        as_json = json.dumps(values, sort_keys=True, separators=(",", ":")).translate(_HTML_ESCAPES)
        line = f"[mediaops.kaltura/{self.marks.version} {as_json}]"
        return f"{self.text}\n{line}" if self.text else line

    def check_readable(self, subject: str) -> None:
        """Writing over a marker that was not understood could lose a hold or a limit."""
        if self.problem:
            message = f"{subject} cannot be changed, because its marker {self.problem.detail}. {self.problem.remedy}"
            raise InputError(message, self.problem.code)


def read(stored: object) -> Description:
    whole = "" if stored is None else str(stored)
    line = _LINE.search(whole)
    values = _json_object(line[2]) if line else None
    if line is None or values is None:
        return _without_readable_marker(whole)
    marks, invalid = _valid_marks(values)
    problem = None
    if int(line[1]) > NEWEST_VERSION:
        problem = MarkerProblem(NEWER_FORMAT, f"has format {line[1]}, from a newer mediaops.kaltura", whole)
    elif invalid:
        keys = text.listing((f"{name!r:.40}" for name in invalid), 3)
        problem = MarkerProblem(DAMAGED_MARKER, f"is damaged at the key {keys}", whole)
    return Description(whole[: line.start()], marks, problem)


def _without_readable_marker(whole: str) -> Description:
    """A broken line may still tell whose token it is, which is all that a stop needs."""
    line = _BROKEN_LINE.search(whole)
    if line is None:
        return Description(whole)
    name = _NAME.search(line[0])
    problem = MarkerProblem(DAMAGED_MARKER, "is cut off, or is not JSON", whole)
    return Description(whole[: line.start()], Marks(name=name[1] if name else None), problem)


def _json_object(written: str) -> dict[str, Any] | None:
    try:
        return dict(json.loads(written))
    except (ValueError, RecursionError):
        return None


def _valid_marks(values: dict[str, Any]) -> tuple[Marks, list[str]]:
    """Return the marks that are as the table says, and the names of the others."""
    valid, invalid = {}, []
    for name, value in values.items():
        try:
            valid[name] = _valid_value(name, value)
        except ValueError:
            invalid.append(name)
    return Marks(**valid), invalid


def _valid_value(name: str, value: Any) -> Any:
    key = MARK_KEYS.get(name)
    if key is None or (isinstance(value, str) and len(value.encode()) > key.max_bytes):
        raise ValueError
    return key.type.read(value)
