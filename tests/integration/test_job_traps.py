"""Entries that look right and would fail at the job: the run mends them, or says what cannot work and why."""

from KalturaClient.Plugins import Caption, Core

from ..support import library
from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHANNELS, MEDICINE, acme, variants
from ..support.vendor import log_in, onboard, refused

ENGLISH = Caption.KalturaCaptionAsset(language="English", format="1")
PENDING = 1


def fix_for(result, action):
    """The fix that the run offers for an action that cannot work, or None."""
    rows = [row for row in result["cannot_work"] if row["action"].lower().endswith(action.lower())]
    return rows[0]["fix"] if rows else None


def test_a_member_is_told_that_it_cannot_publish(kaltura, arrange):
    def publish(client):
        entry = client.media.add(Core.KalturaMediaEntry(name="New", mediaType=1)).id
        client.categoryEntry.add(Core.KalturaCategoryEntry(entryId=entry, categoryId=kaltura.categories[BIOLOGY]))

    result, client = onboard(arrange, preset="upload")
    assert "contributor" in fix_for(result, "categoryEntry.add")
    with refused("CANNOT_ASSIGN_ENTRY_TO_CATEGORY"):
        publish(client)

    result, client = onboard(arrange, preset="upload", level="contributor")
    assert result["cannot_work"] == []
    publish(client)


def test_a_member_is_not_told_so_where_anyone_may_publish(kaltura, arrange):
    kaltura.call("category.update", id=kaltura.categories[BIOLOGY], category={"contributionPolicy": 1})
    result, client = onboard(arrange, preset="upload")
    entry = client.media.add(Core.KalturaMediaEntry(name="New", mediaType=1)).id
    client.categoryEntry.add(Core.KalturaCategoryEntry(entryId=entry, categoryId=kaltura.categories[BIOLOGY]))
    assert result["cannot_work"] == []


def test_choosing_the_default_caption_takes_an_admin_session(kaltura, arrange, ansible):
    ansible.tolerate(OLD_SESSIONS)
    entry = kaltura.add_entry(BIOLOGY)
    caption = library.add_caption(kaltura, entry)
    result, client = onboard(arrange, preset="captions")
    assert "session_type" in fix_for(result, "captionAsset.setAsDefault")
    with refused("ENTRY_ID_NOT_FOUND"):
        client.caption.captionAsset.setAsDefault(caption)

    result, client = onboard(arrange, preset="captions", session_type="admin")
    assert result["cannot_work"] == []
    client.caption.captionAsset.setAsDefault(caption)
    assert library.assets(kaltura, library.CAPTIONS, entry)[0]["isDefault"]


def test_an_exact_category_add_keeps_a_private_channel_private(kaltura, arrange):
    result, client = onboard(arrange, preset=None, actions=["category.add"])
    private = {"privacy": 3, "appearInList": 3, "contributionPolicy": 2, "defaultPermissionLevel": 2}
    channel = client.category.add(Core.KalturaCategory(name="New", parentId=kaltura.categories[BIOLOGY], **private))
    stored = kaltura.call("category.get", id=channel.id)
    assert {key: stored[key] for key in private} == private
    # It needs no level.
    assert result["cannot_work"] == []


def test_an_exact_live_stream_add_stores_the_password(kaltura, arrange):
    _, client = onboard(arrange, preset=None, actions=["liveStream.add"])
    stream = client.liveStream.add(Core.KalturaLiveStreamEntry(name="Live", mediaType=201, streamPassword="key"), "32")
    assert kaltura.call("liveStream.get", entryId=stream.id)["streamPassword"] == "key"


def test_an_exact_media_add_does_not_lose_an_end_date(kaltura, arrange, ansible):
    ansible.tolerate(OLD_SESSIONS)
    entry = Core.KalturaMediaEntry(name="New", mediaType=1, endDate=library.NEXT_DECADE)
    _, client = onboard(arrange, preset=None, actions=["media.add"])
    with refused("PROPERTY_VALIDATION_ADMIN_PROPERTY"):
        client.media.add(entry)
    _, client = onboard(arrange, preset=None, actions=["media.add"], session_type="admin")
    assert kaltura.call("media.get", entryId=client.media.add(entry).id)["endDate"] == library.NEXT_DECADE


def test_a_parents_membership_does_not_descend_and_the_run_says_so(kaltura, arrange, ansible):
    entries = [kaltura.add_entry(path) for path in (BIOLOGY, MEDICINE)]
    assert "children" in ansible.role([acme(categories=[CHANNELS])]).text
    client = log_in(ansible.credentials("acme"))
    with refused("ENTRY_ID_NOT_FOUND"):
        client.caption.captionAsset.add(entries[0], ENGLISH)

    _, client = onboard(arrange, categories=[{"path": CHANNELS, "children": True}])
    for entry in entries:
        client.caption.captionAsset.add(entry, ENGLISH)
        assert len(library.assets(kaltura, library.CAPTIONS, entry)) == 1


def test_a_capture_devices_stock_permissions_are_refused_with_a_way_on(kaltura, steps):
    schedule = [f"SCHEDULE_{kind}_{right}" for kind in ("EVENT", "RESOURCE") for right in ("BASE", "MANAGE")]
    error = steps.error(acme(preset=None, permissions=[*schedule, "CONTENT_INGEST_UPLOAD"]))
    assert "CONTENT_INGEST_UPLOAD" in error
    assert "scheduling" in error
    assert kaltura.tokens() == []


def test_what_is_said_not_to_work_does_not(kaltura, arrange, ansible):
    cases = [
        ("category.update", {"category": {"description": "New"}}, "NOT_ENTITLED_TO_UPDATE_CATEGORY", "manager"),
        ("category.delete", {}, "NOT_ENTITLED_TO_UPDATE_CATEGORY", "manager"),
        ("category.index", {}, "CANNOT_INDEX_OBJECT_WHEN_ENTITLEMENT_IS_ENABLE", "entitlements"),
        ("liveChannel.list", {}, "SERVICE_FORBIDDEN", ""),
        ("flavorParams.getDefault", {}, "ACTION_DOES_NOT_EXISTS", ""),
    ]
    results = arrange.partners(variants(({"actions": [case[0]]} for case in cases), preset=None, level="moderator"))
    for (action, params, code, fix), (name, result) in zip(cases, results.items(), strict=True):
        assert fix in fix_for(result, action), action
        ks = kaltura.session(ansible.credentials(name))
        assert kaltura.refusal(action, ks, id=kaltura.categories[BIOLOGY], **params) == code, action


def test_files_are_not_said_to_need_a_privilege_that_they_do_without(kaltura, arrange):
    entry = library.add_file(kaltura, BIOLOGY)
    result, client = onboard(arrange, preset=None, actions=["flavorAsset.getUrl"])
    assert client.flavorAsset.getUrl(library.assets(kaltura, "flavorAsset", entry)[0]["id"])
    assert result["cannot_work"] == []


def why_refused(result, action, field):
    """What the run says becomes of a field, or None."""
    rows = [row for row in result["refused_fields"] if row["action"] == action and field in row["fields"]]
    return rows[0]["reason"] if rows else None


def test_an_uploader_is_told_that_categories_ids_is_refused(kaltura, arrange, ansible):
    result, client = onboard(arrange, preset="upload", level="contributor")
    with refused("ENTRY_CATEGORY_FIELD_IS_DEPRECATED"):
        client.media.add(
            Core.KalturaMediaEntry(name="New", mediaType=1, categoriesIds=str(kaltura.categories[BIOLOGY]))
        )
    assert "categoryEntry.add" in why_refused(result, "media.add", "categoriesIds")
    assert "`categoriesIds` | refused" in (ansible.credentials_dir / "acme.md").read_text()


def test_a_start_date_is_said_to_be_dropped_until_the_call_is_named(kaltura, arrange, ansible):
    entries = variants([{}, {"actions": ["media.update"]}], preset="metadata", session_type="admin")
    said, stored = [], []
    for name, result in arrange.partners(entries).items():
        entry, ks = kaltura.add_entry(BIOLOGY), kaltura.session(ansible.credentials(name))
        kaltura.call("media.update", ks, entryId=entry, mediaEntry={"startDate": library.NEXT_DECADE})
        said.append(why_refused(result, "media.update", "startDate"))
        stored.append(kaltura.call("media.get", entryId=entry).get("startDate"))
    assert said == ["dropped without an error", None]
    assert stored == [None, library.NEXT_DECADE]


def test_only_a_partner_that_can_list_chapters_is_said_to_read_them(kaltura, arrange, ansible):
    of_entry = {"objectType": "KalturaCuePointFilter", "entryIdEqual": kaltura.add_entry(BIOLOGY)}
    jobs = [{"preset": "read_only"}, {"preset": "playback"}, {"preset": "playback", "actions": ["cuePoint.list"]}]
    results = arrange.partners(variants(jobs))
    sessions = [kaltura.session(ansible.credentials(name)) for name in results]
    refusals = [kaltura.refusal("cuepoint_cuepoint.list", ks, filter=of_entry) for ks in sessions]
    assert refusals == ["SERVICE_FORBIDDEN", "SERVICE_FORBIDDEN", None]
    assert ["read chapters" in result["abilities"] for result in results.values()] == [False, False, True]


def test_a_contributor_of_a_moderated_channel_only_submits_and_takes_back_only_its_own(kaltura, steps):
    debates = f"{CHANNELS}>Debates"
    category = kaltura.add_channel(debates, moderation=True)
    contributor = acme(preset="content_manager", categories=[debates], level="contributor")
    outcome = steps.apply_list([contributor, acme(name="other", preset="read_only")])
    ks, other = (kaltura.session(steps.credentials(name)) for name in ("acme", "other"))
    said = set(outcome.partners["acme"]["abilities"])
    assert {"submit entries to a moderator", "unpublish its own entries"} <= said
    assert said.isdisjoint({"publish entries", "unpublish entries"})
    assert "every partner can get it by its id" in outcome.line("acme", "open")

    own = kaltura.call("media.add", ks, entry={"name": "New", "mediaType": 1})["id"]
    place = {"categoryId": category, "entryId": own}
    assert kaltura.call("categoryEntry.add", ks, categoryEntry=place)["status"] == PENDING
    assert kaltura.gets(other, own)

    theirs = kaltura.add_entry(debates)
    assert not kaltura.gets(other, theirs)
    refusals = [
        kaltura.refusal("categoryEntry.delete", ks, categoryId=category, entryId=each) for each in (own, theirs)
    ]
    assert refusals == [None, "CANNOT_REMOVE_ENTRY_FROM_CATEGORY"]
