"""Questions as people ask them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plugins.module_utils._access import questions
from plugins.module_utils._access.decision.answers import No, Unknown
from plugins.module_utils._errors import InputError

from .samples import BIOLOGY, ENTRY_ID, LAW, entry, token

ADDRESSES = [
    "{id}",
    " {id}\u200b\n",
    "https://video.example.edu/media/t/{id}",
    "https://video.example.edu/media/Cell+division/{id}/123456",
    "https://video.example.edu/media/{id}?st=30",
    "https://video.example.edu/id/{id}#comments",
    "https://video.example.edu/playlist/dedicated/123456/1_playlist/{id}",
    "https://video.example.edu/embed/secure/iframe/entryId/{id}/uiConfId/42",
    "https://kmc.example.com/index.php/kmcng/content/entries/entry/{id}/metadata",
    "https://kmc.example.com/index.php/extwidget/preview/partner_id/7/uiconf_id/42/entry_id/{id}/embed/dynamic",
    "https://cdn.example.com/p/7/embedPlaykitJs/uiconf_id/42?iframeembed=true&entry_id={id}&wid=1_widget00",
    "https://cdn.example.com/p/7/sp/700/playManifest/entryId/{id}/flavorId/1_flavor00/format/url/a.mp4",
    '<iframe src="https://cdn.example.com/p/7/embedIframeJs/uiconf_id/42?entry_id={id}&amp;wid=1_widget00"></iframe>',
]
# What mail programs and single sign-on make of an address.
WRAPPED = [
    "<https://video.example.edu/media/t/{id}>",
    "https://video.example.edu/media/t/{id}.",
    "https://safelinks.example.com/?url=https%3A%2F%2Fvideo.example.edu%2Fmedia%2Ft%2F{id}&data=05",
]


@pytest.mark.parametrize("address", ADDRESSES + WRAPPED)
def test_an_entrys_id_is_found_in_what_was_pasted(address):
    assert questions.entry_id_in(address.format(id=ENTRY_ID)) == ENTRY_ID


@given(st.from_regex(r"[0-9]_[a-z0-9]{8}", fullmatch=True), st.sampled_from(ADDRESSES))
def test_any_id_is_found_in_any_address(entry_id, address):
    assert questions.entry_id_in(address.format(id=entry_id)) == entry_id


def test_an_id_in_capitals_is_lowered():
    assert questions.entry_id_in(ENTRY_ID.upper()) == ENTRY_ID


@pytest.mark.parametrize(
    "pasted",
    [
        "",
        "12345",
        "1_abcd123",
        "1_abcd12345",
        "Site>1_abcd1234",
        "Site>A/1_abcd1234",
        "https://v.example/channel/Law/12",
    ],
)
def test_a_category_or_a_broken_id_is_no_entry(pasted):
    assert questions.entry_id_in(pasted) is None


@pytest.mark.parametrize(
    ("written", "verb"), [("SEE", "see"), ("thumbasset.add", "thumbAsset.add"), ("media->get", "media.get")]
)
def test_a_verb_or_an_action_can_be_spelled_freely(catalogue, written, verb):
    assert questions.parse(written, LAW, catalogue.actions).verb == verb


@pytest.mark.parametrize(
    ("verb", "words"),
    [("captoin", 'Did you mean "caption"'), ("media.gte", "media.get"), ("publish", "is asked of a category")],
)
def test_a_verb_that_does_not_fit_is_refused(catalogue, verb, words):
    with pytest.raises(InputError, match=words):
        questions.parse(verb, entry(LAW), catalogue.actions)


def test_only_a_category_is_asked_about_publishing():
    assert questions.verbs_for(LAW) == [*questions.verbs_for(entry(LAW)), "publish"]


def test_a_refusal_that_the_holder_can_lift_is_no_plain_no():
    reach = token(also=["media.delete"])
    assert questions.ask(reach, questions.parse("delete", BIOLOGY, ())).why is Unknown.HOLDER_MAY_ADD
    assert questions.ask(reach, questions.parse("delete", LAW, ())).why is No.NOT_MEMBER
