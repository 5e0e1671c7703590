"""What entitlements hide from a session, and keep it from doing. ADMIN sessions are no exception."""

from .state import ApiError, folded, split

_MEMBERS_ONLY, _SIGNED_IN, _MANAGER = 3, 2, 0


def is_enforced(session):
    by_default = session.account.enforces_by_default and not session.has("disableentitlement")
    return (by_default or session.has("enableentitlement")) and session.account.has_feature("FEATURE_ENTITLEMENT")


def _memberships(request, category):
    """The active memberships of the session's user and its groups."""
    account, user = request.account, folded(request.session.user)
    holders = [user, *(group for group, member in account.group_members if member == user)]
    rows = (account.memberships.get((category.get("inheritedParentId") or category["id"], name)) for name in holders)
    return [row for row in rows if row and row["status"] == 1]


def _admits(request, category, setting):
    """``setting`` is appearInList for the category itself, and privacy for its entries."""
    session = request.session
    # Several values are searched for as one text, so they match no context.
    if folded(session.value("privacycontext") or "") not in (split(folded(category["privacyContexts"])) or [""]):
        return False
    if category[setting] == _MEMBERS_ONLY or (category[setting] == _SIGNED_IN and not session.user):
        return any(map(request.world.is_indexed, _memberships(request, category)))
    return True


def sees_category(request, category):
    return not is_enforced(request.session) or _admits(request, category, "appearInList")


def category(request, category_id, code="CATEGORY_NOT_FOUND"):
    """A hidden category answers as one that does not exist."""
    found = request.account.categories.get(int(category_id)) if str(category_id).isdigit() else None
    if found is None or not sees_category(request, found):
        raise ApiError(code, ID=str(category_id))
    return found


def sees_entry(request, entry, *, listing=False):
    session = request.session
    if not is_enforced(session) or entry["id"] in (session.value("disableentitlementforentry") or "").split("/"):
        return True
    named = [entry["userId"], *(name for key in entry if key.startswith("entitledUsers") for name in split(entry[key]))]
    if session.user and folded(session.user) in map(folded, named):
        return True
    if not entry["_categories"]:
        return not (listing and session.value("privacycontext"))
    homes = filter(None, map(request.account.categories.get, entry["_categories"]))
    return any(_admits(request, home, "privacy") for home in homes)


def permits(request, category, right):
    rows = _memberships(request, category)
    return not is_enforced(request.session) or any(right in split(row["permissionNames"]) for row in rows)


def check_manager(request, category, code):
    rows = _memberships(request, category)
    if is_enforced(request.session) and not any(row["permissionLevel"] == _MANAGER for row in rows):
        raise ApiError(code)
