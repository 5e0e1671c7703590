"""Downloads and playback, and the access control and dates that hold them back."""

from . import assets, content, sessions
from .state import ApiError, Request, Session, action, public

_BLOCK = {"type": 1, "objectType": "KalturaAccessControlBlockAction"}


@action("accessControlProfile.add")
def add_profile(request):
    row = request.body("accessControlProfile") | {"objectType": "KalturaAccessControlProfile"}
    return public(content.store(request, "accessControl", row, numbered=True))


def _is_blocked(request, entry):
    """Every rule is taken for the one that asks for ``sview``."""
    session, profile = request.session, request.account.content.get(str(entry.get("accessControlId")), {})
    return bool(profile.get("rules")) and not (session.type or session.grants("sview", entry["id"]))


def _may_download(request, entry):
    """``download`` is needed only where something holds the entry back."""
    session, now = request.session, request.world.now()
    if session.type or session.grants("download", entry["id"]):
        return True
    is_due = (entry.get("startDate") or now) <= now <= (entry.get("endDate") or now)
    return (is_due or session.grants("sview", entry["id"])) and not _is_blocked(request, entry)


def _address(request, service, asset):
    """It holds a session of its own, with no role."""
    world, keys = request.world, ("download", "disableentitlementforentry", "sview")
    line = ",".join([*(f"{key}:{asset['entryId']}" for key in keys), f"downloadasset:{asset['id']}"])
    ks = sessions.open_session(world, Session(request.account, 0, "", line, world.now() + 86400))
    return f"{world.url}/api_v3/index.php/service/{service}/action/serve/{asset['_kind']}Id/{asset['id']}/ks/{ks}"


@assets.each("getUrl", flavors=True)
def get_url(request):
    asset, word = assets.find(request), assets.KINDS[request.service][1]
    entry = content.entry(request, asset["entryId"], f"{word if word == 'THUMB_ASSET' else 'ASSET'}_ID_NOT_FOUND")
    if asset["status"] != content.READY:
        raise ApiError(f"{word}_IS_NOT_READY")
    if request.service == "flavorasset" and not _may_download(request, entry):
        return b""
    return _address(request, request.service, asset)


def _file(request, asset_id):
    """A refusal is an empty answer, not an error."""
    asset = request.account.content.get(asset_id, {}) if request.session else {}
    try:
        return (
            asset.get("_data", b"")
            if asset and _may_download(request, content.entry(request, asset["entryId"]))
            else b""
        )
    except ApiError:
        return b""


@assets.each("serve")
def serve(request):
    return _file(request, request[request.needs[0]])


def download(world, asset_id, ks):
    session = world.sessions.get(ks)
    return _file(Request(world, {}, session, ""), asset_id) if session and session.expiry > world.now() else b""


@action("baseEntry.getPlaybackContext")
def get_playback_context(request):
    entry = content.entry(request, request["entryId"])
    captions = [
        {"url": _address(request, "caption_captionasset", row), "objectType": "KalturaCaptionPlaybackPluginData"}
        for row in content.every(request, "captionAsset")
        if row["entryId"] == entry["id"] and row["status"] == content.READY
    ]
    actions = [_BLOCK] if _is_blocked(request, entry) else []
    return {"sources": [], "playbackCaptions": captions, "actions": actions, "objectType": "KalturaPlaybackContext"}
