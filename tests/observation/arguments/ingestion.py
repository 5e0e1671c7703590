"""New entries, and new content for entries: uploaded, or taken from another entry."""

from ..makers import new_entry
from ..recipe import BOTH_PLACES, ONCE, each, reading, writing
from ..values import TOKEN_USER, Upload, document, obj, picture, string, unique, uploaded
from ..world import KINDS, wait_until
from .common import BY_ENTRY_ID, picture_address

_DOCUMENTS = each("document")
_ADDS = {
    "media.add": ("entry", ("video", "image")),
    "baseentry.add": ("entry", KINDS),
    "data.add": ("dataEntry", ("data",)),
    "livestream.add": ("liveStreamEntry", ("live",)),
    "playlist.add": ("playlist", ("playlist",)),
    "externalmedia_externalmedia.add": ("entry", ("external",)),
}


def _adds(action):
    """Into a category by its id, and by taking an entry of it as a template."""
    name, kinds = _ADDS[action]
    more = {"sourceType": 32} if action == "livestream.add" else {}
    return [
        *writing(action, each(*kinds), lambda t: [{name: entry, **more} for entry in _new(t)]),
        *writing(action, each(kinds[0]), lambda t: {name: new_entry(t.kind, templateEntryId=t["entry"]), **more}),
    ]


def _new(t, kind=None):
    """An entry that asks for the place's category, and one that asks for none, since asking may be refused."""
    filed = new_entry(kind or t.kind, categoriesIds=t["category"])
    return [filed, new_entry(kind or t.kind)] if t.place == "visible" else [filed]


def _shared_template(t):
    return {"entry": new_entry("video", templateEntryId=t.at("both")["entry"])}


def _from_upload(name, kind, file):
    return lambda t: [
        {name: entry, "uploadTokenId": Upload(file)}
        for entry in (*_new(t, kind), new_entry(kind, templateEntryId=t.at(kind=kind)["entry"]))
    ]


def _from_address(t):
    return [{"mediaEntry": entry, "url": picture_address(t)} for entry in _new(t, "image")]


def _fresh(t):
    return {"image": uploaded(picture()), "document": uploaded(document()), "data": string(unique())}[t.kind]


def _own_content(label):
    return lambda t: {"entryId": t[label], "resource": _fresh(t)}


def _content_of_hidden(label):
    """The visible entry is given the file of the hidden one."""
    return lambda t: {"entryId": t[label], "resource": obj("EntryResource", entryId=t.at("hidden")["entry"])}


def _flavor_of_hidden(t):
    return {"entryId": t["draft"], "resource": obj("AssetResource", assetId=t.at("hidden")["flavor"])}


def _converted(world, answers):
    """A flavor has no address until it is ready."""
    for entry in (answer["id"] for answer in answers):
        wait_until(lambda entry=entry: int(world.call("baseEntry.get", entryId=entry)["status"]) in (-1, 2))


def _video_from_visible(label):
    return lambda t: {"entryId": t[label], "resource": obj("EntryResource", entryId=t.at("visible")["entry"])}


def _copy(parameter, label, name):
    return lambda t: {parameter: t[label], name: new_entry(t.kind)}


def _thumbnail_from(t):
    return {"entryId": t.at("visible")["entry"], "sourceEntryId": t["entry"], "timeOffset": 1}


def _thumbnail_by_file(t):
    return {"entryId": t["entry"], "fileData": picture()}


def _thumbnail_by_address(t):
    return {"entryId": t["entry"], "url": picture_address(t)}


def _own_upload_token(t):
    return {"uploadTokenId": Upload(picture())}


def _empty_upload_token(t):
    owner = t.world.kaltura.login(userId=TOKEN_USER)
    return {"uploadTokenId": t.world.call("uploadToken.add", owner)["id"], "fileData": picture()}


_UPLOADED_DOCUMENT = _from_upload("documentEntry", "document", document())
_VISIBLE_IMAGE = (("image", "visible"),)
RECIPES = [
    *(recipe for action in _ADDS for recipe in _adds(action)),
    *writing("media.add", ONCE, _shared_template),
    *writing("media.addfromuploadedfile", BOTH_PLACES, _from_upload("mediaEntry", "image", picture())),
    *writing("baseentry.addfromuploadedfile", BOTH_PLACES, _from_upload("entry", "image", picture())),
    *writing("document.addfromuploadedfile document_documents.addfromuploadedfile", BOTH_PLACES, _UPLOADED_DOCUMENT),
    *writing("media.addfromurl", BOTH_PLACES, _from_address),
    *writing("media.addcontent", each("image"), _own_content("draft")),
    *writing("baseentry.addcontent", each("image", "document"), _own_content("draft")),
    *writing("document_documents.addcontent", _DOCUMENTS, _own_content("draft")),
    *writing("data.addcontent", each("data"), _own_content("entry")),
    *writing("media.addcontent baseentry.addcontent", _VISIBLE_IMAGE, _content_of_hidden("draft")),
    *writing("media.addcontent baseentry.addcontent", ONCE, _flavor_of_hidden, wait=_converted),
    *writing("media.updatecontent baseentry.updatecontent", each("image"), _own_content("entry")),
    *writing("media.updatecontent baseentry.updatecontent", BOTH_PLACES, _video_from_visible("entry")),
    *writing("document_documents.updatecontent", _DOCUMENTS, _own_content("entry")),
    *writing("media.addfromentry", BOTH_PLACES, _copy("sourceEntryId", "entry", "mediaEntry")),
    *writing("media.addfromflavorasset", BOTH_PLACES, _copy("sourceFlavorAssetId", "flavor", "mediaEntry")),
    *writing("document_documents.addfromentry", _DOCUMENTS, _copy("sourceEntryId", "entry", "documentEntry")),
    *writing(
        "document_documents.addfromflavorasset", _DOCUMENTS, _copy("sourceFlavorAssetId", "flavor", "documentEntry")
    ),
    *writing("media.approvereplace media.cancelreplace media.convert", BOTH_PLACES, BY_ENTRY_ID),
    *writing("document_documents.approvereplace document_documents.cancelreplace", _DOCUMENTS, BY_ENTRY_ID),
    *writing("document_documents.convert", _DOCUMENTS, BY_ENTRY_ID),
    *writing("media.updatethumbnail", BOTH_PLACES, lambda t: {"entryId": t["entry"], "timeOffset": 1}),
    *writing(
        "media.updatethumbnailfromsourceentry baseentry.updatethumbnailfromsourceentry", BOTH_PLACES, _thumbnail_from
    ),
    *writing("media.updatethumbnailjpeg baseentry.updatethumbnailjpeg", BOTH_PLACES, _thumbnail_by_file),
    *writing("media.updatethumbnailfromurl baseentry.updatethumbnailfromurl", BOTH_PLACES, _thumbnail_by_address),
    *writing("livestream.updateofflinethumbnailjpeg", each("live"), _thumbnail_by_file),
    *writing("livestream.updateofflinethumbnailfromurl", each("live"), _thumbnail_by_address),
    # An upload is no thing of the world until an entry takes it, so these count as reading.
    *reading("uploadtoken.add uploadtoken.list", ONCE, lambda t: {}),
    *reading("uploadtoken.get uploadtoken.delete", ONCE, _own_upload_token),
    *writing("uploadtoken.upload", ONCE, _empty_upload_token),
    *reading("media.upload baseentry.upload upload.upload", ONCE, lambda t: {"fileData": picture()}),
    *reading("document.upload document_documents.upload", ONCE, lambda t: {"fileData": document()}),
    *reading("upload.getuploadedfiletokenbyfilename", ONCE, lambda t: {"fileName": "picture.jpg"}),
]
