"""Entries, and who may see and change them."""

import secrets

from . import entitlements
from .state import ApiError, action, folded, matching, public, split

READY, _NO_CONTENT, _CONVERTING = 2, 7, 1
_MEDIA, _PLAYLIST, _LIVE = 1, 5, 7
_CLASSES = {_MEDIA: "KalturaMediaEntry", _PLAYLIST: "KalturaPlaylist", _LIVE: "KalturaLiveStreamEntry"}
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
    if row is None or "userId" not in row or (row["_kind"] == "entry" and not entitlements.sees_entry(request, row)):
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


def _body(request, verb):
    (name,) = (name for name in request.needs if name not in ("id", "entryId"))
    body = request.permitted(name, "KalturaBaseEntry", verb)
    if not request.session.type and folded(body.get("userId", request.session.user)) != folded(request.session.user):
        raise _wrong_type()
    return body


def _named(request):
    code = "INVALID_ENTRY_ID" if request.service == "playlist" else "ENTRY_ID_NOT_FOUND"
    return entry(request, request[request.needs[0]], code)


@action("media.add", "baseEntry.add", "playlist.add", "liveStream.add")
def add(request):
    kind = _TYPES.get(request.service, _MEDIA)
    row = {"userId": request.session.user, "status": _NO_CONTENT if kind == _MEDIA else READY, "_categories": []}
    row = store(request, "entry", row | _body(request, "insert") | {"type": kind, "objectType": _CLASSES[kind]})
    if kind == _LIVE:
        may_set = request.may("KalturaLiveStreamEntry.streamPassword", "insert")
        row["streamPassword"] = (row.get("streamPassword") or secrets.token_hex(4)) if may_set else None
        query = f"p={request.account.id}&e={row['id']}&i=0&t={row['streamPassword'] or ''}"
        row["primaryBroadcastingUrl"] = f"rtmp://127.0.0.1/kLive?{query}"
    return _shown(request, row)


@action("media.addContent", "baseEntry.addContent")
def add_content(request):
    row = _named(request)
    one(request, "upload", request["resource"]["token"], "UPLOAD_TOKEN_NOT_FOUND")
    row["status"] = _CONVERTING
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


@action("media.update", "baseEntry.update")
def update(request):
    row = _named(request)
    row.update(_body(request, "update"))
    return _shown(request, row)


@action("media.delete", "baseEntry.delete", "playlist.delete", "liveStream.delete")
def delete(request):
    crashes = request.service == "playlist" and "PLAYLIST_DELETE" not in request.permissions
    row = entry(request, request[request.needs[0]], "INTERNAL_SERVERL_ERROR" if crashes else "ENTRY_ID_NOT_FOUND")
    del request.account.content[row["id"]]


@action("categoryEntry.add")
def publish(request):
    body = request.body("categoryEntry")
    row = entry(request, body["entryId"], "INVALID_ENTRY_ID")
    category = entitlements.category(request, body["categoryId"])
    if category["contributionPolicy"] != 1 and not entitlements.permits(request, category, "CATEGORY_CONTRIBUTE"):
        raise ApiError("CANNOT_ASSIGN_ENTRY_TO_CATEGORY")
    if category["id"] in row["_categories"]:
        raise ApiError("CATEGORY_ENTRY_ALREADY_EXISTS")
    row["_categories"].append(category["id"])
    return body | {"status": 2, "objectType": "KalturaCategoryEntry"}


@action("categoryEntry.list")
def list_published(request):
    if request.filter.get("entryIdEqual") and entitlements.is_enforced(request.session):
        entry(request, request.filter["entryIdEqual"])
    known, kind = request.account.categories, {"status": 2, "objectType": "KalturaCategoryEntry"}
    rows = [
        {"entryId": row["id"], "categoryId": number, **kind}
        for row in every(request, "entry")
        for number in row["_categories"]
        if number in known and entitlements.sees_category(request, known[number])
    ]
    return request.page(matching(rows, request.filter, "entryId", "categoryId"), "CategoryEntry")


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
