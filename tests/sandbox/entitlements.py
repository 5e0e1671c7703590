"""What entitlements hide from a session, and keep it from doing. ADMIN sessions are no exception."""

from . import entry_index
from .state import ACTIVE_ENTRY, PENDING_ENTRY, ApiError, folded, split

_MEMBERS_ONLY, _SIGNED_IN = 3, 2
_MANAGER, _MODERATOR, _MEMBER, _SUBSCRIBER = 0, 1, 3, 4
_ENTITLED = ("entitledUsersEdit", "entitledUsersPublish", "entitledUsersView")


def is_enforced(session):
    by_default = session.account.enforces_by_default and not session.has("disableentitlement")
    return (by_default or session.has("enableentitlement")) and session.account.has_feature("FEATURE_ENTITLEMENT")


def _holders(session):
    user = folded(session.user)
    return [user, *(group for group, member in session.account.group_members if member == user)]


def is_named(session, entry, *fields):
    """Whether these fields of the entry name the session's user, or one of its groups."""
    named = {folded(name) for field in fields for name in split(entry.get(field))}
    return not named.isdisjoint(_holders(session))


def _context(request):
    """Several values are searched for as one text, so they match no context."""
    return folded(request.session.value("privacycontext") or "")


def _memberships(request, category):
    """The active memberships of the session's user and its groups."""
    source = entry_index.member_source(category)
    rows = (request.account.memberships.get((source, name)) for name in _holders(request.session))
    return [row for row in rows if row and row["status"] == 1]


def _is_member(request, category):
    if category.get("inheritedParentId"):
        rows = filter(None, map(category["_members"].get, _holders(request.session)))
    else:
        rows = filter(request.world.is_indexed, _memberships(request, category))
    is_secret = category["privacy"] == category["appearInList"] == _MEMBERS_ONLY
    return any(row["permissionLevel"] != _SUBSCRIBER or not is_secret for row in rows)


def _admits(request, category, setting):
    """``setting`` is appearInList for the category itself, and privacy for its entries."""
    if _context(request) not in entry_index.contexts(category):
        return False
    if category[setting] == _MEMBERS_ONLY or (category[setting] == _SIGNED_IN and not request.session.user):
        return _is_member(request, category)
    return True


def sees_category(request, category):
    return not is_enforced(request.session) or _admits(request, category, "appearInList")


def opens_entries(request, category):
    return not is_enforced(request.session) or _admits(request, category, "privacy")


def category(request, category_id, code="CATEGORY_NOT_FOUND"):
    """A hidden category answers as one that does not exist."""
    found = request.account.categories.get(int(category_id)) if str(category_id).isdigit() else None
    if found is None or not sees_category(request, found):
        raise ApiError(code, ID=str(category_id))
    return found


def sees_entry(request, entry, *, listing=False):
    session = request.session
    if not is_enforced(session):
        return True
    exempt = (session.value("disableentitlementforentry") or "").split("/")
    # A child's exemption holds for its parent too.
    exempt += [request.account.content.get(each, {}).get("parentEntryId") for each in exempt]
    if not listing:
        # A child is judged by its parent.
        entry = request.account.content.get(entry.get("parentEntryId") or entry["id"])
        if entry is None:
            return False
    if entry["id"] in exempt or is_named(session, entry, "userId", *_ENTITLED):
        return True
    if listing:
        return _lists(request, entry)
    # An entry that only awaits moderation is open, like one in no category.
    if all(row["status"] != ACTIVE_ENTRY for row in entry["_categories"].values()):
        return True
    return any(_admits(request, home, "privacy") for home in entry_index.homes(request.account, entry))


def searches_entry(request, entry):
    """eSearch looks memberships up as a get does, but like a list it takes "in no category" for the default context."""
    judged = request.account.content.get(entry.get("parentEntryId") or entry["id"])
    if not sees_entry(request, entry):
        return False
    if judged["_categories"] and any(row["status"] == ACTIVE_ENTRY for row in judged["_categories"].values()):
        return True
    return sees_entry(request, judged, listing=True)


def _lists(request, entry):
    """Only the members of large categories are looked up. All else is as it was when the entry was indexed."""
    account, context = request.account, _context(request)
    if not entry["_categories"]:
        return not context
    readers = [
        entry_index.ANYONE,
        *([entry_index.SIGNED_IN, *_holders(request.session)] if request.session.user else []),
    ]
    if any((context, reader) in entry["_audience"] for reader in readers):
        return True
    large = [home for home in entry_index.homes(account, entry) if not entry_index.is_small(account, home)]
    return any(context in entry_index.contexts(home) and _is_member(request, home) for home in large)


def standing(request, category, right="CATEGORY_VIEW"):
    """The membership that decides: the user's own if it may view, and else the highest of its groups' that may."""
    rows = [row for row in _memberships(request, category) if right in split(row["permissionNames"])]
    own = [row for row in rows if folded(row["userId"]) == folded(request.session.user)]
    return min(own or rows, key=lambda row: row["permissionLevel"], default={})


def skips_moderation(request, category):
    if request.session.has("enablecategorymoderation"):
        return False
    level = standing(request, category).get("permissionLevel")
    return not is_enforced(request.session) or level in (_MANAGER, _MODERATOR)


def check_manager(request, category, code, right="CATEGORY_VIEW"):
    if is_enforced(request.session) and standing(request, category, right).get("permissionLevel") != _MANAGER:
        raise ApiError(code)


def is_its_own(request, entry):
    """An ADMIN session gains nothing here."""
    is_creator = folded(entry["creatorId"]) == folded(request.session.user)
    return is_creator or is_named(request.session, entry, "userId", "entitledUsersEdit")


def _may_publish(request, entry, category):
    if category["contributionPolicy"] == 1 or not is_enforced(request.session):
        return True
    held = standing(request, category)
    if held.get("permissionLevel", _MEMBER) == _MEMBER:
        return False
    has_right = {"CATEGORY_CONTRIBUTE", "CATEGORY_EDIT"} & set(split(held["permissionNames"]))
    return bool(has_right) or is_its_own(request, entry)


def place(request, entry, category):
    if not _may_publish(request, entry, category):
        raise ApiError("CANNOT_ASSIGN_ENTRY_TO_CATEGORY")
    if entry["_categories"].get(category["id"], {}).get("status") == ACTIVE_ENTRY:
        raise ApiError("CATEGORY_ENTRY_ALREADY_EXISTS")
    waits = category.get("moderation") and not skips_moderation(request, category)
    link = {"entryId": entry["id"], "categoryId": category["id"], "status": PENDING_ENTRY if waits else ACTIVE_ENTRY}
    with entry_index.counting(request.account, entry):
        entry["_categories"][category["id"]] = link | request.world.stamps() | {"objectType": "KalturaCategoryEntry"}
    return entry["_categories"][category["id"]]
