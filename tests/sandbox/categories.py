"""Categories, memberships, and what entitlements hide."""

import time

from . import roles, users
from .state import ApiError, action, folded, matching, public, split

_RIGHTS = {
    0: "CATEGORY_EDIT,CATEGORY_MODERATE,CATEGORY_CONTRIBUTE,CATEGORY_VIEW",
    1: "CATEGORY_MODERATE,CATEGORY_VIEW",
    2: "CATEGORY_CONTRIBUTE,CATEGORY_VIEW",
    3: "CATEGORY_VIEW",
}
MEMBERS_ONLY = 3


def is_enforced(session):
    return session.has("enableentitlement") and roles.has_feature(session.account, "FEATURE_ENTITLEMENT")


def membership(request, category):
    """The session's active membership, as the index knows it."""
    holder = category.get("inheritedParentId") or category["id"]
    row = request.account.memberships.get((holder, folded(request.session.user)))
    return row if row and row["status"] == 1 and request.world.is_indexed(row) else None


def is_reachable(request, category, setting):
    """Whether entitlements let the session in, where ``setting`` is appearInList or privacy."""
    contexts = set(folded(request.session.value("privacycontext") or "").split("/"))
    if not contexts & set(split(folded(category["privacyContexts"])) or [""]):
        return False
    return category[setting] != MEMBERS_ONLY or membership(request, category) is not None


def find(request, category_id):
    category = request.account.categories.get(int(category_id))
    if category is None or (is_enforced(request.session) and not is_reachable(request, category, "appearInList")):
        raise ApiError("CATEGORY_NOT_FOUND", ID=str(category_id))
    return category


@action("category.add")
def add(request):
    body = request.body("category")
    if any(len(context) < 4 for context in split(body.get("privacyContext"))):
        raise ApiError("PRIVACY_CONTEXT_INVALID_STRING")
    parent = find(request, body["parentId"]) if body.get("parentId") else {}
    name = body["name"].replace(",", "_").replace(">", "_")
    category = {"privacyContext": "", "privacy": 1, "appearInList": 1, "inheritanceType": 2, "contributionPolicy": 1}
    category |= body | request.world.stamps() | {"id": next(request.world.ids), "name": name, "status": 2}
    category["fullName"] = f"{parent['fullName']}>{name}" if parent else name
    category["privacyContexts"] = ",".join(split(parent.get("privacyContexts")) + split(category["privacyContext"]))
    if category["inheritanceType"] == 1:
        category["inheritedParentId"] = parent.get("inheritedParentId") or parent["id"]
    request.account.categories[category["id"]] = category | {"objectType": "KalturaCategory"}
    if "owner" in body:
        _join(request, category["id"], body["owner"], {"permissionLevel": 0})
    return public(request.account.categories[category["id"]])


@action("category.get")
def get(request):
    return public(find(request, request["id"]))


@action("category.list")
def list_categories(request):
    rows = matching(request.account.categories.values(), request.filter, "id", "fullName", "referenceId")
    if (parent := request.filter.get("parentIdEqual")) is not None:
        rows = [row for row in rows if row.get("parentId", 0) == int(parent)]
    if context := folded(request.filter.get("privacyContextEqual", "")):
        rows = [
            row for row in rows if row["privacyContext"] and context in ("*", *split(folded(row["privacyContext"])))
        ]
    if is_enforced(request.session):
        rows = [row for row in rows if is_reachable(request, row, "appearInList")]
    return request.page(list(filter(request.world.is_indexed, rows)), "Category", indexed=True)


def _join(request, category_id, user_id, body):
    user = users.ensure(request.world, request.account, user_id)
    row = {"status": 1, "updateMethod": 0, "permissionNames": _RIGHTS[body["permissionLevel"]], **body}
    row |= {"categoryId": category_id, "userId": user["id"], "objectType": "KalturaCategoryUser"}
    request.account.memberships[category_id, folded(user_id)] = row | request.world.stamps()
    return row


def _find_membership(request):
    category, user = find(request, request["categoryId"]), users.find(request, request["userId"])
    row = request.account.memberships.get((category.get("inheritedParentId") or category["id"], folded(user["id"])))
    if row is None:
        raise ApiError("INVALID_CATEGORY_USER_ID")
    return row


def _check_not_owner(request, row):
    if folded(request.account.categories[row["categoryId"]].get("owner")) == folded(row["userId"]):
        raise ApiError("CANNOT_UPDATE_CATEGORY_USER_OWNER")


@action("categoryUser.add")
def add_membership(request):
    body = request.body("categoryUser")
    category = find(request, body["categoryId"])
    if category["inheritanceType"] == 1:
        raise ApiError("CATEGORY_INHERIT_MEMBERS")
    if (category["id"], folded(body["userId"])) in request.account.memberships:
        raise ApiError("CATEGORY_USER_ALREADY_EXISTS")
    return _join(request, category["id"], body["userId"], body)


@action("categoryUser.get")
def get_membership(request):
    return public(_find_membership(request))


@action("categoryUser.update")
def update_membership(request):
    row, body = _find_membership(request), request.body("categoryUser")
    if not request.params.get("override"):
        raise ApiError("CANNOT_OVERRIDE_MANUAL_CHANGES")
    if body.get("permissionLevel", row["permissionLevel"]) != row["permissionLevel"]:
        _check_not_owner(request, row)
        row["permissionNames"] = _RIGHTS[body["permissionLevel"]]
    row.update(body)
    return public(row)


@action("categoryUser.activate")
def activate(request):
    _find_membership(request)["status"] = 1
    return get_membership(request)


@action("categoryUser.deactivate")
def deactivate(request):
    _find_membership(request)["status"] = 3
    return get_membership(request)


@action("categoryUser.delete")
def delete_membership(request):
    row = _find_membership(request)
    _check_not_owner(request, row)
    del request.account.memberships[row["categoryId"], folded(row["userId"])]
    request.account.ended_memberships.append(row | {"_written": time.monotonic()})


@action("categoryUser.list")
def list_memberships(request):
    if not request.filter.keys() & {"userIdEqual", "userIdIn", "categoryIdEqual", "categoryIdIn"}:
        raise ApiError("MUST_FILTER_USERS_OR_CATEGORY")
    account, is_indexed = request.account, request.world.is_indexed
    rows = [
        *filter(is_indexed, account.memberships.values()),
        *(row for row in account.ended_memberships if not is_indexed(row)),
    ]
    return request.page(matching(rows, request.filter, "userId", "categoryId"), "CategoryUser", indexed=True)
