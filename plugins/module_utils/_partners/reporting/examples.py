"""The jobs on a partner's page. A partner is shown each one whose calls it can all make."""

from __future__ import annotations

import re
from collections.abc import Collection

_NEED_ADMIN = ("Make an entry for its owner", "Read a quiz's scores")
# What the page's own functions for uploading call.
_OF_UPLOAD = {"uploadtoken.add", "uploadtoken.upload", "media.addcontent", "media.get"}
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
        # Unlike the entry's downloadUrl, this also works after the entry's end date.
        print(call("flavorAsset", "getUrl", id=video["id"]))
""",
    "Fetch the second stream of a recording": r"""
# It is an entry of its own, which no list shows to a session that can list everything.
start_session(sessionPrivileges="list:none")
of_parent = {"objectType": "KalturaBaseEntryFilter", "parentEntryIdEqual": ENTRY_ID}
for stream in call("baseEntry", "list", filter=of_parent).get("objects", []):
    of_stream = {"objectType": "KalturaAssetFilter", "entryIdEqual": stream["id"]}
    for video in call("flavorAsset", "list", filter=of_stream).get("objects", []):
        if video["status"] == 2:  # ready
            print(call("flavorAsset", "getUrl", id=video["id"]))
start_session()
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
    # The addresses hold no session, and a restricted entry does not play without one.
    print(source["format"], source["url"] + ("&" if "?" in source["url"] else "?") + "ks=" + session["ks"])
""",
    "Upload and publish": r"""
entry = call("media", "add", entry={"objectType": "KalturaMediaEntry", "name": "New video", "mediaType": 1})
# Publish first, because an entry in no category is open to whoever knows its id. categoriesIds would be refused.
place = {"objectType": "KalturaCategoryEntry", "categoryId": CATEGORY_ID, "entryId": entry["id"]}
call("categoryEntry", "add", categoryEntry=place)
upload(entry["id"], "video.mp4")
print("Uploaded", entry["id"], "and waiting for Kaltura to convert it")
wait_until_ready(entry["id"])
""",
    "Upload a scheduled recording": r"""
# ENTRY_ID stands for the event's templateEntryId. The recording gets those of its categories that you are a member of.
print(call("schedule_scheduleEvent", "list")["totalCount"], "events")
recording = {"objectType": "KalturaMediaEntry", "name": "Lecture", "mediaType": 1, "templateEntryId": ENTRY_ID}
entry = call("media", "add", entry=recording)
of_entry = {"objectType": "KalturaCategoryEntryFilter", "entryIdEqual": entry["id"]}
if not call("categoryEntry", "list", filter=of_entry)["totalCount"]:
    raise RuntimeError("Kaltura put the recording in no category. Ask for access to the template's category.")
upload(entry["id"], "video.mp4")
wait_until_ready(entry["id"])
""",
    "Make an entry for its owner": r"""
owner = "lecturer@example.com"  # Kaltura creates a user that it does not know, so check the spelling
recording = {"objectType": "KalturaMediaEntry", "name": "Lecture", "mediaType": 1, "userId": owner}
entry = call("media", "add", entry=recording)  # then publish and upload it as above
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
    "Schedule a recording for a course, and cancel it": r"""
# A recording goes to the categories of its event's template.
template = call("media", "add", entry={"objectType": "KalturaMediaEntry", "name": "Week 1", "mediaType": 1})
place = {"objectType": "KalturaCategoryEntry", "categoryId": CATEGORY_ID, "entryId": template["id"]}
call("categoryEntry", "add", categoryEntry=place)
start = int(call("system", "getTime")) + 3600
lecture = {"objectType": "KalturaRecordScheduleEvent", "summary": "Week 1", "recurrenceType": 0, "startDate": start}
lecture |= {"endDate": start + 3600, "templateEntryId": template["id"]}
event = call("schedule_scheduleEvent", "add", scheduleEvent=lecture)
call("schedule_scheduleEvent", "cancel", scheduleEventId=event["id"])
""",
    "Search inside captions": r"""
words = {"objectType": "KalturaESearchCaptionItem", "fieldName": "content", "itemType": 1, "searchTerm": "Hello"}
search = {"objectType": "KalturaESearchEntryOperator", "searchItems": [words]}
query = {"objectType": "KalturaESearchEntryParams", "searchOperator": search}
for result in call("elasticsearch_eSearch", "searchEntry", searchParams=query).get("objects", []):
    print(result["object"]["id"], result["object"]["name"])
""",
    "Read a quiz's scores": r"""
call("quiz_quiz", "get", entryId=ENTRY_ID)
of_quiz = {"objectType": "KalturaQuizUserEntryFilter", "entryIdEqual": ENTRY_ID}
for attempt in call("userEntry", "list", filter=of_quiz).get("objects", []):
    print(attempt["userId"], attempt.get("score"))
""",
    "Report on a category": r"""
period = {"objectType": "KalturaReportInputFilter", "fromDay": "20260101", "toDay": "20260131"}
total = call("report", "getTotal", reportType="1", reportInputFilter={**period, "categoriesIdsIn": str(CATEGORY_ID)})
print(total.get("header"), total.get("data"))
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
    shown = {title: code.strip() for title, code in _JOBS.items() if _calls_of(code) <= known}
    return {title: code for title, code in shown.items() if is_admin or title not in _NEED_ADMIN}


def _calls_of(code: str) -> set[str]:
    calls = {f"{service}.{verb}".lower() for service, verb in re.findall(r'call\("(\w+)", "(\w+)"', code)}
    return calls | _OF_UPLOAD if "upload(" in code else calls
