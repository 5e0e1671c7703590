"""An entry's files: captions, attachments, thumbnails and flavors."""

from . import content
from .state import ApiError, action, public

# By service: the parameter that holds one, and how errors spell it.
KINDS = {
    "caption_captionasset": ("captionAsset", "CAPTION_ASSET"),
    "attachment_attachmentasset": ("attachmentAsset", "ATTACHMENT_ASSET"),
    "thumbasset": ("thumbAsset", "THUMB_ASSET"),
    "flavorasset": ("flavorAsset", "FLAVOR_ASSET"),
}


def each(verb, *, flavors=False):
    return action(*(f"{service}.{verb}" for service in KINDS if flavors or service != "flavorasset"))


def find(request):
    kind, word = KINDS[request.service]
    return content.one(request, kind, request[request.needs[0]], f"{word}_ID_NOT_FOUND")


def _changeable(request):
    """Only an attachment takes the right to edit its entry."""
    asset = find(request)
    crashes = request.name == "thumbasset.setasdefault"
    entry = content.entry(request, asset["entryId"], "INTERNAL_SERVERL_ERROR" if crashes else "ENTRY_ID_NOT_FOUND")
    may_edit = content.is_editor(request.session, entry) or request.session.grants("edit", entry["id"])
    if request.service == "attachment_attachmentasset" and not may_edit:
        raise ApiError("ENTRY_ID_NOT_FOUND")
    return asset


@each("add")
def add(request):
    kind, entry = KINDS[request.service][0], content.entry(request, request["entryId"])
    facts = {"entryId": entry["id"], "status": 0, "objectType": f"Kaltura{kind[0].upper()}{kind[1:]}"}
    body = request.body(kind)
    slide = content.one(request, "cuePoint", body["cuePointId"], "CUE_POINT_NOT_FOUND") if "cuePointId" in body else {}
    asset = content.store(request, kind, body | facts)
    slide["assetId"] = asset["id"]
    return public(asset)


@each("setContent")
def set_content(request):
    asset = _changeable(request)
    asset.update(status=content.READY, _data=content.data(request, request["contentResource"]))
    return public(asset)


@each("update", flavors=True)
def update(request):
    asset = _changeable(request)
    body = request.body(asset["_kind"])
    if body.get("isDefault") and not asset.get("isDefault"):
        set_default_caption(request)
    asset.update(body)
    return public(asset)


@each("delete")
def delete(request):
    del request.account.content[_changeable(request)["id"]]


@each("get", flavors=True)
def get(request):
    """Entitlements play no part."""
    return public(find(request))


@each("list", flavors=True)
def list_assets(request):
    kind = KINDS[request.service][0]
    return request.page(content.attached(request, kind), kind[0].upper() + kind[1:])


def _siblings(request, asset):
    return [row for row in content.every(request, asset["_kind"]) if row["entryId"] == asset["entryId"]]


@action("caption_captionasset.setAsDefault")
def set_default_caption(request):
    """``edit:*`` does not help."""
    asset = find(request)
    if not content.is_editor(request.session, content.entry(request, asset["entryId"])):
        raise ApiError("ENTRY_ID_NOT_FOUND")
    for other in _siblings(request, asset):
        other["isDefault"] = other is asset


@action("thumbAsset.setAsDefault")
def set_default_thumbnail(request):
    asset = _changeable(request)
    for other in _siblings(request, asset):
        other["tags"] = "default_thumb" if other is asset else ""
