"""What entitlements let a token see. Getting an entry by its id and finding it in a list are decided apart."""

from __future__ import annotations

from collections.abc import Iterable

from ..._model.category import Category, Privacy
from ..._model.membership import NO_LEVEL
from ..reach import Reach
from .answers import Answer, No, Unknown, Yes
from .targets import Entry


def of_entry(reach: Reach, entry: Entry) -> Answer:
    """Whether it can get the entry by its id. This follows kEntitlementUtils::isEntryEntitled."""
    if not reach.is_enforced:
        return Answer(Yes.NOT_ENFORCED)
    if entry.has_lost_its_parent:
        return Answer(No.PARENT_MISSING)
    judged = entry.parent or entry
    if reach.exempt_entries & {entry.id, judged.id, *judged.children}:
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
    lists_others = reach.is_admin or reach.session_privileges.holds("list")
    return answer if lists_others or reach.user in (None, entry.owner) else Answer(No.LISTS_ONLY_OWN)


def in_index(reach: Reach, entry: Entry) -> Answer:
    if not reach.is_enforced:
        return Answer(Yes.NOT_ENFORCED)
    if entry.id in reach.exempt_entries:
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
    if found := _first(category for category in in_context if category.privacy is not Privacy.MEMBERS_ONLY):
        return Answer(Yes.OPEN_CATEGORY, found)
    if found := _first(category for category in in_context if _is_member(reach, category, in_index=in_index)):
        return Answer(Yes.MEMBER, found)
    return Answer(No.NOT_MEMBER, in_context[0])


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
