"""The few entries and categories that stand for all of an account's, when something is to be said about a token."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import TypeVar

from ..._model.category import Category, Privacy
from ..decision import targets, visibility
from ..decision.targets import SOMEBODY_ELSE, Target
from ..reach import Reach, ReachedCategory

OPEN, ELSEWHERE = -1, -2
_T = TypeVar("_T")


def reached(reach: Reach) -> list[ReachedCategory]:
    return [ReachedCategory(each.id, each.path, through, each.reference_id) for each, through in _reached(reach)]


def homes(reach: Reach) -> list[Category]:
    """Return the categories in which the token is meant to work."""
    own = [category for category, _through in _reached(reach)]
    if not reach.is_confined:
        return [elsewhere(reach), *own]
    return own or [open_category(reach)]


def unlike_homes(reach: Reach) -> list[Category]:
    """Return one of its homes for all that are alike."""
    return list({_kind_of_place(reach, category): category for category in reversed(homes(reach))}.values())[::-1]


def open_category(reach: Reach) -> Category:
    """Stands for the open categories of its context that it was not given."""
    anyone_publishes = any(other_open_categories(reach).values())
    return Category(OPEN, "the open categories", contexts=_context(reach), anyone_publishes=anyone_publishes)


def elsewhere(reach: Reach) -> Category:
    """Stands for the members-only categories in which it is no member."""
    return Category(
        ELSEWHERE,
        "all other categories",
        contexts=_context(reach) or ("any",),
        privacy=Privacy.MEMBERS_ONLY,
        anyone_publishes=False,
        is_listed=False,
    )


def given(reach: Reach) -> set[int]:
    """Return the categories that it is meant to reach, with those that inherit their members."""
    own = {item.id for item in reach.categories if reach.listed is None or item.id in reach.listed}
    return own | {heir.id for heir in reach.heirs if heir.inherits_members_from in own}


def other_open_categories(reach: Reach) -> dict[int, bool]:
    meant = given(reach)
    return {
        key: free
        for key, free in (reach.open_categories.known if reach.open_categories else {}).items()
        if key not in meant
    }


def count_of_other_open_categories(reach: Reach) -> int:
    if reach.open_categories is None:
        return 0
    return reach.open_categories.total - len(reach.open_categories.known) + len(other_open_categories(reach))


def target_for(reach: Reach, call: str, category: Category, *, is_own: bool = False) -> Target:
    """Return an entry in the category, or for publishing one that is not there yet."""
    if call == "categoryentry.add":
        return targets.entry_for(category, reach.user if reach.may_own_entries else SOMEBODY_ELSE)
    return targets.entry_in(category, reach.user if is_own else SOMEBODY_ELSE)


def once_for_each_place(reach: Reach, work: Callable[[Category], _T]) -> Callable[[Category], _T]:
    """Hundreds of a token's categories differ only in their names. ``work`` is done once for all that are alike."""
    done: dict[Hashable, _T] = {}

    def result_for(category: Category) -> _T:
        kind = _kind_of_place(reach, category)
        if kind not in done:
            done[kind] = work(category)
        return done[kind]

    return result_for


def _kind_of_place(reach: Reach, category: Category) -> Hashable:
    settings = (category.privacy, category.is_listed, category.anyone_publishes, category.is_moderated)
    memberships = (reach.category_users_in(category), reach.category_users_in(category, of_groups=False))
    return reach.has_context_of(category), category.is_large, settings, *map(tuple, memberships)


def _reached(reach: Reach) -> list[tuple[Category, str]]:
    return [pair for pair in reach.places if visibility.of_entry(reach, targets.entry_in(pair[0]).entry).allowed]


def _context(reach: Reach) -> tuple[str, ...]:
    return (reach.session_privileges.context,) if reach.session_privileges.context else ()
