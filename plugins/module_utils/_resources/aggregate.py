"""Many objects in one task: side by side, each with a result or an error of its own."""

from __future__ import annotations

import contextlib
import functools
import itertools
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from ansible.module_utils.common.arg_spec import ArgumentSpecValidator

from .._errors import InputError, KalturaError
from .._rules import diffs, text
from .._wire import settings
from .run import Options, Run

_T = TypeVar("_T")
OPTIONS: dict[str, dict[str, Any]] = {
    "aggregate": {"type": "list", "elements": "dict"},
    "skip_labels": {"type": "list", "elements": "str", "default": []},
}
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
            with contextlib.suppress(KalturaError):
                prepare(shared, group)
        lanes: dict[str, list[_T]] = {}
        for item in group:
            lanes.setdefault(subject(item).strip().casefold(), []).append(item)
        run.account.transport.side_by_side(functools.partial(in_order, shared), lanes.values())


@dataclass(frozen=True)
class Aggregate:
    """A module's logic for one object, made to take ``aggregate`` as well."""

    noun: str
    arguments: dict[str, dict[str, Any]]
    ensure: Callable[[Run, Options], dict[str, Any]]
    # The options that can say which object is meant.
    identity: tuple[str, ...]
    prepare: Callable[[Run, Sequence[Options]], None] | None = None

    def __call__(self, run: Run, params: Options) -> dict[str, Any]:
        if params["aggregate"] is None:
            return self.ensure(run, params)
        text.check_count(params["aggregate"], "aggregate", 2 * text.MAX_ITEMS)
        own = {name: spec for name, spec in self.arguments.items() if name not in settings.OPTIONS | OPTIONS}
        rows: list[dict[str, Any]] = []
        jobs: list[tuple[dict[str, Any], Options]] = []
        for item in params["aggregate"]:
            given = {name: params[name] for name in own} | {key: item[key] for key in item if item[key] is not None}
            label = str(given.pop("label", None) or self._subject(given) or len(rows) + 1)
            rows.append({"label": label, "changed": False, "changes": []})
            if label in params["skip_labels"]:
                rows[-1]["skipped"] = True
                continue
            with _failing_alone(rows[-1]):
                jobs.append((rows[-1], _validated(own, given)))
        shown: dict[int, dict[str, str]] = {}

        def work(turn: Run, job: tuple[dict[str, Any], Options]) -> None:
            row, options = job
            with _failing_alone(row):
                result = self.ensure(turn, options)
                row |= result.pop(self.noun, {}) | result
                shown[id(row)] = diffs.as_text(turn.diff) if turn.changes and turn.diff else {}
            row |= {"changed": bool(turn.changes), "changes": turn.changes}
            run.warn(*turn.warnings)

        def prepare(shared: Run, group: Sequence[tuple[dict[str, Any], Options]]) -> None:
            if self.prepare:
                self.prepare(shared, [options for _row, options in group])

        each(run, jobs, work, subject=lambda job: self._subject(job[1]), prepare=prepare)
        run.changes += [f"{row['label']}: {change}" for row in rows for change in row["changes"]]
        failed = [row for row in rows if "error" in row]
        result: dict[str, Any] = {
            f"{self.noun}s": rows,
            "failed_labels": list(dict.fromkeys([*params["skip_labels"], *(row["label"] for row in failed)])),
            "diff": [diff for row in rows if (diff := shown.get(id(row)))],
        }
        if failed:
            causes = " ".join(f"{row['label']}: {row['error']}" for row in failed[:5])
            message = f"{len(failed)} of {text.counted(len(rows), self.noun)} failed. {causes}"
            result |= {"failed": True, "msg": message, "failure": failed[0]["failure"]}
        return result

    def _subject(self, options: Mapping[str, Any]) -> str:
        return next((str(options[name]) for name in self.identity if options.get(name)), "")


def chosen(arguments: Mapping[str, Mapping[str, Any]], params: Mapping[str, Any]) -> Options:
    """Return the options with each choice in its proper spelling."""
    options = Options(params)
    for name, option in arguments.items():
        if "choices" in option and isinstance(options[name], list):
            options[name] = [text.choice(each, option["choices"], name) for each in options[name]]
        elif "choices" in option and options[name] is not None:
            options[name] = text.choice(options[name], option["choices"], name)
    return options


def _validated(arguments: dict[str, dict[str, Any]], given: Mapping[str, Any]) -> Options:
    for key in given.keys() - arguments.keys():
        advice = "Give it to the task." if key in settings.OPTIONS else text.suggest(str(key), arguments)
        raise InputError(f'An item cannot have the option "{key!s:.60}". {advice}'.strip(), "unknown_key")
    validated = ArgumentSpecValidator(arguments).validate({key: given[key] for key in given if given[key] is not None})
    if validated.error_messages:
        raise InputError(f"{validated.error_messages[0]}.")
    return chosen(arguments, validated.validated_parameters)


@contextlib.contextmanager
def _failing_alone(row: dict[str, Any]) -> Iterator[None]:
    try:
        yield
    except KalturaError as error:
        row |= {"error": str(error), "failure": error.failure}
