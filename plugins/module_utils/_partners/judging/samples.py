"""Choosing real entries on which the proof can try a partner's categories: one that it reaches, and one hidden."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from ..._access import questions
from ..._access.decision.jobs import VERBS
from ..._access.decision.targets import Entry
from ..._access.questions import Question
from ..._access.reach import Reach
from ..._resources import entries
from ..._resources.run import Run
from ..._resources.session import reads
from ..records import ExpectedRead

_MOST_CANDIDATES, _MOST_CATEGORIES = 3, 50


def choose(run: Run, reach: Reach, left: Collection[str]) -> list[ExpectedRead]:
    """``left`` are the paths of the categories that it is leaving, which Kaltura may take minutes to hide."""
    recent = entries.recent_placements(run) if reach.is_confined and not reach.stop else {}
    if not recent:
        return []
    own = [category.id for category, _through in reach.places]
    known_open = reach.open_categories.known if reach.open_categories else {}
    outside = [entry_id for entry_id, homes in recent.items() if homes.isdisjoint([*own, *known_open])]
    inside = entries.latest_in(run, own[:_MOST_CATEGORIES], _MOST_CANDIDATES)
    hidden = (entry for entry in _read(run, outside[:_MOST_CANDIDATES]) if not _is_in(entry, left))
    return [*_first(reach, _read(run, inside), can=True), *_first(reach, hidden, can=False)]


def _read(run: Run, entry_ids: Iterable[str]) -> Iterator[Entry]:
    return filter(None, (entries.get(run, entry_id) for entry_id in entry_ids))


def _is_in(entry: Entry, paths: Collection[str]) -> bool:
    return any(f"{category.path}>".startswith(f"{path}>") for category in entry.categories for path in paths)


def _first(reach: Reach, candidates: Iterable[Entry], *, can: bool) -> list[ExpectedRead]:
    return next(filter(None, (list(_reads_of(reach, entry, can=can)) for entry in candidates)), [])


def _reads_of(reach: Reach, entry: Entry, *, can: bool) -> Iterator[ExpectedRead]:
    """A role that cannot get entries is tried on the file's address, and a hidden entry is not looked for in lists."""
    gets_entries = not reach.calls.isdisjoint(VERBS["see"].calls)
    for verb in ("see" if gets_entries else "download", *(["find"] if can else [])):
        answer = questions.without_detours(reach, Question(verb, VERBS[verb], entry))
        if answer.allowed is not can or not reads.can_confirm(VERBS[verb], answer):
            return
        yield ExpectedRead(can, verb, entry.id)
