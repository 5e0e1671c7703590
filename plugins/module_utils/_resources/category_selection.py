"""Which categories a list of them stands for now, with its rules worked out.

Kaltura's search index can lag or answer short. So the categories that a user already has are read by their ids, and
judged beside what the index gave. None is lost only because the index left it out.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from .._errors import InputError
from .._model import category_refs
from .._model.category import Category
from .._model.category_refs import CategoryRef
from .._values import text
from . import categories
from .run import Run


@dataclass(frozen=True)
class ListedCategory:
    """A category that a task lists, with the level that it asks for there."""

    category: Category
    level: str


@dataclass(frozen=True)
class Choice:
    """What one item of the list comes to."""

    item: CategoryRef
    # The category that it names. None if that is optional, and does not exist.
    place: Category | None
    chosen: list[Category] = field(default_factory=list)
    excepted: list[Category] = field(default_factory=list)


@dataclass(frozen=True)
class Selection:
    listed: dict[int, ListedCategory]
    choices: list[Choice]

    @property
    def empty_items(self) -> list[CategoryRef]:
        return [choice.item for choice in self.choices if not choice.chosen]


def select(run: Run, wanted: Sequence[CategoryRef], held: Collection[int] = ()) -> Selection:
    """``held`` are the ids of the categories that the user has now."""
    if wanted:
        categories.require_entitlements(run)
    outcomes = _choose_each(run, wanted, held)
    _raise_all([each for each in outcomes if isinstance(each, InputError)])
    choices = [each for each in outcomes if isinstance(each, Choice)]
    listed = _with_levels(choices)
    category_refs.check_count(len(listed))
    for choice in choices:
        _check_members_stay_out(choice, listed)
    return Selection(listed, choices)


def usable(run: Run, wanted: Sequence[CategoryRef], held: Collection[int]) -> list[CategoryRef]:
    """Return the items that have no mistake."""
    return [each.item for each in _choose_each(run, wanted, held) if isinstance(each, Choice)]


def _choose_each(run: Run, wanted: Sequence[CategoryRef], held: Collection[int]) -> list[Choice | InputError]:
    found = categories.look_up_patiently(run, [each for item in wanted for each in (item, *item.excepted)])
    needs_a_second_look = any(item.is_rule or not found[item] for item in wanted)
    known = list(categories.get_many(run, held).values()) if needs_a_second_look else []
    chooser = _Chooser(
        run, {item: matches or list(filter(item.names, known)) for item, matches in found.items()}, known
    )
    outcomes: list[Choice | InputError] = []
    for item in wanted:
        try:
            outcomes.append(chooser.choose(item))
        except InputError as error:
            outcomes.append(error)
    return outcomes


@dataclass(frozen=True)
class _Chooser:
    run: Run
    # By item, the categories that have its name.
    found: dict[CategoryRef, list[Category]]
    # Those that the user has.
    known: list[Category]

    def choose(self, item: CategoryRef) -> Choice:
        place = self._place(item)
        if place is None:
            return Choice(item, None)
        excepted = [category for each in item.excepted for category in self._excepted(each)]
        shut = {category.id for category in excepted}
        ids = [category.id for category in self._candidates(item, place) if shut.isdisjoint(category.lineage)]
        category_refs.check_count(len(ids))
        chosen = self._whole(item, place, ids)
        if not chosen and not item.optional:
            raise InputError(f"{item} gives no category. Correct it, or add optional: true.", "nothing_matches")
        for category in chosen:
            categories.check_takes_members(self.run, category)
        return Choice(item, place, chosen, excepted)

    def _place(self, item: CategoryRef) -> Category | None:
        if item.optional and not self.found[item]:
            categories.require_sight(self.run, f"The category {item.value}")
            return None
        return categories.only_match(self.run, item, self.found[item])

    def _excepted(self, item: CategoryRef) -> list[Category]:
        try:
            place = self._place(item)
        except InputError as error:
            raise InputError(
                f"An except names no category, which may only have been renamed. {error}", error.code
            ) from None
        if place is None or item.matching is None:
            return [place] if place else []
        found = self._candidates(item, place)
        if not found and not item.optional:
            raise InputError(f"The except {item} names no category. Correct it, or add optional: true to it.")
        return list(categories.get_many(self.run, (category.id for category in found)).values())

    def _candidates(self, item: CategoryRef, place: Category) -> list[Category]:
        """Return at least the outline of each category that an item stands for, before its exceptions."""
        if not item.is_rule:
            return [place]
        below = {each.id: each for each in self._outlines_below(place)}
        below |= {each.id: each for each in self.known if place.id in each.ancestors}
        if item.matching is None:
            return [place, *below.values()]
        matches = {key for key, category in below.items() if item.matching.fits(category)}
        return [each for each in below.values() if matches & set(each.lineage if item.children else [each.id])]

    def _outlines_below(self, place: Category) -> list[Category]:
        key = f"categories below {place.id}"
        if key not in self.run.fetched:
            self.run.fetched[key] = list(categories.outlines_below(self.run, place.id))
        return list(self.run.fetched[key])

    def _whole(self, item: CategoryRef, place: Category, ids: list[int]) -> list[Category]:
        """One below that inherits its members takes none of its own, and comes with its parent or not at all."""
        below = categories.get_many(self.run, set(ids) - {place.id}).values()
        if item.matching:
            self._warn_of_heirs([each for each in below if each.inherits_members_from not in (None, *ids)])
        return [*([place] if place.id in ids else []), *(each for each in below if not each.inherits_members_from)]

    def _warn_of_heirs(self, heirs: Sequence[Category]) -> None:
        if heirs:
            titles = text.listing((category.title for category in heirs), 3)
            self.run.warn(f"These match, but inherit their members, and so are not given: {titles}.")


def _with_levels(choices: Sequence[Choice]) -> dict[int, ListedCategory]:
    """A category that is named by itself keeps that level. Of the rules, the first to give it decides."""
    listed: dict[int, ListedCategory] = {}
    for choice, category in _named(choices):
        if listed.setdefault(category.id, ListedCategory(category, choice.item.level)).level != choice.item.level:
            raise InputError(f'Category "{category.path}" is listed twice, with different levels. Keep one.')
    for choice in choices:
        for category in choice.chosen:
            listed.setdefault(category.id, ListedCategory(category, choice.item.level))
    return listed


def _named(choices: Sequence[Choice]) -> Iterator[tuple[Choice, Category]]:
    return ((each, each.place) for each in choices if each.place and each.chosen and each.chosen[0] is each.place)


def _check_members_stay_out(choice: Choice, listed: Collection[int]) -> None:
    for category in choice.excepted:
        if category.inherits_members_from in listed:
            raise InputError(
                f"The except of {category.label} cannot hold: it inherits its members from "
                f'"{category.with_the_members.path}", which is given. Give it members of its own.',
                "inherited_members",
            )


def _raise_all(errors: Sequence[InputError]) -> None:
    if errors:
        # Advice that fits them all is given once.
        causes = [str(error).removesuffix(f" {categories.HOW_TO_NAME}") for error in errors[:-1]]
        raise InputError(" ".join([*causes, str(errors[-1])]), errors[0].code)
