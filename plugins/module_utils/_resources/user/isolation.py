"""A privacy context of one partner's own, on its categories and on no others. Their other contexts stay."""

from __future__ import annotations

import re
from collections.abc import Collection

from ..._errors import InputError
from ..._rules import text
from ..._wire.client import Call, pager, where
from .. import categories
from ..account import NO_CATEGORY_LIMIT
from ..run import Run, check_stored

_MOST_BYTES = 255


def carriers_call(context: str) -> Call:
    return ("category.list", where("Category", privacyContextEqual=context) | pager(1))


def carriers(run: Run, context: str, likely: Collection[int] = ()) -> set[int]:
    """Return the categories that have the context as their own. The index may lag, so each is read as well."""
    if not re.fullmatch(r"[A-Za-z0-9]{4,}", context):
        raise InputError(f'The context "{context:.60}" must be four or more letters and digits, and nothing else.')
    categories.require_sight(run, f'Any category with the context "{context}"')
    ids = {int(row["id"]) for row in run.read(carriers_call(context)).get("objects") or []} | set(likely)
    run.prefetch([categories.get_call(key) for key in ids])
    rows = {key: run.read(categories.get_call(key), missing="CATEGORY_NOT_FOUND") or {} for key in ids}
    return {key for key, row in rows.items() if context in text.comma_list(row.get("privacyContext"))}


def check(run: Run, context: str, ids: Collection[int]) -> None:
    if ids and NO_CATEGORY_LIMIT in run.account.profile.features:
        raise InputError(
            f"This account has {NO_CATEGORY_LIMIT}, and so refuses a second privacy context on a category. "
            "Use entitlements: enforced.",
            "one_context_only",
        )
    for key in ids:
        category = run.read(categories.get_call(key))
        if len(f"{category['privacyContexts']},{context}") > _MOST_BYTES:
            raise InputError(
                f'Category "{category["fullName"]}" has no room for another context. Use entitlements: enforced.'
            )


def write(run: Run, context: str, ids: Collection[int], *, present: bool) -> None:
    for key in sorted(ids):
        with categories.lock(run, key):
            # The list is replaced whole, and another partner may have just changed it.
            category = run.account.admin.read("category.get", id=key)
            path = category["fullName"]
            others = [name for name in text.comma_list(category.get("privacyContext")) if name != context]
            if not present and text.comma_list(category["privacyContexts"]) == [context]:
                run.warn(f'Category "{path}" keeps the context {context}: without any, Kaltura would make it public.')
                continue
            if present:
                check(run, context, [key])
            wanted = {"privacyContext": ",".join([*others, context] if present else others)}
            change = f"{'isolated in' if present else 'took its context off'} {path}"
            if run.write(change, "category.update", id=key, category={"objectType": "KalturaCategory", **wanted}):
                stored = run.account.admin.read("category.get", id=key)
                check_stored(f'the category "{path}"', {"privacyContext": stored.get("privacyContext") or ""}, wanted)
