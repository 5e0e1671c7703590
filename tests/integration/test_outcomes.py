"""A "no" holds for every call. Each answer here is set beside what the token's own session then does."""

import pytest

from ..support import library
from ..support.by_hand import by_hand
from ..support.kaltura import BIOLOGY, MEDICINE, acme, session

PORTAL = "enableentitlement,privacycontext:MediaSpace"
SEARCH = "elasticsearch_esearch.searchEntry"


def answers(modules, **question):
    return {row["verb"]: row for row in modules.ok("kaltura_access_info", **question)["answers"]}


def ways(modules, **question):
    """Return the call that does each verb that is allowed, with a ~ before a detour."""
    found = answers(modules, **question).items()
    return {verb: "~" * row["indirect"] + row["by"] for verb, row in found if row["allowed"]}


def token_with(kaltura, modules, actions, line=PORTAL, **fields):
    role = modules.ok("role", name=f"Role {len(kaltura.roles())}", actions=actions, allow_unrestricted=True)["role"]
    fields = {"sessionType": 0, "sessionUserId": "vendor"} | fields
    return kaltura.add_token(sessionPrivileges=f"setrole:{role['id']},{line}", **fields)


def findings(modules, token):
    return [row["code"] for row in modules.ok("kaltura_audit_info")["findings"] if row["token_id"] == token["id"]]


def test_a_search_alone_sees_and_finds(kaltura, modules):
    entry = library.add_file(kaltura, MEDICINE)
    token = token_with(kaltura, modules, [SEARCH], "disableentitlement")
    found = answers(modules, token_id=token["id"], entry_id=entry, verbs=["see", "find"], verify=True).values()
    assert [(row["allowed"], row["by"], row["tried"]) for row in found] == [(True, SEARCH.lower(), True)] * 2
    assert "lists_everything" in findings(modules, token)


def test_a_bulk_upload_breaks_a_cannot_and_meets_no_can(steps):
    bulk = {"preset": None, "actions": ["bulkUpload.add"], "strict": True}
    partners = [
        acme(**bulk, expect={"cannot": {"delete": [MEDICINE]}}),
        acme(name="zenith", **bulk, expect={"can": {"delete": [BIOLOGY]}}),
    ]
    outcome = steps.apply_list(partners, fails=True)
    assert all("only by a detour: bulkUpload.add" in outcome.line(name, "expect") for name in ("acme", "zenith"))


def test_each_service_takes_its_own_kinds_of_entry(kaltura, modules):
    kaltura.join("vendor", BIOLOGY)
    document = library.add_file(kaltura, BIOLOGY)
    for service, works in (("media", False), ("document_documents", True)):
        token = token_with(kaltura, modules, [f"{service}.get", f"{service}.delete"], f"{PORTAL},edit:*")
        said = ways(modules, token_id=token["id"], entry_id=document)
        assert (said["see"] == f"{service}.get", "delete" in said) == (works, works)
        assert (kaltura.refusal(f"{service}.delete", kaltura.session(token), entryId=document) is None) == works


def test_a_template_publishes_and_gives_a_hidden_entrys_text_away(kaltura, steps, modules):
    ours, hidden = kaltura.add_entry(BIOLOGY), kaltura.add_entry(MEDICINE)
    outcome = steps.apply_list([acme(preset="capture", strict=True), acme(name="zenith", preset="upload", strict=True)])
    assert ways(modules, name="acme", category=BIOLOGY)["publish"] == "media.add"
    assert ways(modules, name="zenith", entry_id=hidden) == {"see": "~media.add"}
    assert outcome.line("zenith", "in").endswith("and no other category unless given an id")

    def made_from(name, template):
        return kaltura.call(
            "media.add", session(kaltura, steps, name), entry={"templateEntryId": template, "mediaType": 1}
        )

    assert library.homes(kaltura, made_from("acme", ours)["id"]) == {kaltura.categories[BIOLOGY]}
    assert made_from("zenith", hidden)["name"] == "Lecture"


def test_a_clone_lands_in_a_hidden_category(kaltura, steps, modules):
    entry = library.publish(kaltura, kaltura.add_entry(BIOLOGY), MEDICINE)
    outcome = steps.apply_list([acme(preset=None, actions=["baseEntry.clone"], strict=True, accept=["whole_account"])])
    assert (ways(modules, name="acme", category=MEDICINE), outcome.line("acme", "in")) == (
        {"publish": "~baseentry.clone"},
        BIOLOGY,
    )
    copy = kaltura.call("baseEntry.clone", session(kaltura, steps), entryId=entry)["id"]
    assert kaltura.categories[MEDICINE] in library.homes(kaltura, copy)


def test_an_exempt_entry_is_said_and_a_wildcard_is_a_high_finding(kaltura, steps, modules):
    hidden = kaltura.add_entry(MEDICINE)
    outcome = steps.apply_list([acme(strict=True, privileges=[f"disableentitlementforentry:{hidden}"])])
    assert outcome.line("acme", "in") == f"{BIOLOGY}, and the entries that disableentitlementforentry names"

    token = token_with(kaltura, modules, ["baseEntry.get"], f"{PORTAL},disableentitlementforentry:*")
    assert (
        "entries_open" in findings(modules, token),
        "see" in ways(modules, token_id=token["id"], entry_id=hidden),
    ) == (
        True,
        True,
    )
    assert kaltura.gets(kaltura.session(token, sessionPrivileges=f"disableentitlementforentry:{hidden}"), hidden)


def test_what_touches_pupils_is_called_by_its_name(kaltura, steps):
    profile = {"name": "People", "metadataObjectType": "3"}
    kaltura.call("metadata_metadataprofile.add", metadataProfile=profile, xsdData=library.XSD)
    presets = ("enrichment", "read_only", "metadata")
    results = steps.apply_list([acme(name=preset, preset=preset, strict=True) for preset in presets]).partners
    assert {"read quiz answers", "delete quizzes"} <= set(results["enrichment"]["abilities"])
    for name, deed in (("read_only", "read"), ("metadata", "change")):
        (message,) = (each["message"] for each in results[name]["caveats"] if each["code"] == "whole_account")
        assert f"{deed} any user's custom data" in message


def test_a_call_that_works_only_on_its_own_user_gets_a_cannot_line(steps):
    outcome = steps.apply_list([acme(actions=["user.get", "userEntry.list"])])
    assert outcome.line("acme", "cannot").startswith("user.get, userEntry.list: in a USER session it works only on")


def test_urirestrict_takes_calls_and_the_files_address_away(kaltura, modules):
    entry = library.add_file(kaltura, BIOLOGY)
    line = "disableentitlement,urirestrict:/api_v3/service/baseEntry/action/get*,iprestrict:127.0.0.1"
    token = token_with(kaltura, modules, ["baseEntry.get", "baseEntry.delete", "appToken.add"], line, sessionType=2)
    (row,) = modules.ok("kaltura_audit_info")["access"]
    said = answers(modules, token_id=token["id"], entry_id=entry)
    assert (row["abilities"], [verb for verb in said if said[verb]["allowed"]]) == (["read entries"], ["see"])
    assert said["see"]["reason"].endswith("only from 127.0.0.1")

    ks = kaltura.session(token)
    assert (kaltura.gets(ks, entry), kaltura.refusal("baseEntry.delete", ks, entryId=entry)) == (True, "INVALID_KS")
    url = kaltura.call("baseEntry.get", entryId=entry)["downloadUrl"]
    assert kaltura.http.get(f"{url}/ks/{ks}", timeout=60).content != library.VIDEO


def test_a_stopped_token_is_told_with_the_end_of_its_live_sessions(kaltura, arrange, modules):
    arrange.partner(acme())
    arrange.partner(acme(state="suspended"))
    ran_out = by_hand(kaltura, modules, "disableentitlement")
    summary = modules.ok("kaltura_access_info", category=BIOLOGY)["summary"]
    (line,) = (each for each in summary if "started earlier" in each)
    assert ("acme until 20" in line, ran_out["id"] in line) == (True, False)


@pytest.mark.parametrize("user", ["", "0"])
def test_an_odd_user_is_fixed_like_any_other(kaltura, modules, user):
    hidden = kaltura.add_entry(MEDICINE)
    token = token_with(kaltura, modules, ["baseEntry.get"], sessionUserId=user)
    assert (ways(modules, token_id=token["id"], entry_id=hidden), "user_open" in findings(modules, token)) == (
        {},
        False,
    )
    assert not kaltura.gets(kaltura.session(token, userId="lecturer"), hidden)


def test_the_proof_tries_an_entry_on_each_side_of_its_categories(kaltura, steps):
    ours, hidden = library.add_file(kaltura, BIOLOGY), kaltura.add_entry(MEDICINE)
    said = steps.apply_list([acme()]).about("acme")
    assert (f"it can see {ours}" in said, f"cannot see {hidden}" in said) == (True, True)


def test_a_hidden_entry_that_is_let_in_fails_the_partner(kaltura, ansible, proxy):
    hidden = kaltura.add_entry(MEDICINE)

    def publish_it_after_the_plan(seen, _):
        if "appToken.add" in seen.calls:
            library.publish(kaltura, hidden, BIOLOGY)

    proxy.fault = publish_it_after_the_plan
    assert f"can see the entry {hidden}" in ansible.role([acme()], fails=True).line("acme", "why")
    assert not (ansible.credentials_dir / "acme.json").exists()


def test_a_list_that_lags_is_said(sandbox, kaltura, steps):
    entry = library.add_file(kaltura, BIOLOGY)
    assert f"It cannot find {entry} YET" in steps.apply_list([acme()]).about("acme")


def test_the_parts_of_the_review_agree(kaltura, arrange, modules):
    news = "MediaSpace>site>News"
    kaltura.add_category(news)
    arrange.partners([acme(preset="upload"), acme(name="zenith", categories=[news])])
    review = modules.ok("kaltura_audit_info")
    in_news = {
        row["name"]: row["verbs"] for place in review["by_category"] if place["path"] == news for row in place["tokens"]
    }
    assert in_news.keys() == {"acme", "zenith"}
    assert all(("play" in in_news[row["name"]]) == ("play entries" in row["abilities"]) for row in review["access"])
