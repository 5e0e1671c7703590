"""What a spec says must stay true of a partner's access."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ..._access import questions
from ..._access.decision.jobs import VERBS
from ..._errors import InputError
from ..._model import category_refs
from ..._model.category_refs import CategoryRef
from ..._values import text

_SIDES = ("can", "cannot")
_FORM = "Write it as in {can: {caption: [MediaSpace>site>channels>Biology]}, cannot: {see: [1_abcd1234]}}."


@dataclass(frozen=True)
class Expectation:
    can: bool
    # A verb, or an API action.
    verb: str
    # One of the two.
    entry_id: str | None = None
    category: CategoryRef | None = None

    def as_written(self) -> dict[str, object]:
        target = self.category.as_written() if self.category else self.entry_id
        return {"can" if self.can else "cannot": {self.verb: [target]}}


def read(written: Any, key: str) -> list[Expectation]:
    rows = _from_text(written) if isinstance(written, str) else _from_mapping(written, key)
    found = [_one(text.choice(side, _SIDES, f"A key of {key}"), str(verb), target) for side, verb, target in rows]
    text.check_count(found, key)
    return found


def _from_text(written: str) -> Iterator[tuple[str, str, Any]]:
    """A spreadsheet's cell or a form has one on each line, as in "cannot see: MediaSpace>site>channels>Law"."""
    for line in filter(None, map(str.strip, written.splitlines())):
        match = re.fullmatch(r"(\w+) +([\w.]+) *: *(\S.*)", line)
        if not match:
            raise InputError(
                f'expect has the line "{line:.80}". Write each as in "cannot see: MediaSpace>site>channels>Law".'
            )
        yield match[1], match[2], match[3]


def _from_mapping(written: Any, key: str) -> Iterator[tuple[str, str, Any]]:
    if not isinstance(written, Mapping) or not all(
        isinstance(by_verb, Mapping) and by_verb for by_verb in written.values()
    ):
        raise InputError(f"{key} takes can and cannot, each with verbs and their targets. {_FORM}")
    for side, by_verb in written.items():
        for verb, listed in by_verb.items():
            if text.is_blank(listed) or listed == []:
                raise InputError(f"{key}.{side}.{verb} names no category or entry, and so checks nothing. {_FORM}")
            yield from ((side, verb, target) for target in (listed if isinstance(listed, list) else [listed]))


def _one(side: str, verb: str, target: Any) -> Expectation:
    verb = verb if "." in verb else text.choice(verb, VERBS, "A verb of expect")
    if isinstance(target, str) and (entry_id := questions.entry_id_in(target)):
        return Expectation(side == "can", verb, entry_id=entry_id)
    (category,) = category_refs.parse([target])
    if category.matching or category.excepted or category.optional:
        raise InputError("A target of expect is one category. matching, except and optional are for categories.")
    return Expectation(side == "can", verb, category=category)
