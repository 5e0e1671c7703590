"""Custom data of entries, categories and users, and its profiles."""

from ..makers import CATEGORY, ENTRY, USER
from ..recipe import BOTH_PLACES, ONCE, each, reading, writing
from ..values import custom_data, text_file
from .common import carriers, where

_OWNERS = {"entry_data": (ENTRY, "entry"), "category_data": (CATEGORY, "category"), "user_data": (USER, "user")}
_STYLESHEET = """<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
<xsl:template match="/"><metadata><Note><xsl:value-of select="//Note"/> again</Note></metadata></xsl:template>
</xsl:stylesheet>"""
_NEW, _CARRIERS = custom_data("New"), carriers("entry_data")
_NEW_FILE = text_file("data.xml", _NEW)


def _labels(t):
    return _OWNERS if t.kind == "video" else ("entry_data",)


def _each_record(**more):
    return lambda t: [{"id": t[label], **more} for label in _labels(t)]


def _add(**content):
    def one(t, number, owner):
        profile = t.world.profile(number, "unused")
        return {"metadataProfileId": profile, "objectType": number, "objectId": t[owner], **content}

    return lambda t: [one(t, *_OWNERS[label]) for label in _labels(t)]


def _by_owner(t):
    owners = (_OWNERS[label] for label in _labels(t))
    return [where("MetadataFilter", metadataObjectTypeEqual=number, objectIdEqual=t[owner]) for number, owner in owners]


def _without_id(t):
    return [
        where("MetadataFilter", metadataObjectTypeEqual=number, **more)
        for number, _ in _OWNERS.values()
        for more in ({}, {"metadataProfileIdEqual": t.world.profile(number)})
    ]


def _profile(name):
    return lambda t: {name: t.world.profile(ENTRY)}


RECIPES = [
    *reading("metadata_metadata.get", _CARRIERS, _each_record()),
    *reading("metadata_metadata.list", _CARRIERS, _by_owner),
    *reading("metadata_metadata.list", ONCE, _without_id),
    *writing("metadata_metadata.add", each("video", "live", "document", "playlist"), _add(xmlData=_NEW)),
    *writing("metadata_metadata.addfromfile", BOTH_PLACES, _add(xmlFile=_NEW_FILE)),
    *writing("metadata_metadata.update", BOTH_PLACES, _each_record(xmlData=_NEW)),
    *writing("metadata_metadata.updatefromfile", BOTH_PLACES, _each_record(xmlFile=_NEW_FILE)),
    *writing("metadata_metadata.updatefromxsl", BOTH_PLACES, _each_record(xslFile=text_file("a.xsl", _STYLESHEET))),
    *writing("metadata_metadata.delete", BOTH_PLACES, _each_record()),
    *reading("metadata_metadataprofile.get metadata_metadataprofile.serve", ONCE, _profile("id")),
    *reading("metadata_metadataprofile.listfields", ONCE, _profile("metadataProfileId")),
    *reading("metadata_metadataprofile.list", ONCE, lambda t: {}),
]
