"""Other tests start from what ``arrange`` makes, so that has to be what the role makes."""

from collections import Counter

from ..support.ansible import OLD_SESSIONS
from ..support.kaltura import CHEMISTRY, acme

# An onboarding, a change that takes and gives, and a rotation: between them, every step that writes.
HISTORY = [
    ({"preset": "content_manager"}, "onboard"),
    ({"preset": "analytics", "categories": [CHEMISTRY]}, "onboard"),
    ({"preset": "analytics", "categories": [CHEMISTRY]}, "rotate"),
    ({"state": "absent"}, "onboard"),
]
SAME_FOR_BOTH = ("state", "actions", "categories", "abilities", "sessions_stopped")


def test_it_makes_the_calls_and_the_files_that_the_role_makes(arrange, ansible, proxy):
    ansible.tolerate(OLD_SESSIONS)

    def traces(runner, name, changes, action):
        proxy.seen.clear()
        result = runner.partner(acme(name=name, **changes), action=action)
        calls = Counter(call for seen in proxy.seen for call in seen.calls)
        files = sorted(path.suffix for path in ansible.credentials_dir.glob(f"{name}.*"))
        return proxy.writes, calls, files, [result[key] for key in SAME_FOR_BOTH]

    for changes, action in HISTORY:
        assert traces(arrange, "arranged", changes, action) == traces(ansible, "played", changes, action)
