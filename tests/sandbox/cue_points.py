"""Chapters and slides. Entitlements guard the entry, but not a cue point that is named by its own id."""

from . import content
from .state import ApiError, action, matching, public


@action("cuepoint_cuepoint.add")
def add(request):
    kind = request["cuePoint"]["objectType"]
    if not request.may(f"{kind}.{kind}", "insert"):
        raise ApiError("PROPERTY_VALIDATION_NO_INSERT_PERMISSION")
    body = request.permitted("cuePoint", "KalturaCuePoint", "insert")
    content.entry(request, body["entryId"])
    return public(content.store(request, "cuePoint", body | {"objectType": kind}))


@action("cuepoint_cuepoint.list")
def list_cue_points(request):
    is_by_id = request.filter.keys() & {"idEqual", "idIn"}
    rows = content.every(request, "cuePoint") if is_by_id else content.attached(request, "cuePoint")
    return request.page(matching(rows, request.filter, "id", "entryId"), "CuePoint")


@action("cuepoint_cuepoint.delete")
def delete(request):
    del request.account.content[content.one(request, "cuePoint", request["id"], "INVALID_CUE_POINT_ID")["id"]]
