"""Telling how far a long piece of work has come."""

from __future__ import annotations

import itertools
import time
from collections.abc import Callable

_QUIET_SECONDS = 5


class Progress:
    """It says nothing of work that is soon done."""

    def __init__(self, say: Callable[[str], None], total: int, what: str) -> None:
        self._say, self._total, self._what = say, total, what
        self._done, self._said_at = itertools.count(1), time.monotonic()

    def one_more(self) -> None:
        done = next(self._done)
        if time.monotonic() - self._said_at > _QUIET_SECONDS and done < self._total:
            self._said_at = time.monotonic()
            self._say(f"{done} of {self._total} {self._what}")
