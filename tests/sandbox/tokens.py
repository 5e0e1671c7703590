"""Application tokens."""

import hashlib
import secrets

from . import privileges, sessions, users
from .state import ApiError, Session, action, cut, folded, matching, public

_TEN_YEARS, _LAST_STORABLE = 315360000, 2**31 - 1


def _find(request):
    token = request.account.tokens.get(request["id"])
    if token is None:
        raise ApiError("APP_TOKEN_ID_NOT_FOUND", ID=request["id"])
    return token


def _store(request, token):
    body = request.body("appToken")
    if "status" in body:
        raise ApiError("PROPERTY_VALIDATION_NOT_UPDATABLE")
    if body.get("hashType", "SHA1") not in ("MD5", "SHA1", "SHA256", "SHA512"):
        raise ApiError("INVALID_ENUM_VALUE")
    if body.get("expiry") is not None and body["expiry"] <= _TEN_YEARS:
        body["expiry"] += request.world.now()
    token.update(body, updatedAt=request.world.now())
    answer = public(token)
    if token.get("expiry"):
        token["expiry"] = min(token["expiry"], _LAST_STORABLE)
    if token.get("sessionUserId"):
        token["sessionUserId"] = cut(token["sessionUserId"], 100)
        users.ensure(request.world, request.account, token["sessionUserId"])
    request.account.tokens[token["id"]] = token
    return answer


@action("appToken.add")
def add(request):
    token = {"id": f"0_{secrets.token_hex(4)}", "token": secrets.token_hex(16), "partnerId": request.account.id}
    token |= {"status": 2, "sessionDuration": 86400, "hashType": "SHA1", "objectType": "KalturaAppToken"}
    return _store(request, token | request.world.stamps())


@action("appToken.update")
def update(request):
    return _store(request, _find(request))


@action("appToken.get")
def get(request):
    return public(_find(request))


@action("appToken.delete")
def delete(request):
    request.account.revoked.add(request.account.tokens.pop(_find(request)["id"])["id"])


@action("appToken.list")
def list_tokens(request):
    user = request.filter.get("sessionUserIdEqual")
    if user and folded(user) not in request.account.users:
        return {"totalCount": 0, "objectType": "KalturaAppTokenListResponse"}
    rows = matching(request.account.tokens.values(), request.filter, "id", "status", "sessionUserId")
    since = request.filter.get("createdAtGreaterThanOrEqual", 0)
    return request.page(request.ordered(row for row in rows if row["createdAt"] >= since), "AppToken")


@action("appToken.startSession")
def start_session(request):
    token, params, now = _find(request), request.params, request.world.now()
    if (
        hashlib.new(token["hashType"].lower(), (params["ks"] + token["token"]).encode()).hexdigest()
        != request["tokenHash"]
    ):
        raise ApiError("INVALID_APP_TOKEN_HASH")
    left = [] if token.get("expiry") is None else [token["expiry"] - now]
    if left and left[0] < 0:
        raise ApiError("APP_TOKEN_EXPIRED")
    duration = min(token["sessionDuration"], *left, int(params.get("expiry") or token["sessionDuration"]))
    line = privileges.merged(token["id"], token.get("sessionPrivileges"), params.get("sessionPrivileges"))
    kind = int(params.get("type", 0)) if token.get("sessionType") is None else token["sessionType"]
    user = params.get("userId", "") if token.get("sessionUserId") is None else token["sessionUserId"]
    session = Session(request.account, kind, user, line, now + duration)
    return {"ks": sessions.open_session(request.world, session), **sessions.info(session), "privileges": line}
