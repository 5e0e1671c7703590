"""Each preset's whole job, from the credentials file to what the administrator finds stored, and its limits.

The partner uses Kaltura's generated client. No test server has batch workers or an analytics back end, so no video
is converted or played, and no report has figures.
"""

import contextlib
import re

import pytest
from KalturaClient.exceptions import KalturaException
from KalturaClient.Plugins import Attachment, Caption, Core, CuePoint, Metadata, Schedule, ThumbCuePoint

from ..support import library
from ..support.kaltura import BIOLOGY, MEDICINE
from ..support.library import ATTACHMENTS, CAPTIONS, IMAGE, NEXT_DECADE, SUBTITLE, VIDEO, topic
from ..support.vendor import fetched, onboard, refused, uploaded

# Each preset, with the least level that its job needs.
LEVELS = {
    **dict.fromkeys(("read_only", "captions", "metadata", "analytics", "download", "playback"), "member"),
    **dict.fromkeys(("scheduling", "enrichment", "export"), "member"),
    **dict.fromkeys(("upload", "recordings", "live"), "contributor"),
    **dict.fromkeys(("content_manager", "channels"), "manager"),
}
ENGLISH = Caption.KalturaCaptionAsset(language="English", format="1")
TRANSCRIPT = Attachment.KalturaAttachmentAsset(title="Transcript", format="1")
HIDDEN = "ENTRY_ID_NOT_FOUND"
# Without edit:*, Kaltura objects to another's entry before it looks at the role.
NO_EDIT = "SERVICE_FORBIDDEN", "INVALID_KS"


@pytest.fixture
def hire(ansible):
    return lambda preset: onboard(ansible, preset=preset, level=LEVELS[preset])[1]


@pytest.fixture
def own(kaltura):
    """A lecturer's entry in the partner's channel."""
    return kaltura.add_entry(BIOLOGY)


@pytest.fixture
def foreign(kaltura):
    return kaltura.add_entry(MEDICINE)


def of(entry):
    return Core.KalturaAssetFilter(entryIdEqual=entry)


def text(content):
    return Core.KalturaStringResource(content=content)


def placed(entry, category):
    return Core.KalturaCategoryEntry(entryId=entry, categoryId=category)


def listed(client):
    return {entry.id for entry in client.baseEntry.list(Core.KalturaBaseEntryFilter(statusIn="1,2,7")).objects}


def custom_data(client, entry):
    wanted = Metadata.KalturaMetadataFilter(objectIdEqual=entry, metadataObjectTypeEqual="1")
    return [row.xml for row in client.metadata.metadata.list(wanted).objects]


def add_video(client, **fields):
    entry = client.media.add(Core.KalturaMediaEntry(name="New", mediaType=1, **fields)).id
    client.media.addContent(entry, uploaded(client, "video.mp4", VIDEO))
    return entry


def add_texts(client, entry):
    caption = client.caption.captionAsset.add(entry, ENGLISH).id
    client.caption.captionAsset.setContent(caption, uploaded(client, "english.srt", SUBTITLE.encode()))
    transcript = client.attachment.attachmentAsset.add(entry, TRANSCRIPT).id
    client.attachment.attachmentAsset.setContent(transcript, text("Hello"))
    return caption


def texts(kaltura, entry):
    return [file.decode() for service in (CAPTIONS, ATTACHMENTS) for file in library.files(kaltura, service, entry)]


def test_read_only_reads_entries_captions_and_custom_data(kaltura, hire, own, foreign):
    caption, hidden_caption = (library.add_caption(kaltura, entry) for entry in (own, foreign))
    library.add_topic(kaltura, own, "cells")
    hidden_data = library.add_topic(kaltura, foreign, "private")
    client = hire("read_only")
    library.index(kaltura, own, foreign)

    assert client.category.get(kaltura.categories[BIOLOGY]).fullName == BIOLOGY
    assert listed(client) == {own}
    assert client.media.get(own).userId == "lecturer"
    assert [asset.id for asset in client.caption.captionAsset.list(of(own)).objects] == [caption]
    assert fetched(client.caption.captionAsset.serve(caption)) == SUBTITLE.encode()
    assert custom_data(client, own) == [topic("cells")]

    assert fetched(client.caption.captionAsset.serve(hidden_caption)) is None
    assert custom_data(client, foreign) == []
    with refused():
        client.caption.captionAsset.getUrl(caption)
    with refused():
        client.metadata.metadata.get(hidden_data)
    with refused(*NO_EDIT):
        client.media.update(own, Core.KalturaMediaEntry(name="Renamed"))


def test_upload_uploads_and_publishes(kaltura, hire, own):
    client, rule = hire("upload"), library.add_session_rule(kaltura)
    entry = add_video(client, referenceId="ours-1", accessControlId=rule)
    client.categoryEntry.add(placed(entry, kaltura.categories[BIOLOGY]))

    stored = kaltura.call("media.get", entryId=entry)
    assert (stored["userId"], stored["referenceId"], stored["accessControlId"]) == ("svc-acme", "ours-1", rule)
    assert len(library.assets(kaltura, "flavorAsset", entry)) == 1
    assert library.homes(kaltura, entry) == {kaltura.categories[BIOLOGY]}

    with refused("CATEGORY_NOT_FOUND"):
        client.categoryEntry.add(placed(entry, kaltura.categories[MEDICINE]))
    with refused("INVALID_KS"):
        add_video(client, userId="lecturer")
    with refused(*NO_EDIT):
        client.media.update(own, Core.KalturaMediaEntry(name="Renamed"))


def test_captions_adds_and_replaces_captions_and_transcripts(kaltura, hire, own, foreign):
    client, corrected = hire("captions"), SUBTITLE.replace("Hello", "Hi")
    caption = add_texts(client, own)
    client.caption.captionAsset.setContent(caption, text(corrected))
    client.caption.captionAsset.update(caption, Caption.KalturaCaptionAsset(label="Checked"))

    assert texts(kaltura, own) == [corrected, "Hello"]
    assert library.assets(kaltura, CAPTIONS, own)[0]["label"] == "Checked"

    with refused(HIDDEN):
        client.caption.captionAsset.add(foreign, ENGLISH)
    with refused():
        client.caption.captionAsset.delete(caption)
    with refused():
        client.flavorAsset.list(of(own))


def test_a_captioning_vendor_fetches_the_file_and_adds_captions(kaltura, ansible, own):
    source = library.add_file(kaltura, BIOLOGY)
    _, client = onboard(ansible, preset=["captions", "download"])
    (flavor,) = client.flavorAsset.list(of(source)).objects
    assert fetched(client.flavorAsset.getUrl(flavor.id)) == VIDEO
    add_texts(client, own)
    assert texts(kaltura, own) == [SUBTITLE, "Hello"]


def test_metadata_describes_entries(kaltura, hire, own, foreign):
    profile, client = library.add_profile(kaltura), hire("metadata")
    client.baseEntry.update(
        own, Core.KalturaBaseEntry(name="Cells", description="Week 1", tags="bio", referenceId="b1")
    )
    assert profile in [row.id for row in client.metadata.metadataProfile.list().objects]
    data = client.metadata.metadata.add(profile, "1", own, topic("cells")).id
    client.metadata.metadata.update(data, topic("mitosis"))

    stored = kaltura.call("media.get", entryId=own)
    assert [stored[key] for key in ("name", "description", "tags", "referenceId")] == ["Cells", "Week 1", "bio", "b1"]
    assert kaltura.call("metadata_metadata.get", id=data)["xml"] == topic("mitosis")

    with refused(HIDDEN):
        client.baseEntry.update(foreign, Core.KalturaBaseEntry(name="Renamed"))
    with refused("METADATA_OBJECT_ID_NOT_FOUND"):
        client.metadata.metadata.update(library.add_topic(kaltura, foreign, "private"), topic("changed"))
    with refused("INVALID_KS"):
        client.baseEntry.update(own, Core.KalturaBaseEntry(userId="svc-acme"))
    with refused("INVALID_KS"):
        client.baseEntry.update(own, Core.KalturaBaseEntry(entitledUsersEdit="friend"))


def test_analytics_asks_for_reports_and_names_their_entries(kaltura, hire, own, foreign):
    client = hire("analytics")
    library.index(kaltura, own, foreign)
    assert listed(client) == {own}
    assert client.baseEntry.get(own).name == "Lecture"
    (home,) = client.categoryEntry.list(Core.KalturaCategoryEntryFilter(entryIdEqual=own)).objects
    assert client.category.get(home.categoryId).fullName == BIOLOGY
    # The role lets it in, and then the back end is missing.
    with refused("INTERNAL_SERVERL_ERROR"):
        client.report.getTotal("1", Core.KalturaReportInputFilter(fromDay="20260101", toDay="20260131"), own)

    with refused():
        client.caption.captionAsset.list(of(own))
    with refused():
        client.user.list()


def test_content_manager_takes_an_entry_from_upload_to_deletion(kaltura, hire, own, foreign):
    client, biology = hire("content_manager"), kaltura.categories[BIOLOGY]
    entry, withdrawn = add_video(client), kaltura.add_entry(BIOLOGY)
    client.categoryEntry.add(placed(entry, biology))
    client.media.update(entry, Core.KalturaMediaEntry(name="Cells", referenceId="b1"))
    client.caption.captionAsset.delete(add_texts(client, entry))
    client.categoryEntry.delete(withdrawn, biology)
    client.media.delete(own)

    stored = kaltura.call("media.get", entryId=entry)
    assert (stored["name"], stored["referenceId"], texts(kaltura, entry)) == ("Cells", "b1", ["Hello"])
    assert (library.homes(kaltura, entry), library.homes(kaltura, withdrawn)) == ({biology}, set())
    assert kaltura.refusal("media.get", kaltura.ks, entryId=own) == HIDDEN

    with refused(HIDDEN):
        client.media.delete(foreign)
    with refused():
        client.category.delete(biology)


def test_download_fetches_files_even_before_their_start_date(kaltura, hire):
    entry, hidden = (library.add_file(kaltura, path) for path in (BIOLOGY, MEDICINE))
    kaltura.call("baseEntry.update", entryId=entry, baseEntry={"startDate": NEXT_DECADE})
    client = hire("download")
    (flavor,) = client.flavorAsset.list(of(entry)).objects
    assert fetched(client.flavorAsset.getUrl(flavor.id)) == VIDEO

    assert client.flavorAsset.list(of(hidden)).totalCount == 0
    with refused("ASSET_ID_NOT_FOUND"):
        client.flavorAsset.getUrl(library.assets(kaltura, "flavorAsset", hidden)[0]["id"])
    with refused(*NO_EDIT):
        client.flavorAsset.delete(flavor.id)


def test_playback_finds_an_entry_and_passes_its_access_control(kaltura, hire, own, foreign):
    library.add_caption(kaltura, own)
    kaltura.call("media.update", entryId=own, mediaEntry={"accessControlId": library.add_session_rule(kaltura)})
    client, options = hire("playback"), Core.KalturaPlaybackContextOptions()
    library.index(kaltura, own, foreign)
    assert listed(client) == {own}
    context = client.baseEntry.getPlaybackContext(own, options)
    assert context.actions == []
    assert [fetched(caption.url) for caption in context.playbackCaptions] == [SUBTITLE.encode()]

    with refused(HIDDEN):
        client.baseEntry.getPlaybackContext(foreign, options)
    with refused():
        client.flavorAsset.list(of(own))


def test_recordings_uploads_for_the_owner_with_captions_and_files(kaltura, hire, own, foreign):
    client = hire("recordings")
    (owner,) = client.user.list(Core.KalturaUserFilter(idEqual="lecturer")).objects
    entry = add_video(client, userId=owner.id, endDate=NEXT_DECADE)
    add_texts(client, entry)
    client.categoryEntry.add(placed(entry, kaltura.categories[BIOLOGY]))

    stored = kaltura.call("media.get", entryId=entry)
    assert (stored["userId"], stored["endDate"], texts(kaltura, entry)) == (
        "lecturer",
        NEXT_DECADE,
        [SUBTITLE, "Hello"],
    )
    assert library.homes(kaltura, entry) == {kaltura.categories[BIOLOGY]}

    # Its ADMIN session is still held to the role and to entitlements.
    with refused(HIDDEN):
        client.caption.captionAsset.add(foreign, ENGLISH)
    with refused("CATEGORY_NOT_FOUND"):
        client.categoryEntry.add(placed(entry, kaltura.categories[MEDICINE]))
    with refused():
        client.media.update(own, Core.KalturaMediaEntry(name="Renamed"))


def test_scheduling_registers_a_device_and_keeps_its_schedule(kaltura, hire):
    stream, client = library.add_stream(kaltura, BIOLOGY), hire("scheduling")
    schedule, start = client.schedule, kaltura.now() + 3600
    room = schedule.scheduleResource.add(Schedule.KalturaLocationScheduleResource(name="Room 1")).id
    schedule.scheduleResource.update(room, Schedule.KalturaLocationScheduleResource(name="Room 101"))
    lecture = Schedule.KalturaRecordScheduleEvent(
        summary="Cells", recurrenceType=0, startDate=start, endDate=start + 3600, templateEntryId=stream
    )
    event = schedule.scheduleEvent.add(lecture).id
    schedule.scheduleEventResource.add(Schedule.KalturaScheduleEventResource(eventId=event, resourceId=room))
    schedule.scheduleEvent.update(event, Schedule.KalturaRecordScheduleEvent(summary="Mitosis"))
    assert [row.id for row in schedule.scheduleResource.list().objects] == [room]
    (due,) = schedule.scheduleEvent.list(Schedule.KalturaScheduleEventFilter(resourceIdsLike=str(room))).objects
    assert client.baseEntry.get(due.templateEntryId).name == "Theirs"

    assert kaltura.call("schedule_scheduleresource.get", scheduleResourceId=room)["name"] == "Room 101"
    stored = kaltura.call("schedule_scheduleevent.get", scheduleEventId=event)
    assert (stored["summary"], stored["startDate"]) == ("Mitosis", start)

    seen = client.liveStream.get(stream)
    # The client has NotImplemented for what an answer leaves out.
    assert {seen.streamPassword, seen.primaryBroadcastingUrl} <= {None, "", NotImplemented}
    with refused():
        schedule.scheduleEvent.delete(event)
    with refused():
        add_video(client)


def test_live_makes_and_publishes_a_stream_with_its_password(kaltura, hire):
    theirs, hidden = (library.add_stream(kaltura, path) for path in (BIOLOGY, MEDICINE))
    client = hire("live")
    assert client.conversionProfile.list().totalCount
    stream = client.liveStream.add(Core.KalturaLiveStreamEntry(name="Live", mediaType=201), "32")
    client.liveStream.update(stream.id, Core.KalturaLiveStreamEntry(name="Graduation"))
    client.categoryEntry.add(placed(stream.id, kaltura.categories[BIOLOGY]))

    stored = kaltura.call("liveStream.get", entryId=stream.id)
    assert (stored["name"], stored["streamPassword"]) == ("Graduation", stream.streamPassword)
    assert f"t={stored['streamPassword']}" in client.liveStream.get(stream.id).primaryBroadcastingUrl
    assert library.homes(kaltura, stream.id) == {kaltura.categories[BIOLOGY]}

    with refused("INVALID_KS"):
        client.liveStream.update(theirs, Core.KalturaLiveStreamEntry(name="Renamed"))
    with refused(HIDDEN):
        client.liveStream.get(hidden)
    with refused():
        client.liveStream.delete(stream.id)


def test_enrichment_adds_chapters_slides_and_a_thumbnail(kaltura, hire, own, foreign):
    client = hire("enrichment")

    def mark(entry, title, kind):
        point = ThumbCuePoint.KalturaThumbCuePoint(entryId=entry, title=title, subType=kind, startTime=0)
        return client.cuePoint.cuePoint.add(point).id

    client.cuePoint.cuePoint.delete(mark(own, "Mistake", 2))
    mark(own, "Chapter", 2)
    for picture in (ThumbCuePoint.KalturaTimedThumbAsset(cuePointId=mark(own, "Slide", 1)), Core.KalturaThumbAsset()):
        asset = client.thumbAsset.add(own, picture).id
        client.thumbAsset.setContent(asset, uploaded(client, "picture.png", IMAGE))
    client.thumbAsset.setAsDefault(asset)
    assert client.cuePoint.cuePoint.list(CuePoint.KalturaCuePointFilter(entryIdEqual=own)).totalCount == 2

    points = {point["title"]: point for point in library.cue_points(kaltura, own)}
    assert points.keys() == {"Chapter", "Slide"}
    assert fetched(kaltura.call("thumbAsset.getUrl", id=points["Slide"]["assetId"])) == IMAGE
    assert "default_thumb" in kaltura.call("thumbAsset.get", thumbAssetId=asset)["tags"]

    with refused(HIDDEN):
        mark(foreign, "Chapter", 2)
    with refused(HIDDEN):
        client.thumbAsset.add(foreign, Core.KalturaThumbAsset())
    with refused():
        client.media.update(own, Core.KalturaMediaEntry(name="Renamed"))


def test_export_copies_everything_out_and_has_no_write(kaltura, ansible, own, foreign):
    source, biology = library.add_file(kaltura, BIOLOGY), kaltura.categories[BIOLOGY]
    library.add_caption(kaltura, own)
    library.add_topic(kaltura, own, "cells")
    chapter = {"objectType": "KalturaThumbCuePoint", "entryId": own, "title": "Chapter", "subType": 2, "startTime": 0}
    kaltura.call("cuepoint_cuepoint.add", cuePoint=chapter)
    result, client = onboard(ansible, preset="export")
    library.index(kaltura, own, foreign, source)

    services = client.flavorAsset, client.thumbAsset, client.caption.captionAsset, client.attachment.attachmentAsset
    copied = {
        entry: [fetched(service.getUrl(asset.id)) for service in services for asset in service.list(of(entry)).objects]
        for entry in listed(client)
    }
    assert copied == {source: [VIDEO], own: [SUBTITLE.encode()]}
    assert custom_data(client, own) == [topic("cells")]
    (point,) = client.cuePoint.cuePoint.list(CuePoint.KalturaCuePointFilter(entryIdEqual=own)).objects
    assert point.title == "Chapter"
    paths = {category.fullName for category in client.category.list().objects}
    assert paths & {BIOLOGY, MEDICINE} == {BIOLOGY}
    members = client.categoryUser.list(Core.KalturaCategoryUserFilter(categoryIdEqual=biology)).objects
    assert "svc-acme" in {member.userId for member in members}
    assert "lecturer" in {user.id for user in client.user.list().objects}
    assert client.playlist.list().totalCount == 0

    assert result["write_actions"] == []
    with refused():
        add_video(client)
    with refused(*NO_EDIT):
        client.cuePoint.cuePoint.delete(point.id)


def test_channels_makes_a_private_channel_and_keeps_its_members_and_entries(kaltura, ansible, hire, own):
    ansible.tolerate("can change memberships")
    client, biology, medicine = hire("channels"), kaltura.categories[BIOLOGY], kaltura.categories[MEDICINE]
    private = {"privacy": 3, "appearInList": 3, "contributionPolicy": 2}
    channel = client.category.add(Core.KalturaCategory(name="Seminar", parentId=biology, **private)).id
    client.category.update(channel, Core.KalturaCategory(description="Mondays"))
    for user in ("stays", "leaves"):
        client.categoryUser.add(Core.KalturaCategoryUser(categoryId=channel, userId=user, permissionLevel=3))
    client.categoryUser.update(channel, "stays", Core.KalturaCategoryUser(permissionLevel=2), True)
    client.categoryUser.delete(channel, "leaves")
    client.categoryEntry.add(placed(own, channel))
    client.categoryEntry.delete(own, biology)

    stored = kaltura.call("category.get", id=channel)
    assert {key: stored[key] for key in (*private, "description")} == private | {"description": "Mondays"}
    members = kaltura.all("categoryUser", categoryIdEqual=channel, statusEqual=1)
    assert {row["userId"]: row["permissionLevel"] for row in members} == {"svc-acme": 0, "stays": 2}
    assert library.homes(kaltura, own) == {channel}

    with refused("CATEGORY_NOT_FOUND"):
        client.categoryUser.add(Core.KalturaCategoryUser(categoryId=medicine, userId="svc-acme"))
    with refused("NOT_ENTITLED_TO_UPDATE_CATEGORY"):
        client.category.update(kaltura.categories["MediaSpace"], Core.KalturaCategory(privacy=3))
    with refused("CANNOT_UPDATE_CATEGORY_PRIVACY_CONTEXT"):
        client.category.update(channel, Core.KalturaCategory(privacyContext="Elsewhere"))
    with refused():
        client.category.delete(channel)

    # It owns the new channel, and Kaltura lets nobody end an owner's membership.
    assert onboard(ansible, preset="channels", level="manager")[0]["changes"] == ["wrote credentials"]
    credentials = ansible.credentials("acme")
    assert ansible.partner({"name": "acme", "state": "absent"})["error"] is None
    assert not kaltura.works(credentials)


@pytest.mark.parametrize("preset", LEVELS)
def test_no_preset_administers_the_account_or_sees_another_channel(kaltura, ansible, hire, preset, own, foreign):
    ansible.tolerate("can change memberships")
    client = hire(preset)
    with refused("SERVICE_FORBIDDEN", HIDDEN):
        client.baseEntry.get(foreign)
    for call in (
        lambda: client.user.add(Core.KalturaUser(id="friend")),
        lambda: client.user.update("svc-acme", Core.KalturaUser(isAdmin=True)),
        lambda: client.appToken.add(Core.KalturaAppToken()),
        lambda: client.userRole.add(Core.KalturaUserRole(name="More", permissionNames="*")),
        client.appToken.list,
        client.partner.getInfo,
    ):
        with refused():
            call()
    for service in (client.media, client.baseEntry):
        with contextlib.suppress(KalturaException):
            service.delete(own)
    assert kaltura.refusal("media.get", kaltura.ks, entryId=own) == (HIDDEN if preset == "content_manager" else None)


@pytest.mark.parametrize("preset", LEVELS)
def test_the_example_on_the_partners_page_runs(kaltura, ansible, hire, preset, own, tmp_path, monkeypatch):
    ansible.tolerate("can change memberships")
    library.add_caption(kaltura, own)
    entry = library.add_file(kaltura, BIOLOGY) if preset == "download" else own
    hire(preset)
    monkeypatch.setenv("KALTURA_TOKEN_SECRET", ansible.credentials("acme")["token_secret"])
    monkeypatch.chdir(tmp_path)
    (tmp_path / "video.mp4").write_bytes(VIDEO)
    log_in, *jobs = re.findall(r"```python\n(.*?)```", (ansible.credentials_dir / "acme.md").read_text(), re.DOTALL)
    assert jobs
    # The reader fills in these two.
    script = re.sub(r"(?m)^(CATEGORY_ID|ENTRY_ID) = .*$", "", "\n".join([log_in, *jobs]))
    no_back_end = pytest.raises(RuntimeError, match="INTERNAL_SERVERL_ERROR")
    with no_back_end if preset == "analytics" else contextlib.nullcontext():
        exec(script, {"CATEGORY_ID": kaltura.categories[BIOLOGY], "ENTRY_ID": entry})
