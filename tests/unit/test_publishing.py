"""Who may put an entry into a category, take it out, and approve it there."""

from dataclasses import replace

import pytest

from plugins.module_utils._access.decision.answers import Answer, No, Unknown, Yes
from plugins.module_utils._access.decision.decide import decide
from plugins.module_utils._access.decision.targets import Target
from plugins.module_utils._access.reach import AccountSettings
from plugins.module_utils._model.membership import CategoryUser, Membership
from plugins.module_utils._values.names import Name

from .samples import BIOLOGY, LAW, LINE, NEWS, USER, channel, entry, member, token

PUBLISH, UNPUBLISH, APPROVE = "categoryentry.add", "categoryentry.delete", "categoryentry.activate"
UNENFORCED = "list:*,disableentitlement"
MODERATED = replace(BIOLOGY, is_moderated=True)
# Kaltura's ids are large, and each reading of a category makes a new object.
PHYSICS, PHYSICS_AGAIN = (channel(int("4211"), "Physics") for _ in range(2))


def ask(call, subject, category=BIOLOGY, **changes):
    return decide(token(also=[call], **changes), call, Target(subject, category))


def with_rights(level, *rights):
    """A membership in Biology whose rights were edited apart from its level."""
    return (Membership.in_category(BIOLOGY, CategoryUser(level, tuple(f"CATEGORY_{each}" for each in rights))),)


def test_only_the_category_itself_counts_as_already_published():
    manager = {"memberships": (member(PHYSICS, "manager"),)}
    assert ask(PUBLISH, entry(NEWS, channel(9000, "Zoology")), PHYSICS, **manager).allowed
    assert ask(PUBLISH, entry(PHYSICS_AGAIN), PHYSICS, **manager).why is No.ALREADY_PUBLISHED


def test_an_entry_is_taken_out_only_where_it_is_published_or_waits():
    manager = {"memberships": (member(PHYSICS, "manager"),)}
    assert ask(UNPUBLISH, entry(NEWS, channel(9000, "Zoology")), PHYSICS, **manager).why is No.NOT_PUBLISHED_THERE
    assert ask(UNPUBLISH, entry(NEWS, PHYSICS_AGAIN), PHYSICS, **manager).allowed
    assert ask(UNPUBLISH, entry(pending_in=(PHYSICS_AGAIN,)), PHYSICS, **manager).allowed


@pytest.mark.parametrize(
    ("names", "allowed"),
    [
        ({"editors": frozenset({USER})}, True),
        ({"publishers": frozenset({USER})}, True),
        ({"creator": Name("SVC-Acme")}, True),
        ({"creator": Name("dean")}, False),
        ({"viewers": frozenset({USER})}, False),
    ],
)
def test_a_mere_member_unpublishes_an_entry_that_names_it_as_more_than_a_viewer(names, allowed):
    assert ask(UNPUBLISH, entry(BIOLOGY, **names)).allowed is allowed


def test_neither_an_admin_session_nor_edit_helps_to_unpublish():
    answer = ask(UNPUBLISH, entry(BIOLOGY), is_admin=True, line=f"{LINE},edit:*")
    assert answer == Answer(No.CANNOT_UNPUBLISH, BIOLOGY, "manager")


@pytest.mark.parametrize(
    ("call", "subject"), [(PUBLISH, entry()), (UNPUBLISH, entry(LAW, owner=USER)), (APPROVE, entry(LAW))]
)
def test_without_entitlements_no_level_is_needed(call, subject):
    assert ask(call, subject, LAW, line=UNENFORCED).why is Yes.NOT_ENFORCED


@pytest.mark.parametrize(("call", "subject"), [(PUBLISH, entry()), (UNPUBLISH, entry(NEWS)), (APPROVE, entry(NEWS))])
def test_the_level_is_unknown_if_the_holder_chooses_the_user(call, subject):
    assert ask(call, subject, NEWS, user=None) == Answer(Unknown.DEPENDS_ON_THE_USER, NEWS)


@pytest.mark.parametrize(
    ("level", "answer"),
    [
        ("member", Answer(No.NEEDS_LEVEL, BIOLOGY, "moderator")),
        ("contributor", Answer(No.NEEDS_LEVEL, BIOLOGY, "moderator")),
        ("moderator", Answer(Yes.HAS_LEVEL, BIOLOGY, "moderator")),
        ("manager", Answer(Yes.HAS_LEVEL, BIOLOGY, "manager")),
    ],
)
def test_approving_takes_a_moderator_or_more(level, answer):
    assert ask(APPROVE, entry(BIOLOGY), level=level) == answer


def test_an_open_category_gives_no_level():
    assert ask(PUBLISH, entry(), NEWS) == Answer(No.CANNOT_PUBLISH, NEWS, "contributor")
    assert ask(APPROVE, entry(NEWS), NEWS).why is No.NEEDS_LEVEL


def test_listing_where_an_entry_is_published_takes_only_seeing_the_entry():
    assert ask("categoryentry.list", entry(BIOLOGY, LAW), LAW).allowed


def test_a_change_that_takes_no_level_still_takes_seeing_the_category():
    call, subject = "categoryentry.syncprivacycontext", entry(BIOLOGY, LAW)
    assert [ask(call, subject, category).allowed for category in (BIOLOGY, LAW)] == [True, False]


@pytest.mark.parametrize(
    ("memberships", "allowed"),
    [
        (with_rights("member", "VIEW", "CONTRIBUTE"), False),
        (with_rights("moderator", "VIEW", "CONTRIBUTE"), True),
        (with_rights("moderator", "VIEW", "EDIT"), True),
        (with_rights("contributor", "VIEW"), False),
        (with_rights("contributor", "CONTRIBUTE"), False),
    ],
)
def test_publishing_takes_both_the_level_and_its_rights(memberships, allowed):
    assert ask(PUBLISH, entry(), memberships=memberships).allowed is allowed


def test_a_member_cannot_publish_even_its_own_entry():
    assert ask(PUBLISH, entry(owner=USER)).why is No.CANNOT_PUBLISH


def test_the_users_own_level_beats_its_groups_and_of_those_the_highest_counts():
    groups = {"group_memberships": (member(BIOLOGY), member(BIOLOGY, "manager"))}
    assert ask(PUBLISH, entry(), **groups).why is No.CANNOT_PUBLISH
    assert ask(PUBLISH, entry(), memberships=(), **groups) == Answer(Yes.HAS_LEVEL, BIOLOGY, "manager")


NO_SELF_APPROVAL = AccountSettings(frozenset({"FEATURE_ENTITLEMENT", "FEATURE_BLOCK_CATEGORY_MODERATION_SELF_APPROVE"}))


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"level": "moderator"}, Yes.HAS_LEVEL),
        ({"line": UNENFORCED}, Yes.NOT_ENFORCED),
        ({"level": "manager", "line": f"{LINE},enablecategorymoderation"}, Yes.AWAITS_MODERATOR),
        ({"level": "manager", "account": NO_SELF_APPROVAL}, Yes.AWAITS_MODERATOR),
    ],
)
def test_a_moderator_approves_its_own_entry_unless_the_session_or_the_account_forbids_it(changes, reason):
    assert ask(PUBLISH, entry(owner=USER), MODERATED, **changes).why is reason


def test_a_strangers_entry_waits_in_a_moderated_category_where_anyone_publishes():
    assert ask(PUBLISH, entry(), replace(NEWS, anyone_publishes=True, is_moderated=True)).why is Yes.AWAITS_MODERATOR
