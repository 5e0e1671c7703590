"""Which entries and categories entitlements show to a token, and which category an answer names."""

from dataclasses import replace

import pytest

from plugins.module_utils._access.decision.answers import Answer, No, Unknown, Yes
from plugins.module_utils._access.decision.decide import decide
from plugins.module_utils._access.decision.targets import Target
from plugins.module_utils._model.category import Privacy

from .samples import BIOLOGY, LAW, LINE, NEWS, OTHER_SITE, USER, channel, entry, member, token

UNENFORCED = "list:*,disableentitlement"


def ask(call, subject, category=None, **changes):
    return decide(token(also=[call], **changes), call, Target(subject, category))


@pytest.mark.parametrize(
    ("category", "changes", "reason"),
    [
        (BIOLOGY, {}, Yes.MEMBER),
        (LAW, {}, No.CATEGORY_HIDDEN),
        (NEWS, {}, Yes.OPEN_CATEGORY),
        (replace(OTHER_SITE, is_listed=True), {}, No.CATEGORY_HIDDEN),
        (LAW, {"line": UNENFORCED}, Yes.NOT_ENFORCED),
        (LAW, {"user": None}, Unknown.DEPENDS_ON_THE_USER),
        (BIOLOGY, {"level": "none"}, No.CATEGORY_HIDDEN),
    ],
)
@pytest.mark.parametrize("call", ["category.get", "category.list"])
def test_a_category_of_its_context_is_found_if_it_is_listed_or_its_own(call, category, changes, reason):
    assert ask(call, entry(), category, **changes) == Answer(reason, category)


def test_a_question_about_a_category_takes_the_entrys_if_it_names_none():
    assert ask("category.get", entry(LAW)) == Answer(No.CATEGORY_HIDDEN, LAW)
    assert ask("category.get", entry()).why is Unknown.DEPENDS_ON_THE_FILTER


def test_a_category_for_signed_in_users_is_open_to_any_token():
    campus = channel(9, "Campus", privacy=Privacy.SIGNED_IN)
    assert ask("media.get", entry(campus)) == Answer(Yes.OPEN_CATEGORY, campus)


def test_a_refusal_names_the_category_that_would_be_the_least_to_give():
    seminar, faculty = channel(8, "Seminar", entry_count=3), channel(9, "Faculty", entry_count=900)
    assert ask("media.get", entry(faculty, seminar)) == Answer(No.NOT_MEMBER, seminar)


def test_a_refusal_names_a_category_that_has_a_context_before_one_that_has_none():
    archive = channel(8, "Archive", contexts=())
    assert ask("media.get", entry(archive, OTHER_SITE)) == Answer(No.OTHER_CONTEXT, OTHER_SITE)


@pytest.mark.parametrize(
    ("changes", "gets", "lists"),
    [
        ({}, False, True),
        ({"entry_count": 101}, False, False),
        ({"entry_count": 101, "is_listed": True}, True, True),
    ],
)
def test_a_subscriber_is_a_member_except_in_a_secret_category(changes, gets, lists):
    category = channel(9, "Club", **changes)
    subscriber = {"memberships": (member(category, "none"),)}
    assert [ask(call, entry(category), **subscriber).allowed for call in ("media.get", "media.list")] == [gets, lists]


def test_a_subscriber_finds_an_unlisted_category_whose_entries_are_open():
    category = channel(9, "Club", privacy=Privacy.OPEN)
    assert ask("category.get", entry(), category, memberships=(member(category, "none"),)).why is Yes.MEMBER


@pytest.mark.parametrize(
    "subject",
    [entry(parent=entry(LAW, id="1_exempted")), entry(LAW, children=frozenset({"1_exempted"}))],
    ids=["its parent", "its child"],
)
def test_an_exemption_covers_both_streams_of_a_recording_and_nothing_else(subject):
    line = f"{LINE},disableentitlementforentry:1_exempted"
    assert ask("media.get", subject, line=line).why is Yes.EXEMPT
    assert ask("media.get", entry(LAW), line=line).why is No.NOT_MEMBER


def test_an_exempt_playlist_may_hold_any_hidden_entry():
    line = f"{LINE},disableentitlementforplaylist:1_list"
    assert [ask("media.get", entry(each), line=line).why for each in (LAW, BIOLOGY)] == [
        Unknown.OTHER_PRIVILEGE,
        Yes.MEMBER,
    ]


def test_without_list_all_only_an_admin_lists_other_peoples_entries():
    line = LINE.removeprefix("list:*,")
    assert ask("media.list", entry(BIOLOGY), line=line).why is No.LISTS_ONLY_OWN
    assert ask("media.list", entry(BIOLOGY), line=line, is_admin=True).allowed
    assert ask("media.list", entry(BIOLOGY, owner=USER), line=line).allowed


def test_an_entry_that_awaits_approval_is_not_listed_and_entitlements_are_told_first():
    assert ask("media.list", entry(BIOLOGY, awaits_approval=True)).why is No.UNREADY_NOT_LISTED
    assert ask("media.list", entry(LAW, awaits_approval=True)).why is No.NOT_MEMBER


@pytest.mark.parametrize(
    ("call", "subject", "allowed"),
    [
        ("baseentry.getbyids", entry(BIOLOGY), True),
        ("baseentry.getbyids", entry(LAW), False),
        ("baseentry.getbyids", entry(LAW, is_ready=False), False),
        ("baseentry.getbyids", entry(BIOLOGY, is_ready=False), None),
        ("baseentry.getbyids", entry(), None),
        ("baseentry.getbyids", entry(LAW, parent=entry(BIOLOGY)), None),
        ("baseentry.getbyids", entry(BIOLOGY, parent=entry(LAW)), None),
        ("playlist.executefromcontent", entry(LAW), None),
    ],
)
def test_other_lists_get_an_answer_only_where_the_id_and_the_index_agree(call, subject, allowed):
    assert ask(call, subject).allowed is allowed
