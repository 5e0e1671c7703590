"""Which entries are in which categories."""

from . import content, entitlements, entry_index
from .state import ACTIVE_ENTRY, PENDING_ENTRY, ApiError, action, folded, matching, public, split

_MEMBER = 3


def _is_its_own(request, entry):
    """An ADMIN session gains nothing here."""
    is_creator = folded(entry["creatorId"]) == folded(request.session.user)
    return is_creator or entitlements.is_named(request.session, entry, "userId", "entitledUsersEdit")


def _may_publish(request, entry, category):
    if category["contributionPolicy"] == 1 or not entitlements.is_enforced(request.session):
        return True
    standing = entitlements.standing(request, category)
    if standing.get("permissionLevel", _MEMBER) == _MEMBER:
        return False
    has_right = {"CATEGORY_CONTRIBUTE", "CATEGORY_EDIT"} & set(split(standing["permissionNames"]))
    return bool(has_right) or _is_its_own(request, entry)


@action("categoryEntry.add")
def add(request):
    body = request.body("categoryEntry")
    row = content.entry(request, body["entryId"], "INVALID_ENTRY_ID")
    category = entitlements.category(request, body["categoryId"])
    if not _may_publish(request, row, category):
        raise ApiError("CANNOT_ASSIGN_ENTRY_TO_CATEGORY")
    if row["_categories"].get(category["id"], {}).get("status") == ACTIVE_ENTRY:
        raise ApiError("CATEGORY_ENTRY_ALREADY_EXISTS")
    waits = category.get("moderation") and not entitlements.skips_moderation(request, category)
    link = body | request.world.stamps() | {"status": PENDING_ENTRY if waits else ACTIVE_ENTRY}
    with entry_index.counting(request.account, row):
        row["_categories"][category["id"]] = link | {"objectType": "KalturaCategoryEntry"}
    return public(row["_categories"][category["id"]])


@action("categoryEntry.delete")
def delete(request):
    if request["categoryId"] not in request.account.content.get(request["entryId"], {}).get("_categories", ()):
        raise ApiError("ENTRY_IS_NOT_ASSIGNED_TO_CATEGORY")
    row = content.entry(request, request["entryId"], "INVALID_ENTRY_ID")
    category = entitlements.category(request, request["categoryId"])
    if not (_is_its_own(request, row) or entitlements.is_named(request.session, row, "entitledUsersPublish")):
        entitlements.check_manager(request, category, "CANNOT_REMOVE_ENTRY_FROM_CATEGORY")
    with entry_index.counting(request.account, row):
        del row["_categories"][category["id"]]


@action("categoryEntry.list")
def list_published(request):
    is_enforced = entitlements.is_enforced(request.session)
    is_filtered = request.filter.keys() & {"entryIdEqual", "entryIdIn", "categoryIdEqual", "categoryIdIn"}
    if not is_filtered and (is_enforced or not request.session.type):
        raise ApiError("MUST_FILTER_ON_ENTRY_OR_CATEGORY")
    if request.filter.get("entryIdEqual") and is_enforced:
        content.entry(request, request.filter["entryIdEqual"])
    known = request.account.categories
    rows = [
        link
        for row in content.every(request, "entry")
        for number, link in row["_categories"].items()
        if number in known and entitlements.sees_category(request, known[number])
    ]
    rows = matching(rows, request.filter, "entryId", "categoryId", "status")
    return request.page(request.ordered(rows), "CategoryEntry")
