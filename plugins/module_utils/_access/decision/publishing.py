"""Putting an entry into a category, taking it out, and what else takes a level. This follows categoryEntry.php."""

from __future__ import annotations

from ..._model.category import Category
from ..._model.membership import CONTRIBUTE, EDIT, VIEW, CategoryUser, highest
from ..reach import Reach
from .answers import Answer, No, Unknown, Yes
from .targets import Entry


def publish(reach: Reach, entry: Entry, category: Category) -> Answer:
    """No right to edit the entry is needed, only to see it."""
    answer = _may_publish(reach, entry, category)
    if not answer.allowed:
        return answer
    if any(each.id == category.id for each in entry.categories):
        return Answer(No.ALREADY_PUBLISHED, category)
    if category.is_moderated and not _approves_itself(reach, category):
        return Answer(Yes.AWAITS_MODERATOR, category)
    return answer


def unpublish(reach: Reach, entry: Entry, category: Category) -> Answer:
    """Neither an ADMIN session nor edit:* helps here."""
    if all(each.id != category.id for each in (*entry.categories, *entry.pending_in)):
        return Answer(No.NOT_PUBLISHED_THERE, category)
    if reach.is_enforced and (_is_its_own(reach, entry) or reach.is_among(entry.publishers)):
        return Answer(Yes.NAMED_ON_ENTRY)
    answer = at_level(reach, category, "manager")
    return Answer(No.CANNOT_UNPUBLISH, category, "manager") if answer.is_refused else answer


def at_level(reach: Reach, category: Category, level: str) -> Answer:
    if not reach.is_enforced:
        return Answer(Yes.NOT_ENFORCED)
    if reach.user is None:
        return Answer(Unknown.DEPENDS_ON_THE_USER, category)
    category_user = _deciding_category_user(reach, category)
    if category_user and highest(category_user.level, level) == category_user.level:
        return Answer(Yes.HAS_LEVEL, category, category_user.level)
    return Answer(No.NEEDS_LEVEL, category, level)


def _may_publish(reach: Reach, entry: Entry, category: Category) -> Answer:
    if not reach.is_enforced:
        return Answer(Yes.NOT_ENFORCED)
    if category.anyone_publishes:
        return Answer(Yes.ANYONE_PUBLISHES, category)
    if reach.user is None:
        return Answer(Unknown.DEPENDS_ON_THE_USER, category)
    category_user = _deciding_category_user(reach, category)
    # A moderator has neither right, and may still publish its own entries.
    if (
        category_user
        and category_user.level != "member"
        and ({CONTRIBUTE, EDIT} & set(category_user.names) or _is_its_own(reach, entry))
    ):
        return Answer(Yes.HAS_LEVEL, category, category_user.level)
    return Answer(No.CANNOT_PUBLISH, category, "contributor")


def _approves_itself(reach: Reach, category: Category) -> bool:
    if (
        "enablecategorymoderation" in reach.session_privileges.rest
        or "FEATURE_BLOCK_CATEGORY_MODERATION_SELF_APPROVE" in reach.account.features
    ):
        return False
    category_user = _deciding_category_user(reach, category)
    return not reach.is_enforced or (category_user is not None and category_user.level in ("manager", "moderator"))


def _deciding_category_user(reach: Reach, category: Category) -> CategoryUser | None:
    """The user's own membership decides, even if a group of it has a higher one."""
    own = [
        category_user
        for category_user in reach.category_users_in(category, of_groups=False)
        if VIEW in category_user.names
    ]
    of_groups = [category_user for category_user in reach.category_users_in(category) if VIEW in category_user.names]
    return min(own or of_groups, key=lambda category_user: category_user.level_number, default=None)


def _is_its_own(reach: Reach, entry: Entry) -> bool:
    return reach.is_among({entry.owner, *entry.editors}) or (reach.user is not None and reach.user == entry.creator)
