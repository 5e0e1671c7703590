"""Questions about the account's categories."""

from __future__ import annotations

from .._api.client import MOST_INDEXED_ROWS
from .._arguments import Options, Result
from .._errors import InputError
from .._model import category_refs
from .._model.category import Category
from .._values import text
from . import categories
from .run import Run


def info(run: Run, params: Options) -> Result:
    conditions = {} if params["ids"] is None else {"idIn": ",".join(map(str, params["ids"])) or "0"}
    if params["under"] is not None:
        conditions["ancestorIdIn"] = str(categories.one(run, category_refs.parse([params["under"]])[0]).id)
    if int(run.read(categories.search_call(**conditions))["totalCount"]) > MOST_INDEXED_ROWS:
        raise InputError(
            f"Kaltura lists at most {MOST_INDEXED_ROWS} categories at once. Narrow the question with under.", "too_many"
        )
    # Kaltura's own search finds only whole words.
    words = text.as_typed(params["search"] or "").casefold()
    found = [each for each in categories.search(run, **conditions) if words in text.as_typed(each.path).casefold()]
    return {"categories": [_described(each) for each in sorted(found, key=lambda category: category.path)]}


def _described(category: Category) -> Result:
    return {
        "id": category.id,
        "path": category.path,
        "privacy_contexts": list(category.contexts),
        "anyone_publishes": category.anyone_publishes,
        "has_children": category.has_children,
        "reference_id": category.reference_id,
        "privacy": category.privacy.name.lower(),
        "can_confine": category.can_confine,
        "why_not": _why_not(category),
    }


def _why_not(category: Category) -> str | None:
    if not category.contexts:
        return "It has no privacy context."
    if category.inherits_members_from:
        return f"It inherits its members from the category with id {category.inherits_members_from}."
    return None if category.can_confine else "It is open to every session of its context."
