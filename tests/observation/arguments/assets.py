"""Captions, attachments, thumbnails, flavors and file assets."""

from ..recipe import BOTH_PLACES, ONCE, each, reading, writing
from ..values import clip, obj, picture, string, subtitles, unique, uploaded
from .common import BY_ENTRY_ID, EVERY_KIND, by, carriers, picture_address, unfiltered, where

# The service, the name of the id in get and delete, the object's name and type, and new content.
_SERVICES = {
    "caption": ("caption_captionasset", "captionAssetId", "captionAsset", "CaptionAsset", string(subtitles("New"))),
    "attachment": (
        "attachment_attachmentasset",
        "attachmentAssetId",
        "attachmentAsset",
        "AttachmentAsset",
        string("New"),
    ),
    "thumbnail": ("thumbasset", "thumbAssetId", "thumbAsset", "ThumbAsset", uploaded(picture())),
    "flavor": ("flavorasset", "id", "flavorAsset", "FlavorAsset", uploaded(clip())),
}
_CAPTIONS, _THUMBNAILS, _FLAVORS = carriers("caption"), carriers("thumbnail"), carriers("flavor")


def _standard(label):
    service, id_name, name, type_name, content = _SERVICES[label]
    aims = carriers(label)
    required = {"language": "French", "format": 1} if label == "caption" else {}

    def list_both(t):
        return where("AssetFilter", entryIdIn=f"{t['entry']},{t.at('hidden')['entry']}")

    def take_hidden(t):
        return {"id": t[label], "contentResource": obj("AssetResource", assetId=t.at("hidden")[label])}

    def take_hidden_video(t):
        return {"id": t[label], "contentResource": obj("AssetResource", assetId=t.at("hidden")["flavor"])}

    return [
        *reading(f"{service}.get", aims, by(id_name, label)),
        *reading(f"{service}.geturl", aims, by("id", label)),
        *reading(f"{service}.getremotepaths", BOTH_PLACES, by("id", label)),
        *reading(f"{service}.list", aims, lambda t: where("AssetFilter", entryIdEqual=t["entry"])),
        *reading(f"{service}.list", ONCE, list_both),
        *reading(f"{service}.list", ONCE, unfiltered("AssetFilter")),
        *writing(f"{service}.add", EVERY_KIND, by("entryId", **{name: obj(type_name, tags="new", **required)})),
        *writing(
            f"{service}.update", BOTH_PLACES, lambda t: {"id": t[label], name: obj(type_name, partnerData=unique())}
        ),
        *writing(f"{service}.setcontent", BOTH_PLACES, by("id", label, contentResource=content)),
        *writing(f"{service}.setcontent", ONCE, take_hidden_video if label == "attachment" else take_hidden),
        *writing(f"{service}.delete", BOTH_PLACES, _other_flavor if label == "flavor" else by(id_name, label)),
    ]


def _other_flavor(t, name="id"):
    """The source cannot be deleted or converted again."""
    flavors = t.world.call("flavorAsset.getByEntryId", entryId=t["entry"])
    return {name: next(row for row in flavors if not row["isOriginal"])["id"]}


def _second_caption(t):
    t["caption"]
    t.world.has_changed = True
    fields = {"language": "German", "format": 1}
    return {"captionAssetId": t.world.call("caption_captionAsset.add", entryId=t["entry"], captionAsset=fields)["id"]}


def _file_assets(t):
    return where("FileAssetFilter", fileAssetObjectTypeEqual=3, objectIdEqual=t["entry"])


def _new_file_asset(t):
    return {"fileAsset": obj("FileAsset", fileAssetObjectType=3, objectId=t["entry"], name="New")}


_STEPS = {"video": "vidsec_s-1", "image": "resize_w-20_h-20"}
_FRAME = obj("ThumbParams", videoOffset=1, width=20)
RECIPES = [
    *(recipe for label in _SERVICES for recipe in _standard(label)),
    *reading("caption_captionasset.serve caption_captionasset.serveasjson", _CAPTIONS, by("captionAssetId", "caption")),
    *reading("caption_captionasset.servewebvtt", _CAPTIONS, by("captionAssetId", "caption", segmentIndex=1)),
    *reading("caption_captionasset.servebyentryid", _CAPTIONS, BY_ENTRY_ID),
    *writing("caption_captionasset.setasdefault", BOTH_PLACES, _second_caption),
    *reading("attachment_attachmentasset.serve", carriers("attachment"), by("attachmentAssetId", "attachment")),
    *reading("thumbasset.serve", _THUMBNAILS, by("thumbAssetId", "thumbnail")),
    *reading("thumbasset.getbyentryid", _THUMBNAILS, BY_ENTRY_ID),
    *reading("thumbasset.servebyentryid", each("video", "image"), BY_ENTRY_ID),
    *reading(
        "thumbnail_thumbnail.transform",
        each("image", "video"),
        lambda t: {"transformString": f"id-{t['entry']},{_STEPS[t.kind]}"},
    ),
    *writing("thumbasset.setasdefault thumbasset.regenerate", BOTH_PLACES, by("thumbAssetId", "thumbnail")),
    *writing("thumbasset.addfromimage", BOTH_PLACES, by("entryId", fileData=picture())),
    *writing("thumbasset.addfromurl", BOTH_PLACES, lambda t: {"entryId": t["entry"], "url": picture_address(t)}),
    *writing("thumbasset.generate", BOTH_PLACES, by("entryId", thumbParams=_FRAME)),
    *reading("flavorasset.getdownloadurl", _FLAVORS, by("id", "flavor")),
    *reading("flavorasset.getbyentryid flavorasset.getflavorassetswithparams", _FLAVORS, BY_ENTRY_ID),
    *reading("flavorasset.getwebplayablebyentryid", BOTH_PLACES, BY_ENTRY_ID),
    *reading("flavorasset.getvolumemap", BOTH_PLACES, by("flavorId", "flavor")),
    *reading("mediainfo.list", BOTH_PLACES, lambda t: where("MediaInfoFilter", flavorAssetIdEqual=t["flavor"])),
    *writing("flavorasset.convert", BOTH_PLACES, by("entryId", flavorParamsId=3)),
    *writing("flavorasset.reconvert", BOTH_PLACES, _other_flavor),
    *writing("flavorasset.setassource", BOTH_PLACES, lambda t: _other_flavor(t, "assetId")),
    *reading("fileasset.get fileasset.serve", BOTH_PLACES, by("id", "file_asset")),
    *reading("fileasset.list", BOTH_PLACES, _file_assets),
    *writing("fileasset.add", BOTH_PLACES, _new_file_asset),
    *writing("fileasset.update", BOTH_PLACES, by("id", "file_asset", fileAsset=obj("FileAsset", systemName="new"))),
    *writing("fileasset.setcontent", BOTH_PLACES, by("id", "file_asset", contentResource=string("New"))),
    *writing("fileasset.delete", BOTH_PLACES, by("id", "file_asset")),
]
