"""What strict closes, and what an entry's own keys keep open."""

from ...support.ansible import OLD_SESSIONS
from ...support.kaltura import BIOLOGY, acme, variants
from ...support.strict import EXTRA, add_news, left_open


def test_the_defaults_can_say_it_and_what_an_entry_says_by_name_beats_it(kaltura, account):
    news = add_news(kaltura)
    cases = [
        ({}, (False, False)),
        ({"strict": False}, (True, True)),
        ({"entitlements": "enforced"}, (True, False)),
        ({"actions": [EXTRA]}, (False, True)),
    ]
    results = account.apply_list(variants(changes for changes, _ in cases), defaults={"strict": True}).partners
    assert [left_open(kaltura, account.credentials(name), news) for name in results] == [found for _, found in cases]


def test_adding_the_line_narrows_that_partner_alone_and_removing_it_is_a_widening(kaltura, account):
    news, ours, other = add_news(kaltura), kaltura.add_entry(BIOLOGY), acme(name="other")
    account.apply_list([acme(), other])
    token = account.credentials("acme")

    added = account.apply_list([acme(strict=True), other], warns=[OLD_SESSIONS])
    assert (added.partners["acme"]["gains"], added.partners["other"]["changed"]) == ([], False)
    assert "open categories" in added.line("acme", "LOSES")
    assert [left_open(kaltura, account.credentials(name), news) for name in ("acme", "other")] == [
        (False, False),
        (True, True),
    ]
    assert kaltura.gets(kaltura.session(token), ours)
    assert not any(result["changed"] for result in account.apply_list([acme(strict=True), other]).partners.values())

    account.tolerate(OLD_SESSIONS)
    plan = account.apply_list([acme(), other], check=True)
    assert ("open categories" in plan.line("acme", "GAINS"), plan.partners["acme"]["loses"]) == (True, [])
    account.apply_list([acme(), other])
    assert (left_open(kaltura, account.credentials("acme"), news), kaltura.own_contexts(BIOLOGY)) == ((True, True), [])


def test_a_spreadsheet_has_a_column_for_it(kaltura, account):
    news = add_news(kaltura)
    rows = [f"{name},captions,{cell},{BIOLOGY},1y" for name, cell in (("a", "yes"), ("b", "TRUE"), ("c", ""))]
    (account.directory / "partners.csv").write_text("\n".join(["Name,Preset,Strict,Categories,Expiry", *rows]))
    account.apply_list(file="partners.csv")
    assert [left_open(kaltura, account.credentials(name), news) for name in "abc"] == [
        (False, False),
        (False, False),
        (True, True),
    ]
