"""What is wrong with the privacy contexts of the account's categories."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .._resources.context import lookup
from .._resources.run import Run
from .._rules import contexts, text
from .._rules.contexts import Tree
from .holders import Holder


def of_account(run: Run, everyone: Sequence[Holder]) -> Iterator[tuple[str, str]]:
    """Yield the code and the message of each finding that belongs to no token."""
    if not run.account.sees_everything:
        return
    tree = lookup.account_tree(run)
    for category in contexts.overflowing(tree):
        if lost := contexts.cut_off(tree, category):
            message = f"Kaltura has cut the contexts of {category.label}, so its entries are lost to the users of"
            yield "contexts_cut", f"{message} {text.listing(lost, 4)}."
    in_use = {holder.token.line.context for holder in everyone}
    for name in sorted(lookup.orphans(run, tree, but=set(filter(None, in_use)))):
        yield "orphan_context", f"The context {name} on {_places(tree, name)} belongs to no token, and takes up room."


def _places(tree: Tree, context: str) -> str:
    return text.listing((category.label for category in tree.values() if context in category.own_contexts), 3)
