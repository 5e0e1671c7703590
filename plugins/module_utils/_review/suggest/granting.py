"""From the calls that a vendor makes to the keys that grant just those. The access model says what they need."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace

from ..._access.claims import sample_targets, unusable_calls
from ..._access.decision.answers import FOR_WANT_OF_A_LEVEL, No
from ..._access.decision.calls import facts_of
from ..._access.decision.decide import decide
from ..._access.reach import AccountSettings, Reach
from ..._model.category import Category, Privacy
from ..._model.membership import CategoryUser, Membership, highest
from ..._model.permissions import actions, presets, spelling
from ..._model.privileges import ENFORCED, SessionPrivileges
from ..._values.names import Name

USES_A_SECRET = "It takes an account's secret or a password. The software must use appToken.startSession instead."
# Every session may make these, so no entry grants them, but the vendor has to hear of them.
_TOLD = {
    **dict.fromkeys(("session.start", "session.impersonate", "user.login", "user.loginbyloginid"), USES_A_SECRET),
    "session.end": "It locks the token out, with all of its sessions. The software must let a session expire instead.",
}
_STARTS_A_SESSION = "apptoken.startsession"
_FILL_A_NEW_ENTRY = ("baseentry.addcontent", "media.addcontent")
_CHANNEL = Category(1, "its category", contexts=("own",), privacy=Privacy.MEMBERS_ONLY, anyone_publishes=False)


@dataclass(frozen=True)
class Withheld:
    """Results show these fields as they are."""

    action: str
    reason: str


@dataclass(frozen=True)
class Needs:
    """What calls take besides a place in the role."""

    is_admin: bool = False
    edits: bool = False
    level: str = "member"

    @property
    def keys(self) -> dict[str, object]:
        keys = {
            "session_type": "admin" if self.is_admin else None,
            "privileges": ["edit:*"] if self.edits and not self.is_admin else None,
            "level": None if self.level == "member" else self.level,
        }
        return {key: value for key, value in keys.items() if value}


def split(found: Collection[str], account: AccountSettings) -> tuple[set[str], list[Withheld]]:
    """Return the calls to grant, with those that Kaltura passes them on to, and the calls that are left out."""
    withheld = {call: _TOLD[call] for call in found if call in _TOLD}
    asked = set(found) - account.every_session - {_STARTS_A_SESSION}
    for effect, calls in actions.escalations(asked).items():
        withheld |= dict.fromkeys(calls, f"It {effect}, which would lift the restriction.")
    asked |= {facts.passes_to for call in asked if (facts := facts_of(call)) and facts.passes_to}
    widest = _sample_token(asked - withheld.keys(), account, Needs(is_admin=True, level="manager"))
    withheld |= {each.action: f"It cannot work: {each.reason}." for each in unusable_calls.unusable_calls_of(widest)}
    return asked - withheld.keys(), [Withheld(call, withheld[call]) for call in sorted(withheld)]


def entry_for(calls: set[str], account: AccountSettings) -> dict[str, object]:
    """A preset is named only where the material makes every one of its calls."""
    names = [name for name in presets.within(calls, strict=True) if not presets.PRESETS[name].privileges]
    others = sorted(calls - presets.combined(names).needs)
    keys = {"strict": True, "preset": names, "actions": [_written(call) for call in others]}
    return {key: value for key, value in keys.items() if value} | needs_of(_sample_token(calls, account, Needs())).keys


def needs_of(reach: Reach, among: Collection[str] | None = None) -> Needs:
    needs = Needs(edits=any(_needs_edit_privilege(reach, call) for call in (reach.calls if among is None else among)))
    for _call, refusal in unusable_calls.refusals_of(reach, among):
        if refusal.why in (No.NEEDS_ADMIN, No.OWN_USER_ONLY):
            needs = replace(needs, is_admin=True)
        elif refusal.why in FOR_WANT_OF_A_LEVEL:
            needs = replace(needs, level=highest(needs.level, refusal.detail))
    return needs


def _needs_edit_privilege(reach: Reach, call: str) -> bool:
    """Text does not tell whose entries a call is for, so it has to work on those of others too."""
    if call in _FILL_A_NEW_ENTRY and reach.may_own_entries:
        return False
    entries_of_others = (sample_targets.target_for(reach, call, home) for home in sample_targets.unlike_homes(reach))
    return any(decide(reach.working, call, target).why is No.NEEDS_EDIT for target in entries_of_others)


def _written(call: str) -> str:
    """Spell it as Kaltura's documentation does, with its plugin where the short name would be another call's too."""
    return ".".join(spelling.called_as(call)) if call.startswith("document") else spelling.spelled(call)


def _sample_token(calls: Collection[str], account: AccountSettings, needs: Needs) -> Reach:
    """A strict partner in one members-only category."""
    return Reach(
        frozenset(calls),
        SessionPrivileges(list_all=True, entitlements=ENFORCED, context="own"),
        is_admin=needs.is_admin,
        user=Name("its user"),
        has_own_user=True,
        memberships=(Membership.in_category(_CHANNEL, CategoryUser.at(needs.level)),),
        account=account,
        needed=frozenset(calls),
    )
