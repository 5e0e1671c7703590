import json
from pathlib import Path

import pytest

from plugins.module_utils._model.permissions import actions, spelling
from plugins.module_utils._model.permissions.kmc_groups import GROUPS
from plugins.module_utils._model.permissions.presets import PRESETS

from ..sandbox.state import CATALOGUE


@pytest.mark.parametrize(
    ("written", "action"),
    [
        ("captionAsset.add", "caption_captionasset.add"),
        ("caption_captionasset.add", "caption_captionasset.add"),
        ("scheduleEvent.List", "schedule_scheduleevent.list"),
        ("media->list", "media.list"),
        (" media/action/list ", "media.list"),
        ("metadata.update()", "metadata_metadata.update"),
        ("document.get", "document.get"),
        ("caption.captionAsset.list", "caption_captionasset.list"),
        ("client.media.list()", "media.list"),
        ("CaptionAssetService.add", "caption_captionasset.add"),
        ("media.bulkUploadAdd", "bulkupload_bulk.addentries"),
    ],
)
def test_vendors_spellings(written, action):
    assert spelling.resolve(written, CATALOGUE["actions"]) == action


@pytest.mark.parametrize(
    "action",
    ["category.move", "batch.getexclusivejobs", "reach_entryvendortask.getjobs", "media.frobnicate", "X.y:all"],
)
def test_whatever_is_not_a_known_read_is_a_write(action):
    assert not actions.is_read(action)


@pytest.mark.parametrize("name", PRESETS)
def test_a_preset_uses_real_actions_and_cannot_escalate(name):
    granted = PRESETS[name].actions
    assert granted <= set(CATALOGUE["actions"])
    assert not actions.escalations(granted)
    assert bool(actions.membership_writes(granted)) == (name == "channels")
    entry_verbs = {call.partition(".")[2] for call in granted if call.startswith(("media.", "baseentry.", "playlist."))}
    assert ("delete" in entry_verbs) == (name == "content_manager")
    assert ("add" in entry_verbs) == (name in ("upload", "content_manager", "recordings", "capture", "timetable"))


def test_the_groups_are_the_kmcs():
    groups = json.loads((Path(__file__).parents[1] / "samples/kmc-groups.json").read_text())["groups"]
    assert {label.lower().replace(" ", "_"): (row["base"], *row["children"]) for label, row in groups.items()} == GROUPS
