"""Capture devices, their events, and the profiles that they record with. Entitlements play no part."""

from . import content
from .state import ApiError, action, public, split

_KINDS = {"schedule_scheduleresource": "scheduleResource", "schedule_scheduleevent": "scheduleEvent"}
_REQUIRED = {"scheduleResource": {"name"}, "scheduleEvent": {"summary", "recurrenceType", "startDate", "endDate"}}


def _both(verb):
    return action(*(f"{service}.{verb}" for service in _KINDS))


def _find(request):
    return content.one(request, _KINDS[request.service], request[request.needs[0]], "INVALID_OBJECT_ID")


@_both("add")
def add(request):
    kind = _KINDS[request.service]
    if _REQUIRED[kind] - request.body(kind).keys():
        raise ApiError("PROPERTY_VALIDATION_CANNOT_BE_NULL")
    row = request.body(kind) | {"objectType": request[kind]["objectType"], "_resources": set()}
    if any(_clash(row, other) for other in content.every(request, kind)):
        raise ApiError("SCHEDULE_TIME_IN_USE")
    return public(content.store(request, kind, row, numbered=True))


def _clash(event, other):
    """One template records only one event at a time."""
    if not event.get("templateEntryId") or event["templateEntryId"] != other.get("templateEntryId"):
        return False
    return int(event["startDate"]) < int(other["endDate"]) and int(other["startDate"]) < int(event["endDate"])


@_both("get")
def get(request):
    return public(_find(request))


@_both("update")
def update(request):
    row = _find(request)
    row.update(request.body(row["_kind"]))
    return public(row)


@action("schedule_scheduleevent.cancel")
def cancel(request):
    row = _find(request)
    row["status"] = 1
    return public(row)


@action("schedule_scheduleevent.delete")
def delete(request):
    return public(request.account.content.pop(str(_find(request)["id"])))


@_both("list")
def list_rows(request):
    kind, wanted = _KINDS[request.service], set(split(request.filter.get("resourceIdsLike")))
    rows = [row for row in content.every(request, kind) if wanted <= row["_resources"]]
    return request.page(rows, kind[0].upper() + kind[1:])


@action("schedule_scheduleeventresource.add")
def book(request):
    body = request.body("scheduleEventResource")
    event = content.one(request, "scheduleEvent", body["eventId"], "SCHEDULE_EVENT_ID_NOT_FOUND")
    content.one(request, "scheduleResource", body["resourceId"], "SCHEDULE_RESOURCE_ID_NOT_FOUND")
    event["_resources"].add(str(body["resourceId"]))
    return body | {"objectType": "KalturaScheduleEventResource"}


@action("conversionProfile.list")
def list_profiles(request):
    return request.page([{"id": 1, "name": "Default", "objectType": "KalturaConversionProfile"}], "ConversionProfile")
