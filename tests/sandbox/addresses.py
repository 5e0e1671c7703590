"""The addresses of files. They hold their parameters in the path, and no role has a say in them."""

import itertools
import re

from . import access_control, content, delivery, entitlements
from .state import Request, Session

_HIDDEN, _BAD_SESSION, _NO_FILE, _EXPIRED = 1, 7, 12, 31


def answer(world, path, query):
    """Return the body, the status and the headers, or None for an unknown path."""
    if match := re.fullmatch(r"/api_v3/index.php/service/\w+/action/serve/\w+/(\w+)/ks/([\w-]+)", path):
        return delivery.download(world, *match.groups()), 200, {}
    match = re.fullmatch(r"/p/(\d+)/sp/\d+/(playManifest|serveFlavor|raw)/(.*)", path)
    if not match or int(match[1]) not in world.accounts:
        return None
    account, parts = world.accounts[int(match[1])], match[3].split("/")
    params = dict(itertools.islice(itertools.pairwise(parts), 0, None, 2)) | query
    if match[2] == "serveFlavor":
        return _file(account, params["flavorId"])
    return _with_session(world, account, params, _manifest if match[2] == "playManifest" else _raw)


def _file(account, flavor_id):
    """A restriction holds for playing and downloading only. A rule that names no context holds here too."""
    flavor = account.content.get(flavor_id, {})
    entry = account.content.get(flavor.get("entryId"))
    if entry is None:
        return _refusal(_NO_FILE)
    if account.content.get(str(entry.get("accessControlId")), {}).get("rules"):
        return _refusal(access_control.BLOCKED, status=200)
    return flavor["_data"], 200, {}


def _with_session(world, account, params, serve):
    """It checks a session's signature and expiry, but not whether the session was ended or its user blocked."""
    session = world.sessions.get(params["ks"]) if "ks" in params else Session(account, 0, "", "", world.now() + 1)
    if session is None or session.account is not account:
        return _refusal(_BAD_SESSION)
    if session.expiry <= world.now():
        return _refusal(_EXPIRED)
    restriction = session.value("urirestrict")
    if restriction and not any(each.startswith(("/p/", "/*")) for each in restriction.split("|")):
        return _refusal(_BAD_SESSION)
    request, entry = Request(world, {}, session, ""), account.content.get(params.get("entryId") or params["entry_id"])
    if entry is None or not entitlements.sees_entry(request, entry):
        return _refusal(_HIDDEN)
    return serve(request, entry)


def _raw(request, entry):
    """The file of an entry that is no video."""
    files = [flavor["_data"] for flavor in content.ready_flavors(request, entry)]
    if access_control.against_download(request, entry):
        return b"", 200, {}
    return files[0] if files else entry.get("dataContent", "").encode(), 200, {}


def _manifest(request, entry):
    if cause := access_control.against_playing(request, entry):
        return _refusal(cause)
    flavors = content.ready_flavors(request, entry)
    if not flavors:
        return _refusal(_NO_FILE)
    return b"", 302, {"Location": delivery.lasting_address(request, flavors[0])}


def _refusal(cause, status=404):
    return b"", status, {"X-Kaltura-App": f"exiting on error {cause}"}
