"""Finding categories, without ever listing an account's categories whole."""

from __future__ import annotations

import threading
import time
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from .._api.client import PAGE_SIZE, Call, answer_of, key_of, only, pager, where
from .._errors import InputError
from .._model import contexts
from .._model.category import INHERITS_MEMBERS, Category
from .._model.category_refs import CategoryRef, stored_path
from .._values import text
from .._values.names import Name
from .account import ENTITLEMENT, NO_CATEGORY_LIMIT
from .run import Run

# A category that was made a moment ago may not be in the search index yet.
INDEX_PAUSES = (0.5, 1, 1.5)
_OUTLINE = "id,name,fullName,fullIds,referenceId,tags,createdAt"
_PATHS_PER_REQUEST, _FEW, _DEEPEST = 50, 100, 32
HOW_TO_NAME = "Give its id, or its whole path with > between the names, as the KMC shows them."
_Matches = dict[CategoryRef, list[Category]]


def get_call(category_id: object) -> Call:
    return ("category.get", {"id": int(str(category_id))})


def get(run: Run, category_id: int) -> Category | None:
    answer = run.read(get_call(category_id), "CATEGORY_NOT_FOUND")
    return Category.from_api(answer) if answer else None


def get_many(run: Run, ids: Iterable[int]) -> dict[int, Category]:
    """Return those that exist. Unlike a search, this never lags behind a write."""
    ids = sorted(set(ids))
    list_ahead(run, ids)
    run.prefetch([get_call(key) for key in ids])
    return {key: category for key in ids if (category := get(run, key))}


def list_ahead(run: Run, ids: Iterable[int]) -> None:
    """Save the requests of many gets. The index only picks a list's rows, so those that it has are as fresh."""
    unread = sorted({key for key in ids if key_of(get_call(key)) not in run.fetched})
    for group in text.batches(unread, PAGE_SIZE) if len(unread) > _FEW else ():
        page = run.read(search_call(idIn=",".join(map(str, group))))
        run.fetched.update((key_of(get_call(row["id"])), row) for row in page.get("objects") or [])


def search_call(**conditions: Any) -> Call:
    return ("category.list", where("Category", **conditions) | pager(1))


def search(run: Run, **conditions: Any) -> list[Category]:
    """Ask the index. The conditions may hold users' text, so this is a request of its own unless it was read ahead."""
    first = run.read(search_call(**conditions))
    return list(
        map(
            Category.from_api,
            run.account.admin.list_all("category.list", first=first, **where("Category", **conditions)),
        )
    )


def lock(run: Run, category_id: int) -> threading.RLock:
    """Kaltura rewrites a category's list of members at each change, so changes side by side would lose some."""
    return run.account.lock(f"category {category_id}")


def read_ahead(run: Run, wanted: Sequence[CategoryRef]) -> list[Category]:
    """Look the categories up together, and return those that were found."""
    return [category for matches in look_up(run, wanted).values() for category in matches]


def below(run: Run, category_id: int) -> list[Category]:
    """Return the categories at any depth below one that keep members of their own."""
    return [category for category in all_below(run, category_id) if not category.inherits_members_from]


def all_below(run: Run, category_id: int) -> list[Category]:
    return [category for category in search(run, ancestorIdIn=str(category_id)) if category.id != category_id]


def outlines_below(run: Run, category_id: int) -> Iterator[Category]:
    """Yield any number of categories below one, each with only what a rule can ask about."""
    since, index, seen = 0, 1, set[int]()
    while True:
        # A list ends at 10,000 rows, so each page starts at the time at which the last one ended.
        # The first has no such bound, because Kaltura counts a time as small as 0 from now.
        start = {"createdAtGreaterThanOrEqual": since} if since else {}
        query = where("Category", ancestorIdIn=str(category_id), orderBy="+createdAt", **start)
        page = run.account.admin.read("category.list", **query, **pager(index), **only(_OUTLINE))
        found = list(map(Category.from_api, page.get("objects") or []))
        yield from (category for category in found if category.id not in seen)
        seen.update(category.id for category in found)
        if not found or int(page["totalCount"]) <= index * PAGE_SIZE:
            return
        since, index = (found[-1].created, 1) if found[-1].created > since else (since, index + 1)


def heirs_call(category_id: int) -> Call:
    return search_call(ancestorIdIn=str(category_id), inheritanceTypeEqual=INHERITS_MEMBERS)


def heirs(run: Run, category_id: int) -> list[Category]:
    """Return the categories that have this one's members."""
    found = search(run, ancestorIdIn=str(category_id), inheritanceTypeEqual=INHERITS_MEMBERS)
    return [category for category in found if category.inherits_members_from == category_id]


def one(run: Run, item: CategoryRef) -> Category:
    return only_match(run, item, look_up_patiently(run, [item])[item])


def existing(run: Run, wanted: Sequence[CategoryRef]) -> dict[int, Category]:
    """Return those of the categories that exist. Nobody is a member of the others."""
    found = {}
    for item, matches in look_up_patiently(run, wanted).items():
        if matches:
            found[matches[0].id] = only_match(run, item, matches)
        else:
            require_sight(run, _asked(item))
    return found


def require_sight(run: Run, subject: str) -> None:
    if not run.account.sees_everything:
        raise InputError(
            f"{subject} is hidden or gone: the admin session is subject to entitlements, and cannot tell which. "
            "Use admin_secret, or give that session the privilege disableentitlement.",
            "hidden_category",
        )


def require_entitlements(run: Run) -> None:
    if ENTITLEMENT not in run.account.profile.features:
        raise InputError(
            "This account lacks FEATURE_ENTITLEMENT, so categories and privacy contexts would hide nothing. "
            "Ask Kaltura to enable it, or go without them and set entitlements: account_default.",
            "no_entitlements",
        )


def context(run: Run, name: str) -> str:
    """Return a privacy context as the account spells it."""
    require_entitlements(run)
    with run.account.lock("contexts"):
        known: dict[Name, str] = run.account.once("contexts", dict)
        if Name(name) not in known:
            known |= {Name(found): found for found in _contexts_beside(run, name)}
    if Name(name) not in known:
        # One that isolates a partner is never meant for another.
        others = [each for each in _contexts_beside(run, "*") if not contexts.is_own_context(each)]
        advice = text.suggest(name, others, "Set one on the root category, in the KMC's Entitlements tab.")
        raise InputError(f'No category has the privacy context "{name}". {advice}', "unknown_context")
    return known[Name(name)]


def _contexts_beside(run: Run, name: str) -> list[str]:
    return sorted({found for root in _first_page(run, privacyContextEqual=name) for found in root.own_contexts})


def _first_page(run: Run, **conditions: Any) -> list[Category]:
    action, params = search_call(**conditions)
    return list(map(Category.from_api, run.account.admin.read(action, **params).get("objects") or []))


def look_up_patiently(run: Run, wanted: Sequence[CategoryRef]) -> _Matches:
    """One that is optional is not waited for."""
    found = look_up(run, wanted)
    for seconds in INDEX_PAUSES:
        if missing := [item for item in wanted if item.by != "id" and not (found[item] or item.optional)]:
            time.sleep(seconds)
            found |= look_up(run, missing)
    return found


def look_up(run: Run, wanted: Sequence[CategoryRef]) -> _Matches:
    """Only what was found is remembered, since the index may yet bring the rest."""
    by_id = get_many(run, (int(item.value) for item in wanted if item.by == "id"))
    run.fetched |= {_key(CategoryRef("id", str(key), "")): [category] for key, category in by_id.items()}
    unknown = [item for item in wanted if item.by != "id" and _key(item) not in run.fetched]
    candidates = _by_paths(run, [item.value for item in unknown if item.by == "path"])
    candidates += _by_references(run, [item.value for item in unknown if item.by == "reference_id"])
    for item in unknown:
        if matches := _matching(run, item, candidates):
            run.fetched[_key(item)] = matches
    return {item: run.fetched.get(_key(item), []) for item in wanted}


def _key(item: CategoryRef) -> str:
    return f"category by {item.by} {int(item.value) if item.by == 'id' else item.value}"


def _by_paths(run: Run, paths: Sequence[str]) -> list[Category]:
    forms = sorted({form for path in paths for form in _forms(stored_path(path))})
    found: dict[int, Category] = {}
    for group in text.batches(forms, _PATHS_PER_REQUEST):
        found |= {category.id: category for category in _first_page(run, fullNameIn=",".join(group))}
    return list(found.values())


def _by_references(run: Run, references: Sequence[str]) -> list[Category]:
    """Kaltura has no filter for several, so each is a call of its own."""
    pages = run.account.admin.batch([search_call(referenceIdEqual=each) for each in dict.fromkeys(references)])
    return [Category.from_api(row) for page in pages for row in answer_of(page).get("objects") or []]


def _matching(run: Run, item: CategoryRef, candidates: Sequence[Category]) -> list[Category]:
    if item.by == "reference_id":
        return list({category.id: category for category in candidates if item.names(category)}.values())
    if "," in item.value and NO_CATEGORY_LIMIT in run.account.profile.features:
        # Such an account keeps the comma, at which a search by path splits.
        last, is_whole = _walk(run, stored_path(item.value, ","), _same_name)
        return [last] if last and is_whole else []
    path = _same_name(stored_path(item.value), [category.path for category in candidates]) or ""
    return list(
        {each.id: each for each in candidates if text.lower_ascii(each.path) == text.lower_ascii(path)}.values()
    )


def _same_name(name: str, known: Iterable[str]) -> str | None:
    """Match no more loosely than Kaltura's search, or one path could pick up a row that another brought."""
    by_lower = {text.lower_ascii(other): other for other in known}
    return next(filter(None, (by_lower.get(text.lower_ascii(form)) for form in _forms(name))), None)


def _forms(name: str) -> list[str]:
    """A name as it was given, and then as it may have been typed or stored."""
    typed = ">".join(map(text.as_typed, name.split(">")))
    return [name, typed, unicodedata.normalize("NFD", typed)]


def _asked(item: CategoryRef) -> str:
    return f'Category "{item.value}"' if item.by == "path" else f'The category with {item.by} "{item.value}"'


def only_match(run: Run, item: CategoryRef, matches: list[Category]) -> Category:
    asked = _asked(item)
    if not matches:
        advice = _nearest(run, stored_path(item.value)) if item.by == "path" else ""
        raise InputError(f"{asked} was not found. {advice or HOW_TO_NAME}", "unknown_category")
    if len(matches) > 1:
        labels = text.listing(category.label for category in matches)
        raise InputError(f"{asked} could be {labels}. Give its id.", "ambiguous_category")
    return matches[0]


def check_takes_members(run: Run, category: Category) -> None:
    if not category.contexts:
        raise InputError(
            f"Category {category.label} has no privacy context, so membership in it restricts nothing. "
            "Set a context on its root category, or choose another.",
            "no_context",
        )
    if category.inherits_members_from:
        parent = Category.from_api(run.read(get_call(category.inherits_members_from)))
        raise InputError(
            f"Category {category.label} inherits its members from {parent.label}. "
            "List that parent, if all of it may be reached, or give the category members of its own.",
            "inherited_members",
        )


def _nearest(run: Run, path: str) -> str:
    last, is_whole = _walk(run, path, text.nearest)
    if ">" not in path and (last is None or not text.nearest(path, [last.name], cutoff=0.8)):
        return "Give its whole path, as in MediaSpace>site>channels>Biology, or its id."
    if last is None:
        return ""
    return f"Did you mean {last.label}?" if is_whole else f"Category {last.label} has no such child."


def _walk(run: Run, path: str, pick: Callable[[str, Iterable[str]], str | None]) -> tuple[Category | None, bool]:
    """Go down the path, picking a name among each category's children. Return the last, and whether it is the end."""
    last: Category | None = None
    for name in path.split(">")[:_DEEPEST]:
        children = {child.name: child for child in _children(run, last, name)}
        if (match := pick(name, children)) is None:
            return last, False
        last = children[match]
    return last, path.count(">") < _DEEPEST


def _children(run: Run, parent: Category | None, name: str) -> list[Category]:
    """Return the child of this name if there is one, and else all children."""
    path = f"{parent.path}>{name}" if parent else name
    exact = [] if "," in path else _first_page(run, fullNameEqual=path)
    return exact or search(run, parentIdEqual=parent.id if parent else 0)
