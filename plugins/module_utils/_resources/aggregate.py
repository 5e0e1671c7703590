"""Many objects in one task: side by side, each with a result or an error of its own."""

from __future__ import annotations

import contextlib
import functools
import itertools
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from .._arguments import Arguments, BadItem, Options
from .._errors import KalturaError, as_failure
from .._rules import diffs, text
from .._rules.changes import sentences
from .._rules.names import Name
from .._rules.plain_data import plain
from .run import Run

_T = TypeVar("_T")
# Enough to fill a multirequest, and few enough for what was read ahead to stay fresh.
_TOGETHER = 50
_QUIET_SECONDS = 5


def each(
    run: Run,
    items: Sequence[_T],
    work: Callable[[Run, _T], None],
    *,
    subject: Callable[[_T], str],
    prepare: Callable[[Run, Sequence[_T]], None] | None = None,
) -> None:
    """Work through the items. Those about one subject go in order, and only the first uses what was read ahead."""
    done, said = itertools.count(1), time.monotonic()

    def in_order(shared: Run, lane: list[_T]) -> None:
        nonlocal said
        for position, item in enumerate(lane):
            work((run if position else shared).fork(), item)
            number = next(done)
            if time.monotonic() - said > _QUIET_SECONDS and number < len(items):
                said = time.monotonic()
                run.progress(f"{number} of {len(items)} done")

    for start in range(0, len(items), _TOGETHER):
        group, shared = items[start : start + _TOGETHER], run.fork()
        if prepare and len(group) > 1:
            # This only saves time. The cause of a failure may lie with one item, which meets it again on its own.
            with contextlib.suppress(Exception):
                prepare(shared, group)
        lanes: dict[Name, list[_T]] = {}
        for item in group:
            lanes.setdefault(Name(subject(item).strip()), []).append(item)
        run.account.transport.side_by_side(functools.partial(in_order, shared), lanes.values())


@dataclass
class _Item:
    label: str
    options: Options
    turn: Run
    is_skipped: bool = False
    result: dict[str, Any] = field(default_factory=dict)
    error: KalturaError | None = None

    @contextlib.contextmanager
    def failing_alone(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # pylint: disable=broad-except
            self.error = as_failure(error)

    def row(self) -> dict[str, Any]:
        changes = self.turn.changes
        # The role decides on _changes, which is private.
        row = {"label": self.label, "changed": bool(changes), "changes": sentences(changes), "_changes": plain(changes)}
        if self.is_skipped:
            return row | {"skipped": True}
        if self.error:
            return row | {"error": str(self.error), "failure": self.error.failure}
        return row | self.result


@dataclass(frozen=True)
class Aggregate:
    """A module's logic for one object, made to take ``aggregate`` as well."""

    noun: str
    # The options for one object, and those among them that can say which is meant.
    arguments: Arguments
    identity: tuple[str, ...]
    ensure: Callable[[Run, Options], dict[str, Any]]
    prepare: Callable[[Run, Sequence[Options]], None] | None = None

    def __call__(self, run: Run, params: Options) -> dict[str, Any]:
        if params["aggregate"] is None:
            result = self.ensure(run, params)
            run.finish_postponed()
            return result
        text.check_count(params["aggregate"], "aggregate", 2 * text.MAX_ITEMS)
        items = [self._item(run, params, number, given) for number, given in enumerate(params["aggregate"], 1)]
        due = [item for item in items if not item.is_skipped and not item.error]
        each(run, due, self._work, subject=lambda item: self._subject(item.options), prepare=self._read_ahead)
        while waiting := [item for item in due if item.turn.postponed and not item.error]:
            run.account.transport.side_by_side(_go_on, waiting)
        for item in items:
            run.warn(*item.turn.warnings)
        return self._result(items, params["skip_labels"])

    def _item(self, run: Run, params: Options, number: int, given: Mapping[str, Any] | BadItem) -> _Item:
        own = given.given if isinstance(given, BadItem) else given
        options = {name: params[name] if own.get(name) is None else own[name] for name in self.arguments}
        label = str(own.get("label") or self._subject(options) or number)
        item = _Item(label, options, run.fork(), is_skipped=label in params["skip_labels"])
        if isinstance(given, BadItem) and not item.is_skipped:
            item.error = given.error
        return item

    def _subject(self, options: Options) -> str:
        return next((str(options[name]) for name in self.identity if options[name]), "")

    def _read_ahead(self, run: Run, group: Sequence[_Item]) -> None:
        if self.prepare:
            self.prepare(run, [item.options for item in group])

    def _work(self, turn: Run, item: _Item) -> None:
        item.turn = turn
        with item.failing_alone():
            result = self.ensure(turn, item.options)
            item.result = result.pop(self.noun, {}) | result

    def _result(self, items: list[_Item], skipped: list[str]) -> dict[str, Any]:
        errors = [(item.label, item.error) for item in items if item.error]
        result: dict[str, Any] = {
            f"{self.noun}s": [item.row() for item in items],
            "changes": [f"{item.label}: {change}" for item in items for change in sentences(item.turn.changes)],
            "failed_labels": list(dict.fromkeys([*skipped, *(label for label, _error in errors)])),
            "diff": list(filter(None, map(_diff, items))),
        }
        return result | self._failure(errors, len(items)) if errors else result

    def _failure(self, errors: list[tuple[str, KalturaError]], total: int) -> dict[str, Any]:
        causes = " ".join(f"{label}: {error}" for label, error in errors[:5])
        message = f"{len(errors)} of {text.counted(total, self.noun)} failed. {causes}"
        return {"failed": True, "msg": message, "failure": errors[0][1].failure}


def _go_on(item: _Item) -> None:
    with item.failing_alone():
        item.turn.postponed.pop(0)()


def _diff(item: _Item) -> dict[str, str] | None:
    return diffs.as_text(item.turn.diff) if item.turn.changes and item.turn.diff and not item.error else None
