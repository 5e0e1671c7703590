"""Who is in which group."""

from . import users
from .state import ApiError, action, folded, matching, public


def _of_type(request, name, kind, code):
    row = request.account.users.get(folded(name))
    if row is None or row.get("type", 0) != kind:
        raise ApiError(code)
    return row["id"]


def _check_admin(request):
    if not request.session.type and "CONTENT_MANAGE_ASSIGN_USER_GROUP" not in request.permissions:
        raise ApiError("SERVICE_FORBIDDEN")


@action("groupUser.add")
def add(request):
    _check_admin(request)
    body, members = request.body("groupUser"), request.account.group_members
    user = _of_type(request, body["userId"], 0, "USER_NOT_FOUND")
    group = _of_type(request, body["groupId"], 1, "GROUP_NOT_FOUND")
    if (folded(group), folded(user)) in members:
        raise ApiError("GROUP_USER_ALREADY_EXISTS")
    row = {"userId": user, "groupId": group, "status": 0, "partnerId": request.account.id}
    members[folded(group), folded(user)] = row | request.world.stamps() | {"objectType": "KalturaGroupUser"}
    return public(members[folded(group), folded(user)])


@action("groupUser.delete")
def delete(request):
    _check_admin(request)
    user, group = users.find(request, request["userId"]), _of_type(request, request["groupId"], 1, "GROUP_NOT_FOUND")
    if request.account.group_members.pop((folded(group), folded(user["id"])), None) is None:
        raise ApiError("GROUP_USER_DOES_NOT_EXISTS")


@action("groupUser.list")
def list_members(request):
    if not any(request.filter.get(name) for name in ("userIdEqual", "userIdIn", "groupIdEqual", "groupIdIn")):
        raise ApiError("PROPERTY_VALIDATION_CANNOT_BE_NULL")
    rows = matching(request.account.group_members.values(), request.filter, "userId", "groupId")
    return request.page(rows, "GroupUser")
