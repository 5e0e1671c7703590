"""Sessions."""

import secrets

from . import roles
from .state import ApiError, Session, action, folded

_LONGEST_FROM_SECRET = 86400


def _invalid(reason):
    message = f'Invalid KS "{reason}", Error "-1,INVALID_STR"'
    return ApiError("INVALID_KS", message, KSID=reason, ERR_CODE="-1", ERR_DESC="INVALID_STR")


def find(world, ks):
    if ks and ks not in world.sessions:
        raise _invalid(ks)
    return world.sessions.get(ks)


def admit(world, session, address, path):
    session.calls += 1
    if reason := _refusal(world, session, address, path):
        raise _invalid(reason)
    if session.account.users.get(folded(session.user), {}).get("status") == 0:
        raise ApiError("USER_BLOCKED", "User is blocked")


def _refusal(world, session, address, path):
    addresses, paths, limit = (session.value(key) for key in ("iprestrict", "urirestrict", "actionslimit"))
    if session.expiry <= world.now():
        return "EXPIRED"
    if addresses is not None and address not in addresses.split("/"):
        return "EXCEEDED_RESTRICTED_IP"
    if paths is not None and not any(
        path.startswith(allowed[:-1]) if allowed.endswith("*") else path == allowed for allowed in paths.split("|")
    ):
        return "EXCEEDED_RESTRICTED_URI"
    if session.ended or _family(session) in session.account.revoked:
        return "LOGOUT"
    if limit is None:
        return None
    if not limit.strip().isdigit() or not int(limit):
        raise ApiError("INVALID_ACTIONS_LIMIT")
    return "EXCEEDED_ACTIONS_LIMIT" if session.calls > int(limit) else None


def _family(session):
    return (session.value("sessionid") or "").partition("/")[0]


def open_session(world, session):
    ks = "djJ8" + secrets.token_urlsafe(90)
    world.sessions[ks] = session
    return ks


def info(session):
    return {
        "sessionType": session.type,
        "partnerId": str(session.account.id),
        "userId": session.user,
        "expiry": session.expiry,
        "privileges": session.privileges,
        "objectType": "KalturaSessionInfo",
    }


@action("system.getTime")
def get_time(request):
    return request.world.now()


@action("system.ping")
def ping(request):
    return True


@action("session.start")
def start(request):
    params = request.params
    account = request.world.accounts.get(int(params.get("partnerId", 0)))
    if account is None:
        raise ApiError("SERVICE_FORBIDDEN_CONTENT_BLOCKED")
    kind = int(params.get("type", 0))
    if request["secret"] not in (account.admin_secret, *([] if kind else [account.user_secret])):
        raise ApiError("START_SESSION_ERROR", f"Error while starting session for partner [{account.id}]")
    for part in (params.get("privileges") or "").split(","):
        if part.startswith("setrole:") and not roles.named(account, part.split(":")[1]):
            raise ApiError("UNKNOWN_ROLE_ID")
    expiry = request.world.now() + min(int(params.get("expiry", 86400)), _LONGEST_FROM_SECRET)
    session = Session(account, kind, params.get("userId", ""), params.get("privileges", ""), expiry)
    return open_session(request.world, session)


@action("session.startWidgetSession")
def start_widget(request):
    number = request["widgetId"].removeprefix("_")
    account = request.world.accounts.get(int(number)) if number.isdigit() else None
    if account is None:
        raise ApiError("INVALID_WIDGET_ID")
    ks = open_session(request.world, Session(account, 0, "", "view:*,widget:1", request.world.now() + 86400))
    return {"partnerId": account.id, "ks": ks, "userId": 0, "objectType": "KalturaStartWidgetSessionResponse"}


@action("session.get")
def get(request):
    session = request.world.sessions.get(request.params.get("session") or request.params["ks"])
    if session is None:
        raise ApiError("INTERNAL_SERVERL_ERROR")
    if session.account is not request.account:
        raise ApiError("PARTNER_ACCESS_FORBIDDEN")
    return info(session) | {"sessionType": str(session.type), "expiry": str(session.expiry)}


@action("session.end")
def end(request):
    if request.session:
        request.session.ended = True
        if shared := _family(request.session):
            request.account.revoked.add(shared)
