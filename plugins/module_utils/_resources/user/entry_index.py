"""Making lists of entries follow when a member leaves a large category.

While a category is small, Kaltura copies its members into the search index of its entries. Once it is large, nothing
renews those copies, so a member who has left would go on listing the older entries, with their download addresses.
"""

from __future__ import annotations

import functools
from collections.abc import Sequence

from ..._errors import ApiError, InputError
from ..._model.category import SMALL_ENTRIES, Category
from .. import categories
from ..context import ensure_contexts
from ..run import Run


def stale_after_leaving(run: Run, category: Category) -> list[Category]:
    """Return the categories whose entries Kaltura would not index again by itself."""
    if not category.is_large:
        return []
    heirs = categories.heirs(run, category.id) if category.has_children else []
    return [each for each in (category, *heirs) if each.entry_count]


def refresh(run: Run, stale: Sequence[Category], *, may_wait: bool = False) -> None:
    """If Kaltura has locked the categories, come back when all else is done, so that no other narrowing waits."""
    for category in stale:
        try:
            ensure_contexts.have_entries_indexed(run, category.id, may_wait=may_wait)
        except (ApiError, InputError) as error:
            if error.code == ensure_contexts.LOCKED and not may_wait:
                run.postponed.append(functools.partial(refresh, run, [category], may_wait=True))
            else:
                _warn(run, category, error.code)


def _warn(run: Run, category: Category, code: str) -> None:
    run.warn(
        f'The user left "{category.path}", but may still LIST its oldest entries, because they could not be indexed '
        f"again ({code}). To end that, change the category's first {SMALL_ENTRIES} entries, for example by adding a "
        "tag to them in the KMC."
    )
