"""How an administrator makes each thing of the world, with a marker in its text."""

import time

from .values import CONTEXT, TOKEN_USER, WORD, custom_data, document, obj, picture, string, subtitles, unique

OF_NO_CATEGORY = {"user", "spare_user", "user_data", "group", "event", "resource"}
OF_PLACES = OF_NO_CATEGORY | {"category", "subcategory", "category_data", "membership", "group_member"}
# Made for one recipe and removed after it, so that other calls do not come across them.
TEMPORARY = {
    "draft",
    "pending",
    "filed",
    "listing",
    "rule",
    "subcategory",
    "spare_user",
    "own_draft",
    "own_attempt",
    "recycled",
}
PUPILS = {"attempt": "first-pupil", "score": "second-pupil"}
ENTRY, CATEGORY, USER = 1, 2, 3
EVERYTHING_RULE = (
    "<playlist><total_results>200</total_results><filters><filter><limit>200</limit></filter></filters></playlist>"
)
SCHEMA = """<xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema"><xsd:element name="metadata"><xsd:complexType>
<xsd:sequence><xsd:element id="md_1" name="Note" minOccurs="0" maxOccurs="1" type="textType"><xsd:annotation>
<xsd:appinfo><label>Note</label><key>Note</key><searchable>true</searchable></xsd:appinfo></xsd:annotation>
</xsd:element></xsd:sequence></xsd:complexType></xsd:element><xsd:complexType name="textType"><xsd:simpleContent>
<xsd:extension base="xsd:string"/></xsd:simpleContent></xsd:complexType></xsd:schema>"""
INTERACTIVITY = '{"version": 1, "nodes": [{"id": "n1", "name": "%s", "interactions": []}]}'


def make(label, target):
    marker = unique()
    globals()[f"_{label}"](target, target.world.call, marker, f"{WORD} {marker}")


def _upload(target, file):
    return target.world.kaltura.upload(target.world.kaltura.ks, file.data, file.name)


def _entry(t, call, marker, text):
    fields, inside = {"name": text, "referenceId": f"{WORD}-{t.place}"}, unique()
    if t.kind == "video":
        master, inside = t.world.masters[t.place]
        without_categories = [obj("BaseEntryCloneOptionComponent", itemType=2, rule=1)]
        entry = call("baseEntry.clone", entryId=master, cloneOptions=without_categories)
        call("baseEntry.update", entryId=entry["id"], baseEntry=fields)
    elif t.kind == "image":
        entry = call("media.add", entry={"mediaType": 2, **fields})
        call("media.addContent", entryId=entry["id"], resource={"token": _upload(t, picture(inside))})
    elif t.kind == "live":
        entry = call("liveStream.add", liveStreamEntry={"mediaType": 201, **fields}, sourceType=32)
        t.keep("stream_key", "", entry["streamPassword"], parent=entry["id"])
    elif t.kind == "document":
        fields |= {"documentType": 13, "conversionProfileId": -1}
        token = _upload(t, document(inside))
        entry = call("document_documents.addFromUploadedFile", documentEntry=fields, uploadTokenId=token)
    elif t.kind == "data":
        entry = call("data.add", dataEntry={"dataContent": inside, **fields})
    elif t.kind == "playlist":
        entry = call("playlist.add", playlist={"playlistType": 3, **fields})
    else:
        external = obj("ExternalMediaEntry", mediaType=1, externalSourceType="InterCall", **fields)
        entry = call("externalMedia_externalMedia.add", entry=external)
    if t.kind in ("video", "image", "document", "data"):
        t.keep("file", "", inside, parent=entry["id"])
    for place in ("visible", "hidden") if t.place == "both" else (t.place,):
        t.world.publish(entry["id"], t.at(place)["category"])
    t.keep("entry", entry["id"], marker)


def _draft(t, call, marker, text):
    """An entry that has no content yet."""
    entry = call("baseEntry.add", entry=new_entry(t.kind, name=text))["id"]
    t.world.publish(entry, t["category"])
    t.keep("draft", entry, marker, name="entry")


def _own_draft(t, call, marker, text):
    """An entry of the token's own user, for calls that copy only into such."""
    entry = call("baseEntry.add", entry=new_entry(t.kind, name=text, userId=TOKEN_USER))["id"]
    t.world.publish(entry, t["category"])
    t.keep("own_draft", entry, marker, name="entry")


def _recycled(t, call, marker, text):
    entry = call("baseEntry.add", entry=new_entry("external", name=text))["id"]
    t.world.publish(entry, t["category"])
    call("baseEntry.recycle", entryId=entry)
    t.keep("recycled", entry, marker, name="entry")


def new_entry(kind, **fields):
    shapes = {
        "video": obj("MediaEntry", mediaType=1, type=1),
        "image": obj("MediaEntry", mediaType=2, type=1),
        "live": obj("LiveStreamEntry", mediaType=201, type=7, sourceType=32),
        "document": obj("DocumentEntry", documentType=13, type=10),
        "data": obj("DataEntry", type=6),
        "playlist": obj("Playlist", playlistType=3, type=5),
        "external": obj("ExternalMediaEntry", mediaType=1, externalSourceType="InterCall"),
    }
    return shapes[kind] | {"name": "New"} | fields


def _filed(t, call, marker, text):
    """An entry of the subcategory alone."""
    entry = call("baseEntry.add", entry=new_entry(t.kind, name=text))["id"]
    t.world.publish(entry, t["subcategory"])
    t.keep("filed", entry, marker, name="entry")


def _pending(t, call, marker, text):
    """An entry of the place that awaits moderation in the subcategory."""
    entry = call("baseEntry.add", entry=new_entry(t.kind, name=text))["id"]
    t.world.publish(entry, t["category"])
    call("category.update", id=t["subcategory"], category={"moderation": True})
    t.world.join(t["subcategory"], t["user"], level=2)
    call("baseEntry.update", entryId=entry, baseEntry={"userId": t["user"]})
    contributor = t.world.kaltura.viewer(t["user"], CONTEXT)
    call("categoryEntry.add", contributor, categoryEntry={"categoryId": t["subcategory"], "entryId": entry})
    t.keep("pending", entry, marker, name="entry")


def _listing(t, call, marker, text):
    """A playlist that names a visible and a hidden video."""
    videos = [t.at(place, "video") for place in ("visible", "hidden")]
    content = ",".join(video["entry"] for video in videos)
    for video in videos:
        video["caption"]
    entry = call("playlist.add", playlist={"name": text, "playlistType": 3, "playlistContent": content})["id"]
    t.world.publish(entry, t["category"])
    t.keep("listing", entry, marker, name="entry")


def _rule(t, call, marker, text):
    fields = {"name": text, "playlistType": 10, "playlistContent": EVERYTHING_RULE, "totalResults": 200}
    entry = call("playlist.add", playlist=fields)["id"]
    t.world.publish(entry, t["category"])
    t.keep("rule", entry, marker, name="entry")


def _flavor(t, call, marker, text):
    source = next(row for row in call("flavorAsset.getByEntryId", entryId=t["entry"]) if row["isOriginal"])
    call("flavorAsset.update", id=source["id"], flavorAsset={"partnerDescription": text})
    t.keep("flavor", source["id"], marker, parent=t["entry"])


def _caption(t, call, marker, text):
    fields = {"label": text, "language": "English", "format": 1}
    asset = call("caption_captionAsset.add", entryId=t["entry"], captionAsset=fields)["id"]
    call("caption_captionAsset.setContent", id=asset, contentResource=string(subtitles(text)))
    call("caption_captionAsset.setAsDefault", captionAssetId=asset)
    t.keep("caption", asset, marker, parent=t["entry"])


def _attachment(t, call, marker, text):
    fields = {"title": text, "filename": "notes.txt", "format": 1}
    asset = call("attachment_attachmentAsset.add", entryId=t["entry"], attachmentAsset=fields)["id"]
    call("attachment_attachmentAsset.setContent", id=asset, contentResource=string(text))
    t.keep("attachment", asset, marker, parent=t["entry"])


def _thumbnail(t, call, marker, text):
    asset = call("thumbAsset.add", entryId=t["entry"], thumbAsset={"partnerDescription": text})["id"]
    resource = obj("UploadedFileTokenResource", token=_upload(t, picture(marker)))
    call("thumbAsset.setContent", id=asset, contentResource=resource)
    t.keep("thumbnail", asset, marker, parent=t["entry"])


def _file_asset(t, call, marker, text):
    fields = {"fileAssetObjectType": 3, "objectId": t["entry"], "name": text, "fileExt": "txt"}
    asset = call("fileAsset.add", fileAsset=fields)["id"]
    call("fileAsset.setContent", id=asset, contentResource=string(text))
    t.keep("file_asset", asset, marker, parent=t["entry"])


def new_cue_point(name, entry, text):
    choices = [obj("OptionalAnswer", key="1", text="Yes", isCorrect=1)]
    shapes = {
        "chapter": obj("ThumbCuePoint", title=text, subType=2),
        "annotation": obj("Annotation", text=text, isPublic=1, searchableOnEntry=1),
        "quiz_question": obj("QuestionCuePoint", question=text, optionalAnswers=choices),
        "quiz_answer": obj("AnswerCuePoint", openAnswer=text, answerKey="1"),
    }
    return shapes[name] | {"entryId": entry, "startTime": 0}


def _cue_point(name, t, marker, text):
    point = t.world.call("cuePoint_cuePoint.add", cuePoint=new_cue_point(name, t["entry"], text))
    t.keep(name, point["id"], marker, parent=t["entry"])


def _chapter(t, call, marker, text):
    _cue_point("chapter", t, marker, text)


def _annotation(t, call, marker, text):
    _cue_point("annotation", t, marker, text)


def _quiz_question(t, call, marker, text):
    t["quiz"]
    _cue_point("quiz_question", t, marker, text)


def _quiz(t, call, marker, text):
    fields = {"uiAttributes": [obj("KeyValue", key="welcome", value=text)], "allowDownload": 1, "allowAnswerUpdate": 1}
    call("quiz_quiz.add", entryId=t["entry"], quiz=fields | {"showGradeAfterSubmission": 1})
    t.keep("quiz", t["entry"], marker, parent=t["entry"])


def _start_quiz(t, label, user, name):
    t["quiz"]
    row = t.world.call("userEntry.add", userEntry=obj("QuizUserEntry", entryId=t["entry"], userId=user))
    t.keep(label, row["id"], name=name, parent=t["entry"], signature=obj("QuizUserEntry", id=row["id"]))
    return row["id"]


def _attempt(t, call, marker, text):
    """A pupil's quiz that is not handed in yet."""
    _start_quiz(t, "attempt", PUPILS["attempt"], "score")


def _own_attempt(t, call, marker, text):
    _start_quiz(t, "own_attempt", TOKEN_USER, "own_score")


def _score(t, call, marker, text):
    t["quiz_question"]
    call("userEntry.submitQuiz", id=_start_quiz(t, "score", PUPILS["score"], "score"))


def _quiz_answer(t, call, marker, text):
    answer = new_cue_point("quiz_answer", t["entry"], text)
    answer |= {"parentId": t["quiz_question"], "quizUserEntryId": t["attempt"]}
    pupil = t.world.kaltura.login(userId=PUPILS["attempt"])
    t.keep("quiz_answer", call("cuePoint_cuePoint.add", pupil, cuePoint=answer)["id"], marker, parent=t["entry"])


def _history(t, call, marker, text):
    row = obj("ViewHistoryUserEntry", entryId=t["entry"], userId=PUPILS["score"], playbackContext=text)
    t.keep("history", call("userEntry.add", userEntry=row)["id"], marker, parent=t["entry"])


def _flag(t, call, marker, text):
    call("baseEntry.flag", moderationFlag={"flaggedEntryId": t["entry"], "comments": text, "flagType": 4})
    t.keep("flag", "", marker, parent=t["entry"])


def _interactivity(t, call, marker, text):
    fields = obj("Interactivity", data=INTERACTIVITY % text)
    call("interactivity_interactivity.add", entryId=t["entry"], kalturaInteractivity=fields)
    t.keep("interactivity", t["entry"], marker, parent=t["entry"])


def _custom_data(name, owner_type, owner, t, marker, text):
    where = {"metadataProfileId": t.world.profile(owner_type), "objectType": owner_type, "objectId": owner}
    t.keep(name, t.world.call("metadata_metadata.add", xmlData=custom_data(text), **where)["id"], marker, parent=owner)


def _entry_data(t, call, marker, text):
    _custom_data("entry_data", ENTRY, t["entry"], t, marker, text)


def _category_data(t, call, marker, text):
    _custom_data("category_data", CATEGORY, t["category"], t, marker, text)


def _user_data(t, call, marker, text):
    _custom_data("user_data", USER, t["user"], t, marker, text)


def _category(t, call, marker, text):
    t.keep("category", t.world.add_channel(t.place, marker, t.world.root), marker)


def _subcategory(t, call, marker, text):
    t.keep("subcategory", t.world.add_channel(t.place, marker, t["category"]), marker, name="category")


def _membership(t, call, marker, text):
    t.world.join(t["category"], t["user"])
    signature = obj("CategoryUser", categoryId=t["category"], userId=t["user"])
    t.keep("membership", f"{t['category']}/{t['user']}", parent=t["category"], signature=signature)


def _user(t, call, marker, text, label="user"):
    user = call("user.add", user={"id": unique(), "firstName": text, "email": f"{marker}@example.com"})
    t.keep(label, user["id"], marker, name="user")


def _spare_user(t, call, marker, text):
    _user(t, call, marker, text, "spare_user")


def _group(t, call, marker, text):
    """A group that is a member of the place's category."""
    group = call("group_group.add", group={"id": unique(), "screenName": text})["id"]
    t.world.join(t["category"], group)
    t.keep("group", group, marker)


def _group_member(t, call, marker, text):
    pair = {"groupId": t["group"], "userId": t["user"]}
    call("groupUser.add", groupUser=pair)
    t.keep("group_member", f"{t['group']}/{t['user']}", parent=t["group"], signature=obj("GroupUser", **pair))


def new_event(summary, **fields):
    start = int(time.time()) + 86400
    return obj("RecordScheduleEvent", summary=summary, startDate=start, endDate=start + 60, recurrenceType=0, **fields)


def _event(t, call, marker, text):
    t.keep("event", call("schedule_scheduleEvent.add", scheduleEvent=new_event(text))["id"], marker)


def _resource(t, call, marker, text):
    room = call("schedule_scheduleResource.add", scheduleResource=obj("LocationScheduleResource", name=text))
    t.keep("resource", room["id"], marker)
