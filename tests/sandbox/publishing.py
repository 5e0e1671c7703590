"""Which entries are in which categories."""

from . import content, entitlements, entry_index
from .state import ApiError, action, matching, public


@action("categoryEntry.add")
def add(request):
    body = request.body("categoryEntry")
    row = content.entry(request, body["entryId"], "INVALID_ENTRY_ID")
    return public(entitlements.place(request, row, entitlements.category(request, body["categoryId"])))


@action("categoryEntry.delete")
def delete(request):
    if request["categoryId"] not in request.account.content.get(request["entryId"], {}).get("_categories", ()):
        raise ApiError("ENTRY_IS_NOT_ASSIGNED_TO_CATEGORY")
    row = content.entry(request, request["entryId"], "INVALID_ENTRY_ID")
    category = entitlements.category(request, request["categoryId"])
    if not (
        entitlements.is_its_own(request, row) or entitlements.is_named(request.session, row, "entitledUsersPublish")
    ):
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
