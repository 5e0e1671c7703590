"""Privacy contexts: the names of those that the collection makes, and what each category of a tree will store.

A category stores its ancestors' contexts and then its own, in 255 bytes. So a context that is added to one category
takes room in every category below it, and pushes those categories' own contexts out first.
"""

from __future__ import annotations

import base64
import hashlib
import itertools
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from .._errors import InputError
from .._values import text
from .._values.names import Name
from .category import CONTEXT_BYTES, Category
from .membership import Membership

ISOLATED = "isolated"
_SHORT, _LONG = re.compile(r"mo2[a-z2-7]{6}"), re.compile(r"mops[a-z0-9]{0,5}[0-9a-f]{8}")
_STUMP = re.compile(r"m|mo|mop|mo2[a-z2-7]{0,5}|mops[a-z0-9]{0,12}")

# By id: the categories concerned, with every category above or below them that has a context of its own.
Tree = Mapping[int, Category]


def own_context(partner: str) -> str:
    """A context takes only letters and digits, and room is scarce. So it is a prefix and 30 bits of a hash."""
    return "mo2" + base64.b32encode(hashlib.sha256(Name(partner).key.encode()).digest()).decode().lower()[:6]


def long_context(partner: str) -> str:
    """The name that release 1.1.0 gave. A partner that has it keeps it."""
    name = Name(partner).key
    return f"mops{re.sub('[^a-z0-9]', '', name)[:5]}{hashlib.sha256(name.encode()).hexdigest()[:8]}"


def own_contexts(partner: str) -> tuple[str, str]:
    return own_context(partner), long_context(partner)


def is_own_context(name: str | None) -> bool:
    return is_short_context(name) or _LONG.fullmatch(name or "") is not None


def is_short_context(name: str | None) -> bool:
    return _SHORT.fullmatch(name or "") is not None


@dataclass(frozen=True)
class WantedContext:
    """Where one partner's context should be."""

    context: str | None = None
    # It is to reach these categories, and no others but those below them.
    on: frozenset[int] = frozenset()
    # A context that is to be on no category.
    ended: str | None = None
    may_add: bool = True
    repairs: bool = False

    @property
    def names(self) -> list[str]:
        return [name for name in (self.context, self.ended) if name]

    def applied_to(self, category: Category) -> Category:
        """Return a category with the contexts that it will have, once Kaltura has passed them down."""
        is_reached = not self.on.isdisjoint(category.lineage)
        gone = [self.ended] if is_reached else self.names
        names = [name for name in category.contexts if name not in gone]
        if self.context and is_reached and self.may_add and self.context not in names:
            names.append(self.context)
        return replace(category, contexts=tuple(names))


def stored(tree: Tree, category: Category) -> str:
    """Return a category's whole list as Kaltura builds it, before it is cut."""
    whole = ""
    for key in category.lineage:
        own = ",".join(tree[key].own_contexts) if key in tree else ""
        # Kaltura drops repeats, but takes a category's own list for one name.
        whole = ",".join(dict.fromkeys(filter(None, [*whole.split(","), own])))
    return whole


def overflowing(tree: Tree) -> list[Category]:
    """A list that fills the column counts too, because it cannot be told from one that was cut."""
    return [category for category in _top_down(tree) if len(stored(tree, category)) >= CONTEXT_BYTES]


def cut_off(tree: Tree, category: Category) -> list[str]:
    """Return the contexts that a category is meant to have, and has no room for."""
    whole = stored(tree, category)
    kept = whole[: CONTEXT_BYTES + 1].split(",")[:-1] if len(whole) > CONTEXT_BYTES else whole.split(",")
    return [name for name in dict.fromkeys(whole.split(",")) if name not in kept]


def stumps(tree: Tree) -> set[str]:
    """Return what is left of a context of ours, where a category's own list was cut."""
    full = [each.own_contexts for each in tree.values() if len(",".join(each.own_contexts)) >= CONTEXT_BYTES]
    return {names[-1] for names in full if _STUMP.fullmatch(names[-1]) and not is_own_context(names[-1])}


def arranged(tree: Tree, wanted_context: WantedContext, orphans: Collection[str] = ()) -> Tree:
    """Return the tree as it should be. Only the wanted contexts, orphans and needless repeats of ours ever change."""
    after: dict[int, Category] = {}
    for category in _top_down(tree):
        after[category.id] = replace(category, own_contexts=_own_list(category, wanted_context, orphans))
        if not stored(after, category):
            # Without any context, Kaltura would make it public and delete its members.
            after[category.id] = category
    return _without_repeats(after) if overflowing(after) else after


def check_room(before: Tree, after: Tree) -> None:
    """A list that is already too long may only get shorter."""
    for category in overflowing(after):
        size = len(stored(after, category))
        if size > len(stored(before, category)):
            raise no_room(category, size)


def no_room(category: Category, size: int) -> InputError:
    return InputError(
        f'Category "{category.path}" has no room for another context: with those of the categories above it, its list '
        f"would take {size} bytes, and Kaltura cuts it at {CONTEXT_BYTES}, which locks its own users out. "
        "Use entitlements: enforced.",
        "no_room",
        category_id=category.id,
    )


def differing(before: Tree, after: Tree) -> list[Category]:
    """Return the categories to write, those that free room first."""
    changed = [category for category in _top_down(after) if category.own_contexts != before[category.id].own_contexts]
    return sorted(changed, key=lambda category: _own_size(category) > _own_size(before[category.id]))


def in_independent_groups(before: Tree, writes: Sequence[Category]) -> list[list[Category]]:
    """Split writes, in their order, into groups within which none bears on another."""

    def kind(category: Category) -> tuple[bool, int]:
        return _own_size(category) > _own_size(before[category.id]), len(category.ancestors)

    return [list(group) for _kind, group in itertools.groupby(writes, key=kind)]


def common_contexts(memberships: Sequence[Membership]) -> list[str]:
    """An isolated partner's context is nobody else's choice."""
    choices = [{name for name in item.privacy_contexts if not is_own_context(name)} for item in memberships]
    return sorted(set.intersection(*choices)) if choices else []


def context_for(memberships: Sequence[Membership], chosen: str | None) -> str:
    """Return the one context through which a token reaches all of these categories."""
    common = common_contexts(memberships)
    overview = text.listing(f'"{item.path}" is in {" and ".join(item.privacy_contexts)}' for item in memberships)
    if not common:
        raise InputError(
            f"The categories have no privacy context in common: {overview}. "
            "A token has one context, so list one partner for each.",
            "no_common_context",
        )
    if chosen is None and len(common) > 1:
        raise InputError(
            f"The categories share several privacy contexts. Set privacy_context to one of: {text.listing(common)}.",
            "ambiguous_context",
        )
    for name in common:
        if chosen is None or Name(name) == Name(chosen):
            return name
    raise InputError(
        f'privacy_context "{chosen}" does not reach the categories: {overview}. Did you mean "{common[0]}"?',
        "unknown_context",
    )


def _own_list(category: Category, wanted_context: WantedContext, orphans: Collection[str]) -> tuple[str, ...]:
    is_listed = category.id in wanted_context.on
    unwanted = {*orphans, wanted_context.ended, None if is_listed else wanted_context.context}
    names = tuple(name for name in category.own_contexts if name not in unwanted)
    is_topmost = is_listed and wanted_context.on.isdisjoint(category.ancestors)
    if wanted_context.context and wanted_context.may_add and is_topmost and wanted_context.context not in names:
        return (*names, wanted_context.context)
    return names


def _without_repeats(tree: Tree) -> Tree:
    """Take a context of ours off each category that gets it from above anyway."""
    tidy: dict[int, Category] = {}
    for category in _top_down(tree):
        above = set(filter(is_own_context, stored(tidy, category).split(",")))
        tidy[category.id] = replace(
            category, own_contexts=tuple(name for name in category.own_contexts if name not in above)
        )
    return tidy


def _top_down(tree: Tree) -> list[Category]:
    return sorted(tree.values(), key=lambda category: (len(category.ancestors), category.id))


def _own_size(category: Category) -> int:
    return len(",".join(category.own_contexts))
