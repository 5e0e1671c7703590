"""What holds an entry's files back from a session that sees the entry: its profile, its dates and its moderation."""

from . import content
from .state import action, folded, public

# As the header X-Kaltura-App numbers them.
SCHEDULE, BLOCKED, MODERATION = 2, 3, 13


@action("accessControl.add", "accessControlProfile.add")
def add(request):
    row = request.body(request.needs[0]) | {"objectType": request[request.needs[0]]["objectType"]}
    return public(content.store(request, "accessControl", row, numbered=True))


@action("accessControl.get")
def get(request):
    """A profile that was made of rules is not shown as restrictions."""
    row = public(content.one(request, "accessControl", request["id"], "ACCESS_CONTROL_ID_NOT_FOUND"))
    facts = {"containsUnsuportedRestrictions": True} if row.pop("rules", None) else {"restrictions": []}
    return facts | row | {"objectType": "KalturaAccessControl"}


def _judged(request, entry):
    """A child entry goes by its parent's rules."""
    return request.account.content.get(entry.get("parentEntryId"), entry)


def is_blocked(request, entry):
    """Every rule is taken for the one that asks for ``sview``."""
    entry = _judged(request, entry)
    session, profile = request.session, request.account.content.get(str(entry.get("accessControlId")), {})
    has_rules = bool(profile.get("rules") or profile.get("restrictions"))
    return has_rules and not (session.type or session.grants("sview", entry["id"]))


def against_playing(request, entry):
    session, now, entry = request.session, request.world.now(), _judged(request, entry)
    if session.type or session.grants("sview", entry["id"]):
        return None
    if entry.get("moderationStatus") in content.UNAPPROVED and folded(entry["userId"]) != folded(session.user):
        return MODERATION
    if not (entry.get("startDate") or now) <= now <= (entry.get("endDate") or now):
        return SCHEDULE
    return BLOCKED if is_blocked(request, entry) else None


def against_download(request, entry):
    """``download`` is needed only where something holds the entry back."""
    may_download = request.session.grants("download", _judged(request, entry)["id"])
    return None if may_download else against_playing(request, entry)
