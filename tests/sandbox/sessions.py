"""Accounts and sessions."""

import fnmatch
import secrets

from . import roles, users
from .state import Account, ApiError, Session, action, folded


def authenticate(world, ks, address, path):
    if not ks:
        return None
    session = world.sessions.get(ks)
    if reason := _refusal(world, session, address, path) if session else ks:
        message = f'Invalid KS "{reason}", Error "-1,INVALID_STR"'
        raise ApiError("INVALID_KS", message, KSID=reason, ERR_CODE="-1", ERR_DESC="INVALID_STR")
    if session.account.users.get(folded(session.user), {}).get("status") == 0:
        raise ApiError("USER_BLOCKED", "User is blocked")
    return session


def _refusal(world, session, address, path):
    addresses, paths = session.value("iprestrict"), session.value("urirestrict")
    if session.expiry <= world.now():
        return "EXPIRED"
    if session.ended or session.value("sessionid") in session.account.revoked:
        return "LOGOUT"
    if addresses is not None and address not in addresses.split("/"):
        return "EXCEEDED_RESTRICTED_IP"
    if paths is not None and not any(fnmatch.fnmatchcase(path, pattern) for pattern in paths.split("|")):
        return "EXCEEDED_RESTRICTED_URI"
    return None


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


@action("partner.register")
def register(request):
    world = request.world
    account = Account(next(world.ids))
    world.accounts[account.id] = account
    roles.add_features(world, account)
    owner = request["partner"]["adminEmail"]
    console = {"isAdmin": True, "isAccountOwner": True, "loginEnabled": True}
    users.ensure(world, account, owner).update(console, roleIds="2", roleNames="Publisher Administrator")
    return {"id": account.id, "adminSecret": account.admin_secret, "secret": account.user_secret, "adminUserId": owner}


@action("partner.getInfo")
def partner_info(request):
    guarded = {"adminSecret": request.account.admin_secret, "secret": request.account.user_secret}
    shown = {key: value for key, value in guarded.items() if f"KalturaPartner.{key}:read" in request.allowed}
    return {"id": request.account.id, **shown, "objectType": "KalturaPartner"}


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
    expiry = request.world.now() + int(params.get("expiry", 86400))
    session = Session(account, kind, params.get("userId", ""), params.get("privileges", ""), expiry)
    return open_session(request.world, session)


@action("session.startWidgetSession")
def start_widget(request):
    number = request["widgetId"].removeprefix("_")
    account = request.world.accounts.get(int(number)) if number.isdigit() else None
    if account is None:
        raise ApiError("INVALID_WIDGET_ID")
    ks = open_session(request.world, Session(account, 0, "", "view:*,widget:1", request.world.now() + 86400, True))
    return {"partnerId": account.id, "ks": ks, "userId": 0, "objectType": "KalturaStartWidgetSessionResponse"}


@action("session.get")
def get(request):
    session = request.world.sessions.get(request.params["session"]) if "session" in request.params else request.session
    if session is None:
        raise ApiError("INTERNAL_SERVERL_ERROR")
    if session.account is not request.account:
        raise ApiError("PARTNER_ACCESS_FORBIDDEN")
    return info(session) | {"sessionType": str(session.type), "expiry": str(session.expiry)}


@action("session.end")
def end(request):
    if request.session:
        request.session.ended = True
        if shared := request.session.value("sessionid"):
            request.account.revoked.add(shared)
