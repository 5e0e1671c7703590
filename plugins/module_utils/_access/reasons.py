"""The deciding fact of an answer, as a sentence."""

from __future__ import annotations

from .._model import contexts
from .._model.category import Category
from .._model.permissions import actions, spelling
from .._values import text
from .decision.answers import Answer, No, Unknown, Why, Yes
from .decision.calls import FILE_ADDRESS
from .decision.effects import CallEffect
from .decision.targets import Entry, EntryKind
from .questions import Question, without_detours
from .reach import Reach

_SENTENCES: dict[Why, str] = {
    Yes.ROLE_ALLOWS: "its role allows that, and the call is about no existing entry",
    Yes.NOT_ENFORCED: "its sessions are not under entitlements, so no category hides anything from it",
    Yes.CALL_IGNORES_ENTITLEMENTS: "this call ignores categories",
    Yes.EXEMPT: "its privilege disableentitlementforentry names the entry, or lets its holder name it",
    Yes.CHOOSES_USER: "its holder chooses the user, and can act as the entry's owner",
    Yes.NAMED_ON_ENTRY: "{user} owns the entry, or is named on it as a co-editor, co-publisher or viewer",
    Yes.UNCATEGORISED: "the entry is published in no category, and so is open to every session",
    Yes.OPEN_CATEGORY: "{category} is open to every session of its privacy context",
    Yes.MEMBER: "{user} is a member of {category}{through}",
    Yes.ANYONE_PUBLISHES: "anyone may publish in {category}",
    Yes.HAS_LEVEL: "{user} is a {detail} of {category}{through}",
    Yes.AWAITS_MODERATOR: "it may submit to {category}, where a moderator has to approve",
    Yes.TEMPLATE_PLACES: "an entry made from a template in {category} is filed there, whatever the level of {user}",
    No.TOKEN_EXPIRED: "the token has expired, and only a later expiry in its entry renews it",
    No.TOKEN_DISABLED: "the token is {suspended}",
    No.USER_BLOCKED: "{user} is blocked",
    No.NO_SUCH_CALL: "Kaltura offers no such call to accounts",
    No.LACKS_FEATURE: "the account lacks {detail}",
    No.NOT_IN_ROLE: "its role lacks {call}",
    No.URI_RESTRICTED: "its privilege urirestrict leaves out {call}",
    No.OTHER_KIND: "that is not done to {kind}",
    No.REFUSED_UNDER_ENTITLEMENTS: "Kaltura refuses that under entitlements",
    No.PARENT_MISSING: "the entry is part of another, which has been deleted",
    No.OTHER_CONTEXT: "{category}{which} is {outside}",
    No.NOT_MEMBER: "{user} is not a member of {category}{which}",
    No.LISTS_ONLY_OWN: "its lists show only the entries that {user} owns",
    No.CHILD_NOT_LISTED: "the entry is part of another, and lists leave such parts out",
    No.UNREADY_NOT_LISTED: "the entry is not ready or not approved, and lists leave it out unless they ask for that",
    No.UNCATEGORISED_NOT_LISTED: "the entry is in no category, so a session with a privacy context never lists it",
    No.NEEDS_EDIT: "the entry is somebody else's, and the token lacks the privilege edit",
    No.NEEDS_ADMIN: "on somebody else's entry that takes an ADMIN session",
    No.OWN_USER_ONLY: "a USER session may do that only for its own user",
    No.OUT_OF_SCHEDULE: "the entry is outside its start and end dates",
    No.AWAITS_APPROVAL: "the entry has not been approved",
    No.NEEDS_SESSION_PRIVILEGE: "the entry's access control asks for a session with the privilege {detail}",
    No.CATEGORY_HIDDEN: "{category} is hidden from {user}",
    No.CANNOT_PUBLISH: "{user} is not a contributor of {category}",
    No.ALREADY_PUBLISHED: "the entry is already published in {category}",
    No.NOT_PUBLISHED_THERE: "the entry is not published in {category}",
    No.CANNOT_UNPUBLISH: "the entry is somebody else's, and {user} is not a manager of {category}",
    No.NEEDS_LEVEL: "{user} is not a {detail} of {category}",
    No.NEEDS_RIGHT: "{user} lacks the right CATEGORY_EDIT in {category}, which a {detail} usually has",
    No.FIELD_NEEDS_ADMIN: "setting {detail} takes an ADMIN session",
    No.FIELD_NEEDS_OWNER: "only the entry's owner may set {detail}",
    No.FIELD_NEEDS_PRIVILEGE: "that field takes the privilege {detail}",
    No.FIELD_REFUSED_IN_CONTEXT: "Kaltura refuses {detail} from any session with a privacy context",
    No.FIELD_DROPPED: "its role lacks the field {detail}, so Kaltura drops the value without an error",
    Unknown.UNSTUDIED_CALL: "its role allows the call, and what else Kaltura demands for it is not known",
    Unknown.OTHER_PRIVILEGE: "that depends on its privilege {detail}",
    Unknown.ACCESS_CONTROL: "the entry's access control has rules that depend on more than the token",
    Unknown.NOT_CONVERTED: "the entry is not ready, so it may have no file yet",
    Unknown.WITH_THE_RIGHT_ID: "the entry is hidden from it, but this call works for anyone who knows the right id",
    Unknown.DEPENDS_ON_THE_FILTER: "that depends on the call's other parameters",
    Unknown.DEPENDS_ON_THE_USER: "that depends on the user, whom its holder chooses",
    Unknown.HOLDER_MAY_ADD: "it is refused for want of the privilege {detail}, but its holder can add that in disguise",
    Unknown.IF_MENTIONED: "that depends on what the account holds",
    Unknown.TEMPLATE_CRASHES: "with a template in {category}, Kaltura fails half-way, and leaves an empty copy there",
    Unknown.CAN_WIDEN_ITSELF: "with {by} it can give itself more access",
}
_KINDS = {
    EntryKind.VIDEO: "videos",
    EntryKind.IMAGE: "images",
    EntryKind.LIVE: "live entries",
    EntryKind.EXTERNAL: "external entries",
    EntryKind.DOCUMENT: "documents",
    EntryKind.DATA: "data entries",
    EntryKind.PLAYLIST: "playlists",
    EntryKind.OTHER: "mixes, rooms and live channels",
}


def sentence(reach: Reach, question: Question, answer: Answer) -> str:
    parts = [_fact(reach, question, answer), *_only_for_some_kinds(question, answer)]
    if answer.is_indirect and answer.effect:
        parts = [_detour(reach, question, answer, answer.effect)]
    if not answer.is_refused and reach.allowed_ips:
        parts.append(f"only from {text.listing(reach.allowed_ips, 3)}")
    return "; ".join(parts)


def call_name(item: str) -> str:
    """Spell what an answer was reached by."""
    if item == FILE_ADDRESS:
        return "playManifest"
    return item if actions.is_field(item) else spelling.spelled(item)


def _detour(reach: Reach, question: Question, answer: Answer, effect: CallEffect) -> str:
    """Say the detour, and why the usual way is shut."""
    detour = f"only by a detour: {call_name(str(answer.by))}, {effect.route.value}"
    usual = without_detours(reach, question)
    return f"{_fact(reach, question, usual)}. {'It can,' if answer.allowed else 'Perhaps it can,'} {detour}"


def _only_for_some_kinds(question: Question, answer: Answer) -> list[str]:
    if isinstance(question.subject, Entry) or answer.effect is None or answer.effect.holds_for(EntryKind.VIDEO):
        return []
    return [f"only for {text.joined([words for kind, words in _KINDS.items() if kind in answer.effect.kinds])}"]


def _fact(reach: Reach, question: Question, answer: Answer) -> str:
    category = answer.category
    kind = question.subject.kind if isinstance(question.subject, Entry) else None
    return _SENTENCES[answer.why].format(
        suspended="on hold, until onboard is run with partner_hold=false" if reach.is_held else "suspended",
        user=reach.user or "its user",
        category=category and category.path,
        through=_through(reach, category) if category else "",
        which=_which(question),
        outside=_outside(reach.session_privileges.context),
        call=call_name(answer.detail),
        by=call_name(answer.by or ""),
        kind=_KINDS[kind or EntryKind.OTHER],
        detail=answer.detail,
    )


def _outside(context: str | None) -> str:
    if contexts.is_own_context(context):
        return "not among the categories that it is isolated in"
    return f"outside its privacy context {context}" if context else "in a privacy context, and the token has none"


def _through(reach: Reach, category: Category) -> str:
    if not reach.category_users_in(category, of_groups=False):
        return ", through a group"
    return ", which inherits its members" if category.inherits_members_from else ""


def _which(question: Question) -> str:
    if isinstance(question.subject, Category):
        return ""
    entry = question.subject.parent or question.subject
    whose = "its parent entry's" if question.subject.parent else "the entry's"
    count = len(entry.categories) + len(entry.pending_in)
    return f" ({whose} only category)" if count == 1 else f" (like {whose} other categories)"
