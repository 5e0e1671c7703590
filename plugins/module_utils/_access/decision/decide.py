"""The one function that decides token, call and target, in the order in which Kaltura's server does.

Every claim about access is worked out from it. A wrong "no" would hide a hole, so where the source leaves doubt the
answer is unknown.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ..reach import Reach, StopReason
from . import guarded_fields, publishing, routes, visibility
from .answers import Answer, No, Unknown, Yes
from .call_table import LEAKS
from .calls import FILE_ADDRESS, CallFacts, CallScope, DeliveryRules, NeededForOthers, facts_of
from .effects import CallEffect, Route, effects_of
from .targets import Entry, EntryKind, Restriction, Target

_STOPS = {
    StopReason.EXPIRED: No.TOKEN_EXPIRED,
    StopReason.DISABLED: No.TOKEN_DISABLED,
    StopReason.BLOCKED: No.USER_BLOCKED,
}
# Privileges that take calls away in ways that are not worked out here.
_OTHER_LIMITS = ("restrictingrole", "limitentry")
_OTHER_KINDS = ("document_documents", "data")
_PLAIN_FILES = (EntryKind.IMAGE, EntryKind.DOCUMENT, EntryKind.DATA)
_PLACING = {"categoryentry.add": publishing.publish, "categoryentry.delete": publishing.unpublish}


def decide(
    reach: Reach, call: str, target: Target, fields: Iterable[str] = (), effect: CallEffect | None = None
) -> Answer:
    """``call`` is an action in lower case, or FILE_ADDRESS. ``fields`` are those that it is to store.

    With ``effect``, the question is whether the call has that effect, and not only whether it is let through.
    """
    facts = facts_of(call) or CallFacts(CallScope.ACCOUNT, unsure=True)
    if refusal := _before_the_call(reach, call, facts):
        return refusal
    if not _takes_its_kind(call, facts, target.entry, effect):
        return Answer(No.OTHER_KIND, detail=call)
    if facts.unsure:
        return Answer(Unknown.UNSTUDIED_CALL)
    answer = _with_effect(reach, call, facts, target, effect) if effect else _on_target(reach, call, facts, target)
    if not answer.allowed:
        return answer
    for field in fields if facts.fields else ():
        if refusal := guarded_fields.refusal(reach, str(facts.fields), field, target.entry):
            return Answer(refusal.why, detail=refusal.detail or field)
    limit = next((key for key in _OTHER_LIMITS if reach.session_privileges.value(key)), None)
    return Answer(Unknown.OTHER_PRIVILEGE, detail=limit) if limit else answer


def _before_the_call(reach: Reach, call: str, facts: CallFacts) -> Answer | None:
    # The token of a blocked user still starts sessions, and an address does not look at the user.
    if reach.stop and not (reach.stop is StopReason.BLOCKED and call == FILE_ADDRESS):
        return Answer(_STOPS[reach.stop])
    if facts.scope in (CallScope.MISSING, CallScope.KALTURAS_OWN):
        return Answer(No.NO_SUCH_CALL)
    if call != FILE_ADDRESS and not reach.has_item(call):
        return Answer(No.NOT_IN_ROLE, detail=call)
    if not reach.may_address(call):
        return Answer(No.URI_RESTRICTED, detail=call)
    if facts.feature and facts.feature not in reach.account.features:
        return Answer(No.LACKS_FEATURE, detail=facts.feature)
    if facts.refused and reach.is_enforced:
        return Answer(No.REFUSED_UNDER_ENTITLEMENTS)
    return _passed_on(reach, facts.passes_to) if facts.passes_to else None


def _passed_on(reach: Reach, call: str) -> Answer | None:
    """Each kind of entry has a service of its own, and the kind of the entry is not known here."""
    if reach.has_item(call):
        return None
    verb = call.partition(".")[2]
    if any(reach.has_item(f"{service}.{verb}") for service in _OTHER_KINDS):
        return Answer(Unknown.DEPENDS_ON_THE_FILTER)
    return Answer(No.NOT_IN_ROLE, detail=call)


def _takes_its_kind(call: str, facts: CallFacts, entry: Entry, effect: CallEffect | None) -> bool:
    if effect:
        return effect.holds_for(entry.kind)
    effects = effects_of(call) if facts.scope in (CallScope.ENTRY, CallScope.ENTRY_LIST) else ()
    return not effects or any(each.holds_for(entry.kind) for each in effects)


def _with_effect(reach: Reach, call: str, facts: CallFacts, target: Target, effect: CallEffect) -> Answer:
    if answer := routes.by_its_own_rules(reach, facts, target, effect):
        return answer
    # An id with which a call passes entitlements is not the entry's, and the entry's id does not give it away.
    answer = _on_target(reach, call, replace(facts, by_id=None), target)
    if answer.is_refused:
        return answer
    if effect.route.is_occasional:
        return Answer(Unknown.IF_MENTIONED)
    if effect.route is Route.FIELD and target.category:
        return publishing.by_field(reach, target.entry, target.category)
    return answer


def _on_target(reach: Reach, call: str, facts: CallFacts, target: Target) -> Answer:
    if facts.scope in (CallScope.NEW_ENTRY, CallScope.SESSION):
        return Answer(Yes.ROLE_ALLOWS)
    if facts.scope is CallScope.ACCOUNT or facts.ignored:
        return _ownership(reach, facts, target.entry) or Answer(
            Yes.CALL_IGNORES_ENTITLEMENTS if facts.ignored else Yes.ROLE_ALLOWS
        )
    if facts.scope is CallScope.ENTRY:
        return _on_entry(reach, facts, target.entry)
    if facts.scope is CallScope.ENTRY_LIST:
        return _in_list(reach, facts, target.entry)
    if facts.scope is CallScope.PLACEMENT:
        return _on_placement(reach, call, facts, target)
    return _on_category(reach, facts, target)


def _on_entry(reach: Reach, facts: CallFacts, entry: Entry) -> Answer:
    seen = visibility.of_entry(reach, entry)
    # A call that copies a hidden file still needs a visible entry to put it in.
    if seen.is_refused and facts.by_id not in (None, LEAKS["copy_file"]):
        return Answer(Unknown.WITH_THE_RIGHT_ID, seen.category)
    if seen.is_refused:
        return seen
    # An image or a document is not played. Its address is judged as a download.
    is_plain_file = facts.rules is DeliveryRules.PLAY and entry.kind in _PLAIN_FILES
    rules = DeliveryRules.DOWNLOAD if is_plain_file else facts.rules
    return _ownership(reach, facts, entry) or _delivery(reach, rules, entry) or seen


def _in_list(reach: Reach, facts: CallFacts, entry: Entry) -> Answer:
    if facts.searches:
        return visibility.in_search(reach, entry)
    if facts.needs_list:
        return visibility.in_list(reach, entry)
    # The other lists go by the index or by the entry itself, depending on how they are asked.
    by_id, in_index = visibility.of_entry(reach, entry), visibility.in_index(reach, entry)
    is_clear = by_id.allowed == in_index.allowed and not facts.by_id and (entry.is_ready or by_id.is_refused)
    return by_id if is_clear else Answer(Unknown.DEPENDS_ON_THE_FILTER)


def _on_placement(reach: Reach, call: str, facts: CallFacts, target: Target) -> Answer:
    seen = _on_entry(reach, facts, target.entry)
    if not seen.allowed or not facts.writes:
        return seen
    found = _on_category(reach, CallFacts(CallScope.CATEGORY), target)
    if not found.allowed or found.category is None:
        return found
    if call in _PLACING:
        return _PLACING[call](reach, target.entry, found.category)
    return publishing.at_level(reach, found.category, facts.level) if facts.level else seen


def _on_category(reach: Reach, facts: CallFacts, target: Target) -> Answer:
    category = target.category or next(iter(target.entry.categories), None)
    if category is None:
        return Answer(Unknown.DEPENDS_ON_THE_FILTER)
    seen = visibility.of_category(reach, category)
    if seen.allowed and (facts.level or facts.right):
        return publishing.at_level(reach, category, facts.level, facts.right)
    return Answer(seen.why, category)


def _ownership(reach: Reach, facts: CallFacts, entry: Entry) -> Answer | None:
    """Return what keeps a USER session from somebody else's object. This follows KalturaDispatcher::validateUser."""
    for_others = facts.for_others
    if for_others is NeededForOthers.NOTHING or reach.is_admin:
        return None
    if for_others is NeededForOthers.UNKNOWN:
        return Answer(Unknown.UNSTUDIED_CALL)
    if for_others is NeededForOthers.ADMIN:
        return Answer(No.NEEDS_ADMIN)
    if reach.user is None:
        return None
    if for_others is NeededForOthers.OWN_USER:
        return Answer(No.OWN_USER_ONLY)
    if for_others is NeededForOthers.ADMIN_OR_OWNER:
        return None if entry.owner == reach.user else Answer(No.NEEDS_ADMIN)
    return _as_editor(reach, for_others, entry)


def _as_editor(reach: Reach, for_others: NeededForOthers, entry: Entry) -> Answer | None:
    editors = () if for_others is NeededForOthers.EDIT_NOT_COEDITOR else entry.editors
    if reach.is_among({entry.owner, *editors}):
        return None
    if for_others is NeededForOthers.ADMIN_OR_EDITOR:
        return Answer(No.NEEDS_ADMIN)
    if reach.session_privileges.holds("edit", entry.id):
        return None
    if reach.session_privileges.value("editplaylist"):
        return Answer(Unknown.OTHER_PRIVILEGE, detail="editplaylist")
    return Answer(No.NEEDS_EDIT, detail="edit")


def _delivery(reach: Reach, rules: DeliveryRules, entry: Entry) -> Answer | None:
    """Return what keeps an entry's files from a token that sees it. This follows KSecureEntryHelper."""
    if rules is DeliveryRules.NONE:
        return None
    if not entry.is_ready:
        return Answer(Unknown.NOT_CONVERTED)
    if reach.is_admin:
        return None
    judged = entry.parent or entry
    if judged.restriction is Restriction.OTHER:
        return Answer(Unknown.ACCESS_CONTROL)
    passes = ("sview", "download") if rules is DeliveryRules.DOWNLOAD else ("sview",)
    if any(reach.session_privileges.holds(privilege, judged.id) for privilege in passes):
        return None
    refusal = _withheld(reach, rules, judged)
    if refusal and reach.session_privileges.value("sviewplaylist"):
        return Answer(Unknown.OTHER_PRIVILEGE, detail="sviewplaylist")
    return Answer(refusal, detail=passes[-1]) if refusal else None


def _withheld(reach: Reach, rules: DeliveryRules, entry: Entry) -> No | None:
    if rules is not DeliveryRules.PROFILE:
        may_be_its_owner = reach.user in (None, entry.owner)
        if entry.awaits_approval and not may_be_its_owner:
            return No.AWAITS_APPROVAL
        if entry.is_out_of_schedule:
            return No.OUT_OF_SCHEDULE
    return No.NEEDS_SESSION_PRIVILEGE if entry.restriction is Restriction.SESSION else None
