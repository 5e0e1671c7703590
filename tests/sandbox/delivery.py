"""The calls that give out an entry's files, or their addresses."""

from . import access_control, assets, content, sessions
from .state import ApiError, Request, Session, action

_BLOCK = {"type": 1, "objectType": "KalturaAccessControlBlockAction"}
_MESSAGES = {
    access_control.SCHEDULE: "SCHEDULED_RESTRICTED",
    access_control.BLOCKED: "SESSION_RESTRICTED",
}


def lasting_address(request, flavor):
    """A video's address holds no session, so no entitlement is checked when it is fetched."""
    base = content.address(request, "serveFlavor", flavor["entryId"])
    return f"{base}/flavorId/{flavor['id']}/name/a.mp4"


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
    if request.service == "flavorasset" and access_control.against_download(request, entry):
        return b""
    if request.service == "flavorasset" and entry["type"] == content.MEDIA:
        return lasting_address(request, asset)
    return _address(request, request.service, asset)


def _file(request, asset_id):
    """A refusal is an empty answer, not an error."""
    asset = request.account.content.get(asset_id, {}) if request.session else {}
    try:
        is_refused = not asset or access_control.against_download(request, content.entry(request, asset["entryId"]))
    except ApiError:
        return b""
    return b"" if is_refused else asset.get("_data", b"")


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
    is_blocked, cause = access_control.is_blocked(request, entry), access_control.against_playing(request, entry)
    return {
        "sources": [] if is_blocked else [_source(request, row) for row in content.ready_flavors(request, entry)],
        "playbackCaptions": captions,
        "messages": [{"code": _MESSAGES[cause], "objectType": "KalturaAccessControlMessage"}]
        if cause in _MESSAGES
        else [],
        "actions": [_BLOCK] if is_blocked else [],
        "objectType": "KalturaPlaybackContext",
    }


def _source(request, flavor):
    """Its address never holds the session, and is https unless the caller asks otherwise."""
    protocol = request["contextDataParams"].get("mediaProtocol", "https")
    base = protocol + content.address(request, "playManifest", flavor["entryId"]).removeprefix("http")
    url = f"{base}/flavorIds/{flavor['id']}/protocol/{protocol}/format/url/name/a.mp4"
    return {"format": "url", "url": url, "objectType": "KalturaPlaybackSource"}
