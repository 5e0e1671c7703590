"""Actions without a handler. On an id that does not exist they answer as the server does."""

from .state import ApiError

# By action, or else by service.
_MISSING = {
    "accesscontrol": "ACCESS_CONTROL_ID_NOT_FOUND",
    "attachment_attachmentasset": "ATTACHMENT_ASSET_ID_NOT_FOUND",
    "baseentry": "ENTRY_ID_NOT_FOUND",
    "caption_captionasset": "CAPTION_ASSET_ID_NOT_FOUND",
    "conversionprofile": "CONVERSION_PROFILE_ID_NOT_FOUND",
    "cuepoint_cuepoint": "INVALID_CUE_POINT_ID",
    "flavorasset": "FLAVOR_ASSET_ID_NOT_FOUND",
    "livestream": "ENTRY_ID_NOT_FOUND",
    "media": "ENTRY_ID_NOT_FOUND",
    "metadata_metadata": "METADATA_NOT_FOUND",
    "metadata_metadataprofile": "METADATA_PROFILE_NOT_FOUND",
    "partner.get": "INVALID_PARTNER_ID",
    "playlist": "INVALID_ENTRY_ID",
    "schedule_scheduleevent": "INVALID_OBJECT_ID",
    "schedule_scheduleresource": "INVALID_OBJECT_ID",
    "syndicationfeed": "INVALID_FEED_ID",
    "thumbasset": "THUMB_ASSET_ID_NOT_FOUND",
}


def answer(request):
    verb = request.name.partition(".")[2]
    named = request.filter.get("entryIdEqual") or request.filter.get("idEqual")
    named = named or request.params.get(request.needs[0] if request.needs else "id")
    known = {*map(str, request.world.accounts), *(request.account.content if request.session else ())}
    if isinstance(named, str | int) and known.isdisjoint(str(named).split(",")):
        if verb in ("list", "count", "getbyids"):
            return {"list": {"totalCount": 0, "objects": []}, "count": 0, "getbyids": []}[verb]
        if code := _MISSING.get(request.name) or _MISSING.get(request.service):
            raise ApiError(code)
    raise ApiError("NOT_IN_SANDBOX", f"The session may call {request.name}, but the sandbox does not model it")
