"""Each bound of a policy, judged on a token's reach."""

import pytest

from plugins.module_utils._access import policy
from plugins.module_utils._access.reach import OpenCategories
from plugins.module_utils._errors import InputError
from plugins.module_utils._model import contexts
from plugins.module_utils._values import times

from .samples import BIOLOGY, LAW, LINE, NEWS, NOTES, NOW, channel, member, token

UNCONFINED = token(line="list:*,setrole:7,disableentitlement")
ISOLATED = token(line=LINE.replace("Site", contexts.own_context("acme")))
IN_BIOLOGY = {"categories": ["site > biology"]}
# The policy, a token that it allows, one that it does not, and words of the reason.
BOUNDS = {
    "a preset": ({"presets": ["read_only"]}, token(), token(also=["media.delete"]), "do not include media.delete"),
    "an action": (
        {"presets": ["read_only"], "actions": ["thumbAsset.list"]},
        token(also=["thumbasset.list"]),
        token(also=["thumbasset.get"]),
        "thumbAsset.get",
    ),
    "a field": ({"presets": ["metadata"]}, token(), token(also=["KalturaBaseEntry.startDate:update"]), "the fields"),
    "admin sessions": (
        {"presets": ["recordings", "metadata"]},
        token("recordings"),
        token("metadata", is_admin=True),
        "no ADMIN session",
    ),
    "a privilege": ({"presets": ["captions"]}, token("captions"), token(line=f"{LINE},sview:*"), "privilege sview:*"),
    "entitlements": ({"entitlements": ["enforced"]}, token(), UNCONFINED, "do not include ignored"),
    "isolation": ({"entitlements": ["isolated"]}, ISOLATED, token(), "do not include enforced"),
    "an exempt entry": (IN_BIOLOGY, token(), token(line=f"{LINE},disableentitlementforentry:1_a"), "no room for"),
    "a category": (IN_BIOLOGY, token(heirs=(NOTES,)), token(memberships=(member(LAW),)), "do not include Site>Law"),
    "a longer name": (IN_BIOLOGY, token(), token(memberships=(member(channel(9, "Biology II")),)), "Biology II"),
    "no category": (IN_BIOLOGY, token(), token(memberships=()), "so give some"),
    "no confinement": (IN_BIOLOGY, token(), UNCONFINED, "only with enforced entitlements"),
    "a group": ({"levels": ["member"]}, token(), token(groups=("staff",)), "in no group"),
    "a level": ({"levels": ["moderator"]}, token(), token(level="contributor"), "do not include contributor"),
    "a caveat": ({"caveats": []}, token(), token(open_categories=OpenCategories({NEWS.id: False}, 1)), "open_content"),
    "an expiry": (
        {"max_expiry": "30d"},
        token(expiry=NOW + 31 * times.DAY),
        token(expiry=NOW + 31 * times.DAY + 1),
        "at most 30 days",
    ),
    "no expiry": ({"max_expiry": "30d"}, token(), token(expiry=None), "at most 30 days"),
}


@pytest.mark.parametrize(("written", "inside", "outside", "words"), BOUNDS.values(), ids=BOUNDS)
def test_a_bound_allows_what_is_inside_it_and_names_what_is_not(catalogue, written, inside, outside, words):
    bounds = policy.read(written)
    assert (bounds.has_bounds, bounds.breaches(inside, catalogue, NOW)) == (True, [])
    assert words in "; ".join(bounds.breaches(outside, catalogue, NOW))


def test_an_empty_policy_allows_everything(catalogue):
    anything = token("content_manager", is_admin=True, expiry=None, memberships=(member(BIOLOGY, "manager"),))
    assert policy.read({}).breaches(anything, catalogue, NOW) == []


def test_strict_is_a_bound_and_the_rules_for_secrets_are_none():
    assert policy.read({"strict": True}).has_bounds
    assert not policy.read({"strict": False, "pin_keys": True, "need_destination": True}).has_bounds


def test_a_policy_takes_no_category_by_its_id():
    with pytest.raises(InputError, match="takes paths"):
        policy.read({"categories": [12]})
