"""Users. A group is a user too."""

import re

from . import entry_index
from .state import ApiError, action, cut, folded, matching, public, split

_COLUMNS = {"id": 100, "screenName": 127, "firstName": 40, "lastName": 40, "email": 100}


def ensure(world, account, user_id):
    """Tokens and memberships create the user that they name."""
    blank = {"fullName": "", "firstName": "", "lastName": "", "description": "", "roleIds": "", "roleNames": ""}
    flags = {"isAdmin": False, "isAccountOwner": False, "loginEnabled": False, "status": 1, "type": 0}
    identity = {"id": user_id, "partnerId": account.id, "screenName": user_id, "objectType": "KalturaUser"}
    return account.users.setdefault(folded(user_id), identity | blank | flags | world.stamps())


def find(request, user_id):
    user = request.account.users.get(folded(user_id))
    if user is None:
        raise ApiError("INVALID_USER_ID", "Invalid user id")
    return user


def _checked(body):
    if len(body.get("description", "").encode()) > 8192:
        raise ApiError("PROPERTY_VALIDATION_MAX_LENGTH")
    if "tags" in body:
        body["tags"] = ", ".join(dict.fromkeys(folded(tag) for tag in split(body["tags"]) if len(tag.encode()) > 1))
    if "roleIds" in body:
        body["roleIds"] = str(body["roleIds"])
    return body


def _store(user, body):
    user.update(body)
    user["fullName"] = f"{user['firstName']} {user['lastName']}".strip()
    answer = public(user)
    user.update({key: cut(user[key], size) for key, size in _COLUMNS.items() if key in user})
    return answer


@action("user.add", "group_group.add")
def add(request):
    is_group = "group" in request.params
    body = _checked(request.body("group" if is_group else "user"))
    if not re.fullmatch(r"[A-Za-z0-9,!#$%&'*+?^_`{|}~.@-]{1,320}", body["id"]):
        raise ApiError("INVALID_FIELD_VALUE")
    if folded(body["id"]) in request.account.users:
        raise ApiError("DUPLICATE_USER_BY_ID")
    return _store(ensure(request.world, request.account, cut(body["id"], 100)), body | {"type": int(is_group)})


@action("user.update")
def update(request):
    return _store(find(request, request["userId"]), _checked(request.body("user")))


@action("user.get")
def get(request):
    if not request.session.type and request["userId"] != request.session.user:
        raise ApiError("CANNOT_RETRIEVE_ANOTHER_USER_USING_NON_ADMIN_SESSION")
    return public(find(request, request["userId"]))


@action("user.list")
def list_users(request):
    rows = filter(request.world.is_indexed, request.account.users.values())
    rows = matching(rows, request.filter, "id", "type", "status")
    # The server has roleIdsIn too, but it finds nobody.
    rows = [] if request.filter.get("roleIdsIn") else rows
    for name in ("roleIdEqual", "roleIdsEqual"):
        if role := request.filter.get(name):
            rows = [row for row in rows if str(role) in split(row["roleIds"])]
    return request.page(rows, "User", indexed=True)


@action("user.delete")
def delete(request):
    account, user = request.account, find(request, request["userId"])
    key = folded(user["id"])
    del account.users[key]
    # Its tokens vanish, and their sessions are not revoked.
    account.tokens = {id: row for id, row in account.tokens.items() if folded(row.get("sessionUserId")) != key}
    entry_index.forget_user(account, key)
    for pair in [pair for pair in account.memberships if pair[1] == key]:
        del account.memberships[pair]
        if category := account.categories.get(pair[0]):
            entry_index.count_members(account, category)
    account.group_members = {pair: row for pair, row in account.group_members.items() if key not in pair}
    return public(user) | {"status": 2}
