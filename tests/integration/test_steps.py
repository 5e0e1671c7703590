"""``steps``, ``arrange`` and ``account`` call the role's modules themselves. That must be what the role does."""

import re
from collections import Counter

from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import CHEMISTRY, acme
from ..support.proxy import api_error
from ..support.steps import Steps

MOVED = {"preset": "analytics", "categories": [CHEMISTRY]}
# Between them they take every step that writes, check mode, and a failure that later steps have to skip.
HISTORY = [
    ({"preset": "content_manager"}, {"fails": True}),
    ({"preset": "content_manager"}, {}),
    (MOVED, {"check": True}),
    (MOVED, {}),
    (MOVED, {"action": "rotate"}),
    ({"state": "absent"}, {}),
]
_NAMES_IDS_AND_TIMES = re.compile(r"direct|played|\b\d_[a-z0-9]{8}\b|\d{4}-\d\d-\d\d(T[\d:]+Z)?")


def test_they_make_the_calls_the_files_and_the_summary_that_the_role_makes(ansible, modules, proxy, monkeypatch):
    # The summary gives a file's path from where the run started.
    monkeypatch.chdir(ansible.directory)
    ansible.tolerate(OLD_SESSIONS)
    steps = Steps(modules, ansible.directory, ansible.tolerated)

    def traces(run, name, changes, settings):
        proxy.seen.clear()
        if settings.get("fails"):
            proxy.fail("user.add", api_error("PROPERTY_VALIDATION_NOT_UPDATABLE"))
        report = run([acme(name=name, **changes)], **settings)
        return {
            "writes": proxy.writes,
            "calls": Counter(call for seen in proxy.seen for call in seen.calls),
            "files": sorted(path.suffix for path in ansible.credentials_dir.glob(f"{name}.*")),
            "summary": _NAMES_IDS_AND_TIMES.sub("*", report.text).splitlines(),
        }

    for changes, settings in HISTORY:
        direct = traces(steps.apply_list, "direct", changes, settings)
        assert direct == traces(ansible.role, "played", changes, settings), settings
