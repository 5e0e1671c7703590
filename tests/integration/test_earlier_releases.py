"""An account that an earlier release set up, with that release's own list, goes on under this one."""

import json
import subprocess

import pytest
import yaml

from ..support.ansible import ROLE, ROOT, Ansible
from ..support.example import for_account
from ..support.kaltura import BIOLOGY, CHEMISTRY, MEDICINE, acme

COMMITS = {"1.0.0": "78f001f", "1.1.0": "38bdd04", "1.2.0": "fc05683"}
MORE_PARTNERS = {
    "1.0.0": [acme(name="paused", state="suspended"), acme(name="lent", user_id="person", categories=[CHEMISTRY])],
    "1.1.0": [
        acme(name="held", hold=True),
        acme(name="lent", user_id="person", categories=[CHEMISTRY]),
        acme(name="alone", preset=["read_only", "download"], entitlements="isolated", without_actions=["media.count"]),
    ],
    "1.2.0": [
        acme(name="held", hold=True, owner="Library", contact="ops@example.com"),
        acme(name="lent", user_id="person", categories=[CHEMISTRY]),
        acme(name="narrow", strict=True, expect={"cannot": {"see": [MEDICINE]}}),
    ],
}
# The results that say what a partner is, as against those that describe it or tell of one run.
FACTS = ("state", "token_id", "hash_type", "role", "role_id", "user_id", "expires_at", "privileges", "actions")


def install(release, directory):
    target = directory / "ansible_collections/mediaops/kaltura"
    target.mkdir(parents=True)
    archive = subprocess.run(["git", "archive", COMMITS[release]], cwd=ROOT, capture_output=True, check=False)
    if archive.returncode:
        pytest.skip(f"This checkout's history lacks release {release}")
    subprocess.run(["tar", "-x", "--exclude=playbooks/collections", "-C", target], input=archive.stdout, check=True)
    return target


def access(kaltura):
    tokens = {each["id"]: (each["token"], each["sessionPrivileges"], each["expiry"]) for each in kaltura.tokens()}
    memberships = {each["sessionUserId"]: kaltura.memberships(each["sessionUserId"]) for each in kaltura.tokens()}
    return tokens, memberships, [kaltura.own_contexts(path) for path in (BIOLOGY, CHEMISTRY)]


def run_the_role(ansible, listed):
    """As a user's own playbook does, which then reads the results."""
    content = "{{ partner_access_results | to_json }}"
    ansible.play([ROLE, {"ansible.builtin.copy": {"content": content, "dest": "results.json"}}], **listed)
    return json.loads((ansible.directory / "results.json").read_text())


def review(ansible, release):
    """Return the audit's result. From 1.2.0 a review is stored, and the next one is compared with it."""
    stored = {"audit_json": "review.json"} if release == "1.2.0" else {}
    since = {"audit_since": "review.json"} if (ansible.directory / "review.json").exists() else {}
    outcome = ansible.run("mediaops.kaltura.audit", **(since or stored))
    return next(result for _task, result in outcome.tasks if "findings" in result)


@pytest.mark.parametrize("release", COMMITS)
def test_a_playbook_a_list_an_account_and_a_review_run_unchanged(kaltura, ansible, proxy, tmp_path, release):
    installed = install(release, tmp_path / "earlier")
    earlier = Ansible(tmp_path, ansible.env | {"ANSIBLE_COLLECTIONS_PATH": str(tmp_path / "earlier")})
    listed = yaml.safe_load(for_account((installed / "playbooks/examples/partners.yml").read_text(), kaltura))
    listed["partner_access_partners"] += MORE_PARTNERS[release]
    kaltura.join("person", MEDICINE)
    old_results = run_the_role(earlier, listed)
    before, credentials = access(kaltura), ansible.credentials("acme-captions")
    old_review = review(earlier, release)

    proxy.seen.clear()
    results = run_the_role(ansible, listed)
    assert (access(kaltura), ansible.credentials("acme-captions")) == (before, credentials)
    for name, old in old_results.items():
        assert old.keys() <= results[name].keys()
        assert [results[name][key] for key in FACTS if key in old] == [old[key] for key in FACTS if key in old]
    # 1.1.0 gave existing roles their guarded fields, and began to record what is lent.
    assert {call.partition(".")[0] for call in proxy.writes} <= (
        {"permission", "userRole"} if release == "1.0.0" else set()
    )
    assert ansible.run("mediaops.kaltura.onboard", **listed).changed == 0
    new_review = review(ansible, release)
    assert old_review.keys() <= new_review.keys()
    assert (bool(new_review["since"]), new_review["changes"] or []) == (release == "1.2.0", [])

    ansible.run("mediaops.kaltura.rotate", partner_name="acme-captions")
    assert (kaltura.works(credentials), kaltura.works(ansible.credentials("acme-captions"))) == (True, True)
    ansible.run("mediaops.kaltura.offboard", **listed)
    assert (kaltura.tokens(), kaltura.own_permissions(), kaltura.own_contexts(BIOLOGY)) == ([], [], [])
    assert kaltura.memberships("person") == {MEDICINE: 3}
