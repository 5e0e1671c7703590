"""Each preset's whole job, from Kaltura's generated client to what the administrator finds stored, and its limits.

No test server has an analytics back end, so no report has figures.
"""

from KalturaClient.Plugins import Attachment, Caption, Core, CuePoint, Metadata, Quiz, Schedule, ThumbCuePoint

from . import library
from .kaltura import MEDICINE, wait_for_workers
from .library import ATTACHMENTS, CAPTIONS, IMAGE, NEXT_DECADE, SUBTITLE, VIDEO, topic
from .vendor import fetched, refused, uploaded

ENGLISH = Caption.KalturaCaptionAsset(language="English", format="1")
TRANSCRIPT = Attachment.KalturaAttachmentAsset(title="Transcript", format="1")
HIDDEN = "ENTRY_ID_NOT_FOUND"
# Without edit:*, Kaltura objects to another's entry before it looks at the role.
NO_EDIT = "SERVICE_FORBIDDEN", "INVALID_KS"
JOBS = {}


def job(function):
    """Each is named as its preset. ``own`` is a lecturer's video in the partner's channel, ``foreign`` in another."""
    JOBS[function.__name__] = function
    return function


def of(entry):
    return Core.KalturaAssetFilter(entryIdEqual=entry)


def text(content):
    return Core.KalturaStringResource(content=content)


def placed(entry, category):
    return Core.KalturaCategoryEntry(entryId=entry, categoryId=category)


def listed(client):
    return {entry.id for entry in client.baseEntry.list(Core.KalturaBaseEntryFilter(statusEqual="2")).objects}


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


def unpublish(desk, client, entry):
    """Only a manager can do that to somebody else's entry, and only a manager is said to."""
    if "unpublish entries" in desk.result["abilities"]:
        client.categoryEntry.delete(entry, desk.category)
        assert desk.category not in library.homes(desk.kaltura, entry)
    else:
        assert desk.entry["level"] != "manager"
        with refused("CANNOT_REMOVE_ENTRY_FROM_CATEGORY"):
            client.categoryEntry.delete(entry, desk.category)


def ready(service, entry):
    return [asset for asset in service.list(of(entry)).objects if asset.status.getValue() == 2]


def source_of(client, entry):
    (flavor,) = (asset for asset in client.flavorAsset.list(of(entry)).objects if asset.isOriginal)
    return flavor.id


def texts(kaltura, entry):
    return [file.decode() for service in (CAPTIONS, ATTACHMENTS) for file in library.files(kaltura, service, entry)]


@job
def read_only(desk, kaltura, client, own, foreign):
    caption, hidden_caption = (library.add_caption(kaltura, entry) for entry in (own, foreign))
    library.add_topic(kaltura, own, "cells")
    hidden_data = library.add_topic(kaltura, foreign, "private")

    assert client.category.get(desk.category).fullName == desk.path
    assert own in listed(client) == desk.entries()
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


@job
def upload(desk, kaltura, client, own, foreign):
    rule = library.add_session_rule(kaltura)
    entry = add_video(client, referenceId="ours-1", accessControlId=rule)
    client.categoryEntry.add(placed(entry, desk.category))

    stored = kaltura.call("media.get", entryId=entry)
    assert (stored["userId"], stored["referenceId"], stored["accessControlId"]) == (desk.user, "ours-1", rule)
    assert library.assets(kaltura, "flavorAsset", entry)
    assert library.homes(kaltura, entry) == {desk.category}

    with refused("CATEGORY_NOT_FOUND"):
        client.categoryEntry.add(placed(entry, kaltura.categories[MEDICINE]))
    with refused("INVALID_KS"):
        add_video(client, userId="lecturer")
    with refused(*NO_EDIT):
        client.media.update(own, Core.KalturaMediaEntry(name="Renamed"))


@job
def captions(desk, kaltura, client, own, foreign):
    corrected = SUBTITLE.replace("Hello", "Hi")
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


@job
def metadata(desk, kaltura, client, own, foreign):
    profile = library.add_profile(kaltura)
    client.baseEntry.update(
        own, Core.KalturaBaseEntry(name="Cells", description="Week 1", tags="bio", referenceId="b1")
    )
    assert profile in [
        row.id for row in client.metadata.metadataProfile.list(pager=Core.KalturaFilterPager(pageSize=500)).objects
    ]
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
        client.baseEntry.update(own, Core.KalturaBaseEntry(userId=desk.user))
    with refused("INVALID_KS"):
        client.baseEntry.update(own, Core.KalturaBaseEntry(entitledUsersEdit="friend"))


@job
def analytics(desk, kaltura, client, own, foreign):
    assert own in listed(client) == desk.entries()
    assert client.baseEntry.get(own).name == "Lecture"
    (home,) = client.categoryEntry.list(Core.KalturaCategoryEntryFilter(entryIdEqual=own)).objects
    assert client.category.get(home.categoryId).fullName == desk.path
    # The role lets it in, and then the back end is missing.
    with refused("INTERNAL_SERVERL_ERROR"):
        client.report.getTotal("1", Core.KalturaReportInputFilter(fromDay="20260101", toDay="20260131"), own)

    with refused():
        client.caption.captionAsset.list(of(own))
    with refused():
        client.user.list()


@job
def content_manager(desk, kaltura, client, own, foreign):
    entry = add_video(client)
    client.categoryEntry.add(placed(entry, desk.category))
    client.media.update(entry, Core.KalturaMediaEntry(name="Cells", referenceId="b1"))
    client.caption.captionAsset.delete(add_texts(client, entry))
    unpublish(desk, client, desk.add_video())
    client.media.delete(own)

    stored = kaltura.call("media.get", entryId=entry)
    assert (stored["name"], stored["referenceId"], texts(kaltura, entry)) == ("Cells", "b1", ["Hello"])
    assert library.homes(kaltura, entry) == {desk.category}
    assert kaltura.refusal("media.get", kaltura.ks, entryId=own) == HIDDEN

    with refused(HIDDEN):
        client.media.delete(foreign)
    with refused():
        client.category.delete(desk.category)


@job
def download(desk, kaltura, client, own, foreign):
    kaltura.call("baseEntry.update", entryId=own, baseEntry={"startDate": NEXT_DECADE})
    flavor = source_of(client, own)
    assert fetched(client.flavorAsset.getUrl(flavor)) == VIDEO

    assert client.flavorAsset.list(of(foreign)).totalCount == 0
    with refused("ASSET_ID_NOT_FOUND"):
        client.flavorAsset.getUrl(library.assets(kaltura, "flavorAsset", foreign)[0]["id"])
    with refused(*NO_EDIT):
        client.flavorAsset.delete(flavor)


@job
def playback(desk, kaltura, client, own, foreign):
    library.add_caption(kaltura, own)
    kaltura.call("media.update", entryId=own, mediaEntry={"accessControlId": library.add_session_rule(kaltura)})
    options = Core.KalturaPlaybackContextOptions(flavorTags="all", mediaProtocol="http")
    assert own in listed(client) == desk.entries()
    context = client.baseEntry.getPlaybackContext(own, options)
    assert context.actions == []
    assert [fetched(caption.url) for caption in context.playbackCaptions] == [SUBTITLE.encode()]

    def address(entry):
        return next(
            each.url for each in client.baseEntry.getPlaybackContext(entry, options).sources if each.format == "url"
        )

    secure = desk.add_video(accessControlId=library.add_session_restriction(kaltura))
    assert fetched(f"{address(secure)}?ks={client.getKs()}")
    assert fetched(address(secure)) is None
    # A rule that names no context also guards the file that the address leads to, and the session does not follow.
    assert fetched(f"{address(own)}?ks={client.getKs()}") is None

    with refused(HIDDEN):
        client.baseEntry.getPlaybackContext(foreign, options)
    with refused():
        client.flavorAsset.list(of(own))


@job
def recordings(desk, kaltura, client, own, foreign):
    if not desk.entry.keys() & {"strict", "without_actions"}:
        assert client.user.list(Core.KalturaUserFilter(idEqual="lecturer")).totalCount == 1
    entry = add_video(client, userId="lecturer", endDate=NEXT_DECADE)
    add_texts(client, entry)
    client.categoryEntry.add(placed(entry, desk.category))

    stored = kaltura.call("media.get", entryId=entry)
    assert (stored["userId"], stored["endDate"], texts(kaltura, entry)) == (
        "lecturer",
        NEXT_DECADE,
        [SUBTITLE, "Hello"],
    )
    assert library.homes(kaltura, entry) == {desk.category}

    # Its ADMIN session is still held to the role and to entitlements.
    with refused(HIDDEN):
        client.caption.captionAsset.add(foreign, ENGLISH)
    with refused("CATEGORY_NOT_FOUND"):
        client.categoryEntry.add(placed(entry, kaltura.categories[MEDICINE]))
    with refused():
        client.media.update(own, Core.KalturaMediaEntry(name="Renamed"))


@job
def scheduling(desk, kaltura, client, own, foreign):
    stream = library.add_stream(kaltura, desk.path)
    schedule, start = client.schedule, kaltura.now() + 3600
    room = schedule.scheduleResource.add(Schedule.KalturaLocationScheduleResource(name="Room 1")).id
    schedule.scheduleResource.update(room, Schedule.KalturaLocationScheduleResource(name="Room 101"))
    lecture = Schedule.KalturaRecordScheduleEvent(
        summary="Cells", recurrenceType=0, startDate=start, endDate=start + 3600, templateEntryId=stream
    )
    event = schedule.scheduleEvent.add(lecture).id
    schedule.scheduleEventResource.add(Schedule.KalturaScheduleEventResource(eventId=event, resourceId=room))
    schedule.scheduleEvent.update(event, Schedule.KalturaRecordScheduleEvent(summary="Mitosis"))
    assert room in [row.id for row in schedule.scheduleResource.list().objects]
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


@job
def capture(desk, kaltura, client, own, foreign):
    """The lecturer's entry is the template that places the recording."""
    room, start = Schedule.KalturaLocationScheduleResource(name="Room 2"), kaltura.now() + 3600
    room = client.schedule.scheduleResource.add(room).id
    lecture = {"summary": "Cells", "recurrenceType": 0, "startDate": start, "endDate": start + 60}
    lecture |= {"objectType": "KalturaRecordScheduleEvent", "templateEntryId": own}
    event = kaltura.call("schedule_scheduleevent.add", scheduleEvent=lecture)["id"]
    kaltura.call("schedule_scheduleeventresource.add", scheduleEventResource={"eventId": event, "resourceId": room})
    (due,) = client.schedule.scheduleEvent.list(Schedule.KalturaScheduleEventFilter(resourceIdsLike=str(room))).objects
    entry = add_video(client, templateEntryId=due.templateEntryId)

    assert client.media.get(entry).userId == desk.user
    assert library.homes(kaltura, entry) == {desk.category}
    assert library.assets(kaltura, "flavorAsset", entry)

    # Kaltura leaves out a category that the session cannot see, and says nothing.
    stray = client.media.add(Core.KalturaMediaEntry(name="New", mediaType=1, templateEntryId=foreign))
    assert library.homes(kaltura, stray.id) == set()
    with refused():
        client.categoryEntry.add(placed(stray.id, desk.category))


@job
def live(desk, kaltura, client, own, foreign):
    theirs, hidden = (library.add_stream(kaltura, path) for path in (desk.path, MEDICINE))
    assert client.conversionProfile.list().totalCount
    stream = client.liveStream.add(Core.KalturaLiveStreamEntry(name="Live", mediaType=201), "32")
    client.liveStream.update(stream.id, Core.KalturaLiveStreamEntry(name="Graduation"))
    client.categoryEntry.add(placed(stream.id, desk.category))

    stored = kaltura.call("liveStream.get", entryId=stream.id)
    assert (stored["name"], stored["streamPassword"]) == ("Graduation", stream.streamPassword)
    assert f"t={stored['streamPassword']}" in client.liveStream.get(stream.id).primaryBroadcastingUrl
    assert library.homes(kaltura, stream.id) == {desk.category}

    with refused("INVALID_KS"):
        client.liveStream.update(theirs, Core.KalturaLiveStreamEntry(name="Renamed"))
    with refused(HIDDEN):
        client.liveStream.get(hidden)
    with refused():
        client.liveStream.delete(stream.id)


@job
def enrichment(desk, kaltura, client, own, foreign):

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


@job
def export(desk, kaltura, client, own, foreign):
    document = library.add_file(kaltura, desk.path)
    library.add_caption(kaltura, own)
    library.add_topic(kaltura, own, "cells")
    chapter = {"objectType": "KalturaThumbCuePoint", "entryId": own, "title": "Chapter", "subType": 2, "startTime": 0}
    kaltura.call("cuepoint_cuepoint.add", cuePoint=chapter)

    services = client.flavorAsset, client.thumbAsset, client.caption.captionAsset, client.attachment.attachmentAsset
    copied = {
        entry: {fetched(service.getUrl(asset.id)) for service in services for asset in ready(service, entry)}
        for entry in (document, own)
    }
    assert copied.keys() <= listed(client) == desk.entries()
    assert copied[document] == {VIDEO}
    assert {VIDEO, SUBTITLE.encode()} <= copied[own]
    assert None not in copied[own]
    assert custom_data(client, own) == [topic("cells")]
    (point,) = client.cuePoint.cuePoint.list(CuePoint.KalturaCuePointFilter(entryIdEqual=own)).objects
    assert point.title == "Chapter"
    paths = {
        category.fullName for category in client.category.list(pager=Core.KalturaFilterPager(pageSize=500)).objects
    }
    assert paths & {desk.path, MEDICINE} == {desk.path}
    members = client.categoryUser.list(Core.KalturaCategoryUserFilter(categoryIdEqual=desk.category)).objects
    assert desk.user in {member.userId for member in members}
    assert client.user.list(Core.KalturaUserFilter(idEqual="lecturer")).totalCount == 1
    assert client.playlist.list().totalCount == 0

    assert desk.result["write_actions"] == []
    with refused():
        add_video(client)
    with refused(*NO_EDIT):
        client.cuePoint.cuePoint.delete(point.id)


@job
def channels(desk, kaltura, client, own, foreign):
    medicine = kaltura.categories[MEDICINE]
    private = {"privacy": 3, "appearInList": 3, "contributionPolicy": 2}
    channel = client.category.add(Core.KalturaCategory(name="Seminar", parentId=desk.category, **private)).id
    client.category.update(channel, Core.KalturaCategory(description="Mondays"))
    for user in ("stays", "leaves"):
        client.categoryUser.add(Core.KalturaCategoryUser(categoryId=channel, userId=user, permissionLevel=3))
    client.categoryUser.update(channel, "stays", Core.KalturaCategoryUser(permissionLevel=2), True)
    client.categoryUser.delete(channel, "leaves")
    client.categoryEntry.add(placed(own, channel))
    unpublish(desk, client, own)

    stored = kaltura.call("category.get", id=channel)
    assert {key: stored[key] for key in (*private, "description")} == private | {"description": "Mondays"}
    members = kaltura.all("categoryUser", categoryIdEqual=channel, statusEqual=1)
    assert {row["userId"]: row["permissionLevel"] for row in members} == {desk.user: 0, "stays": 2}
    assert channel in library.homes(kaltura, own)

    with refused("CATEGORY_NOT_FOUND"):
        client.categoryUser.add(Core.KalturaCategoryUser(categoryId=medicine, userId=desk.user))
    # An isolated partner does not even see the root.
    with refused("NOT_ENTITLED_TO_UPDATE_CATEGORY", "CATEGORY_NOT_FOUND"):
        client.category.update(kaltura.categories["MediaSpace"], Core.KalturaCategory(privacy=3))
    with refused("CANNOT_UPDATE_CATEGORY_PRIVACY_CONTEXT"):
        client.category.update(channel, Core.KalturaCategory(privacyContext="Elsewhere"))
    with refused():
        client.category.delete(channel)


_ONE_PAGE = {"objectType": "KalturaPager", "pageSize": 500}


def searched(kaltura, ks, words):
    item = {"objectType": "KalturaESearchCaptionItem", "fieldName": "content", "itemType": 1, "searchTerm": words}
    operator = {"objectType": "KalturaESearchEntryOperator", "searchItems": [item]}
    query = {"objectType": "KalturaESearchEntryParams", "searchOperator": operator}
    page = kaltura.call("elasticsearch_esearch.searchEntry", ks, searchParams=query, pager=_ONE_PAGE)
    return {row["object"]["id"] for row in page.get("objects", [])}


def wait_until_searchable(kaltura, entries):
    """A worker reads each caption into the index."""
    wait_for_workers(lambda: {"objects": entries - searched(kaltura, kaltura.ks, "Hello")})


@job
def search(desk, kaltura, client, own, foreign):
    for entry in (own, foreign):
        library.add_caption(kaltura, entry)
    library.add_attachment(kaltura, own)
    wait_until_searchable(kaltura, {own, foreign})
    assert searched(kaltura, client.getKs(), "Hello") & {own, foreign} == {own}
    assert searched(kaltura, client.getKs(), "Goodbye") == set()
    for service, content in ((client.caption.captionAsset, SUBTITLE), (client.attachment.attachmentAsset, "Hello")):
        (asset,) = service.list(of(own)).objects
        assert fetched(service.serve(asset.id)) == content.encode()

    assert desk.result["write_actions"] == []


@job
def reports(desk, kaltura, client, own, foreign):
    # The role lets it in, and then the back end is missing.
    with refused("INTERNAL_SERVERL_ERROR"):
        client.report.getTotal("1", Core.KalturaReportInputFilter(fromDay="20260101", toDay="20260131"), own)

    for call in (client.baseEntry.list, client.media.list, lambda: client.baseEntry.get(own)):
        with refused():
            call()


@job
def quiz_results(desk, kaltura, client, own, foreign):
    library.add_score(kaltura, own)
    assert client.quiz.quiz.get(own).version == 1
    (question,) = client.cuePoint.cuePoint.list(CuePoint.KalturaCuePointFilter(entryIdEqual=own)).objects
    (attempt,) = client.userEntry.list(Quiz.KalturaQuizUserEntryFilter(entryIdEqual=own)).objects
    assert (question.question, attempt.userId, attempt.score) == ("Why?", "pupil", 0)

    with refused():
        client.userEntry.delete(attempt.id)
    with refused():
        client.cuePoint.cuePoint.delete(question.id)


@job
def timetable(desk, kaltura, client, own, foreign):
    events, start = client.schedule.scheduleEvent, kaltura.now() + 3600
    (course,) = client.category.list(Core.KalturaCategoryFilter(fullNameEqual=desk.path)).objects
    template = client.media.add(Core.KalturaMediaEntry(name="Week 1", mediaType=1)).id
    client.categoryEntry.add(placed(template, course.id))
    client.media.update(template, Core.KalturaMediaEntry(name="Cells"))
    lecture = {"summary": "Cells", "recurrenceType": 0, "templateEntryId": template}
    first, second = (
        events.add(Schedule.KalturaRecordScheduleEvent(startDate=time, endDate=time + 60, **lecture)).id
        for time in (start, start + 3600)
    )
    events.update(first, Schedule.KalturaRecordScheduleEvent(summary="Mitosis"))
    events.cancel(first)
    events.delete(second)

    stored = kaltura.call("schedule_scheduleevent.get", scheduleEventId=first)
    assert (stored["summary"], stored["status"], stored["templateEntryId"]) == ("Mitosis", 1, template)
    assert kaltura.refusal("schedule_scheduleevent.get", kaltura.ks, scheduleEventId=second)
    assert (kaltura.call("media.get", entryId=template)["name"], library.homes(kaltura, template)) == (
        "Cells",
        {course.id},
    )
    with refused():
        client.media.delete(template)
