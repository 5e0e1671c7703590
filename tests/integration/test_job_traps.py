"""Entries that look right and would fail at the job: the run mends them, or says what cannot work and why."""

from KalturaClient.Plugins import Caption, Core

from ..support import library
from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import BIOLOGY, CHANNELS, MEDICINE, acme, variants
from ..support.vendor import log_in, onboard, refused

ENGLISH = Caption.KalturaCaptionAsset(language="English", format="1")


def fix_for(result, action):
    """The fix that the run offers for an action that cannot work, or None."""
    rows = [row for row in result["cannot_work"] if row["action"].lower().endswith(action.lower())]
    return rows[0]["fix"] if rows else None


def test_a_member_is_told_that_it_cannot_publish(kaltura, ansible):
    def publish(client):
        entry = client.media.add(Core.KalturaMediaEntry(name="New", mediaType=1)).id
        client.categoryEntry.add(Core.KalturaCategoryEntry(entryId=entry, categoryId=kaltura.categories[BIOLOGY]))

    result, client = onboard(ansible, preset="upload")
    assert "contributor" in fix_for(result, "categoryEntry.add")
    with refused("CANNOT_ASSIGN_ENTRY_TO_CATEGORY"):
        publish(client)

    result, client = onboard(ansible, preset="upload", level="contributor")
    assert result["cannot_work"] == []
    publish(client)


def test_a_member_is_not_told_so_where_anyone_may_publish(kaltura, ansible):
    kaltura.call("category.update", id=kaltura.categories[BIOLOGY], category={"contributionPolicy": 1})
    result, client = onboard(ansible, preset="upload")
    entry = client.media.add(Core.KalturaMediaEntry(name="New", mediaType=1)).id
    client.categoryEntry.add(Core.KalturaCategoryEntry(entryId=entry, categoryId=kaltura.categories[BIOLOGY]))
    assert result["cannot_work"] == []


def test_choosing_the_default_caption_takes_an_admin_session(kaltura, ansible):
    ansible.tolerate(OLD_SESSIONS)
    entry = kaltura.add_entry(BIOLOGY)
    caption = library.add_caption(kaltura, entry)
    result, client = onboard(ansible, preset="captions")
    assert "session_type" in fix_for(result, "captionAsset.setAsDefault")
    with refused("ENTRY_ID_NOT_FOUND"):
        client.caption.captionAsset.setAsDefault(caption)

    result, client = onboard(ansible, preset="captions", session_type="admin")
    assert result["cannot_work"] == []
    client.caption.captionAsset.setAsDefault(caption)
    assert library.assets(kaltura, library.CAPTIONS, entry)[0]["isDefault"]


def test_an_exact_category_add_keeps_a_private_channel_private(kaltura, ansible):
    result, client = onboard(ansible, preset=None, actions=["category.add"])
    private = {"privacy": 3, "appearInList": 3, "contributionPolicy": 2, "defaultPermissionLevel": 2}
    channel = client.category.add(Core.KalturaCategory(name="New", parentId=kaltura.categories[BIOLOGY], **private))
    stored = kaltura.call("category.get", id=channel.id)
    assert {key: stored[key] for key in private} == private
    # It needs no level.
    assert result["cannot_work"] == []


def test_an_exact_live_stream_add_stores_the_password(kaltura, ansible):
    _, client = onboard(ansible, preset=None, actions=["liveStream.add"])
    stream = client.liveStream.add(Core.KalturaLiveStreamEntry(name="Live", mediaType=201, streamPassword="key"), "32")
    assert kaltura.call("liveStream.get", entryId=stream.id)["streamPassword"] == "key"


def test_an_exact_media_add_does_not_lose_an_end_date(kaltura, ansible):
    ansible.tolerate(OLD_SESSIONS)
    entry = Core.KalturaMediaEntry(name="New", mediaType=1, endDate=library.NEXT_DECADE)
    _, client = onboard(ansible, preset=None, actions=["media.add"])
    with refused("PROPERTY_VALIDATION_ADMIN_PROPERTY"):
        client.media.add(entry)
    _, client = onboard(ansible, preset=None, actions=["media.add"], session_type="admin")
    assert kaltura.call("media.get", entryId=client.media.add(entry).id)["endDate"] == library.NEXT_DECADE


def test_a_parents_membership_does_not_descend_and_the_run_says_so(kaltura, ansible):
    entries = [kaltura.add_entry(path) for path in (BIOLOGY, MEDICINE)]
    assert "children" in ansible.role([acme(categories=[CHANNELS])]).text
    client = log_in(ansible.credentials("acme"))
    with refused("ENTRY_ID_NOT_FOUND"):
        client.caption.captionAsset.add(entries[0], ENGLISH)

    _, client = onboard(ansible, categories=[{"path": CHANNELS, "children": True}])
    for entry in entries:
        client.caption.captionAsset.add(entry, ENGLISH)
        assert len(library.assets(kaltura, library.CAPTIONS, entry)) == 1


def test_a_capture_devices_stock_permissions_are_refused_with_a_way_on(kaltura, ansible):
    schedule = [f"SCHEDULE_{kind}_{right}" for kind in ("EVENT", "RESOURCE") for right in ("BASE", "MANAGE")]
    error = ansible.error(acme(preset=None, permissions=[*schedule, "CONTENT_INGEST_UPLOAD"]))
    assert "CONTENT_INGEST_UPLOAD" in error
    assert "scheduling" in error
    assert kaltura.tokens() == []


def test_what_is_said_not_to_work_does_not(kaltura, ansible):
    cases = [
        ("category.update", {"category": {"description": "New"}}, "NOT_ENTITLED_TO_UPDATE_CATEGORY", "manager"),
        ("category.delete", {}, "NOT_ENTITLED_TO_UPDATE_CATEGORY", "manager"),
        ("category.index", {}, "CANNOT_INDEX_OBJECT_WHEN_ENTITLEMENT_IS_ENABLE", "entitlements"),
        ("liveChannel.list", {}, "SERVICE_FORBIDDEN", ""),
        ("flavorParams.getDefault", {}, "ACTION_DOES_NOT_EXISTS", ""),
    ]
    results = ansible.role(
        variants(({"actions": [case[0]]} for case in cases), preset=None, level="moderator")
    ).partners
    for (action, params, code, fix), (name, result) in zip(cases, results.items(), strict=True):
        assert fix in fix_for(result, action), action
        ks = kaltura.session(ansible.credentials(name))
        assert kaltura.refusal(action, ks, id=kaltura.categories[BIOLOGY], **params) == code, action


def test_files_are_not_said_to_need_a_privilege_that_they_do_without(kaltura, ansible):
    entry = library.add_file(kaltura, BIOLOGY)
    result, client = onboard(ansible, preset=None, actions=["flavorAsset.getUrl"])
    assert client.flavorAsset.getUrl(library.assets(kaltura, "flavorAsset", entry)[0]["id"])
    assert result["cannot_work"] == []
