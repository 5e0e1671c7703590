"""Many of an account's tokens differ only in whose they are. What such tokens can do is worked out once."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import TypeVar

from .._access.reach import Reach
from .._values.names import Name

_T = TypeVar("_T")
# No user id holds a space.
_ITS_USER = Name("its user")


def once_for_each_kind(work: Callable[[Reach], _T]) -> Callable[[Reach], _T]:
    """``work`` does not see the user's name, the tokens that share it, or the expiry."""
    done: dict[Hashable, list[tuple[Reach, _T]]] = {}

    def result_for(reach: Reach) -> _T:
        kind = replace(reach, user=reach.user and _ITS_USER, sharers=(), expiry=None, has_owner=False)
        # A reach cannot be hashed, so this key only narrows the search.
        key = (
            kind.items,
            kind.session_privileges,
            kind.session_privileges.replaceable,
            tuple(item.id for item in kind.memberships),
        )
        similar = done.setdefault(key, [])
        for earlier, result in similar:
            if earlier == kind:
                return result
        similar.append((kind, work(kind)))
        return similar[-1][1]

    return result_for
