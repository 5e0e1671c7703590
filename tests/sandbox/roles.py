"""Roles and permissions, and what they let a session do."""

import functools
import operator
import re
import time

from .state import (
    CATALOGUE,
    CONSOLE,
    ITEM_IDS,
    ITEMS,
    TEMPLATE_ROLES,
    ApiError,
    action,
    cut,
    folded,
    matching,
    public,
    split,
)
from .wire import ConstantRow

_NO_SESSION, _WIDGET, _BASIC_USER, _ADMINISTRATOR = 3, 6, 1, 2
# The fields of a permission that decide what it grants.
_DECIDING = ("name", "type", "status", "dependsOnPermissionNames", "permissionItemsIds")
_deciding = operator.itemgetter(*_DECIDING)


def _permission(number, name, facts, account_id):
    items = [str(ITEM_IDS[item]) for item in facts.get("actions", []) + facts.get("fields", [])]
    return {
        "id": number,
        "type": facts["type"],
        "name": name,
        "status": facts["status"],
        "partnerId": account_id,
        "dependsOnPermissionNames": ",".join(facts.get("depends_on", [])) or None,
        "permissionItemsIds": ",".join(items) or None,
        "objectType": "KalturaPermission",
    }


def _item(number, name):
    if ":" in name:
        target, _, verb = name.partition(":")
        details = dict(zip(("object", "parameter"), target.split("."), strict=True), action=verb)
    else:
        details = dict(zip(("service", "action"), name.split("."), strict=True))
    kind = f"KalturaApi{'Parameter' if ':' in name else 'Action'}PermissionItem"
    return {"id": number, "type": kind, "partnerId": 0, **details, "objectType": kind}


_STOCK = [_permission(-number, *pair, 0) for number, pair in enumerate(CATALOGUE["permissions"].items(), 1)]
_STOCK_AS_SHOWN = {row["id"]: ConstantRow(public(row)) for row in _STOCK}
_STOCK_BY_NAME = {folded(row["name"]): row for row in _STOCK}
_ITEM_ROWS = [ConstantRow(_item(number, name)) for number, name in ITEMS.items()]
_BUILT_IN = {
    role["id"]: {
        "id": role["id"],
        "name": name,
        "systemName": role["system_name"],
        "status": 1,
        "partnerId": 0,
        "permissionNames": ",".join(role["permissions"]),
        "objectType": "KalturaUserRole",
    }
    for name, role in CATALOGUE["built_in_roles"].items()
}


def furnish(world, account):
    """Give a new account its features, and its copies of the template account's roles."""
    account.permissions += [
        _permission(next(world.ids), *pair, account.id) for pair in CATALOGUE["account_features"].items()
    ]
    for role in TEMPLATE_ROLES:
        _copy(world, account, role)


def _copy(world, account, role):
    facts = {"id": next(world.ids), "partnerId": account.id, "status": 1, "objectType": "KalturaUserRole"}
    account.roles[facts["id"]] = role | facts | world.stamps()
    return account.roles[facts["id"]]


def rights(session):
    """Return a session's permission names, and the actions and fields that they allow."""
    if session and session.account.id == CONSOLE:
        return [], frozenset(ITEMS.values())
    removed = _restricted(session) if session else ()
    role, own = _role_of(session), session.account.permissions if session else []
    wanted = {folded(name) for name in split(role["permissionNames"])}
    rows = tuple(_deciding(row) for row in own if row["type"] != 1 or folded(row["name"]) in wanted)
    return _rights(role["permissionNames"], rows, removed)


def _restricted(session):
    """The permissions that ``restrictingrole`` takes away. Its system name finds built-in roles only."""
    chosen = _chosen(session, "restrictingrole")
    if not chosen:
        return ()
    role = named(session.account, chosen)
    if _number(chosen) is None:
        role = role if role and not role["partnerId"] else None
    elif role is None:
        raise ApiError("INTERNAL_SERVERL_ERROR")
    return tuple(_names(session.account, role)) if role else ()


@functools.lru_cache(maxsize=256)
def _rights(names, own_rows, removed):
    own = _by_name(dict(zip(_DECIDING, row, strict=True)) for row in own_rows)
    stock = [row["name"] for row in _STOCK if row["type"] == 1]
    rows = {name: _rows(own, name) for name in (stock if names == "*" else split(names))}
    features = {name for name, found in own.items() if found[0]["type"] != 1 and found[0]["status"] == 1}
    while True:
        present = features | set(map(folded, rows))
        working = {name: found for name, found in rows.items() if _needs(found) <= present}
        if len(working) == len(rows):
            break
        rows = working
    rows["ALWAYS_ALLOWED_ACTIONS"] = _rows(own, "ALWAYS_ALLOWED_ACTIONS")
    rows = {name: found for name, found in rows.items() if name not in removed}
    # Grants go by name, whatever a row's status.
    numbers = (number for found in rows.values() for row in found for number in split(row["permissionItemsIds"]))
    return list(rows), frozenset(ITEMS[int(number)] for number in numbers)


def _needs(rows):
    return {folded(name) for row in rows for name in split(row["dependsOnPermissionNames"])}


def _by_name(rows):
    found = {}
    for row in rows:
        found.setdefault(folded(row["name"]), []).append(row)
    return found


def _rows(own, name):
    stock = _STOCK_BY_NAME.get(folded(name))
    return sorted([*([stock] if stock else []), *own.get(folded(name), [])], key=lambda row: row["status"])


def _number(text):
    """PHP takes ``02``, `` 2``, ``+2`` and ``2.9`` for the id 2."""
    return (
        int(min(float(text), 2**63))
        if re.fullmatch(r"\s*[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?\s*", text, re.ASCII)
        else None
    )


def named(account, text):
    """The role with this number, or the first with this system name."""
    known = _roles(account)
    if _number(text) is not None:
        return known.get(_number(text))
    return next((role for role in known.values() if folded(role["systemName"]) == folded(text)), None)


def _chosen(session, key):
    text = (session.value(key) or "").partition(":")[0]
    if (_number(text) or 0) < 0:
        raise ApiError("INVALID_SET_ROLE")
    return "" if text == "0" else text


def _role_of(session):
    if session is None:
        return _BUILT_IN[_NO_SESSION]
    is_widget = not session.user and "widget:1" in session.privileges
    default = _ADMINISTRATOR if session.type else _WIDGET if is_widget else _BASIC_USER
    users_own = session.account.users.get(folded(session.user), {}).get("roleIds")
    chosen = _chosen(session, "setrole") or users_own or str(default)
    role = {"permissionNames": ""} if chosen == "null" else named(session.account, chosen)
    if role is None:
        raise ApiError("INVALID_OBJECT_ID", f"Invalid object id [{chosen}]", ID=chosen)
    return role


def _roles(account):
    return _BUILT_IN | account.roles


def _names(account, role):
    if role["permissionNames"] != "*":
        return split(role["permissionNames"])
    return [row["name"] for row in _STOCK + account.permissions if row["type"] == 1 and row["status"] == 1]


def _shown(account, role):
    return public(role) | {"permissionNames": ",".join(_names(account, role))}


def _find(request, *, own=False):
    role = (request.account.roles if own else _roles(request.account)).get(int(request["userRoleId"]))
    if role is None:
        raise ApiError("INVALID_OBJECT_ID", ID=str(request["userRoleId"]))
    return role


def _store(request, role):
    account, body = request.account, request.body("userRole")
    others = [other for other in _roles(account).values() if other is not role]
    for key, code in (("name", "ROLE_NAME_ALREADY_EXISTS"), ("systemName", "SYSTEM_NAME_ALREADY_EXISTS")):
        if body.get(key) and matching(others, {f"{key}Equal": body[key]}, key):
            raise ApiError(code)
    if "permissionNames" in body:
        names, own = split(body.pop("permissionNames")), _by_name(account.permissions)
        for name in names if names != ["*"] else []:
            if not any(row["type"] == 1 and row["status"] == 1 for row in _rows(own, name)):
                raise ApiError("PERMISSION_NOT_FOUND", f"Permission [{name}] was not found")
        if role["permissionNames"] != "*":
            role["permissionNames"] = ",".join(names)
    role.update(body)
    answer = _shown(account, role)
    role.update(name=cut(role["name"], 100), systemName=cut(role["systemName"], 128))
    account.roles[role["id"]] = role
    return answer


@action("userRole.add")
def add_role(request):
    blank = {"systemName": "", "status": 1, "permissionNames": "", "objectType": "KalturaUserRole"}
    return _store(
        request, {"id": next(request.world.ids), "partnerId": request.account.id, **blank, **request.world.stamps()}
    )


@action("userRole.update")
def update_role(request):
    return _store(request, _find(request, own=True))


@action("userRole.clone")
def clone_role(request):
    """The copy keeps the system name."""
    role = _find(request)
    name = f"{role['name']} copy ({time.strftime('%a %d %b %Y, %H:%M:%S')})"
    return _shown(
        request.account, _copy(request.world, request.account, _shown(request.account, role) | {"name": name})
    )


@action("userRole.get")
def get_role(request):
    return _shown(request.account, _find(request))


@action("userRole.list")
def list_roles(request):
    rows = matching(_roles(request.account).values(), request.filter, "id", "name", "systemName")
    return request.page(rows, "UserRole", lambda role: _shown(request.account, role))


@action("userRole.delete")
def delete_role(request):
    role = _find(request, own=True)
    if any(user["roleIds"] == str(role["id"]) for user in request.account.users.values()):
        raise ApiError("ROLE_IS_BEING_USED")
    return _shown(request.account, request.account.roles.pop(role["id"])) | {"status": 3}


def _find_permission(request):
    rows = _rows(_by_name(request.account.permissions), request["permissionName"])
    if not rows:
        raise ApiError("INVALID_OBJECT_ID", ID=request["permissionName"])
    return rows[0]


@action("permission.add")
def add_permission(request):
    body = request.body("permission")
    if any(row["status"] != 3 for row in _rows(_by_name(request.account.permissions), body["name"])):
        raise ApiError("PERMISSION_ALREADY_EXISTS")
    row = _permission(next(request.world.ids), body["name"], {"type": 1, "status": 1}, request.account.id) | body
    request.account.permissions.append(row)
    return public(row)


@action("permission.get")
def get_permission(request):
    return public(_find_permission(request))


@action("permission.update", "permission.delete")
def change_permission(request):
    row = _find_permission(request)
    if row["partnerId"] == 0 or row["type"] != 1:
        raise ApiError("INVALID_OBJECT_ID", ID=row["name"])
    row.update(request.body("permission") if "permission" in request.params else {"status": 3})
    row["permissionItemsIds"] = row["permissionItemsIds"] or None
    return public(row)


@action("permission.list")
def list_permissions(request):
    rows = [row for row in _STOCK + request.account.permissions if row["status"] != 3]
    rows = matching(rows, request.filter, "name", "status", "type")
    return request.page(rows, "Permission", lambda row: _STOCK_AS_SHOWN.get(row["id"]) or public(row))


@action("permission.getCurrentPermissions")
def current_permissions(request):
    return ",".join(request.permissions)


@action("permissionItem.list")
def list_items(request):
    if "pager" not in request.params:
        raise ApiError("INTERNAL_SERVERL_ERROR")
    return request.page(_ITEM_ROWS, "PermissionItem", lambda row: row)
