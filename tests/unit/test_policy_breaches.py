"""All that a policy says of a token, so that each bound judges its own matter and no other."""

import pytest

from plugins.module_utils._access import policy
from plugins.module_utils._access.reach import OpenCategories
from plugins.module_utils._errors import InputError
from plugins.module_utils._model import contexts

from .samples import BIOLOGY, LINE, NEWS, NOW, channel, member, token

ISOLATED = LINE.replace("Site", contexts.own_context("acme"))
DAY = 24 * 60 * 60


@pytest.fixture
def breaches(catalogue):
    return lambda reach, **written: policy.read(written).breaches(reach, catalogue, NOW)


def test_a_call_beyond_the_policy_is_named_with_what_would_fit(breaches):
    assert breaches(token(also=["media.delete"]), presets=["read_only"], actions=["user.list"]) == [
        "presets and actions do not include media.delete (allowed: read_only, user.list)"
    ]


def test_actions_alone_allow_neither_an_admin_session_nor_a_privilege(breaches):
    reach = token(items=frozenset({"media.get"}), is_admin=True, line=f"{LINE},edit:*")
    assert breaches(reach, actions=["media.get"]) == [
        "presets allow no ADMIN session for these actions (allowed: session_type: user)",
        "presets do not bring the privilege edit:*",
    ]


def test_an_admin_session_may_make_all_of_its_presets_writes_and_no_other(breaches):
    written = {"presets": ["recordings"], "actions": ["media.delete"]}
    assert breaches(token("recordings"), **written) == []
    assert breaches(token("recordings", also=["media.delete"], is_admin=False), **written) == []
    assert len(breaches(token("recordings", also=["media.delete"]), **written)) == 1


@pytest.mark.parametrize("written", [{"entitlements": ["enforced"]}, {"levels": ["member"]}, {"categories": ["Site"]}])
def test_any_bound_on_places_forbids_exempt_entries(breaches, written):
    assert breaches(token(line=f"{LINE},disableentitlementforentry:1_a"), **written) == [
        "entitlements leave no room for the privilege disableentitlementforentry:1_a"
    ]


def test_a_policy_that_bounds_no_place_allows_groups_and_exempt_entries(breaches):
    assert breaches(token(line=f"{LINE},disableentitlementforentry:1_a", groups=("staff",)), max_expiry="1y") == []


@pytest.mark.parametrize(
    ("path", "is_inside"),
    [("Biology", True), ("BIOLOGY>Lab>2026", True), ("Art", False), ("Law>Biology", False), ("Zoology", False)],
)
def test_a_category_must_be_at_or_below_one_of_the_policys(breaches, path, is_inside):
    reach = token(memberships=(member(channel(9, path)),))
    assert (breaches(reach, categories=["Site>Biology", "Site>Music"]) == []) is is_inside


def test_the_parent_of_an_allowed_category_is_outside(breaches):
    assert breaches(token(), categories=["Site>Biology>Lab"]) == [
        "categories do not include Site>Biology (allowed: those at or below Site>Biology>Lab)"
    ]


def test_of_many_categories_outside_three_are_named(breaches):
    reach = token(memberships=tuple(member(channel(number, name)) for number, name in enumerate("ABCDE", 10)))
    assert "Site>A, Site>B, Site>C and 2 more" in breaches(reach, categories=[BIOLOGY.path])[0]


@pytest.mark.parametrize(
    ("allowed", "fitting"),
    [
        (["member"], ["member"]),
        (["contributor"], ["member", "contributor"]),
        (["contributor", "moderator"], ["member", "contributor", "moderator"]),
        (["manager"], ["member", "contributor", "moderator", "manager"]),
    ],
)
def test_a_level_allows_those_whose_rights_it_includes(breaches, allowed, fitting):
    levels = ("member", "contributor", "moderator", "manager")
    assert [level for level in levels if not breaches(token(level=level), levels=allowed)] == fitting


def test_a_caveat_passes_once_the_policy_lists_it(breaches):
    reach = token(open_categories=OpenCategories({NEWS.id: False}, 1))
    assert breaches(reach, caveats=["open_content"]) == []
    (breach,) = breaches(reach, caveats=["shared_user"])
    assert ("open_content" in breach, "isolated" in breach) == (True, True)


def test_max_expiry_leaves_one_day_of_slack(breaches):
    found = [breaches(token(expiry=NOW + seconds), max_expiry="7d") for seconds in (8 * DAY, 8 * DAY + 1)]
    assert found == [[], ["max_expiry allows at most 7 days from now"]]


def test_need_owner_asks_for_an_owner(breaches):
    assert breaches(token(has_owner=True), need_owner=True) == []
    assert breaches(token(), need_owner=True) == ["need_owner asks who answers for it, so give owner"]


def test_strict_takes_both_a_strict_role_and_isolation(breaches):
    tokens = [token(has_strict_role=True, line=ISOLATED), token(has_strict_role=True), token(line=ISOLATED)]
    assert [len(breaches(reach, strict=True)) for reach in tokens] == [0, 1, 1]


def test_an_empty_policy_demands_nothing_of_secrets():
    empty = policy.read({})
    assert (empty.has_bounds, empty.pin_keys, empty.need_destination) == (False, False, False)


@pytest.mark.parametrize(
    ("written", "words"),
    [
        (["presets"], "It must be a mapping"),
        ({"prests": ["upload"]}, 'The key "prests" is unknown. Did you mean'),
        ({"levels": None}, "levels is empty"),
        ({"levels": ["boss"]}, "boss"),
        ({"categories": ["Site", {"reference_id": "bio"}]}, "categories takes paths"),
    ],
)
def test_a_mistake_in_a_policy_is_an_error_and_never_a_missing_bound(written, words):
    with pytest.raises(InputError, match=f"^The policy: .*{words}") as raised:
        policy.read(written)
    assert raised.value.code == "invalid_policy"
