"""An isolated partner's privacy context comes, stays and goes without touching another."""

import re

from plugins.module_utils._model.contexts import own_context

from ...support.ansible import OLD_SESSIONS
from ...support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme

LAB, LMS = f"{BIOLOGY}>Lab", "BlackboardLearn"
WITH_CHILDREN = [{"path": BIOLOGY, "children": True}]
# As release 1.1.0 named them: that of acme, and those of partners that are gone.
OLD_NAME, OLD_ORPHANS = "mopsacme822b33ad", [f"mopsgones{number:08x}" for number in range(15)]


def isolated(**changes):
    return acme(entitlements="isolated", **changes)


def set_context_by_hand(kaltura, name):
    """Give the only token, and Biology, this context in place of the one that they have."""
    (token,) = kaltura.tokens()
    line = re.sub(r"privacycontext:\w+", f"privacycontext:{name}", token["sessionPrivileges"])
    kaltura.call("appToken.update", id=token["id"], appToken={"sessionPrivileges": line})
    kaltura.set_contexts(BIOLOGY, name)


def contexts(kaltura, path):
    category = kaltura.call("category.get", id=kaltura.categories[path])
    assert (category["privacy"], category["appearInList"]) == (3, 3)
    return set(category["privacyContexts"].split(","))


def test_a_partner_reaches_the_children_before_the_workers_have_come(kaltura, account):
    for path in (LAB, f"{LAB}>Bench"):
        kaltura.add_channel(path)
    lecture = kaltura.add_entry(f"{LAB}>Bench")
    account.apply(isolated(categories=WITH_CHILDREN))
    assert kaltura.gets(kaltura.session(account.credentials("acme")), lecture)


def test_the_proof_does_not_wait_on_the_workers_for_a_lent_users_own_course_below(kaltura, account):
    kaltura.add_channel(LAB)
    kaltura.join("person", LAB)
    result = account.apply(isolated(user_id="person"))
    assert kaltura.own_contexts(BIOLOGY) == [result["privacy_context"]]


def test_a_context_that_1_1_0_named_is_kept_and_ends_with_its_partner(kaltura, account):
    account.apply(isolated())
    set_context_by_hand(kaltura, OLD_NAME)
    result = account.apply(isolated(categories=[BIOLOGY, CHEMISTRY]))
    assert result["privacy_context"] == OLD_NAME
    assert [kaltura.own_contexts(path) for path in (BIOLOGY, CHEMISTRY)] == [[OLD_NAME]] * 2
    account.apply({"name": "acme"}, action="offboard")
    assert [kaltura.own_contexts(path) for path in (BIOLOGY, CHEMISTRY)] == [[], []]


def test_a_stump_does_not_pass_for_a_second_context(kaltura, account):
    kaltura.set_contexts(BIOLOGY, *OLD_ORPHANS[:14])
    assert kaltura.category(BIOLOGY)["privacyContexts"].endswith(",mopsgones0")
    assert account.apply(acme())["privacy_context"] == "MediaSpace"


def test_a_repair_leaves_living_and_foreign_contexts_and_unlisted_categories(kaltura, account):
    living = account.apply(isolated(name="other", categories=[BIOLOGY]))["privacy_context"]
    kaltura.set_contexts(BIOLOGY, "mopsPortal", OLD_ORPHANS[0], living, "mo2aaaaaa")
    kaltura.set_contexts(MEDICINE, OLD_ORPHANS[1])
    account.apply(acme(privacy_context="MediaSpace"))
    assert (kaltura.own_contexts(BIOLOGY), kaltura.own_contexts(MEDICINE)) == (["mopsPortal", living], [OLD_ORPHANS[1]])


def test_a_partner_that_is_no_longer_isolated_leaves_no_context(kaltura, account):
    account.apply(isolated())
    assert account.apply(acme(entitlements="enforced"), warns=[OLD_SESSIONS])["privacy_context"] == "MediaSpace"
    assert kaltura.own_contexts(BIOLOGY) == []


def test_isolated_partners_share_a_category_and_each_takes_only_its_own_context_away(kaltura, account):
    account.tolerate(OLD_SESSIONS)
    names = ("a", "a.", "x@y-z", "2030")
    partners = [acme(name=name, entitlements="isolated") for name in names]
    assert not account.apply_list([*partners, acme()]).failure
    assert not any(result["changed"] for result in account.apply_list([*partners, acme()]).partners.values())
    assert contexts(kaltura, BIOLOGY) == {"MediaSpace", *map(own_context, names)}
    assert account.apply(acme(name="later"))["privacy_context"] == "MediaSpace"
    assert not account.apply(form={"partner_name": "a"})["changed"]
    account.apply(form={"partner_name": "a", "partner_categories": CHEMISTRY})
    account.apply_list([acme(name="a."), {"name": "x@y-z", "state": "absent"}])
    assert contexts(kaltura, BIOLOGY) == {"MediaSpace", own_context("2030")}
    assert contexts(kaltura, CHEMISTRY) == {"MediaSpace", own_context("a")}


def test_a_categorys_last_context_is_never_taken_off(kaltura, account):
    kaltura.add_channel("Portal", privacyContext="Portal")
    account.apply(acme(entitlements="isolated", categories=["Portal"]))
    kaltura.call("category.update", id=kaltura.categories["Portal"], category={"privacyContext": own_context("acme")})
    account.apply_list(["acme"], action="offboard", warns=["would make it public"])
    assert contexts(kaltura, "Portal") == {own_context("acme")}
