"""What entitlements let a token see. Getting an entry by its id and finding it in a list are decided apart."""

from __future__ import annotations

from collections.abc import Iterable

from ..._model.category import Category, Privacy
from ..._model.membership import NO_LEVEL
from ..reach import NO_USER, Reach
from .answers import Answer, No, Unknown, Yes
from .targets import Entry


def of_entry(reach: Reach, entry: Entry) -> Answer:
    """Whether it can get the entry by its id. This follows kEntitlementUtils::isEntryEntitled."""
    if not reach.is_enforced:
        return Answer(Yes.NOT_ENFORCED)
    if entry.has_lost_its_parent:
        return Answer(No.PARENT_MISSING)
    judged = entry.parent or entry
    if reach.exempts_any_entry or reach.exempt_entries & {entry.id, judged.id, *judged.children}:
        return Answer(Yes.EXEMPT)
    if answer := _by_user(reach, judged):
        return answer
    if not judged.categories:
        return Answer(Yes.UNCATEGORISED)
    return _unless_in_a_playlist(reach, _by_categories(reach, judged))


def in_list(reach: Reach, entry: Entry) -> Answer:
    """Whether a list with no filter by id shows the entry. This follows KalturaEntryService and entryPeer."""
    if entry.is_child:
        return Answer(No.CHILD_NOT_LISTED)
    # What keeps an entry out of a list is only worth telling if entitlements do not.
    answer = in_index(reach, entry)
    if answer.is_refused:
        return answer
    if not entry.is_ready or entry.awaits_approval:
        return Answer(No.UNREADY_NOT_LISTED)
    return in_any_list(reach, entry)


def in_any_list(reach: Reach, entry: Entry) -> Answer:
    """The same with a filter that also asks for children, and for entries that are not ready or not approved."""
    answer = in_index(reach, entry)
    if answer.is_refused or _lists_others(reach) or reach.user in (None, entry.owner):
        return answer
    return Answer(No.LISTS_ONLY_OWN)


def in_list_by_id(reach: Reach, entry: Entry) -> Answer:
    return in_index(reach, entry) if _lists_others(reach) and not reach.exempts_any_entry else of_entry(reach, entry)


def in_search(reach: Reach, entry: Entry) -> Answer:
    """Whether eSearch shows the entry. Neither list:* nor the session's type plays a part."""
    if not reach.is_enforced:
        return Answer(Yes.NOT_ENFORCED)
    if entry.has_lost_its_parent:
        return Answer(No.PARENT_MISSING)
    judged = entry.parent or entry
    if reach.exempt_entries & {entry.id, judged.id, *entry.children}:
        return Answer(Yes.EXEMPT)
    if answer := _by_user(reach, judged):
        return answer
    if judged.categories or judged.pending_in:
        return _by_categories(reach, judged)
    return Answer(Yes.UNCATEGORISED if reach.is_in_default_context else No.UNCATEGORISED_NOT_LISTED)


def in_index(reach: Reach, entry: Entry) -> Answer:
    if not reach.is_enforced:
        return Answer(Yes.NOT_ENFORCED)
    if reach.exempt_entries & {entry.id, *entry.children}:
        return Answer(Yes.EXEMPT)
    if answer := _by_user(reach, entry):
        return answer
    if entry.categories or entry.pending_in:
        return _by_categories(reach, entry, in_index=True)
    return Answer(Yes.UNCATEGORISED if reach.is_in_default_context else No.UNCATEGORISED_NOT_LISTED)


def of_category(reach: Reach, category: Category) -> Answer:
    """This follows categoryPeer::setDefaultCriteriaFilter."""
    if not reach.is_enforced:
        return Answer(Yes.NOT_ENFORCED)
    if not reach.has_context_of(category):
        return Answer(No.CATEGORY_HIDDEN, category)
    if category.is_listed:
        return Answer(Yes.OPEN_CATEGORY, category)
    if reach.user is None:
        return Answer(Unknown.DEPENDS_ON_THE_USER, category)
    return Answer(Yes.MEMBER if _is_member(reach, category) else No.CATEGORY_HIDDEN, category)


def _lists_others(reach: Reach) -> bool:
    return reach.is_admin or reach.session_privileges.holds("list")


def _by_user(reach: Reach, entry: Entry) -> Answer | None:
    if reach.user is None:
        return Answer(Yes.CHOOSES_USER)
    if reach.is_among({entry.owner, *entry.editors, *entry.publishers, *entry.viewers}):
        return Answer(Yes.NAMED_ON_ENTRY)
    return None


def _by_categories(reach: Reach, entry: Entry, *, in_index: bool = False) -> Answer:
    """One category that lets the token in beats any number that do not."""
    # A refusal names the category that would be the least to give.
    everywhere = sorted((*entry.categories, *entry.pending_in), key=lambda each: (not each.contexts, each.entry_count))
    in_context = [category for category in everywhere if reach.has_context_of(category)]
    if not in_context:
        return Answer(No.OTHER_CONTEXT, everywhere[0])
    if found := _first(category for category in in_context if _is_open_to(reach, category)):
        return Answer(Yes.OPEN_CATEGORY, found)
    if found := _first(category for category in in_context if _is_member(reach, category, in_index=in_index)):
        return Answer(Yes.MEMBER, found)
    return Answer(No.NOT_MEMBER, in_context[0])


def _is_open_to(reach: Reach, category: Category) -> bool:
    return category.privacy is Privacy.OPEN or (category.privacy is Privacy.SIGNED_IN and reach.user != NO_USER)


def _is_member(reach: Reach, category: Category, *, in_index: bool = False) -> bool:
    """The level of a subscriber counts except in a secret category, and there too in a small one's index."""
    is_secret = category.privacy is Privacy.MEMBERS_ONLY and not category.is_listed
    subscribers_count = not is_secret or (in_index and not category.is_large)
    return any(
        category_user.level != NO_LEVEL or subscribers_count for category_user in reach.category_users_in(category)
    )


def _unless_in_a_playlist(reach: Reach, answer: Answer) -> Answer:
    if answer.is_refused and reach.session_privileges.value("disableentitlementforplaylist"):
        return Answer(Unknown.OTHER_PRIVILEGE, detail="disableentitlementforplaylist")
    return answer


def _first(categories: Iterable[Category]) -> Category | None:
    return next(iter(categories), None)
