"""Users' memberships of categories."""

import time

from . import entitlements, entry_index, users
from .state import ApiError, action, folded, matching, public, split

_MOST_MEMBERS, _MANUAL = 5000, 0
_RIGHTS = {
    0: "CATEGORY_EDIT,CATEGORY_MODERATE,CATEGORY_CONTRIBUTE,CATEGORY_VIEW",
    1: "CATEGORY_MODERATE,CATEGORY_VIEW",
    2: "CATEGORY_CONTRIBUTE,CATEGORY_VIEW",
    3: "CATEGORY_VIEW",
    4: "",
}


def join(request, category, user_id, body):
    user = users.ensure(request.world, request.account, user_id)
    row = {"status": 1, "updateMethod": 0, "permissionNames": _RIGHTS[body["permissionLevel"]], **body}
    row |= {"categoryId": category["id"], "categoryFullIds": category["fullIds"], "userId": user["id"]}
    row |= {"partnerId": request.account.id, "objectType": "KalturaCategoryUser", **request.world.stamps()}
    request.account.memberships[category["id"], folded(user_id)] = row
    _recount(request, row)
    return public(row)


def _recount(request, row):
    entry_index.count_members(request.account, request.account.categories[row["categoryId"]])


def _row(request, category_id):
    row = request.account.memberships.get((category_id, folded(users.find(request, request["userId"])["id"])))
    if row is None:
        raise ApiError("INVALID_CATEGORY_USER_ID")
    return row


def _managed(request, hidden="CATEGORY_NOT_FOUND"):
    """A membership to change. Unlike ``get``, this looks for the membership first, and follows no inheritance."""
    row = _row(request, request["categoryId"])
    category = entitlements.category(request, row["categoryId"], hidden)
    is_own = folded(row["userId"]) == folded(request.session.user)
    if not (is_own and request.name.endswith((".delete", ".deactivate"))):
        entitlements.check_manager(request, category, "CANNOT_UPDATE_CATEGORY_USER")
    return row


def _check_not_owner(request, row):
    if folded(request.account.categories[row["categoryId"]].get("owner")) == folded(row["userId"]):
        raise ApiError("CANNOT_UPDATE_CATEGORY_USER_OWNER")


@action("categoryUser.add")
def add(request):
    body = request.body("categoryUser")
    category = entitlements.category(request, body["categoryId"])
    if category["inheritanceType"] == 1:
        raise ApiError("CATEGORY_INHERIT_MEMBERS")
    if (category["id"], folded(body["userId"])) in request.account.memberships:
        raise ApiError("CATEGORY_USER_ALREADY_EXISTS")
    entitlements.check_manager(request, category, "CATEGORY_USER_JOIN_NOT_ALLOWED")
    if category["membersCount"] >= _MOST_MEMBERS:
        users.ensure(request.world, request.account, body["userId"])
        raise ApiError("CATEGORY_MAX_USER_REACHED", MAX=str(_MOST_MEMBERS))
    return join(request, category, body["userId"], {"permissionLevel": category["defaultPermissionLevel"]} | body)


@action("categoryUser.get")
def get(request):
    users.find(request, request["userId"])
    category = entitlements.category(request, request["categoryId"])
    return public(_row(request, category.get("inheritedParentId") or category["id"]))


@action("categoryUser.update")
def update(request):
    row, body = _row(request, request["categoryId"]), request.body("categoryUser")
    # The server takes an updateMethod of MANUAL, which is 0, for none.
    if row["updateMethod"] == _MANUAL and not request.params.get("override"):
        raise ApiError("CANNOT_OVERRIDE_MANUAL_CHANGES")
    held = entitlements.standing(request, entitlements.category(request, row["categoryId"]))
    if entitlements.is_enforced(request.session) and "CATEGORY_EDIT" not in held.get("permissionNames", ""):
        raise ApiError("CANNOT_UPDATE_CATEGORY_USER")
    if body.get("permissionNames") and "CATEGORY_EDIT" not in body["permissionNames"]:
        _check_not_owner(request, row)
    if body.get("permissionLevel", row["permissionLevel"]) != row["permissionLevel"]:
        row["permissionNames"] = _RIGHTS[body["permissionLevel"]]
    row.update(body)
    _recount(request, row)
    return public(row)


@action("categoryUser.activate", "categoryUser.deactivate")
def switch(request):
    row = _managed(request, "CANNOT_UPDATE_CATEGORY_USER")
    row["status"] = 3 if request.name.endswith(".deactivate") else 1
    _recount(request, row)
    return public(row)


@action("categoryUser.delete")
def delete(request):
    row = _managed(request)
    _check_not_owner(request, row)
    del request.account.memberships[row["categoryId"], folded(row["userId"])]
    request.account.ended_memberships.append(row | {"_written": time.monotonic()})
    _recount(request, row)


@action("categoryUser.list")
def list_memberships(request):
    """Entitlements hide no row. An ``In`` that names nothing known is dropped, and so matches everything."""
    account, is_indexed, given = request.account, request.world.is_indexed, request.filter
    # PHP takes "0" for nothing.
    if all(given.get(f"{name}Id{how}", "") in ("", "0") for name in ("user", "category") for how in ("Equal", "In")):
        raise ApiError("MUST_FILTER_USERS_OR_CATEGORY")
    numbers = split(given.get("categoryIdEqual") or given.get("categoryIdIn"))
    named = filter(None, (account.categories.get(int(number)) for number in numbers if number.isdigit()))
    seen = [row.get("inheritedParentId") or row["id"] for row in named if entitlements.sees_category(request, row)]
    if given.get("categoryIdEqual") and not seen:
        return {"totalCount": 0, "objectType": "KalturaCategoryUserListResponse"}
    known = [name for name in split(given.get("userIdIn")) if folded(name) in account.users]
    conditions = given | {"categoryIdEqual": "", "categoryIdIn": ",".join(map(str, seen)), "userIdIn": ",".join(known)}
    rows = [
        *filter(is_indexed, account.memberships.values()),
        *(row for row in account.ended_memberships if not is_indexed(row)),
    ]
    rows = matching(rows, conditions, "userId", "categoryId", "status", "permissionLevel")
    return request.page(rows, "CategoryUser", indexed=True)
