"""Users, groups, and the schedule."""

from ..makers import new_event
from ..recipe import BOTH_PLACES, ONCE, reading, writing
from ..values import TOKEN_USER, obj, unique
from .common import by, unfiltered, where

_EVENT, _ROOM, _BOOKING = (f"schedule_schedule{name}" for name in ("event", "resource", "eventresource"))


def _other_and_own(label, **more):
    return lambda t: [{"userId": user, **more} for user in (t[label], TOKEN_USER)]


def _changed_user(t):
    return _other_and_own("user", user=obj("User", description=unique()))(t)


def _login(t):
    return {"userId": t["spare_user"], "loginId": f"{unique()}@example.com", "password": f"Aa1!{unique()[:8]}"}


def _with_login(t):
    login = _login(t)
    t.world.call("user.enableLogin", **login)
    return login


def _join(t):
    return {"groupUser": obj("GroupUser", groupId=t["group"], userId=TOKEN_USER)}


def _group_member(t):
    t["group_member"]
    return {"groupId": t["group"], "userId": t["user"]}


def _group_members(t):
    return [where("GroupUserFilter", groupIdEqual=t["group"]), where("GroupUserFilter", userIdEqual=t["user"])]


def _changed_group_member(t):
    t["group_member"]
    row = t.world.kaltura.all("groupUser", groupIdEqual=t["group"])[0]
    return {"groupUserId": row["id"], "groupUser": obj("GroupUser", userRole=2)}


def _new_event(t):
    return {"scheduleEvent": new_event("New", templateEntryId=t["entry"], categoryIds=t["category"])}


def _changed_event(t):
    return {"scheduleEventId": t["event"], "scheduleEvent": obj("RecordScheduleEvent", comment=unique())}


def _room(t):
    return {"scheduleResource": obj("LocationScheduleResource", name=unique())}


def _changed_room(t):
    return {"scheduleResourceId": t["resource"], "scheduleResource": obj("LocationScheduleResource", tags=unique())}


def _booking(t):
    return {"scheduleEventResource": obj("ScheduleEventResource", eventId=t["event"], resourceId=t["resource"])}


RECIPES = [
    *reading("user.get", ONCE, _other_and_own("user")),
    *reading("user.list", ONCE, unfiltered("UserFilter")),
    *reading("user.list", ONCE, lambda t: where("UserFilter", idEqual=t["user"])),
    *writing("user.add", ONCE, lambda t: {"user": obj("User", id=unique())}),
    *writing("user.update", ONCE, _changed_user),
    *writing("user.delete user.notifyban", ONCE, by("userId", "spare_user")),
    *writing("user.enablelogin", ONCE, _login),
    *writing("user.disablelogin", ONCE, lambda t: {"userId": _with_login(t)["userId"]}),
    *writing("user.getbyloginid", ONCE, lambda t: {"loginId": _with_login(t)["loginId"]}),
    *reading("group_group.get", ONCE, by("groupId", "group")),
    *reading("group_group.list", ONCE, unfiltered("GroupFilter")),
    *reading("groupuser.list", BOTH_PLACES, _group_members),
    *writing("groupuser.add", BOTH_PLACES, _join),
    *writing("groupuser.update", BOTH_PLACES, _changed_group_member),
    *writing("groupuser.delete", BOTH_PLACES, _group_member),
    *reading(f"{_EVENT}.get", ONCE, by("scheduleEventId", "event")),
    *reading(f"{_EVENT}.list", ONCE, unfiltered("ScheduleEventFilter")),
    *writing(f"{_EVENT}.add", BOTH_PLACES, _new_event),
    *writing(f"{_EVENT}.update", ONCE, _changed_event),
    *reading(f"{_ROOM}.get", ONCE, by("scheduleResourceId", "resource")),
    *reading(f"{_ROOM}.list {_BOOKING}.list", ONCE, lambda t: {}),
    *writing(f"{_ROOM}.add", ONCE, _room),
    *writing(f"{_ROOM}.update", ONCE, _changed_room),
    *writing(f"{_BOOKING}.add", ONCE, _booking),
]
