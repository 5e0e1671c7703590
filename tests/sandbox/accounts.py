"""Accounts, and the admin console that sets their features."""

from . import roles, users
from .state import CONSOLE, Account, ApiError, action


@action("partner.register")
def register(request):
    world = request.world
    account = Account(next(world.account_ids), request["partner"]["name"])
    world.accounts[account.id] = account
    roles.furnish(world, account)
    owner = request["partner"]["adminEmail"]
    console = {"isAdmin": True, "isAccountOwner": True, "loginEnabled": True}
    users.ensure(world, account, owner).update(console, roleIds="2", roleNames="Publisher Administrator")
    secrets = {"adminSecret": account.admin_secret, "secret": account.user_secret}
    return {"id": account.id, **secrets, "adminUserId": owner, "objectType": "KalturaPartner"}


@action("partner.getInfo")
def get_info(request):
    account = request.account
    guarded = {"adminSecret": account.admin_secret, "secret": account.user_secret}
    shown = {key: value for key, value in guarded.items() if request.may(f"KalturaPartner.{key}", "read")}
    facts = {"id": account.id, "name": account.name, "defaultEntitlementEnforcement": account.enforces_by_default}
    return facts | shown | {"objectType": "KalturaPartner"}


@action("systempartner_systempartner.updateConfiguration")
def configure(request):
    account, body = request.world.accounts.get(int(request["pId"])), request.body("configuration")
    if request.account.id != CONSOLE or account is None:
        raise ApiError("UNKNOWN_PARTNER_ID")
    account.enforces_by_default = body.get("defaultEntitlementEnforcement", account.enforces_by_default)
    for feature in body.get("permissions", []):
        account.set_feature(feature["name"], feature["status"] == 1)
