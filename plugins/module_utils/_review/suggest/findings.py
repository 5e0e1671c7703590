"""What the material holds: its calls with their places, and the habits that a restricted token cannot serve."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path

from . import material
from .call_finder import CallFinder

PASTED = "(pasted text)"
_MOST_PLACES = 20
# What only the generated code of Kaltura's client libraries says. Each names every call.
_GENERATED = (
    "This file is part of the Kaltura Collaborative Media Suite",
    "extends KalturaServiceBase",
    "extends Kaltura_Client_ServiceBase",
    "(KalturaServiceBase)",
    "< KalturaServiceBase",
    ": KalturaServiceBase",
    "extends KalturaRequest<",
    "new kaltura.RequestBuilder(",
)
# No program makes this many, so a source file that names them is such a library too.
_CALLS_OF_A_LIBRARY = 100
_LIBRARY_FOLDER = re.compile(r"kaltura.*(client|api|sdk)|client", re.IGNORECASE)


class Habit(Enum):
    """The value finds it."""

    ADMIN_SECRET = re.compile(r"[gG]enerate_?[sS]ession")
    CATEGORIES_FIELD = re.compile(r"""ategories_?[iI]ds?(?:["'\]]*\s*(?:=(?!=)|:)|\([^)])""")


@dataclass(frozen=True)
class Place:
    """Results show these fields as they are."""

    file: str
    line: int


@dataclass
class Findings:
    calls: dict[str, list[Place]] = field(default_factory=dict)
    habits: dict[Habit, Place] = field(default_factory=dict)
    files_read: int = 0
    # Those of Kaltura's client libraries.
    files_passed_over: int = 0

    def add(self, other: Findings) -> None:
        for action, places in other.calls.items():
            self.calls[action] = [*self.calls.get(action, []), *places][:_MOST_PLACES]
        self.habits = other.habits | self.habits


def read(paths: Sequence[str], pasted: str | None, actions: Collection[str]) -> Findings:
    finder, by_file, generated = CallFinder(actions), {}, []
    for path in material.files_in(paths):
        text = material.text_of(path)
        if text is None:
            continue
        found = _in_own_file(finder, path, text)
        if found is None:
            generated.append(path)
        else:
            by_file[path] = found
    libraries = _library_folders(generated, paths)
    own = [found for path, found in by_file.items() if libraries.isdisjoint(path.parents)]
    whole = Findings(files_read=len(own), files_passed_over=len(generated) + len(by_file) - len(own))
    for found in [*own, _in_text(finder, PASTED, pasted or "", is_prose=True)]:
        whole.add(found)
    return whole


def _in_own_file(finder: CallFinder, path: Path, text: str) -> Findings | None:
    """Return None for a file of a client library."""
    if any(words in text for words in _GENERATED):
        return None
    is_prose = material.is_prose(path)
    found = _in_text(finder, str(path), text, is_prose=is_prose)
    return found if is_prose or len(found.calls) < _CALLS_OF_A_LIBRARY else None


def _in_text(finder: CallFinder, name: str, text: str, *, is_prose: bool) -> Findings:
    text, found = text if is_prose else material.without_comments(text), Findings()
    for action, line in finder.find(text, is_prose=is_prose):
        places = found.calls.setdefault(action, [])
        if len(places) < _MOST_PLACES and Place(name, line) not in places:
            places.append(Place(name, line))
    for habit in Habit:
        if match := habit.value.search(text):
            found.habits[habit] = Place(name, text.count("\n", 0, match.start()) + 1)
    return found


def _library_folders(generated: Sequence[Path], given: Sequence[str]) -> set[Path]:
    """A bundled library brings its own tests and examples. A folder that was given by name is never one."""
    given_or_above = {each for path in given for each in (Path(path).expanduser(), *Path(path).expanduser().parents)}
    folders = (next((each for each in path.parents if _LIBRARY_FOLDER.search(each.name)), None) for path in generated)
    return {folder for folder in folders if folder and folder not in given_or_above}
