"""Who finds an entry in a list. That is worked out when the entry is indexed, and can be out of date."""

import contextlib

from . import workers
from .state import ACTIVE_ENTRY, folded, split

_SMALL_MEMBERS, _SMALL_ENTRIES = 10, 100
# A category's privacy, as it stands among the names of members.
ANYONE, SIGNED_IN = 1, 2


def member_source(category):
    """The id of the category whose members count in this one."""
    return category.get("inheritedParentId") or category["id"]


def members_count(account, category):
    return account.categories.get(member_source(category), category)["membersCount"]


def is_small(account, category):
    return members_count(account, category) <= _SMALL_MEMBERS and category["entriesCount"] <= _SMALL_ENTRIES


def contexts(category):
    return split(folded(category["privacyContexts"])) or [""]


def homes(account, entry):
    """Its categories, with those in which it awaits moderation."""
    return list(filter(None, map(account.categories.get, entry["_categories"])))


def write(account, entry):
    entry["_audience"] = {
        (context, reader)
        for category in homes(account, entry)
        for reader in _readers(account, category)
        for context in contexts(category)
    }


def queue(account, category):
    workers.queue(account, workers.ENTRIES, _write_all, category["id"])


def count_members(account, category):
    """A new count has the entries indexed again, but only if it leaves the category small."""
    before, category["membersCount"] = category["membersCount"], len(_members(account, category))
    if category["membersCount"] != before and is_small(account, category):
        queue(account, category)
    if category["directSubCategoriesCount"]:
        workers.queue(account, workers.CATEGORIES, _renew_heirs, category["id"])


def copy_members(account, category):
    """The search finds a category that inherits members by a copy of them, made when it was last indexed."""
    if source := category.get("inheritedParentId"):
        category["_members"] = {user: dict(account.memberships[source, user]) for user in _members(account, category)}


@contextlib.contextmanager
def counting(account, entry):
    """Around a change of an entry's categories. It counts once in each that it is active in, and in all above."""
    before = _counted_in(account, entry)
    yield
    after = _counted_in(account, entry)
    for number in before ^ after:
        account.categories[number]["entriesCount"] += 1 if number in after else -1
    write(account, entry)


def forget_user(account, key):
    """The index holds a number, which a later user of the same name does not get."""
    for entry in account.content.values():
        if "_audience" in entry:
            entry["_audience"] = {pair for pair in entry["_audience"] if pair[1] != key}


def _write_all(account, category_id):
    for entry in account.content.values():
        if category_id in entry.get("_categories", ()):
            write(account, entry)


def _renew_heirs(account, category_id):
    for heir in account.categories.values():
        if heir.get("inheritedParentId") == category_id:
            copy_members(account, heir)
            if is_small(account, heir):
                queue(account, heir)


def _counted_in(account, entry):
    active = [home for home in homes(account, entry) if entry["_categories"][home["id"]]["status"] == ACTIVE_ENTRY]
    return {int(number) for home in active for number in home["fullIds"].split(">")}


def _members(account, category):
    source = member_source(category)
    return [user for (number, user), row in account.memberships.items() if number == source and row["status"] == 1]


def _readers(account, category):
    return [category["privacy"], *(_members(account, category) if is_small(account, category) else ())]
