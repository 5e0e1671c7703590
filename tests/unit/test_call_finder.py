"""The spellings of a call, and what only looks like one."""

import json
from pathlib import Path

import pytest

from plugins.module_utils._review.suggest import material
from plugins.module_utils._review.suggest.call_finder import CallFinder

FINDER = CallFinder(json.loads((Path(__file__).parents[1] / "sandbox/catalogue.json").read_text())["actions"])
ADD, LIST = "caption_captionasset.add", "media.list"


def calls(text, is_prose=False):
    return [action for action, _line in FINDER.find(text, is_prose=is_prose)]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("self.client.caption.captionAsset.add(entry_id, asset)", [ADD]),
        ("$this->client->media->listAction($filter);", [LIST]),
        ("KalturaCaptionClientPlugin::get($client)->captionAsset->add($id, $asset);", [ADD]),
        ("$assets = new KalturaCaptionAssetService($client);\n$assets->add($id, $asset);", [ADD]),
        ("client.getMediaService().list(filter); CaptionAssetService.add(id, asset)", [LIST, ADD]),
        ("MediaService\n    .List(filter).ExecuteAndWaitForResponse(client); client.MediaService.List()", [LIST, LIST]),
        ("client.caption_asset_service.add(id, asset)", [ADD]),
        ("videos = Kaltura::KalturaMediaService.new(client)\nvideos.list(filter)", [LIST]),
        ("Kaltura::KalturaMediaService.new(client).list(filter)", [LIST]),
        ("kaltura.services.media.listAction(filter).execute(client)", [LIST]),
        ("client.request(new CaptionAssetAddAction({entryId}))", [ADD]),
        ("POST /api_v3/service/caption_captionasset/action/add?format=1", [ADD]),
        ("1%3Aservice=media&1%3Aaction=list&2%3Aaction=add&2%3Aservice=caption_captionasset", [LIST, ADD]),
        ('{"1": {"service": "media", "action": "list"}}', [LIST]),
        ('[{"name": "service", "value": "media"}, {"name": "action", "value": "list"}]', [LIST]),
        ('"text": "{\\"service\\":\\"media\\",\\"action\\":\\"list\\"}"', [LIST]),
        ("array('service' => 'media', 'action' => 'list')", [LIST]),
        ('call("caption_captionAsset", "add", entryId=entry)', [ADD]),
        ("The access to service [media->list] is forbidden", [LIST]),
        ("client.elasticSearch.eSearch.searchGroup(params)", ["group_group.searchgroup"]),
    ],
)
def test_each_clients_spelling_is_found(text, found):
    assert calls(text) == found


@pytest.mark.parametrize(
    "text",
    [
        'name = user.get("name")',
        "self.session.get(url)",
        "data.update(more)",
        "captionAsset.getUrl()",
        "client.media.fly()",
    ],
)
def test_a_programs_own_variables_are_no_calls(text):
    assert calls(text) == []


def test_a_guide_names_calls_bare_but_the_end_of_a_sentence_is_none():
    assert calls("It uses media.list and captionAsset.add to find the media. Get a token.", is_prose=True) == [
        LIST,
        ADD,
    ]


def test_comments_are_left_out_and_lines_keep_their_numbers():
    code = "/*\n client.media.delete(id)\n*/\n// client.media.get(id)\nclient.media.list()"
    assert list(FINDER.find(material.without_comments(code), is_prose=False)) == [(LIST, 5)]
