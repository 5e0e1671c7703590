"""A partner follows its entry, and a mistake in one entry stays with that partner."""

from ...support.kaltura import BIOLOGY, CHANNELS, CHEMISTRY, MEDICINE, acme, session, wait_for_workers


def changes(results):
    return {name: result["changes"] for name, result in results.items() if result["changes"]}


def test_a_failing_partner_gets_no_wider_token_and_the_others_go_on(kaltura, account):
    before = account.apply(acme(preset="read_only"))
    report = account.apply_list(
        [acme(preset="content_manager", categories=[BIOLOGY, 99999999]), acme(name="other")], fails=True
    )
    assert [result["state"] for result in report.partners.values()] == ["failed", "present"]
    assert report.partners["acme"]["token_id"] == before["token_id"]
    assert not kaltura.may(kaltura.session(account.credentials("acme")), "media.delete")


def test_defaults_fill_entries_and_a_missing_partner_is_left_alone(kaltura, account):
    defaults = {"preset": "read_only", "expiry": "30d", "categories": [BIOLOGY]}
    results = account.apply_list(
        [{"name": "a"}, {"name": "b", "role": "PLAYBACK_BASE_ROLE"}], defaults=defaults
    ).partners
    assert (results["a"]["role"], results["b"]["role_id"], results["b"]["error"]) == ("svc-a", 7, None)
    assert not account.apply({"name": "a"}, defaults=defaults)["changed"]
    assert kaltura.works(account.credentials("b"))


def test_an_expired_partner_is_reported_and_fails_nobody(kaltura, account):
    account.tolerate("Give it a later expiry")
    token_id = account.apply(acme())["token_id"]
    kaltura.call("appToken.update", id=token_id, appToken={"expiry": 1700000000})
    report = account.apply_list([acme(expiry=1700000000), acme(name="other")])
    assert (report.failure, report.partners["acme"]["token_id"]) == ("", token_id)
    assert "EXPIRED at 2023-11-14" in report.text


def test_a_name_in_another_letter_case_is_the_same_partner(kaltura, account):
    before = account.apply(acme())
    after = account.apply(acme(name="Acme"))
    assert (after["error"], after["token_id"], after["credentials_file"]) == (
        None,
        before["token_id"],
        before["credentials_file"],
    )


def test_an_ambiguous_role_fails_only_its_partner(kaltura, account):
    kaltura.add_role("shared", "PLAYLIST_BASE")
    kaltura.add_role("Other", "PLAYLIST_BASE", systemName="shared")
    results = account.apply_list([acme(preset=None, role="shared"), acme(name="other")], fails=True).partners
    assert ("could be several" in results["acme"]["error"], results["other"]["error"]) == (True, None)


def test_what_is_withheld_adds_up_and_what_undoes_it_is_said(account):
    defaults, entry = {"without_actions": ["media.delete"]}, acme(preset="content_manager")
    report = account.apply_list([entry | {"without_actions": ["media.count"]}], defaults=defaults)
    assert not {"media.delete", "media.count"} & set(report.partners["acme"]["actions"])
    assert "STILL DO with baseEntry.count, baseEntry.delete" in report.text
    assert "It GAINS media.count, media.delete" in account.apply_list([entry]).text


def test_a_user_deleted_by_hand_is_made_again_with_a_word(kaltura, account):
    account.apply(acme())
    kaltura.call("user.delete", userId="svc-acme")
    # A job removes its memberships by the user's name, and so would take those of the new user too.
    wait_for_workers(lambda: kaltura.call("categoryUser.list", filter={"categoryIdEqual": kaltura.categories[BIOLOGY]}))
    assert "DIED" in account.apply_list([acme()]).text
    assert kaltura.works(account.credentials("acme"))


def test_typed_values_give_the_clean_result(kaltura, account):
    kaltura.add_channel(f"{CHANNELS}>Müller Lab")
    entries = [
        acme(expiry="30/06/2031", categories=[f"{CHANNELS}>Mu\u0308ller\xa0Lab\u200b"]),
        acme(name="b", expiry="30 June 2031"),
    ]
    assert {result["expires_at"] for result in account.apply_list(entries).partners.values()} == {
        "2031-06-30T23:59:59Z"
    }
    assert kaltura.memberships("svc-acme") == {f"{CHANNELS}>Müller Lab": 3}


def test_children_are_followed_as_they_are_at_each_run(kaltura, account):
    entry = acme(categories=[{"path": CHANNELS, "children": True}, {"path": BIOLOGY, "level": "manager"}])
    kaltura.add_category(f"{BIOLOGY}>Lab", inheritanceType=1)
    account.apply(entry)
    kaltura.add_channel(f"{MEDICINE}>Ward")
    assert account.apply(entry)["changes"][0] == f"joined {MEDICINE}>Ward"
    assert kaltura.memberships("svc-acme") == {
        CHANNELS: 3,
        BIOLOGY: 0,
        CHEMISTRY: 3,
        MEDICINE: 3,
        f"{MEDICINE}>Ward": 3,
    }


def test_a_path_that_now_means_another_category_is_a_named_gain_and_loss(kaltura, account):
    account.apply(acme())
    old = kaltura.categories[BIOLOGY]
    kaltura.call("category.update", id=old, category={"name": "Biology 2026"})
    kaltura.add_channel(BIOLOGY)
    kaltura.wait_for_workers()
    assert account.apply_list([acme()], check=True).about("acme").splitlines()[2:4] == [
        f"    GAINS   {BIOLOGY} (id {kaltura.categories[BIOLOGY]})",
        f"    LOSES   {CHANNELS}>Biology 2026 (id {old})",
    ]


def test_each_partners_drift_is_its_own(kaltura, account):
    partners = [
        acme(name=name, categories=[path]) for name, path in zip("abc", (BIOLOGY, CHEMISTRY, MEDICINE), strict=True)
    ]
    account.apply_list(partners)
    stray = {"categoryId": kaltura.categories[BIOLOGY], "userId": "svc-b", "permissionLevel": 0}
    kaltura.call("categoryUser.add", categoryUser=stray)
    kaltura.call("categoryUser.delete", categoryId=kaltura.categories[MEDICINE], userId="svc-c")
    assert changes(account.apply_list(partners).partners) == {"b": [f"left {BIOLOGY}"], "c": [f"joined {MEDICINE}"]}
    assert [kaltura.memberships(f"svc-{name}") for name in "abc"] == [{BIOLOGY: 3}, {CHEMISTRY: 3}, {MEDICINE: 3}]


def test_without_actions_also_takes_from_a_stock_permission(kaltura, account):
    entry = acme(preset=None, permissions=["PLAYLIST_BASE", "CAPTION_MODIFY"], without_actions=["captionAsset->Delete"])
    result, ks = account.apply(entry), session(kaltura, account)
    assert "caption_captionasset.delete" in result["proof"]["refused"]
    assert (kaltura.may(ks, "caption_captionasset.add"), "playlist.list" in result["actions"]) == (True, True)
    assert not account.apply(entry)["changed"]
    assert 'Did you mean "caption_captionasset.geturl"' in account.error(acme(without_actions=["captionAsset.getUrll"]))
    assert "to every session" in account.error(acme(without_actions=["playlist.execute"]))
