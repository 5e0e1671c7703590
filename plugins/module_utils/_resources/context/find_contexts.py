"""Reading the categories that share room for privacy contexts, and telling which contexts of ours are orphans."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from ..._api.client import Call, where
from ..._errors import ApiError
from ..._model import contexts
from ..._model.category import Category
from ..._model.contexts import Tree, WantedContext
from ..._values import text
from ..._values.names import Name
from .. import categories
from ..run import Run
from ..token import tokens
from ..user import lending

_IDS_PER_REQUEST = 100


def carriers_call(context: str) -> Call:
    return categories.search_call(privacyContextEqual=context)


def carriers(run: Run, context: str) -> list[Category]:
    """Return the categories that have the context as their own, as far as the search index knows yet."""
    return categories.search(run, privacyContextEqual=context)


def tree(run: Run, wanted_context: WantedContext, likely: Collection[int] = ()) -> Tree:
    """Return what a wanted context concerns. ``likely`` may have that context before the index says so."""
    categories.list_ahead(run, {*wanted_context.on, *likely})
    run.prefetch([*map(carriers_call, wanted_context.names), *map(categories.get_call, {*wanted_context.on, *likely})])
    found = {category.id for name in wanted_context.names for category in carriers(run, name)}
    concerned = categories.get_many(run, {*found, *wanted_context.on, *likely})
    bearing = [
        each
        for each in concerned.values()
        if each.id in wanted_context.on or set(wanted_context.names) & set(each.own_contexts)
    ]
    whole = {category.id: category for category in (*_above(run, bearing), *_below(run, bearing), *bearing)}
    return whole | _planned_around(run, whole) if run.check_mode else whole


def account_tree(run: Run) -> Tree:
    """Return every category that has a context of its own."""
    return {category.id: category for category in carriers(run, "*")}


def remember_planned(run: Run, changed: Iterable[Category]) -> None:
    """In check mode nothing is stored, so later items count on the room that earlier ones would leave."""
    _planned(run).update((category.id, category) for category in changed)


def orphans(run: Run, found: Tree, but: Collection[str] = ()) -> set[str]:
    """Return the contexts of ours that no token has, and the stumps of such contexts."""
    ours = {name for category in found.values() for name in category.own_contexts if contexts.is_own_context(name)}
    doubtful = ours - set(but) - _contexts_given(run)
    try:
        if doubtful and doubtful - _of_tokens(run):
            # The list of tokens may be older than the category's context.
            tokens.refresh(run)
        unused = doubtful - _of_tokens(run) if doubtful else set()
        return {name for name in unused if not _awaits_its_token(run, found, name)} | contexts.stumps(found)
    except ApiError as error:
        if error.code != "SERVICE_FORBIDDEN":
            raise
    # Nothing is taken for an orphan by somebody who may not see the tokens.
    return set()


def lost_contexts(run: Run, category_ids: Collection[int]) -> Iterator[tuple[str, Category]]:
    """Yield each isolated partner whose user is a member of one of the categories, which lacks its context."""
    tokens.refresh(run)
    isolated = [each for each in tokens.everything(run) if contexts.is_own_context(each.session_privileges.context)]
    run.fetched = {}
    for category in categories.get_many(run, category_ids).values():
        absent = [
            each for each in isolated if each.user_id and each.session_privileges.context not in category.contexts
        ]
        calls = {
            str(each.name): ("categoryUser.get", {"categoryId": category.id, "userId": each.user_id}) for each in absent
        }
        run.prefetch(list(calls.values()))
        for partner, call in calls.items():
            if run.read(call, "INVALID_CATEGORY_USER_ID", "INVALID_USER_ID"):
                yield partner, category


def remember_wanted_context(run: Run, wanted_context: WantedContext) -> None:
    """A context that this very task gives is no orphan, although its token is still to come."""
    _contexts_given(run).update(filter(None, [wanted_context.context]))
    _contexts_given(run).discard(wanted_context.ended)


def _above(run: Run, found: Iterable[Category]) -> list[Category]:
    return list(categories.get_many(run, (key for category in found for key in category.ancestors)).values())


def _below(run: Run, found: Iterable[Category]) -> list[Category]:
    """Only a category with a context of its own has a longer list than its parent."""
    parents = sorted(str(category.id) for category in found if category.has_children)
    return [
        category
        for group in text.batches(parents, _IDS_PER_REQUEST)
        for category in categories.search(run, ancestorIdIn=",".join(group), privacyContextEqual="*")
    ]


def _planned_around(run: Run, found: Tree) -> dict[int, Category]:
    return {key: each for key, each in _planned(run).copy().items() if not found.keys().isdisjoint(each.lineage)}


def _planned(run: Run) -> dict[int, Category]:
    return run.account.once("planned contexts", dict)


def _contexts_given(run: Run) -> set[str | None]:
    return run.account.once("wanted contexts", set)


def _of_tokens(run: Run) -> set[str | None]:
    return {token.session_privileges.context for token in tokens.everything(run)}


def _awaits_its_token(run: Run, found: Tree, context: str) -> bool:
    """Another run may be making this partner right now. It would have a membership or a loan, and no token yet."""
    if not contexts.is_short_context(context):
        return False
    places = ",".join(str(category.id) for category in found.values() if context in category.own_contexts)
    members = run.account.admin.list_all("categoryUser.list", **where("CategoryUser", categoryIdIn=places))
    # A partner's own user is called by any prefix and then the partner's name.
    names = {Name(row["userId"][start:]) for row in members for start in range(len(row["userId"]))}
    run.account.forget("catalogue")
    names |= lending.borrowers(run)
    unfinished = names - {token.partner for token in tokens.everything(run)}
    return any(contexts.own_context(name.text) == context for name in unfinished)
