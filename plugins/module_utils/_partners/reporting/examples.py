"""The jobs on a partner's page. A partner is shown each one whose calls it can all make."""

from __future__ import annotations

import re
from collections.abc import Collection

_NEEDS_ADMIN = "Make an entry for its owner"
_JOBS = {
    "List the entries of a category": r"""
in_category = {"objectType": "KalturaMediaEntryFilter", "categoriesIdsMatchOr": str(CATEGORY_ID)}
for entry in call("media", "list", filter=in_category).get("objects", []):
    print(entry["id"], entry["name"])
""",
    "Read captions": r"""
of_entry = {"objectType": "KalturaAssetFilter", "entryIdEqual": ENTRY_ID}
for caption in call("caption_captionAsset", "list", filter=of_entry).get("objects", []):
    # serve answers with the file itself, and every session may call it.
    file = requests.post(f"{API}/caption_captionAsset/action/serve", {**session, "captionAssetId": caption["id"]}, timeout=30)
    print(file.text)
""",
    "Fetch video files": r"""
of_entry = {"objectType": "KalturaAssetFilter", "entryIdEqual": ENTRY_ID}
for video in call("flavorAsset", "list", filter=of_entry).get("objects", []):
    if video["status"] == 2:  # ready
        print(call("flavorAsset", "getUrl", id=video["id"]))
""",
    "Fetch thumbnails and attachments": r"""
of_entry = {"objectType": "KalturaAssetFilter", "entryIdEqual": ENTRY_ID}
for image in call("thumbAsset", "list", filter=of_entry).get("objects", []):
    print(call("thumbAsset", "getUrl", id=image["id"]))
for file in call("attachment_attachmentAsset", "list", filter=of_entry).get("objects", []):
    print(call("attachment_attachmentAsset", "getUrl", id=file["id"]))
""",
    "Play an entry": r"""
options = {"objectType": "KalturaPlaybackContextOptions", "flavorTags": "all"}
context = call("baseEntry", "getPlaybackContext", entryId=ENTRY_ID, contextDataParams=options)
for source in context.get("sources", []):
    print(source["format"], source["url"])
""",
    "Upload and publish": r"""
token = call("uploadToken", "add", uploadToken={"objectType": "KalturaUploadToken", "fileName": "video.mp4"})
upload(token["id"], "video.mp4")
entry = call("media", "add", entry={"objectType": "KalturaMediaEntry", "name": "New video", "mediaType": 1})
video = {"objectType": "KalturaUploadedFileTokenResource", "token": token["id"]}
call("media", "addContent", entryId=entry["id"], resource=video)
place = {"objectType": "KalturaCategoryEntry", "categoryId": CATEGORY_ID, "entryId": entry["id"]}
call("categoryEntry", "add", categoryEntry=place)
""",
    "Make an entry for its owner": r"""
owner = "lecturer@example.com"
found = call("user", "list", filter={"objectType": "KalturaUserFilter", "idEqual": owner})
print("Known user" if found["totalCount"] else "Kaltura will create this user")
recording = {"objectType": "KalturaMediaEntry", "name": "Lecture", "mediaType": 1, "userId": owner}
entry = call("media", "add", entry=recording)  # then upload and publish it as above
""",
    "Add captions": r"""
english = {"objectType": "KalturaCaptionAsset", "language": "English", "format": "1"}  # 1 is SRT
caption = call("caption_captionAsset", "add", entryId=ENTRY_ID, captionAsset=english)
text = {"objectType": "KalturaStringResource", "content": "1\n00:00:00,000 --> 00:00:02,000\nHello\n"}
call("caption_captionAsset", "setContent", id=caption["id"], contentResource=text)
""",
    "Describe an entry": r"""
changes = {"objectType": "KalturaBaseEntry", "description": "An introduction.", "referenceId": "course-101"}
call("baseEntry", "update", entryId=ENTRY_ID, baseEntry=changes)
for profile in call("metadata_metadataProfile", "list").get("objects", []):
    print(profile["id"], profile["name"])  # custom data goes to metadata_metadata.add, with one of these ids
""",
    "Add a chapter": r"""
chapter = {"objectType": "KalturaThumbCuePoint", "entryId": ENTRY_ID, "subType": 2}  # 1 is a slide, 2 a chapter
call("cuePoint_cuePoint", "add", cuePoint={**chapter, "title": "Introduction", "startTime": 0})
of_entry = {"objectType": "KalturaCuePointFilter", "entryIdEqual": ENTRY_ID}
print(call("cuePoint_cuePoint", "list", filter=of_entry)["totalCount"])
""",
    "Make, rename and delete an entry": r"""
entry = call("media", "add", entry={"objectType": "KalturaMediaEntry", "name": "Draft", "mediaType": 1})
place = {"objectType": "KalturaCategoryEntry", "categoryId": CATEGORY_ID, "entryId": entry["id"]}
call("categoryEntry", "add", categoryEntry=place)
call("media", "update", entryId=entry["id"], mediaEntry={"objectType": "KalturaMediaEntry", "name": "Renamed"})
call("media", "delete", entryId=entry["id"])
""",
    "Make a live stream": r"""
settings = {"objectType": "KalturaLiveStreamEntry", "name": "Live lecture", "mediaType": 201}
stream = call("liveStream", "add", liveStreamEntry=settings, sourceType="32")  # 32 is Kaltura Live
place = {"objectType": "KalturaCategoryEntry", "categoryId": CATEGORY_ID, "entryId": stream["id"]}
call("categoryEntry", "add", categoryEntry=place)
print(stream["primaryBroadcastingUrl"])  # for the encoder; it holds the stream's password
""",
    "Register a device and book it": r"""
device = {"objectType": "KalturaLocationScheduleResource", "name": "Room 101"}
room = call("schedule_scheduleResource", "add", scheduleResource=device)
start = int(call("system", "getTime")) + 3600
lecture = {"objectType": "KalturaRecordScheduleEvent", "summary": "Lecture", "recurrenceType": 0}
event = call("schedule_scheduleEvent", "add", scheduleEvent={**lecture, "startDate": start, "endDate": start + 3600})
booking = {"objectType": "KalturaScheduleEventResource", "eventId": event["id"], "resourceId": room["id"]}
call("schedule_scheduleEventResource", "add", scheduleEventResource=booking)
""",
    "Make a private channel": r"""
members_only = {"objectType": "KalturaCategory", "privacy": 3, "appearInList": 3, "contributionPolicy": 2}
channel = call("category", "add", category={**members_only, "name": "New channel", "parentId": CATEGORY_ID})
member = {"objectType": "KalturaCategoryUser", "categoryId": channel["id"], "userId": "student@example.com"}
call("categoryUser", "add", categoryUser={**member, "permissionLevel": 3})  # 3 is a member
place = {"objectType": "KalturaCategoryEntry", "categoryId": channel["id"], "entryId": ENTRY_ID}
call("categoryEntry", "add", categoryEntry=place)
""",
    "Run a report": r"""
entry = call("baseEntry", "get", entryId=ENTRY_ID)
period = {"objectType": "KalturaReportInputFilter", "fromDay": "20260101", "toDay": "20260131"}
total = call("report", "getTotal", reportType="1", reportInputFilter=period, objectIds=entry["id"])
print(entry["name"], total.get("header"), total.get("data"))
""",
}


def jobs(actions: Collection[str], *, is_admin: bool) -> dict[str, str]:
    known = {*actions, "system.gettime"}
    return {
        title: code.strip()
        for title, code in _JOBS.items()
        if all(f"{service}.{verb}".lower() in known for service, verb in re.findall(r'call\("(\w+)", "(\w+)"', code))
        if is_admin or title != _NEEDS_ADMIN
    }
