"""Putting an entry into a category, taking it out, and what else takes a level. This follows categoryEntry.php."""

from __future__ import annotations

from ..._model.category import Category
from ..._model.membership import CONTRIBUTE, EDIT, VIEW, CategoryUser, highest
from ..reach import Reach
from . import visibility
from .answers import Answer, No, Unknown, Yes
from .targets import Entry, entry_in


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


def by_template(reach: Reach, category: Category) -> Answer:
    """A new entry joins those categories of its template that the session sees. No level or moderator is asked for."""
    seen = visibility.of_category(reach, category)
    if not seen.allowed or seen.why is Yes.NOT_ENFORCED:
        return seen
    inside = visibility.of_entry(reach, entry_in(category).entry)
    if inside.is_refused:
        # Kaltura files the copy, and then crashes because the session cannot see it any more.
        return Answer(Unknown.TEMPLATE_CRASHES, category)
    return Answer(Yes.TEMPLATE_PLACES, category) if inside.allowed else inside


def by_field(reach: Reach, entry: Entry, category: Category) -> Answer:
    """The field categoriesIds makes the same placement as categoryEntry.add."""
    seen = visibility.of_category(reach, category)
    return publish(reach, entry, category) if seen.allowed else seen


def unpublish(reach: Reach, entry: Entry, category: Category) -> Answer:
    """Neither an ADMIN session nor edit:* helps here."""
    if all(each.id != category.id for each in (*entry.categories, *entry.pending_in)):
        return Answer(No.NOT_PUBLISHED_THERE, category)
    if reach.is_enforced and (_is_its_own(reach, entry) or reach.is_among(entry.publishers)):
        return Answer(Yes.NAMED_ON_ENTRY)
    answer = at_level(reach, category, "manager")
    return Answer(No.CANNOT_UNPUBLISH, category, "manager") if answer.is_refused else answer


def at_level(reach: Reach, category: Category, level: str | None, right: str | None = None) -> Answer:
    """Whether its membership has the level, the right, or both."""
    if not reach.is_enforced:
        return Answer(Yes.NOT_ENFORCED)
    if reach.user is None:
        return Answer(Unknown.DEPENDS_ON_THE_USER, category)
    # A call that asks for both looks only at the memberships with that right.
    category_user = _deciding_category_user(reach, category, right if level and right else VIEW)
    if category_user is None or (level and highest(category_user.level, level) != category_user.level):
        return Answer(No.NEEDS_LEVEL, category, level or "manager")
    if right and right not in category_user.names:
        return Answer(No.NEEDS_RIGHT, category, "manager")
    return Answer(Yes.HAS_LEVEL, category, category_user.level)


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


def _deciding_category_user(reach: Reach, category: Category, right: str = VIEW) -> CategoryUser | None:
    """The user's own membership decides, even if a group of it has a higher one."""
    own = [each for each in reach.category_users_in(category, of_groups=False) if right in each.names]
    of_groups = [each for each in reach.category_users_in(category) if right in each.names]
    return min(own or of_groups, key=lambda category_user: category_user.level_number, default=None)


def _is_its_own(reach: Reach, entry: Entry) -> bool:
    return reach.is_among({entry.owner, *entry.editors}) or (reach.user is not None and reach.user == entry.creator)
