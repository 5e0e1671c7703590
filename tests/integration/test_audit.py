import csv
from html.parser import HTMLParser

from ..support.kaltura import acme

HOSTILE = '=cmd|"/c calc"!A1, <script>alert(1)</script> {{ 7 * 7 }} é\nsecond line'


def test_every_planted_fault_is_found_and_none_on_the_roles_partners(kaltura, arrange, modules, proxy):
    others = [
        acme(name="open", categories=None, entitlements="account_default"),
        acme(name="paused", state="suspended"),
    ]
    arrange.partners([acme(), *others])
    arrange.partner({"name": "acme"}, action="rotate")
    role, deleted = (
        kaltura.add_role("Good", "CUSTOM_DATA_PROFILE_BASE", systemName="good"),
        kaltura.add_role("Deleted", ""),
    )
    kaltura.call("userRole.delete", userRoleId=deleted)
    now = kaltura.now()
    sound = {"sessionType": 0, "sessionUserId": "svc", "sessionPrivileges": "setrole:good", "expiry": now + 10**7}
    planted = [
        (None, {}),
        ("no_role", {"sessionPrivileges": "list:*"}),
        ("mistyped_role", {"sessionPrivileges": f"setRole:{role}"}),
        ("mistyped_role", {"sessionPrivileges": f"list:*;setrole:{role}"}),
        ("mistyped_role", {"sessionPrivileges": f"setrol:{role}"}),
        ("mistyped_role", {"sessionPrivileges": "setrole:"}),
        ("role_missing", {"sessionPrivileges": f"setrole:{deleted}"}),
        ("role_missing", {"sessionPrivileges": f"setrole:{role},setrole:2"}),
        ("role_escalates", {"sessionPrivileges": f"setrole:{kaltura.add_role('Peek', 'INTEGRATION_BASE')}"}),
        ("role_escalates", {"sessionPrivileges": "setrole:2"}),
        ("session_type_open", {"sessionType": None}),
        ("user_open", {"sessionUserId": None}),
        ("kmc_user", {"sessionUserId": kaltura.owner}),
        ("context_unknown", {"sessionPrivileges": "setrole:good,enableentitlement,privacycontext:Typo"}),
        ("context_not_enforced", {"sessionPrivileges": "setrole:good,privacycontext:MediaSpace"}),
        (
            "context_not_enforced",
            {"sessionPrivileges": "setrole:good,enableentitlement:True,privacycontext:MediaSpace"},
        ),
        ("no_expiry", {"expiry": None}),
        ("expiring_soon", {"expiry": now + 86400}),
        ("expired", {"expiry": now - 60}),
        ("weak_hash", {"hashType": "MD5"}),
    ]
    expected = [(kaltura.add_token(**sound | fault)["id"], code) for code, fault in planted]
    proxy.seen.clear()
    result = modules.ok("kaltura_audit_info", threshold="HIGH")
    assert sorted((finding["token_id"], finding["code"]) for finding in result["findings"]) == sorted(expected[1:])
    ranks = [["critical", "high", "medium", "low"].index(finding["severity"]) for finding in result["findings"]]
    assert ranks == sorted(ranks)
    assert (result["at_threshold"], result["counts"]["tokens"]) == (12, 24)
    answers = b"".join(seen.answer for seen in proxy.seen).decode()
    assert not [
        secret for secret in (kaltura.secret, *(token["token"] for token in kaltura.tokens())) if secret in answers
    ]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)

    def handle_data(self, data):
        self.texts.append(data)


def test_the_playbook_writes_reports_in_which_text_stays_text_and_then_fails(kaltura, ansible):
    token = kaltura.add_token(description=HOSTILE)
    files = {"audit_html": "audit.html", "audit_csv": "audit.csv", "audit_access_csv": "new/folder/access.csv"}
    outcome = ansible.run("mediaops.kaltura.audit", **files, audit_fail_at="Critical", fails=True)
    assert outcome.summary[0] == "1 token examined, 4 findings."
    assert outcome.summary[1].startswith(f'critical: no_role on {token["id"]} ("=cmd')
    page = Page((ansible.directory / "audit.html").read_text())
    assert page.texts.count(HOSTILE) == 4 + 1
    assert (page.tags.count("script"), {"link", "img"} & set(page.tags)) == (1, set())
    with (ansible.directory / "audit.csv").open(newline="") as file:
        assert [row["description"] for row in csv.DictReader(file)] == [f"'{HOSTILE}"] * 4
    with (ansible.directory / "new/folder/access.csv").open(newline="") as file:
        (row,) = csv.DictReader(file)
    on_one_line = f"'{HOSTILE}".replace("\n", " ")
    assert (row["description"], row["managed"], "delete entries" in row["abilities"]) == (on_one_line, "False", True)
    assert len((ansible.directory / "new/folder/access.csv").read_text().splitlines()) == 2
    assert len(row["write_actions"]) < 200
