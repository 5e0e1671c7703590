"""What a policy asks of a change beyond the token's own reach: its secret, its overrides, its user and its sharers."""

from ...support.in_process import form
from ...support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme

IN_SCIENCE = {"categories": [BIOLOGY, CHEMISTRY]}


def refusal(account, *partners, **settings):
    """Why the plan refuses the partner, or ""."""
    partner = account.plan(*partners, **settings).partner
    return partner.error or partner.refusal or ""


def test_need_destination_stops_only_a_new_secret_that_has_nowhere_to_go(account):
    policy = {"need_destination": True}
    assert "need_destination" in refusal(account, acme(), policy=policy, credentials_dir="")
    assert refusal(account, acme(), credentials_dir="") == ""
    account.apply(acme(), policy=policy)
    assert refusal(account, acme(expiry="2y"), policy=policy, credentials_dir="") == ""
    assert "need_destination" in refusal(account, acme(), action="rotate", policy=policy, credentials_dir="")


def test_no_override_gets_past_a_policy_not_even_with_a_narrowing(account):
    assert "no room for allow_unrestricted" in refusal(account, acme(allow_unrestricted=True), policy=IN_SCIENCE)
    account.apply(acme())
    assert "no room for force" in refusal(account, acme(expiry="1 month", force=True), policy=IN_SCIENCE)


def test_a_user_who_owns_entries_is_not_lent_where_categories_are_bounded(kaltura, account):
    kaltura.call("user.add", user={"id": "person"})
    assert refusal(account, acme(user_id="person"), policy=IN_SCIENCE) == ""
    kaltura.call("media.add", entry={"name": "Exam", "mediaType": 1, "userId": "person"})
    kaltura.wait_for_workers()
    assert "the entries that person owns" in refusal(account, acme(user_id="person"), policy=IN_SCIENCE)
    assert refusal(account, acme(user_id="person"), policy={"max_expiry": "2y"}) == ""


def test_only_the_user_that_a_token_already_has_can_be_made_exclusive(kaltura, account):
    for user in ("person", "other"):
        kaltura.call("user.add", user={"id": user})

    def exclusive(user):
        return refusal(account, acme(user_id=user, exclusive_user=True, expiry="2y"), policy=IN_SCIENCE)

    assert "no room for exclusive_user" in exclusive("person")
    account.apply(acme(user_id="person"))
    assert (exclusive("person"), "no room for exclusive_user" in exclusive("other")) == ("", True)


def test_a_token_outside_the_policy_gains_nothing_through_a_shared_role_and_may_lose(account):
    account.apply(acme(preset="read_only", actions=["user.list"]))
    account.apply(acme(name="borrower", preset=None, role="svc-acme", categories=[MEDICINE]))
    wider = acme(preset="read_only", actions=["user.list", "thumbAsset.list"])
    assert '("borrower") shares its role or its user' in refusal(account, wider, policy=IN_SCIENCE)
    assert refusal(account, wider, policy={"max_expiry": "2y"}) == ""
    assert refusal(account, acme(preset="read_only"), policy=IN_SCIENCE) == ""


def test_a_token_that_outlives_max_expiry_can_be_rotated_but_not_lengthened(sandbox, account):
    account.apply(acme(expiry="2y"))
    sandbox.world.clock_offset = 100 * 86400

    def passes(action, **answers):
        return "max_expiry" not in refusal(account, form=form(**answers), action=action, policy={"max_expiry": "1y"})

    assert [passes("rotate"), passes("rotate", expiry="2y"), passes("rotate", expiry="23 months")] == [True] * 3
    assert [passes("rotate", expiry="3y"), passes("rotate", expiry="never")] == [False] * 2


def test_a_suspended_partner_outside_the_policy_can_be_narrowed_but_not_resumed(account):
    account.apply(acme(categories=[BIOLOGY, MEDICINE], state="suspended"))
    assert refusal(account, acme(categories=[MEDICINE], state="suspended"), policy=IN_SCIENCE) == ""
    assert "Outside the policy" in refusal(account, acme(categories=[MEDICINE]), policy=IN_SCIENCE)


def test_an_owner_can_be_replaced_under_need_owner_and_dropped_only_without_it(account):
    account.apply(acme(owner="Library", categories=[MEDICINE]))
    replaced, dropped = (acme(owner=owner, categories=[MEDICINE]) for owner in ("Registry", ""))
    assert refusal(account, replaced, policy=IN_SCIENCE | {"need_owner": True}) == ""
    assert "need_owner" in refusal(account, dropped, policy={"need_owner": True})
    assert refusal(account, dropped, policy=IN_SCIENCE) == ""
