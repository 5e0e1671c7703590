"""Reading what bears on the reach of many tokens at once: open categories, heirs, live entries and settings."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from .._access.reach import AccountSettings, OpenCategories
from .._api.client import Call, only, pager, where
from .._model.category import Category, Privacy
from .._model.permissions.catalogue import EVERY_SESSION
from .._values import text
from . import categories
from .context.find_contexts import carriers, carriers_call
from .run import Run

_LIVE_STREAM, _ACTIVE, _IDS_PER_REQUEST = "7", 2, 100
_LIVE_ENTRIES = ("baseEntry.list", where("BaseEntry", typeEqual=_LIVE_STREAM) | pager(1) | only("id"))

_OF_USERS = "3"
_USER_PROFILES = (
    "metadata_metadataprofile.list",
    where("MetadataProfile", metadataObjectTypeEqual=_OF_USERS) | pager(1, size=1) | only("id"),
)
# By context: the categories that are to have it, or None for those that have it now.
Contexts = Mapping[str, tuple[int, ...] | None]  # pylint: disable=unsupported-binary-operation


def read_ahead(run: Run, contexts: Contexts, parents: Iterable[int]) -> None:
    """Fetch in two requests what the functions below are about to read."""
    calls = [_LIVE_ENTRIES, _USER_PROFILES, *map(categories.heirs_call, parents)]
    for context, planned in contexts.items():
        calls += [carriers_call(context)] if planned is None else map(categories.get_call, planned)
    run.prefetch(calls)
    run.prefetch([_open_below(found) for each in contexts.items() if (found := _roots(run, *each))])


def account_settings(run: Run) -> AccountSettings:
    return AccountSettings(
        features=run.account.catalogue.switched_on,
        enforces_by_default=run.account.profile.enforces_by_default,
        every_session=run.account.catalogue.items_of([EVERY_SESSION]),
        live_entries=_homes_of_live_entries(run),
        has_user_data=_has_user_data(run),
    )


def open_categories(run: Run, context: str, planned: Collection[int] | None) -> OpenCategories | None:
    roots = _roots(run, context, planned)
    return _open_categories(roots, run.read(_open_below(roots))) if roots else None


def _roots(run: Run, context: str, planned: Collection[int] | None) -> list[Category]:
    return carriers(run, context) if planned is None else list(categories.get_many(run, planned).values())


def _open_below(roots: list[Category]) -> Call:
    action, params = categories.search_call(ancestorIdIn=",".join(str(root.id) for root in roots), privacyIn="1,2")
    return action, {**params, **only("id,fullName,contributionPolicy")}


def _open_categories(roots: list[Category], page: dict[str, Any]) -> OpenCategories:
    below = list(map(Category.from_api, page.get("objects") or []))
    found = [*below, *(root for root in roots if root.privacy is not Privacy.MEMBERS_ONLY)]
    known = {category.id: category.anyone_publishes for category in found}
    return OpenCategories(known, len(known) + int(page["totalCount"]) - len(below))


def _has_user_data(run: Run) -> bool:
    """Where the credential may not look, the account counts as having some."""
    page = run.read(_USER_PROFILES, "SERVICE_FORBIDDEN", "FEATURE_FORBIDDEN")
    return page is None or int(page["totalCount"]) > 0


def _homes_of_live_entries(run: Run) -> tuple[frozenset[int], ...]:
    """Return the categories of each live entry. Past the first page, an entry counts as within everyone's reach."""
    page = run.read(_LIVE_ENTRIES, "SERVICE_FORBIDDEN")
    if page is None:
        run.warn("The admin credential may not list entries, so the caveat stream_keys cannot be told.")
        return ()
    homes: dict[str, set[int]] = {row["id"]: set() for row in page.get("objects") or []}
    for group in text.batches(list(homes), _IDS_PER_REQUEST):
        query = where("CategoryEntry", entryIdIn=",".join(group))
        for row in run.account.admin.list_all("categoryEntry.list", **query):
            if int(row["status"]) == _ACTIVE:
                homes[row["entryId"]].add(int(row["categoryId"]))
    return (*map(frozenset, homes.values()), *[frozenset[int]()] * (int(page["totalCount"]) - len(homes)))
