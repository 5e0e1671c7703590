"""Content that the administrator puts in an account before a partner comes, and reads back afterwards."""

import base64
import time
from pathlib import Path

# Two seconds of the test pattern of ffmpeg. Kaltura never finishes converting a much smaller picture.
VIDEO = Path(__file__).with_name("clip.mp4").read_bytes()
IMAGE = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
)
SUBTITLE = "1\n00:00:00,000 --> 00:00:01,000\nHello\n"
XSD = (
    '<xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema"><xsd:element name="metadata"><xsd:complexType>'
    '<xsd:sequence><xsd:element name="Topic" type="xsd:string"/></xsd:sequence></xsd:complexType></xsd:element>'
    "</xsd:schema>"
)
CAPTIONS, ATTACHMENTS = "caption_captionasset", "attachment_attachmentasset"
PUPIL = "pupil"
NEXT_DECADE = 2_100_000_000
_READY, _MOST_SECONDS_TO_CONVERT = 2, 900


def topic(value):
    return f"<metadata><Topic>{value}</Topic></metadata>"


def publish(kaltura, entry, path):
    kaltura.call("categoryEntry.add", categoryEntry={"categoryId": kaltura.categories[path], "entryId": entry})
    return entry


def add_file(kaltura, path):
    """An entry whose file is ready. It is a document, which needs no conversion."""
    document = {"objectType": "KalturaDocumentEntry", "name": "Lecture", "documentType": 11, "userId": "lecturer"}
    entry = kaltura.call("baseEntry.add", entry=document, type="10")["id"]
    kaltura.call("baseEntry.addContent", entryId=entry, resource={"token": kaltura.upload(kaltura.ks, VIDEO)})
    return publish(kaltura, entry, path)


def start_video(kaltura, path=None, **fields):
    """An entry with a video that has yet to be converted. Several started together share the wait."""
    entry = kaltura.call("media.add", entry={"name": "Lecture", "mediaType": 1, "userId": "lecturer"} | fields)["id"]
    kaltura.call("media.addContent", entryId=entry, resource={"token": kaltura.upload(kaltura.ks, VIDEO)})
    return publish(kaltura, entry, path) if path else entry


def wait_until_ready(kaltura, entry):
    deadline, pause = time.monotonic() + _MOST_SECONDS_TO_CONVERT, 0
    while (status := kaltura.call("media.get", entryId=entry)["status"]) != _READY:
        assert status >= 0, f"The conversion of {entry} failed."
        assert time.monotonic() < deadline, f"Are the server's batch workers running? {entry} is not converted."
        time.sleep(pause)
        pause = 2
    return entry


def add_video(kaltura, path=None, **fields):
    """A READY video. On a real server that takes a minute or more, so make any others with ``copy_video``."""
    return wait_until_ready(kaltura, start_video(kaltura, path, **fields))


def copy_video(kaltura, original, path=None, **fields):
    """Another READY video, at once. It is also in the categories of its original, if that has any."""
    entry = kaltura.call("baseEntry.clone", entryId=original)["id"]
    if fields:
        kaltura.call("media.update", entryId=entry, mediaEntry=fields)
    return publish(kaltura, entry, path) if path else entry


def add_stream(kaltura, path):
    stream = {"name": "Theirs", "mediaType": 201, "userId": "lecturer"}
    return publish(kaltura, kaltura.call("liveStream.add", liveStreamEntry=stream, sourceType="32")["id"], path)


def add_of_kind(kaltura, kind, **fields):
    """A READY entry that is no video."""
    fields = {"name": "Lecture", "userId": "lecturer"} | fields
    if kind == "live":
        return kaltura.call("liveStream.add", liveStreamEntry={"mediaType": 201, **fields}, sourceType="32")["id"]
    if kind == "playlist":
        return kaltura.call("playlist.add", playlist={"playlistType": 3, "playlistContent": "", **fields})["id"]
    if kind == "data":
        return kaltura.call("data.add", dataEntry={"dataContent": "Hello", **fields})["id"]
    if kind == "external":
        source = {"objectType": "KalturaExternalMediaEntry", "mediaType": 1, "externalSourceType": "YouTube"}
        return kaltura.call("externalmedia_externalmedia.add", entry=source | fields)["id"]
    if kind == "image":
        entry = kaltura.call("media.add", entry={"mediaType": 2, **fields})["id"]
    else:
        document = {"objectType": "KalturaDocumentEntry", "documentType": 11, **fields}
        entry = kaltura.call("baseEntry.add", entry=document, type="10")["id"]
    kaltura.call("baseEntry.addContent", entryId=entry, resource={"token": kaltura.upload(kaltura.ks, IMAGE, "a.png")})
    return entry


def add_caption(kaltura, entry):
    asset = kaltura.call(f"{CAPTIONS}.add", entryId=entry, captionAsset={"language": "English", "format": "1"})["id"]
    kaltura.call(f"{CAPTIONS}.setContent", id=asset, contentResource={"content": SUBTITLE})
    return asset


def add_attachment(kaltura, entry):
    asset = kaltura.call(f"{ATTACHMENTS}.add", entryId=entry, attachmentAsset={"title": "Text", "format": "1"})["id"]
    kaltura.call(f"{ATTACHMENTS}.setContent", id=asset, contentResource={"content": "Hello"})
    return asset


def add_thumbnail(kaltura, entry):
    asset = kaltura.call("thumbAsset.add", entryId=entry, thumbAsset={})["id"]
    picture = {"objectType": "KalturaUploadedFileTokenResource", "token": kaltura.upload(kaltura.ks, IMAGE, "a.png")}
    kaltura.call("thumbAsset.setContent", id=asset, contentResource=picture)
    return asset


def add_score(kaltura, entry, pupil=PUPIL):
    """Make an entry a quiz, which a pupil has handed in."""
    kaltura.call("quiz_quiz.add", entryId=entry, quiz={"showGradeAfterSubmission": 1})
    choices = [{"objectType": "KalturaOptionalAnswer", "key": "1", "text": "Yes", "isCorrect": 1}]
    question = {"objectType": "KalturaQuestionCuePoint", "question": "Why?", "optionalAnswers": choices}
    kaltura.call("cuepoint_cuepoint.add", cuePoint=question | {"entryId": entry, "startTime": 0})
    if kaltura.user(pupil) is None:
        kaltura.call("user.add", user={"id": pupil})
    attempt = {"objectType": "KalturaQuizUserEntry", "entryId": entry, "userId": pupil}
    kaltura.call("userEntry.submitQuiz", id=kaltura.call("userEntry.add", userEntry=attempt)["id"])
    return entry


def add_profile(kaltura):
    profile = {"name": "Topics", "metadataObjectType": "1"}
    return kaltura.call("metadata_metadataprofile.add", metadataProfile=profile, xsdData=XSD)["id"]


def add_topic(kaltura, entry, value):
    target = {"metadataProfileId": add_profile(kaltura), "objectType": "1", "objectId": entry}
    return kaltura.call("metadata_metadata.add", **target, xmlData=topic(value))["id"]


def add_session_rule(kaltura):
    """An access control profile that blocks every session without ``sview``."""
    rule = {
        "objectType": "KalturaRule",
        "actions": [{"objectType": "KalturaAccessControlBlockAction"}],
        "conditions": [{"objectType": "KalturaAuthenticatedCondition", "not": True}],
    }
    return kaltura.call("accessControlProfile.add", accessControlProfile={"name": "Sessions", "rules": [rule]})["id"]


def add_session_restriction(kaltura):
    """The same as a restriction, which is how the KMC makes it."""
    profile = {"name": "Secure", "restrictions": [{"objectType": "KalturaSessionRestriction"}]}
    return kaltura.call("accessControl.add", accessControl=profile)["id"]


def assets(kaltura, service, entry):
    return kaltura.all(service, objectType="KalturaAssetFilter", entryIdEqual=entry)


def files(kaltura, service, entry):
    """What an entry's captions, attachments or thumbnails hold."""
    urls = [kaltura.call(f"{service}.getUrl", id=asset["id"]) for asset in assets(kaltura, service, entry)]
    assert all(url.startswith(kaltura.url) for url in urls)
    return [kaltura.http.get(url, allow_redirects=False, timeout=60).content for url in urls]


def cue_points(kaltura, entry):
    return kaltura.all("cuepoint_cuepoint", objectType="KalturaCuePointFilter", entryIdEqual=entry)


def homes(kaltura, entry):
    """The ids of the categories that an entry is published in."""
    return {row["categoryId"] for row in kaltura.all("categoryEntry", entryIdEqual=entry)}
