"""The targets that ansible-test integration runs, here in a play like the one that it makes."""

import json

import pytest

from ..support.ansible import PLAY, ROOT

TARGETS = ROOT / "tests/integration/targets"


@pytest.mark.parametrize("target", sorted(path.name for path in TARGETS.glob("kaltura_*")))
def test_target(ansible, target):
    play = ansible.directory / "target.yml"
    play.write_text(json.dumps([PLAY | {"roles": [str(TARGETS / target)], "force_handlers": True}]))
    assert ansible.run(play).result("Check each result")["msg"] == "All assertions passed"
