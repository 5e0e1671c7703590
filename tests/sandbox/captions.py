"""Captions and attachments."""

from . import content, sessions
from .state import ApiError, Session, action, matching, public

_KINDS = {"caption_captionasset": "captionAsset", "attachment_attachmentasset": "attachmentAsset"}
_CODES = {"captionAsset": "CAPTION_ASSET", "attachmentAsset": "ATTACHMENT_ASSET"}


def _both(verb):
    return action(*(f"{service}.{verb}" for service in _KINDS))


def _find(request):
    kind = _KINDS[request.service]
    missing = f"{_CODES[kind]}_ID_NOT_FOUND"
    asset = content.one(request, kind, request[request.needs[0]], missing)
    return asset, content.entry(request, asset["entryId"], missing)


@_both("add")
def add(request):
    kind, entry = _KINDS[request.service], content.entry(request, request["entryId"])
    facts = {"entryId": entry["id"], "status": 0, "objectType": f"Kaltura{kind[0].upper()}{kind[1:]}"}
    return public(content.store(request, kind, request.body(kind) | facts))


@_both("setContent")
def set_content(request):
    asset, _ = _find(request)
    asset["status"] = content.READY
    return public(asset)


@_both("getUrl")
def get_url(request):
    """The address holds a session of its own, with no role."""
    (asset, entry), world = _find(request), request.world
    if asset["status"] != content.READY:
        raise ApiError(f"{_CODES[asset['_kind']]}_IS_NOT_READY")
    keys = ("download", "disableentitlementforentry", "sview")
    line = ",".join([*(f"{key}:{entry['id']}" for key in keys), f"downloadasset:{asset['id']}"])
    ks = sessions.open_session(world, Session(request.account, 0, "", line, world.now() + 86400))
    return (
        f"{world.url}/api_v3/index.php/service/{request.service}/action/serve/{asset['_kind']}Id/{asset['id']}/ks/{ks}"
    )


@action("caption_captionasset.setAsDefault")
def set_default(request):
    asset, entry = _find(request)
    if not content.is_editor(request.session, entry):
        raise ApiError("ENTRY_ID_NOT_FOUND")
    for other in matching(content.every(request, "captionAsset"), {"entryIdEqual": entry["id"]}, "entryId"):
        other["isDefault"] = other is asset


@action("caption_captionasset.list")
def list_captions(request):
    return request.page(matching(content.every(request, "captionAsset"), request.filter, "entryId"), "CaptionAsset")
