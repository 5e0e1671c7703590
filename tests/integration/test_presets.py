"""Each preset does its job with its own session, on entries that it does not own, and no other job."""

import re

import pytest

from plugins.module_utils._model.permissions.presets import PRESETS

from ..support.ansible import ROOT
from ..support.kaltura import BIOLOGY, MEDICINE, Refused, acme
from ..support.library import SUBTITLE, VIDEO, XSD, add_session_rule


def read(kaltura, ks, entry):
    assert kaltura.call("media.get", ks, entryId=entry)["name"]
    listed = kaltura.call("media.list", ks, filter={"objectType": "KalturaMediaEntryFilter", "statusIn": "1,2,7"})
    assert [row["id"] for row in listed["objects"] if row["name"] != "New"] == [entry]
    kaltura.call("caption_captionasset.list", ks, filter={"objectType": "KalturaAssetFilter", "entryIdEqual": entry})
    kaltura.call("metadata_metadata.list", ks, filter={"objectType": "KalturaMetadataFilter", "objectIdEqual": entry})
    kaltura.call("playlist.list", ks)


def upload(kaltura, ks, _entry):
    entry = kaltura.call("media.add", ks, entry={"name": "New", "mediaType": 1, "referenceId": "ours-1"})["id"]
    token = kaltura.upload(ks, VIDEO)
    kaltura.call("media.addContent", ks, entryId=entry, resource={"token": token})
    kaltura.call("categoryEntry.add", ks, categoryEntry={"categoryId": kaltura.categories[BIOLOGY], "entryId": entry})
    assert kaltura.refusal(
        "categoryEntry.add", ks, categoryEntry={"categoryId": kaltura.categories[MEDICINE], "entryId": entry}
    )


def caption(kaltura, ks, entry):
    asset = kaltura.call(
        "caption_captionasset.add", ks, entryId=entry, captionAsset={"language": "English", "format": "1"}
    )
    for content in (SUBTITLE, SUBTITLE.replace("Hello", "Hi")):
        kaltura.call("caption_captionasset.setContent", ks, id=asset["id"], contentResource={"content": content})
    asset = kaltura.call(
        "attachment_attachmentasset.add", ks, entryId=entry, attachmentAsset={"title": "Transcript", "format": "1"}
    )
    kaltura.call("attachment_attachmentasset.setContent", ks, id=asset["id"], contentResource={"content": "Hello"})


def describe(kaltura, ks, entry):
    kaltura.call(
        "media.update", ks, entryId=entry, mediaEntry={"name": "Renamed", "description": "New", "tags": "cells"}
    )
    assert kaltura.call("media.get", entryId=entry)["name"] == "Renamed"
    profile = kaltura.call(
        "metadata_metadataprofile.add", metadataProfile={"name": "p", "metadataObjectType": "1"}, xsdData=XSD
    )
    target = {"metadataProfileId": profile["id"], "objectType": "1", "objectId": entry}
    data = kaltura.call("metadata_metadata.add", ks, **target, xmlData="<metadata><Topic>1</Topic></metadata>")
    kaltura.call("metadata_metadata.update", ks, id=data["id"], xmlData="<metadata><Topic>2</Topic></metadata>")


def report(kaltura, ks, _entry):
    """No test server has an analytics back end, so this only gets as far as being let in."""
    if not kaltura.may(ks, "report.getTotal"):
        raise Refused("SERVICE_FORBIDDEN")


def delete(kaltura, ks, entry):
    kaltura.call("media.delete", ks, entryId=entry)
    assert kaltura.refusal("media.get", kaltura.ks, entryId=entry)


JOBS = {
    "read_only": [read],
    "upload": [upload],
    "captions": [read, caption],
    "metadata": [read, describe],
    "analytics": [report],
    "content_manager": [read, upload, caption, describe, delete],
}


@pytest.mark.parametrize("preset", JOBS)
def test_what_a_preset_can_and_cannot_do(kaltura, arrange, ansible, preset):
    own, foreign = kaltura.add_entry(BIOLOGY), kaltura.add_entry(MEDICINE)
    arrange.partner(acme(preset=preset, level="contributor"))
    ks = kaltura.session(ansible.credentials("acme"))
    kaltura.wait_for_workers()
    for job in (read, upload, caption, describe, report, delete):
        if job in JOBS[preset]:
            job(kaltura, ks, own)
        else:
            # Without edit:*, Kaltura objects to another's entry before it looks at the role.
            with pytest.raises(Refused, match=r"SERVICE_FORBIDDEN|INVALID_TYPE"):
                job(kaltura, ks, own)
    for job in (read, caption, describe, delete):
        with pytest.raises(Refused):
            job(kaltura, ks, foreign)
    for job, action in ((caption, "caption_captionasset.add"), (delete, "media.delete")):
        assert kaltura.may(ks, action) == (job in JOBS[preset])
    for action in ("user.list", "appToken.list", "partner.getInfo", "categoryUser.add"):
        assert not kaltura.may(ks, action)


def test_metadata_sets_a_reference_id_and_cannot_change_an_entrys_other_guarded_fields(kaltura, arrange, ansible):
    entry, rule = kaltura.add_entry(BIOLOGY), add_session_rule(kaltura)
    arrange.partner(acme(preset="metadata"))
    kaltura.call(
        "media.update",
        kaltura.session(ansible.credentials("acme")),
        entryId=entry,
        mediaEntry={"name": "New", "referenceId": "new", "accessControlId": rule},
    )
    stored = kaltura.call("media.get", entryId=entry)
    assert (stored["name"], stored["referenceId"]) == ("New", "new")
    assert stored.get("accessControlId") != rule


def test_the_docs_table_gives_each_jobs_own_caveats_and_level(steps):
    steps.tolerate("can change memberships")
    page = (ROOT / "docs/permissions.md").read_text().partition("## ")[0]
    rows = re.findall(r"^\| [^|]+ \| `\[?([\w, ]+)\]?` \|(?: `level: (\w+)`)? \|(.*)\|$", page, re.MULTILINE)
    assert {name for presets, _, _ in rows for name in presets.split(", ")} == set(PRESETS)
    entries = [
        acme(name=f"p{number}", preset=presets, level=level or "member")
        for number, (presets, level, _) in enumerate(rows)
    ]
    for (presets, _, listed), result in zip(rows, steps.apply_list(entries).partners.values(), strict=True):
        found = {each["code"] for each in result["caveats"]} - {"open_content", "anonymous_access"}
        assert found == set(re.findall(r"`(\w+)`", listed)) - {"stream_keys"}, presets
        assert not [each for each in result["cannot_work"] if "level" in each["fix"]], presets
