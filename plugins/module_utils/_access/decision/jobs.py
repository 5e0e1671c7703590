"""A job is a few calls that serve one purpose. It is allowed only if all that it needs is."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from ..reach import Reach
from .answers import Answer, No
from .calls import FILE_ADDRESS
from .decide import decide
from .targets import Target


@dataclass(frozen=True)
class Job:
    # Each need is met by any one of its calls, the most usual first.
    needs: tuple[tuple[str, ...], ...]
    fields: tuple[str, ...] = ()

    @property
    def calls(self) -> set[str]:
        return {call for need in self.needs for call in need}


def job(*needs: str, fields: tuple[str, ...] = ()) -> Job:
    return Job(tuple(tuple(need.split()) for need in needs), fields)


VERBS = {
    "see": job("baseentry.get media.get"),
    "find": job("baseentry.list media.list"),
    "play": job(FILE_ADDRESS),
    "download": job(f"flavorasset.geturl {FILE_ADDRESS}"),
    "caption": job("caption_captionasset.add", "caption_captionasset.setcontent"),
    "edit": job("baseentry.update media.update", fields=("name",)),
    "delete": job("media.delete baseentry.delete"),
    "publish": job("categoryentry.add"),
}


def answer(reach: Reach, wanted: Job, target: Target) -> Answer:
    """The need that fares worst decides, and for each need the call that fares best."""
    best = (max(_answers(reach, need, wanted.fields, target), key=_rank) for need in wanted.needs)
    return min(best, key=_rank)


def _answers(reach: Reach, calls: Iterable[str], fields: tuple[str, ...], target: Target) -> Iterable[Answer]:
    return (decide(reach, call, target, fields) for call in calls)


def _rank(found: Answer) -> int:
    # Of two refusals, the one that got past the role says more.
    if found.is_refused:
        return 0 if found.why is No.NOT_IN_ROLE else 1
    return 3 if found.allowed else 2
