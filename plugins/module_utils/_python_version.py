"""Failing with the cause under a Python that is too old, before any code that needs a newer one is loaded."""

from __future__ import annotations

import platform
import sys

from ansible.module_utils.basic import AnsibleModule

_OLDEST = (3, 10)


class _AnyOptions(AnsibleModule):
    def _load_params(self) -> None:
        # Newer cores need to have read them before they can fail.
        super()._load_params()
        self.params: dict[str, object] = {}


def require_supported() -> None:
    if sys.version_info[:2] < _OLDEST:
        _AnyOptions(argument_spec={}, no_log=True).fail_json(
            msg=f"mediaops.kaltura needs Python 3.10 or later, and {sys.executable} is {platform.python_version()}. "
            "Set ansible_python_interpreter to a newer one, or run the task on the controller."
        )
