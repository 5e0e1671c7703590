"""Entries, and who may see and change them."""

import secrets

from . import entitlements, entry_index, users
from .state import ACTIVE_ENTRY, ApiError, action, folded, matching, public, split

READY, _NO_CONTENT, _CONVERTING = 2, 7, 1
MEDIA, PLAYLIST, _DATA, LIVE, _DOCUMENT, EXTERNAL = 1, 5, 6, 7, 10, "externalMedia.externalMedia"
_IMAGE = 2
UNAPPROVED = _AWAITS_MODERATION, _REJECTED = 1, 3
_BY_ID = {"idEqual", "idIn", "referenceIdEqual", "referenceIdIn", "parentEntryIdEqual"}
_FROM_TEMPLATE = {"name", "description", "tags", "entitledUsersEdit", "entitledUsersPublish", "startDate", "endDate"}
_CLASSES = {
    MEDIA: "MediaEntry",
    PLAYLIST: "Playlist",
    _DATA: "DataEntry",
    LIVE: "LiveStreamEntry",
    _DOCUMENT: "DocumentEntry",
    EXTERNAL: "ExternalMediaEntry",
}
# By service, the one type of entry that it changes.
_TYPES = {
    "media": MEDIA,
    "playlist": PLAYLIST,
    "data": _DATA,
    "livestream": LIVE,
    "document_documents": _DOCUMENT,
    "externalmedia_externalmedia": EXTERNAL,
}
MEDIA_TYPES = (MEDIA, LIVE, EXTERNAL)
_WRONG_TYPE = {"playlist": "INVALID_PLAYLIST_TYPE"}


def _of_each_service(verb):
    return action(f"baseEntry.{verb}", *(f"{service}.{verb}" for service in _TYPES))


def _types_for(request):
    """The types of entry that a call takes. None stands for all."""
    if request.name in ("media.get", "media.list"):
        return MEDIA_TYPES
    if request.service == "baseentry" or request.name == "externalmedia_externalmedia.get":
        return None
    return (_TYPES[request.service],)


def is_video(row):
    return row["type"] == MEDIA and row.get("mediaType") != _IMAGE


def store(request, kind, row, *, numbered=False):
    row |= {"id": next(request.world.ids) if numbered else f"0_{secrets.token_hex(4)}", "_kind": kind}
    row |= {"partnerId": request.account.id, **request.world.stamps()}
    request.account.content[str(row["id"])] = row
    return row


def every(request, kind):
    return [row for row in request.account.content.values() if row["_kind"] == kind]


def one(request, kind, object_id, code):
    row = request.account.content.get(str(object_id))
    if row is None or row["_kind"] != kind:
        raise ApiError(code)
    return row


def entry(request, entry_id, code="ENTRY_ID_NOT_FOUND"):
    row = one(request, "entry", entry_id, code)
    if not entitlements.sees_entry(request, row):
        raise ApiError(code)
    return row


def attached(request, kind, key="entryId", unfiltered="PROPERTY_VALIDATION_CANNOT_BE_NULL"):
    """The rows of the entries that the filter names, as far as the session sees these."""
    named = split(request.filter.get(f"{key}Equal") or request.filter.get(f"{key}In"))
    if not named:
        raise ApiError(unfiltered)
    seen = [
        row["id"] for row in every(request, "entry") if row["id"] in named and entitlements.sees_entry(request, row)
    ]
    return [row for row in every(request, kind) if row[key] in seen]


def data(request, resource):
    """What an uploaded file or a string resource holds."""
    if "content" in resource:
        return resource["content"].encode()
    return one(request, "upload", resource["token"], "UPLOAD_TOKEN_NOT_FOUND")["_data"]


def address(request, service, entry_id):
    return f"{request.world.url}/p/{request.account.id}/sp/{request.account.id}00/{service}/entryId/{entry_id}"


def ready_flavors(request, row):
    return [each for each in every(request, "flavorAsset") if each["entryId"] == row["id"] and each["status"] == READY]


def is_editor(session, row):
    """An ADMIN session, the owner, or a co-editor."""
    return bool(session.type) or entitlements.is_named(session, row, "userId", "entitledUsersEdit")


def _wrong_type():
    return ApiError("INVALID_KS", 'Invalid KS "", Error "-4,INVALID_TYPE"', KSID="", ERR_DESC="INVALID_TYPE")


def check_owner(request, parameter, privilege):
    """Kaltura checks whose entry a USER session is changing before it looks at the role."""
    session = request.session
    if session is None:
        raise _wrong_type()
    if session.type:
        return
    row = request.account.content.get(str(request.params.get(parameter)))
    if row is None or row["_kind"] != "entry" or not entitlements.sees_entry(request, row):
        return
    if not (session.grants(privilege, row["id"]) or is_editor(session, row)):
        raise _wrong_type()


def shown_entry(request, row):
    shown, session = public(row), request.session
    if not request.may("KalturaLiveStreamEntry.streamPassword", "read"):
        shown.pop("streamPassword", None)
    if not (is_editor(session, row) or session.grants("edit", row["id"])):
        shown.pop("primaryBroadcastingUrl", None)
    if is_video(row):
        shown["downloadUrl"] = f"{address(request, 'playManifest', row['id'])}/format/download/flavorParamIds/0"
    elif row["type"] in (MEDIA, _DOCUMENT, _DATA):
        shown["downloadUrl"] = address(request, "raw", row["id"]).replace("entryId", "entry_id")
    return shown


def _body(request, verb, earlier):
    (name,) = (name for name in request.needs if name not in ("id", "entryId"))
    session, given = request.session, request.body(name)
    # The catalogue has items for these two fields, but the server never asks for them.
    names_editors = {key: given[key] for key in given.keys() & {"entitledUsersEdit", "entitledUsersPublish"}}
    body = request.permitted(name, "KalturaBaseEntry", verb) | names_editors
    body = {key: value for key, value in body.items() if request.may(f"KalturaLiveStreamEntry.{key}", verb)}
    if session.value("privacycontext") and given.keys() & {"categories", "categoriesIds"}:
        raise ApiError("ENTRY_CATEGORY_FIELD_IS_DEPRECATED")
    if session.type:
        return body
    may_give_away = verb == "update" and session.grants("edituser")
    if folded(given.get("userId", earlier["userId"])) != folded(earlier["userId"]) and not may_give_away:
        raise _wrong_type()
    if names_editors and not entitlements.is_named(session, earlier, "userId"):
        raise _wrong_type()
    # An add drops the dates that the role may not set before it gets here, and an update does not.
    of_admins = {"startDate", "endDate", *([] if session.grants("editadmintags") else ["adminTags"])}
    if (body if verb == "insert" else given).keys() & of_admins:
        raise ApiError("PROPERTY_VALIDATION_ADMIN_PROPERTY")
    return body


def _named(request):
    code = "INVALID_ENTRY_ID" if request.service == "playlist" else "ENTRY_ID_NOT_FOUND"
    return _of_its_type(request, entry(request, request[request.needs[0]], code))


def _of_its_type(request, row):
    if row["type"] not in (_types_for(request) or [row["type"]]):
        raise ApiError(_WRONG_TYPE.get(request.service, "ENTRY_ID_NOT_FOUND"))
    return row


@action("media.add", "baseEntry.add", "playlist.add", "liveStream.add", "data.add", "externalmedia_externalmedia.add")
def add(request):
    kind = _TYPES.get(request.service) or (_DOCUMENT if request.params.get("type") == _DOCUMENT else MEDIA)
    user, status = request.session.user, _NO_CONTENT if kind in (MEDIA, _DOCUMENT) else READY
    body = _body(request, "insert", {"userId": user})
    template = one(request, "entry", body["templateEntryId"], "ENTRY_ID_NOT_FOUND") if "templateEntryId" in body else {}
    row = {key: template[key] for key in template.keys() & _FROM_TEMPLATE} | {"userId": user} | body
    row |= {"creatorId": row["userId"], "status": status, "type": kind, "_categories": {}}
    row = store(request, "entry", row | {"objectType": f"Kaltura{_CLASSES[kind]}"})
    if template:
        copy_categories(request, template, row)
    _place_by_field(request, row, body)
    if row["userId"] != user:
        users.ensure(request.world, request.account, row["userId"])
    if kind == LIVE:
        may_set = request.may("KalturaLiveStreamEntry.streamPassword", "insert")
        row["streamPassword"] = (row.get("streamPassword") or secrets.token_hex(4)) if may_set else None
        query = f"p={request.account.id}&e={row['id']}&i=0&t={row['streamPassword'] or ''}"
        row["primaryBroadcastingUrl"] = f"rtmp://127.0.0.1/kLive?{query}"
    return shown_entry(request, row)


def _place_by_field(request, row, body):
    for number in split(body.get("categoriesIds")):
        home = entitlements.category(request, number)
        entitlements.place(request, row, home)


def copy_categories(request, source, row, *, hidden_too=False):
    """Neither a right to publish nor a moderator is asked for."""
    with entry_index.counting(request.account, row):
        for home in entry_index.homes(request.account, source):
            if hidden_too or entitlements.sees_category(request, home):
                link = source["_categories"][home["id"]]
                row["_categories"][home["id"]] = link | {"entryId": row["id"], "status": ACTIVE_ENTRY}
                if not (hidden_too or entitlements.opens_entries(request, home)):
                    raise ApiError("INTERNAL_SERVERL_ERROR")


@action("media.addContent", "baseEntry.addContent")
def add_content(request):
    row = _named(request)
    # baseEntry hands a video to the media service, which looks at the role again.
    if row["type"] == MEDIA and "media.addcontent" not in request.allowed:
        raise ApiError("SERVICE_FORBIDDEN")
    # Only a video waits for a batch worker.
    is_ready = not is_video(row)
    source = {"entryId": row["id"], "status": READY if is_ready else 0, "objectType": "KalturaFlavorAsset"}
    source |= {"isOriginal": True}
    store(request, "flavorAsset", source | {"_data": data(request, request["resource"])})
    row["status"] = READY if is_ready else _CONVERTING
    return shown_entry(request, row)


@_of_each_service("get")
def get(request):
    row = _named(request)
    shown = shown_entry(request, row)
    if row["status"] == _CONVERTING:
        _convert(request, row)
    return shown


def _convert(request, row):
    """A conversion ends once somebody has asked after it. That of a file which is no video never does."""
    for flavor in every(request, "flavorAsset"):
        if flavor["entryId"] == row["id"] and b"moov" in flavor["_data"]:
            flavor["status"] = row["status"] = READY


@_of_each_service("list")
def list_entries(request):
    session, conditions = request.session, dict(request.filter)
    if not conditions.keys() & {"statusEqual", "statusIn", "idEqual"}:
        conditions["statusEqual"] = READY
    if _types_for(request) and not (request.service == "media" and conditions.keys() & {"typeEqual", "typeIn"}):
        conditions["typeIn"] = ",".join(map(str, _types_for(request)))
    rows = matching(every(request, "entry"), conditions, "id", "status", "type", "userId", "parentEntryId")
    rows = [row for row in rows if _fits(row, conditions)]
    if session.type or session.grants("list"):
        rows = [row for row in rows if entitlements.sees_entry(request, row, listing=True)]
    elif conditions.keys() & _BY_ID:
        rows = [row for row in rows if entitlements.sees_entry(request, row)]
    else:
        rows = [row for row in rows if folded(row["userId"]) == folded(session.user)]
    rows = request.ordered(rows)
    kind = {"media": "Media", "playlist": "Playlist", "livestream": "LiveStream"}.get(request.service, "BaseEntry")
    return request.page(rows, kind, lambda row: shown_entry(request, row))


def _fits(row, conditions):
    asks_for_hidden = "-1" in split(conditions.get("displayInSearchIn"))
    names_it = conditions.keys() & {"idEqual", "idIn", "parentEntryIdEqual"}
    if row.get("parentEntryId") and not names_it and not asks_for_hidden:
        return False
    if row.get("moderationStatus") in UNAPPROVED and not conditions.keys() & {"idEqual", "moderationStatusIn"}:
        return False
    wanted = set(map(int, split(conditions.get("categoriesIdsMatchOr"))))
    if wanted and wanted.isdisjoint(row["_categories"]):
        return False
    since, until = (conditions.get(f"createdAt{side}ThanOrEqual", row["createdAt"]) for side in ("Greater", "Less"))
    return since <= row["createdAt"] <= until


@_of_each_service("update")
def update(request):
    row = _named(request)
    body = _body(request, "update", row)
    if row | body != row:
        row.update(body, updatedAt=request.world.now())
        users.ensure(request.world, request.account, row["userId"])
        entry_index.write(request.account, row)
    _place_by_field(request, row, body)
    return shown_entry(request, row)


@action("baseEntry.reject")
def reject(request):
    _named(request)["moderationStatus"] = _REJECTED


@_of_each_service("delete")
def delete(request):
    crashes = request.service == "playlist" and "PLAYLIST_DELETE" not in request.permissions
    row = entry(request, request[request.needs[0]], "INTERNAL_SERVERL_ERROR" if crashes else "ENTRY_ID_NOT_FOUND")
    is_owner = entitlements.is_named(request.session, _of_its_type(request, row), "userId")
    if request.service == "baseentry" and not (
        request.session.type or is_owner or request.session.grants("edit", row["id"])
    ):
        raise _wrong_type()
    with entry_index.counting(request.account, row):
        row["_categories"].clear()
    del request.account.content[row["id"]]


@action("uploadToken.add")
def add_upload(request):
    return public(store(request, "upload", {"status": 0, "objectType": "KalturaUploadToken"}))


@action("uploadToken.upload")
def upload(request):
    if not isinstance(request["fileData"], bytes):
        raise ApiError("UPLOAD_ERROR")
    token = one(request, "upload", request["uploadTokenId"], "UPLOAD_TOKEN_NOT_FOUND")
    token.update(status=2, _data=request["fileData"])
    return public(token)
