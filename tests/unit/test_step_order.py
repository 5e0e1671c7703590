"""The order of the role's steps, and whose results each of them gets."""

import pytest

from plugins.module_utils._partners import steps
from plugins.module_utils._partners.steps import Step

TAKING = ["revoke", "narrow_users", "narrow_roles", "narrow_tokens"]
GIVING = ["roles", "users", "tokens"]
HANDING_OVER = ["fetch", "prove", "hand_over", "deliver"]


def after(*due):
    return {step["name"]: step["after"] for step in steps.for_the_role([Step(name) for name in due])}


def test_access_is_taken_away_before_any_is_given_and_secrets_go_out_last():
    assert list(after(*HANDING_OVER, *GIVING, *TAKING)) == [*TAKING, *GIVING, *HANDING_OVER]


def test_a_write_learns_of_the_failures_of_all_earlier_writes():
    assert after("revoke", "narrow_tokens", "users", "tokens") == {
        "revoke": [],
        "narrow_tokens": ["revoke"],
        "users": ["revoke", "narrow_tokens"],
        "tokens": ["revoke", "narrow_tokens", "users"],
    }


def test_a_role_is_narrowed_whatever_became_of_the_user():
    assert after(*TAKING, *GIVING)["narrow_roles"] == ["revoke"]
    assert after("narrow_users", "narrow_roles")["narrow_roles"] == []


def test_the_first_step_after_the_writes_gets_the_plan_and_all_of_them():
    assert after("roles", "tokens", "fetch", "hand_over")["fetch"] == ["plan", "roles", "tokens"]
    assert after("revoke", "hand_over")["hand_over"] == ["plan", "revoke"]


def test_the_hand_over_gets_what_was_fetched_and_proven():
    assert after("tokens", "fetch", "prove", "hand_over")["hand_over"] == ["fetch", "prove"]
    assert after("tokens", "fetch", "hand_over")["hand_over"] == ["fetch"]


@pytest.mark.parametrize("is_independent", [False, True])
def test_an_item_has_a_label_of_its_own_only_if_it_is_independent_and_always_names_its_partner(is_independent):
    labels = {steps.label("acme", step, is_independent=is_independent) for step in (Step.NARROW_USERS, Step.TOKENS)}
    assert (len(labels), set(map(steps.partner_of, labels))) == (2 if is_independent else 1, {"acme"})
