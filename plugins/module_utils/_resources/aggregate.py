"""Many objects in one task: side by side, each with a result or an error of its own."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from .._arguments import Arguments, BadItem, Options, Result
from .._errors import KalturaError, as_failure
from .._values import text
from .._values.names import Name
from .._values.plain_data import plain
from . import diffs
from .changes import sentences
from .progress import Progress
from .run import Outcome, Run

_T = TypeVar("_T")
# Enough to fill a multirequest, and few enough for what was read ahead to stay fresh.
_TOGETHER = 50


def each(
    run: Run,
    items: Sequence[_T],
    work: Callable[[Run, _T], None],
    *,
    serial_key: Callable[[_T], str],
    prepare: Callable[[Run, Sequence[_T]], None] | None = None,
) -> None:
    """Work through the items. Those with one serial key go in order, and only the first uses what was read ahead."""
    progress = Progress(run.progress, len(items), "done")

    def in_order(shared: Run, series: list[_T]) -> None:
        for position, item in enumerate(series):
            work((run if position else shared).fork(), item)
            progress.one_more()

    for start in range(0, len(items), _TOGETHER):
        group, shared = items[start : start + _TOGETHER], run.fork()
        if prepare and len(group) > 1:
            # This only saves time. The cause of a failure may lie with one item, which meets it again on its own.
            with contextlib.suppress(Exception):
                prepare(shared, group)
        by_key: dict[Name, list[_T]] = {}
        for item in group:
            by_key.setdefault(Name(serial_key(item).strip()), []).append(item)
        run.account.transport.side_by_side(functools.partial(in_order, shared), by_key.values())


@dataclass(frozen=True)
class Resource(Generic[_T]):
    """One kind of object: the logic of its module, and the edge at which its record becomes a result."""

    noun: str
    # The options for one object, and those among them that can say which is meant.
    arguments: Arguments
    identity: tuple[str, ...]
    ensure: Callable[[Run, Options], Outcome[_T]]
    result: Callable[[Run, Options, Outcome[_T]], Result]
    # The record as a diff shows it.
    shown: Callable[[_T], Result]
    prepare: Callable[[Run, Sequence[Options]], None] | None = None

    def __call__(self, run: Run, params: Options) -> Result:
        if params["aggregate"] is not None:
            return _ensure_all(self, run, params)
        outcome = self.ensure(run, params)
        run.finish_postponed()
        diff = self.diff(params, outcome)
        return self.result(run, params, outcome) | ({"diff": diff} if diff else {})

    def subject(self, options: Options) -> str:
        return next((str(options[name]) for name in self.identity if options[name]), "")

    def diff(self, options: Options, outcome: Outcome[_T]) -> Result | None:
        if not outcome.changes or not (outcome.before or outcome.after):
            return None
        header = f"{self.noun} {self.subject(options).strip()}".strip()
        before, after = (self.shown(each) if each else {} for each in (outcome.before, outcome.after))
        return {"before_header": header, "after_header": header, "before": before, "after": after}


@dataclass
class _Item(Generic[_T]):
    resource: Resource[_T]
    label: str
    options: Options
    run: Run
    is_skipped: bool = False
    outcome: Outcome[_T] | None = None
    result: Result = field(default_factory=dict)
    error: KalturaError | None = None

    def ensure(self, run: Run) -> None:
        self.run = run
        with self._failing_alone():
            self.outcome = self.resource.ensure(run, self.options)
            result = self.resource.result(run, self.options, self.outcome)
            self.result = result.pop(self.resource.noun, {}) | result

    def go_on(self) -> None:
        with self._failing_alone():
            self.run.postponed.pop(0)()

    def row(self) -> Result:
        changes = self.run.changes
        # The keys with an underscore are private. They bring the typed outcome to the role.
        row = {"label": self.label, "changed": bool(changes), "changes": sentences(changes), "_changes": plain(changes)}
        if self.is_skipped:
            return row | {"skipped": True}
        if self.error:
            return row | {"error": str(self.error), "failure": self.error.failure}
        return row | self.result | {"_after": plain(self.outcome and self.outcome.after)}

    def diff(self) -> dict[str, str] | None:
        diff = self.resource.diff(self.options, self.outcome) if self.outcome and not self.error else None
        return diffs.as_text(diff) if diff else None

    @contextlib.contextmanager
    def _failing_alone(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # pylint: disable=broad-except
            self.error = as_failure(error)


def _ensure_all(resource: Resource[_T], run: Run, params: Options) -> Result:
    text.check_count(params["aggregate"], "aggregate", 2 * text.MAX_ITEMS)
    items = [_item(resource, run, params, number, given) for number, given in enumerate(params["aggregate"], 1)]
    due = [item for item in items if not item.is_skipped and not item.error]

    def read_ahead(shared: Run, group: Sequence[_Item[_T]]) -> None:
        if resource.prepare:
            resource.prepare(shared, [item.options for item in group])

    each(
        run,
        due,
        lambda own, item: item.ensure(own),
        serial_key=lambda item: resource.subject(item.options),
        prepare=read_ahead,
    )
    while waiting := [item for item in due if item.run.postponed and not item.error]:
        run.account.transport.side_by_side(_Item.go_on, waiting)
    for item in items:
        run.warn(*item.run.warnings)
    return _result(resource.noun, items, params["skip_labels"])


def _item(resource: Resource[_T], run: Run, params: Options, number: int, given: Options | BadItem) -> _Item[_T]:
    own = given.given if isinstance(given, BadItem) else given
    options = {name: params[name] if own.get(name) is None else own[name] for name in resource.arguments}
    label = str(own.get("label") or resource.subject(options) or number)
    item = _Item(resource, label, options, run.fork(), is_skipped=label in params["skip_labels"])
    if isinstance(given, BadItem) and not item.is_skipped:
        item.error = given.error
    return item


def _result(noun: str, items: list[_Item[_T]], skipped: list[str]) -> Result:
    errors = [(item.label, item.error) for item in items if item.error]
    result: Result = {
        f"{noun}s": [item.row() for item in items],
        "changes": [f"{item.label}: {change}" for item in items for change in sentences(item.run.changes)],
        "failed_labels": list(dict.fromkeys([*skipped, *(label for label, _error in errors)])),
        "diff": [diff for item in items if (diff := item.diff())],
    }
    if not errors:
        return result
    causes = " ".join(f"{label}: {error}" for label, error in errors[:5])
    message = f"{len(errors)} of {text.counted(len(items), noun)} failed. {causes}"
    return result | {"failed": True, "msg": message, "failure": errors[0][1].failure}
