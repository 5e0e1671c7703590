"""An upgrade changes no existing partner's access. The sample holds what release 1.1.0 granted."""

import json

import pytest

from plugins.module_utils._model.permissions import grants, presets

from ..support.ansible import ROOT

RELEASED = json.loads((ROOT / "tests/samples/grants-1.1.0.json").read_text())


def granted(catalogue, **ways):
    return sorted(grants.resolve(grants.GrantOptions(**ways), catalogue).items(catalogue))


@pytest.mark.parametrize("name", RELEASED["presets"])
def test_a_released_preset_grants_what_it_did(catalogue, name):
    preset, released = presets.PRESETS[name], RELEASED["presets"][name]
    assert granted(catalogue, preset=[name]) == released["items"].split()
    assert (list(preset.privileges), preset.is_admin) == (released["privileges"], released["is_admin"])


@pytest.mark.parametrize("group", RELEASED["view"])
def test_the_level_view_grants_what_it_did(catalogue, group):
    assert granted(catalogue, access={group: "view"}) == RELEASED["view"][group].split()


@pytest.mark.parametrize("name", presets.PRESETS)
def test_strict_keeps_what_the_job_needs_and_adds_nothing(catalogue, name):
    strict = set(granted(catalogue, preset=[name], strict=True))
    assert strict & catalogue.actions == presets.PRESETS[name].needs
    assert strict <= set(granted(catalogue, preset=[name]))


def test_an_extra_that_is_named_stays_under_strict(catalogue):
    assert "user.list" not in granted(catalogue, preset=["recordings"], strict=True)
    assert "user.list" in granted(catalogue, preset=["recordings"], actions=["user.list"], strict=True)
