"""What a plan does to a partner's categories: rule by rule, and where that meets Kaltura's limits."""

from __future__ import annotations

from ..._resources.category_selection import Choice
from ..._resources.changes import ChangeKind
from ..._resources.user import users
from ..notes import NoteCode
from ..planning.draft import Draft
from ..records import RuleOutcome

# A list of entries looks at this many of a user's large categories.
_LARGE_IN_LISTS = 100
# From this many changed contexts on, indexing them takes long enough to be worth a word.
_MANY_CONTEXTS = 20


def describe(draft: Draft) -> None:
    partner = draft.partner
    earlier = (
        users.state_of(draft.run, partner.user.id)
        if partner.user and draft.predicts(ChangeKind.CATEGORY_LEFT)
        else None
    )
    memberships = [*(earlier.categories if earlier else []), *(partner.user.categories if partner.user else [])]
    partner.titles = {item.path: item.title for item in memberships if item.title != item.path}
    if draft.selection:
        left = set(_subjects(draft, ChangeKind.CATEGORY_LEFT))
        partner.rules = [_outcome(draft, each, left) for each in draft.selection.choices if each.item.is_rule]
        _note_limits(draft, [listed.category.is_large for listed in draft.selection.listed.values()].count(True))


def _outcome(draft: Draft, choice: Choice, unexplained_losses: set[str]) -> RuleOutcome:
    """A loss is laid to the first rule that it is below."""
    paths = sorted(category.path for category in choice.chosen)
    joined = set(_subjects(draft, ChangeKind.CATEGORY_JOINED))
    lost = sorted(path for path in unexplained_losses if choice.place and path.startswith(f"{choice.place.path}>"))
    unexplained_losses.difference_update(lost)
    return RuleOutcome(str(choice.item), paths, [path for path in paths if path in joined], lost)


def _note_limits(draft: Draft, large: int) -> None:
    if large > _LARGE_IN_LISTS:
        draft.note_on_change(NoteCode.MANY_LARGE_CATEGORIES, count=large, most=_LARGE_IN_LISTS)
    if (count := len(_subjects(draft, ChangeKind.CONTEXT_ADDED, ChangeKind.CONTEXT_REMOVED))) >= _MANY_CONTEXTS:
        draft.note_on_change(NoteCode.LISTS_WILL_LAG, count=count)


def _subjects(draft: Draft, *kinds: ChangeKind) -> list[str]:
    return [change.subject for change in draft.predicted if change.kind in kinds]
