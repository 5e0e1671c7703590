# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
name: _extra_vars
short_description: Check what was given to a playbook with -e (private)
description: Private to the collection's playbooks. It can change in any release.
version_added: 1.1.0
author: mediaops.kaltura contributors (!UNKNOWN)
options:
  _terms: {description: The playbook's name., type: list, elements: str, required: true}
"""

EXAMPLES = r"""
# See the playbook onboard.
"""

RETURN = r"""
_raw:
  description: The C(refusal) if there is one, the C(doubts) about single partners, and a form's answers as C(typed).
  type: list
  elements: dict
"""

import importlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ansible.plugins.lookup import LookupBase
from ansible.utils.display import Display

from ..module_utils._partners.variables import preflight
from ..module_utils._partners.variables.preflight import Argument, Invocation, PreflightResult
from ..module_utils._values.plain_data import plain

_TASKS_FILES = ("partner_access_deliver_tasks", "partner_access_withdraw_tasks")


class LookupModule(LookupBase):
    """Ansible has no public way to tell what was given with -e, so this is the one place that reads its internals."""

    def run(self, terms: list[str], variables: Mapping[str, Any] | None = None, **_kwargs: Any) -> list[Any]:
        try:
            findings = preflight.check(self._invocation(terms[0], variables or {}))
        except Exception as error:  # pylint: disable=broad-except
            # Nothing may stand between an operator and stopping a partner, not even a change in those internals.
            warning = (
                f"The variables given with -e could not be checked with this ansible-core ({type(error).__name__}), "
                "so a misspelt one may be ignored. The run goes on. Upgrade mediaops.kaltura."
            )
            findings = PreflightResult(warnings=[warning])
        for warning in findings.warnings:
            Display().warning(warning)
        return [plain(findings)]

    def _invocation(self, playbook: str, variables: Mapping[str, Any]) -> Invocation:
        typed = importlib.import_module("ansible.context").CLIARGS.get("extra_vars", ())
        extra = importlib.import_module("ansible.utils.vars").load_extra_vars(self._loader)
        names = [str(self._templar.template(variables.get(variable) or "")) for variable in _TASKS_FILES]
        tasks = "".join(_text(name) + _text(name, variables["playbook_dir"]) for name in names)
        return Invocation(playbook, [self._argument(each) for each in typed], extra, variables, tasks)

    def _argument(self, typed: str) -> Argument:
        if typed.startswith("{"):
            return Argument(typed, "", dict(self._loader.load(typed)))
        if not typed.startswith("@"):
            return Argument(typed, "", importlib.import_module("ansible.parsing.splitter").parse_kv(typed))
        # The variables of a pipe are gone.
        content = _text(typed[1:])
        return Argument(typed, content, (content and self._loader.load_from_file(typed[1:])) or {})


def _text(name: str, directory: str = ".") -> str:
    path = Path(directory) / Path(name).expanduser()
    return path.read_text("utf-8-sig", errors="replace") if path.is_file() else ""
