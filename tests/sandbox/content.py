"""Entries, and who may see and change them."""

import secrets

from . import entitlements, entry_index, users
from .state import ApiError, action, folded, matching, public, split

READY, _NO_CONTENT, _CONVERTING = 2, 7, 1
_MEDIA, _PLAYLIST, _LIVE, _DOCUMENT = 1, 5, 7, 10
_CLASSES = {_MEDIA: "MediaEntry", _PLAYLIST: "Playlist", _LIVE: "LiveStreamEntry", _DOCUMENT: "DocumentEntry"}
_TYPES = {"media": _MEDIA, "playlist": _PLAYLIST, "livestream": _LIVE}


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


def is_editor(session, row):
    """An ADMIN session, the owner, or a co-editor."""
    editors = [row["userId"], *split(row.get("entitledUsersEdit"))]
    return bool(session.type) or folded(session.user) in map(folded, editors)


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


def _shown(request, row):
    shown, session = public(row), request.session
    if not request.may("KalturaLiveStreamEntry.streamPassword", "read"):
        shown.pop("streamPassword", None)
    if not (is_editor(session, row) or session.grants("edit", row["id"])):
        shown.pop("primaryBroadcastingUrl", None)
    return shown


def _body(request, verb, owner):
    (name,) = (name for name in request.needs if name not in ("id", "entryId"))
    session, given = request.session, request.body(name)
    body = request.permitted(name, "KalturaBaseEntry", verb)
    body = {key: value for key, value in body.items() if request.may(f"KalturaLiveStreamEntry.{key}", verb)}
    if session.value("privacycontext") and given.keys() & {"categories", "categoriesIds"}:
        raise ApiError("ENTRY_CATEGORY_FIELD_IS_DEPRECATED")
    if session.type:
        return body
    names_editors = given.keys() & {"entitledUsersEdit", "entitledUsersPublish"}
    if folded(given.get("userId", owner)) != folded(owner) or (names_editors and folded(owner) != folded(session.user)):
        raise _wrong_type()
    # An add drops the dates that the role may not set before it gets here, and an update does not.
    if (body if verb == "insert" else given).keys() & {"startDate", "endDate", "adminTags"}:
        raise ApiError("PROPERTY_VALIDATION_ADMIN_PROPERTY")
    return body


def _named(request):
    code = "INVALID_ENTRY_ID" if request.service == "playlist" else "ENTRY_ID_NOT_FOUND"
    return entry(request, request[request.needs[0]], code)


@action("media.add", "baseEntry.add", "playlist.add", "liveStream.add")
def add(request):
    kind = _TYPES.get(request.service) or (_DOCUMENT if request.params.get("type") == _DOCUMENT else _MEDIA)
    user, status = request.session.user, _NO_CONTENT if kind in (_MEDIA, _DOCUMENT) else READY
    row = {"userId": user, "status": status, "_categories": {}} | _body(request, "insert", user)
    row = store(request, "entry", row | {"type": kind, "objectType": f"Kaltura{_CLASSES[kind]}"})
    if row["userId"] != user:
        users.ensure(request.world, request.account, row["userId"])
    if kind == _LIVE:
        may_set = request.may("KalturaLiveStreamEntry.streamPassword", "insert")
        row["streamPassword"] = (row.get("streamPassword") or secrets.token_hex(4)) if may_set else None
        query = f"p={request.account.id}&e={row['id']}&i=0&t={row['streamPassword'] or ''}"
        row["primaryBroadcastingUrl"] = f"rtmp://127.0.0.1/kLive?{query}"
    return _shown(request, row)


@action("media.addContent", "baseEntry.addContent")
def add_content(request):
    row = _named(request)
    # A video waits for a batch worker, and a document does not.
    is_ready = row["type"] == _DOCUMENT
    source = {"entryId": row["id"], "status": READY if is_ready else 0, "objectType": "KalturaFlavorAsset"}
    store(request, "flavorAsset", source | {"_data": data(request, request["resource"])})
    row["status"] = READY if is_ready else _CONVERTING
    return _shown(request, row)


@action("media.get", "baseEntry.get", "playlist.get", "liveStream.get")
def get(request):
    return _shown(request, _named(request))


@action("media.list", "baseEntry.list", "playlist.list", "liveStream.list")
def list_entries(request):
    session, conditions = request.session, dict(request.filter)
    if not conditions.keys() & {"statusEqual", "statusIn"}:
        conditions["statusEqual"] = READY
    if request.service in _TYPES and not (request.service == "media" and conditions.keys() & {"typeEqual", "typeIn"}):
        conditions["typeIn"] = "1,7" if request.service == "media" else _TYPES[request.service]
    rows = matching(every(request, "entry"), conditions, "id", "status", "type", "userId")
    if not session.type and not session.grants("list"):
        rows = [row for row in rows if row["userId"] == session.user]
    rows = [row for row in rows if entitlements.sees_entry(request, row, listing=True)]
    kind = {"media": "Media", "playlist": "Playlist", "livestream": "LiveStream"}.get(request.service, "BaseEntry")
    return request.page(rows, kind, lambda row: _shown(request, row))


@action("media.update", "baseEntry.update", "liveStream.update")
def update(request):
    row = _named(request)
    body = _body(request, "update", row["userId"])
    if row | body != row:
        row.update(body, updatedAt=request.world.now())
        entry_index.write(request.account, row)
    return _shown(request, row)


@action("media.delete", "baseEntry.delete", "playlist.delete", "liveStream.delete")
def delete(request):
    crashes = request.service == "playlist" and "PLAYLIST_DELETE" not in request.permissions
    row = entry(request, request[request.needs[0]], "INTERNAL_SERVERL_ERROR" if crashes else "ENTRY_ID_NOT_FOUND")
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
