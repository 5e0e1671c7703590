"""Entries and what hangs on them, as far as the presets' jobs need."""

import secrets

from . import categories
from .state import CATALOGUE, ApiError, action, folded, matching, public, split

_READY, _NO_CONTENT, _CONVERTING = 2, 7, 1
_ASSETS = {"captionAsset": "caption_captionasset", "attachmentAsset": "attachment_attachmentasset"}
_EDITS = ("add", "addcontent", "setcontent", "update", "delete")
_MANDATORY = {
    "media.add": ["entry"],
    "media.get": ["entryId"],
    "media.delete": ["entryId"],
    "playlist.add": ["playlist"],
}


def _add(request, kind, row, *, numbered=False):
    row |= {"id": next(request.world.ids) if numbered else f"0_{secrets.token_hex(4)}", "_kind": kind}
    request.account.content[str(row["id"])] = row
    return public(row)


def _all(request, kind):
    return [row for row in request.account.content.values() if row["_kind"] == kind]


def _one(request, object_id, code):
    if str(object_id) not in request.account.content:
        raise ApiError(code)
    return request.account.content[str(object_id)]


def _is_visible(request, entry):
    if not categories.is_enforced(request.session) or folded(entry["userId"]) == folded(request.session.user):
        return True
    homes = [request.account.categories[number] for number in entry["_categories"]]
    return not homes or any(categories.is_reachable(request, category, "privacy") for category in homes)


def check_first(name, params, session):
    """Kaltura makes these two checks before it looks at the role."""
    for parameter in _MANDATORY.get(name, ()):
        if parameter not in params:
            raise ApiError("MISSING_MANDATORY_PARAMETER", f'Missing parameter "{parameter}"')
    if session and name.partition(".")[2] in _EDITS and not session.type and "edit:*" not in session.privileges:
        content = session.account.content
        entry = content.get(params.get("entryId") or content.get(params.get("id"), {}).get("entryId"))
        if entry and folded(entry["userId"]) != folded(session.user):
            raise ApiError("INVALID_KS", 'Invalid KS "", Error "-4,INVALID_TYPE"', KSID="", ERR_DESC="INVALID_TYPE")


def _entry(request, entry_id):
    entry = _one(request, entry_id, "ENTRY_ID_NOT_FOUND")
    if not _is_visible(request, entry):
        raise ApiError("ENTRY_ID_NOT_FOUND")
    return entry


def _entry_fields(request, name, verb):
    """A guarded field that the session may not set is dropped without a word."""
    fields = {key: f"KalturaBaseEntry.{key}:{verb}" for key in request.body(name)}
    return {
        key: request[name][key]
        for key, field in fields.items()
        if field in request.allowed or field not in CATALOGUE["fields"]
    }


@action("media.add", "baseEntry.add", "playlist.add")
def add_entry(request):
    kind = "playlist" if "playlist" in request.params else "entry"
    entry = {"userId": request.session.user, "status": _NO_CONTENT if kind == "entry" else _READY, "_categories": []}
    return _add(request, kind, entry | _entry_fields(request, kind, "insert"))


@action("media.addContent", "baseEntry.addContent")
def add_content(request):
    _one(request, request["resource"]["token"], "UPLOAD_TOKEN_NOT_FOUND")
    _entry(request, request["entryId"])["status"] = _CONVERTING
    return get_entry(request)


@action("media.get", "baseEntry.get", "playlist.get")
def get_entry(request):
    return public(_entry(request, request.params.get("entryId") or request["id"]))


def _list_entries(request, kind):
    session = request.session
    rows = matching(_all(request, kind), {"statusIn": _READY} | request.filter, "id", "status")
    own_only = not session.type and "list:*" not in session.privileges
    return request.page(
        [row for row in rows if (row["userId"] == session.user if own_only else _is_visible(request, row))], "Media"
    )


@action("media.list", "baseEntry.list")
def list_media(request):
    return _list_entries(request, "entry")


@action("playlist.list")
def list_playlists(request):
    return _list_entries(request, "playlist")


@action("media.update", "baseEntry.update")
def update_entry(request):
    entry = _entry(request, request["entryId"])
    entry.update(_entry_fields(request, "mediaEntry" if "mediaEntry" in request.params else "baseEntry", "update"))
    return public(entry)


@action("media.delete", "baseEntry.delete")
def delete_entry(request):
    del request.account.content[_entry(request, request["entryId"])["id"]]


@action("categoryEntry.add")
def publish(request):
    body = request.body("categoryEntry")
    entry, category = _entry(request, body["entryId"]), categories.find(request, body["categoryId"])
    rights = split((categories.membership(request, category) or {}).get("permissionNames"))
    if (
        categories.is_enforced(request.session)
        and category["contributionPolicy"] != 1
        and "CATEGORY_CONTRIBUTE" not in rights
    ):
        raise ApiError("CANNOT_ASSIGN_ENTRY_TO_CATEGORY")
    entry["_categories"].append(category["id"])
    return body | {"status": 2}


@action("uploadToken.add")
def add_upload(request):
    return _add(request, "upload", {"status": 0})


@action("uploadToken.upload")
def upload(request):
    return public(_one(request, request["uploadTokenId"], "UPLOAD_TOKEN_NOT_FOUND")) | {"status": 2}


@action(*(f"{service}.add" for service in _ASSETS.values()))
def add_asset(request):
    kind = next(name for name in _ASSETS if name in request.params)
    return _add(request, kind, request.body(kind) | {"entryId": _entry(request, request["entryId"])["id"]})


@action(*(f"{service}.setContent" for service in _ASSETS.values()))
def set_asset_content(request):
    asset = _one(request, request["id"], "INVALID_OBJECT_ID")
    _entry(request, asset["entryId"])
    return public(asset)


@action("caption_captionasset.list")
def list_captions(request):
    return request.page(matching(_all(request, "captionAsset"), request.filter, "entryId"), "CaptionAsset")


@action("metadata_metadataprofile.add")
def add_profile(request):
    return _add(request, "profile", request.body("metadataProfile"), numbered=True)


@action("metadata_metadata.add")
def add_metadata(request):
    _one(request, request["metadataProfileId"], "INVALID_METADATA_PROFILE")
    entry = _entry(request, request["objectId"])
    return _add(request, "metadata", {"objectId": entry["id"], "xml": request["xmlData"]}, numbered=True)


@action("metadata_metadata.update")
def update_metadata(request):
    row = _one(request, request["id"], "METADATA_NOT_FOUND")
    row["xml"] = request["xmlData"]
    return public(row)


@action("metadata_metadata.list")
def list_metadata(request):
    return request.page(matching(_all(request, "metadata"), request.filter, "objectId"), "Metadata")
