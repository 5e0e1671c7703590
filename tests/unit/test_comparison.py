"""Exactly what a change gains: nothing is missed, nothing is told twice, and what stays is no gain."""

from dataclasses import replace

import pytest

from plugins.module_utils._access.comparison import Access, Gain, Gained, gains
from plugins.module_utils._access.reach import OpenCategories, StopReason
from plugins.module_utils._model import contexts
from plugins.module_utils._model.token import Token
from plugins.module_utils._values.names import Name

from .samples import BIOLOGY, LAW, LINE, NEWS, NOW, member, token

UNENFORCED = "list:*,setrole:7,disableentitlement"


def gained(before, after):
    return gains(Access.from_reach(before), Access.from_reach(after))


def told(before, after):
    """Each gain's kind, with what is new and where."""
    return [(gain.kind, *gain.names, *(place.path for place in gain.places)) for gain in gained(before, after)]


def with_open(*known, total=None, **changes):
    """A token whose context has these open categories, and as many in all."""
    return token(open_categories=OpenCategories(dict.fromkeys(known, False), total or len(known)), **changes)


def test_a_resumption_is_a_gain_and_a_suspension_is_none():
    suspended = token(stop=StopReason.DISABLED)
    assert (told(suspended, token()), told(token(), suspended)) == ([(Gained.WORKING,)], [])


def test_enabling_a_stored_token_is_a_gain_and_disabling_it_is_none():
    stored = Token.from_api({"id": "1_token", "createdAt": NOW, "status": 2, "sessionPrivileges": LINE})
    enabled, disabled = Access.from_token(stored), Access.from_token(stored.disabled(None, NOW, hold=False))
    assert (gains(disabled, enabled), gains(enabled, disabled)) == ([Gain(Gained.WORKING)], [])


def test_another_user_is_a_gain_unless_the_holder_could_choose_it_already():
    assert told(token(), token(user=Name("dean"))) == [(Gained.USER, "dean")]
    assert told(token(), token(user=None))[:2] == [(Gained.WHOLE_ACCOUNT,), (Gained.USER,)]
    assert (Gained.USER, "svc-acme") not in told(token(user=None), token())


@pytest.mark.parametrize(
    ("before", "after", "is_lifted"),
    [
        ("actionslimit:50", "actionslimit:9", False),
        ("actionslimit:50", "actionslimit:1", False),
        ("actionslimit:50", "actionslimit:50", False),
        ("actionslimit:50", "actionslimit:51", True),
        ("actionslimit:50", "actionslimit:0", True),
        ("actionslimit:50", "actionslimit:many", True),
        ("actionslimit:many", "actionslimit:5", True),
        ("preview:50", "preview:9", True),
        ("preview:50", "preview:50", False),
    ],
)
def test_a_limit_is_kept_only_by_itself_or_by_a_lower_number_of_actions(before, after, is_lifted):
    found = told(token(line=f"{LINE},{before}"), token(line=f"{LINE},{after}"))
    assert found == ([(Gained.LIMITS_LIFTED, before)] if is_lifted else [])


def test_only_the_new_privileges_and_addresses_are_named():
    before = token(line=f"{LINE},edit:*,iprestrict:192.0.2.1")
    after = token(line=f"{LINE},edit:*,sview:*,iprestrict:192.0.2.1/192.0.2.2")
    assert told(before, after) == [(Gained.PRIVILEGES, "sview:*"), (Gained.ADDRESSES, "192.0.2.2")]


@pytest.mark.parametrize(
    ("before", "after", "kinds"),
    [
        (LINE, LINE, []),
        ("setrole:71", "setrole:71", []),
        ("setrole:7", "setrole:8", [Gained.ROLE]),
        ("setrole:8", "setrole:7", [Gained.ROLE]),
        ("enableentitlement", "", [Gained.WHOLE_ACCOUNT]),
        ("", "disableentitlement", [Gained.WHOLE_ACCOUNT]),
        ("disableentitlement", "enableentitlement", []),
        ("privacycontext:A", "privacycontext:B", [Gained.CONTEXT]),
        ("privacycontext:B", "privacycontext:A", [Gained.CONTEXT]),
        ("privacycontext:A", "", [Gained.CONTEXT]),
        ("", "privacycontext:A", []),
    ],
)
def test_where_only_the_token_was_read_another_role_or_context_may_hold_anything(before, after, kinds):
    old, new = (Access.from_reach(token(line=line)) for line in (before, after))
    for pair in ((replace(old, content=None), replace(new, content=None)), (old, replace(new, content=None))):
        assert [gain.kind for gain in gains(*pair)] == kinds


@pytest.mark.parametrize(
    ("after", "kinds"),
    [
        (token(line=LINE.replace("Site", "Alumni")), [Gained.CONTEXT]),
        (token(line=LINE.replace("Site", "Trustees")), [Gained.CONTEXT]),
        (with_open(9, line=LINE.replace("Site", "Alumni")), [Gained.OPEN_CATEGORIES]),
        (token(line=LINE.replace("Site", contexts.own_context("acme"))), []),
        (token(line=UNENFORCED), [Gained.WHOLE_ACCOUNT]),
    ],
)
def test_another_shared_context_is_a_gain_even_if_nothing_is_open_there_yet(after, kinds):
    assert [gain.kind for gain in gained(token(), after)] == kinds


def test_a_token_that_had_the_whole_account_gains_no_place_and_no_level():
    assert told(token(line=UNENFORCED, memberships=()), with_open(9, level="manager")) == []


def test_a_level_of_a_lent_user_is_a_gain_even_then_since_it_serves_a_person():
    lent = {"line": UNENFORCED, "has_own_user": False}
    assert told(token(**lent), token(level="moderator", **lent)) == [(Gained.RIGHTS, "CATEGORY_MODERATE", BIOLOGY.path)]


def test_a_new_category_is_told_once_without_the_abilities_and_rights_that_come_with_it():
    after = token(memberships=(member(BIOLOGY), member(LAW, "manager")))
    assert told(token(), after) == [(Gained.CATEGORY, LAW.path)]


def test_joining_a_category_that_was_open_to_it_gains_only_the_rights():
    after = with_open(NEWS.id, memberships=(member(BIOLOGY), member(NEWS)))
    assert told(with_open(NEWS.id), after) == [(Gained.RIGHTS, "CATEGORY_VIEW", NEWS.path)]


def test_leaving_a_category_that_stays_open_gains_nothing():
    assert told(with_open(NEWS.id, memberships=(member(NEWS),)), with_open(NEWS.id, memberships=())) == []


@pytest.mark.parametrize(
    ("before", "after", "count"),
    [
        (token(), with_open(8, 9), 2),
        (with_open(7, 8), with_open(8, 9), 1),
        (token(), with_open(BIOLOGY.id, 9), 1),
        (with_open(9, total=4), with_open(9, total=9), 5),
        (with_open(9, total=4), with_open(8, 9, total=8), 4),
        (with_open(9, total=9), with_open(8, 9, total=4), 1),
        (with_open(9, total=9), with_open(9, total=4), 0),
    ],
)
def test_new_open_categories_are_counted_also_beyond_those_whose_ids_are_known(before, after, count):
    assert gained(before, after) == ([Gain(Gained.OPEN_CATEGORIES, count=count)] if count else [])


def test_a_new_category_that_is_open_is_not_counted_among_the_open_ones_too():
    after = with_open(NEWS.id, 9, memberships=(member(BIOLOGY), member(NEWS)))
    assert told(with_open(9), after) == [(Gained.CATEGORY, NEWS.path)]


def test_the_whole_account_includes_its_open_categories():
    assert told(token(), with_open(9, line=UNENFORCED)) == [(Gained.WHOLE_ACCOUNT,)]


def test_a_new_ability_is_told_without_a_place_and_with_its_call():
    assert told(token(), token(also=["media.delete"])) == [
        (Gained.ABILITY, "delete entries"),
        (Gained.CALLS, "media.delete"),
    ]


def test_an_ability_that_it_had_elsewhere_is_told_with_the_place_where_it_is_new():
    before, after = (
        token("upload", memberships=(member(BIOLOGY, "contributor"), member(LAW, level)))
        for level in ("member", "contributor")
    )
    assert told(before, after) == [
        (Gained.ABILITY, "publish entries", LAW.path),
        (Gained.RIGHTS, "CATEGORY_CONTRIBUTE", LAW.path),
    ]


def test_being_let_to_publish_in_the_open_categories_is_a_gain():
    before, after = (
        token("upload", level="contributor", open_categories=OpenCategories({9: anyone_publishes}, 1))
        for anyone_publishes in (False, True)
    )
    assert told(before, after) == [(Gained.ABILITY, "publish entries", "the open categories")]


def test_having_to_wait_for_a_moderator_is_no_gain_and_the_reverse_is():
    direct = token("upload", level="contributor")
    moderated = token("upload", memberships=(member(replace(BIOLOGY, is_moderated=True), "contributor"),))
    assert (told(direct, moderated), told(moderated, direct)) == ([], [(Gained.ABILITY, "publish entries")])


def test_only_new_fields_are_named_and_only_where_no_call_is_new():
    name, tags = "KalturaBaseEntry.name:update", "KalturaBaseEntry.tags:update"
    assert told(token(also=[name, "tag.search"]), token(also=[name, tags])) == [(Gained.FIELDS, tags)]
    assert told(token(), token(also=[tags, "widget.get"])) == [(Gained.CALLS, "widget.get")]


def test_a_caveat_that_an_earlier_review_lacked_is_a_gain():
    def reviewed(*caveats):
        access = Access.from_reach(token())
        return replace(access, content=replace(access.content, caveats=frozenset(caveats)))

    before, after = reviewed("shared_user", "download_sessions"), reviewed("shared_user", "open_content")
    assert gains(before, after) == [Gain(Gained.CAVEAT, ("open_content",))]
