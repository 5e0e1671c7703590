"""Categories, entries and tokens for the rules, made without Kaltura."""

from dataclasses import replace

from plugins.module_utils._access.decision.targets import SOMEBODY_ELSE, Entry
from plugins.module_utils._access.reach import AccountSettings, Reach
from plugins.module_utils._model import privileges
from plugins.module_utils._model.category import Category, Privacy
from plugins.module_utils._model.membership import CategoryUser, Membership
from plugins.module_utils._model.permissions import presets
from plugins.module_utils._values.names import Name

NOW, USER, ENTRY_ID = 1_900_000_000, Name("svc-acme"), "1_abcd1234"
LINE = "list:*,setrole:7,enableentitlement,privacycontext:Site"


def channel(number, name, **changes):
    closed = {"privacy": Privacy.MEMBERS_ONLY, "anyone_publishes": False, "is_listed": False}
    return replace(Category(number, f"Site>{name}", ancestors=(1,), contexts=("Site",), **closed), **changes)


BIOLOGY, LAW = channel(2, "Biology"), channel(3, "Law")
NEWS = channel(4, "News", privacy=Privacy.OPEN, is_listed=True)
NOTES = channel(5, "Biology>Notes", ancestors=(1, 2), inherits_members_from=2)
OTHER_SITE = channel(6, "Elsewhere", contexts=("Other",))


def member(category, level="member"):
    return Membership.in_category(category, CategoryUser.at(level))


def entry(*categories, **changes):
    return replace(Entry(ENTRY_ID, SOMEBODY_ELSE, categories=categories), **changes)


def token(preset="read_only", *, also=(), level="member", line=LINE, **changes):
    """The reach of a partner with this preset in Biology. ``also`` are more calls and fields."""
    job = presets.PRESETS[preset]
    usual = Reach(
        items=job.actions | set(also),
        session_privileges=privileges.parse(",".join([line, *job.privileges])),
        is_admin=job.is_admin,
        user=USER,
        has_own_user=True,
        memberships=(member(BIOLOGY, level),),
        expiry=NOW + 1000,
        account=AccountSettings(frozenset({"FEATURE_ENTITLEMENT", "CAPTION_PLUGIN_PERMISSION"}), True),
    )
    return replace(usual, **changes)
