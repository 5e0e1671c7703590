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

import contextlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ansible import context
from ansible.parsing.splitter import parse_kv
from ansible.plugins.lookup import LookupBase
from ansible.utils.display import Display
from ansible.utils.vars import load_extra_vars

from ..module_utils._errors import InputError
from ..module_utils._partners import variables as given
from ..module_utils._partners import yaml_text
from ..module_utils._partners.entry import READERS


class LookupModule(LookupBase):
    def run(self, terms: list[str], variables: Mapping[str, Any] | None = None, **_kwargs: Any) -> list[Any]:
        variables, extra = variables or {}, load_extra_vars(self._loader)
        tasks = str(self._templar.template(variables.get("partner_access_deliver_tasks") or ""))
        refusal, warnings = given.unused(
            terms[0], extra, variables, _text(tasks) + _text(tasks, variables["playbook_dir"])
        )
        arguments = context.CLIARGS.get("extra_vars", ())
        mistyped, empty = given.on_command_line(" ".join(arguments))
        refusal = mistyped or refusal
        lost, overridden = given.repeated([self._read(argument) for argument in arguments])
        warnings += [] if refusal else [*overridden, *empty]
        if lost and terms[0] in ("audit", "export"):
            refusal = refusal or lost
        doubts = {"": lost} if lost else {}
        typed: dict[str, str] = {}
        for argument in arguments:
            # Ansible has already read the file. One that cannot be read again, such as a vault, is taken on trust.
            with contextlib.suppress(InputError):
                content = _text(argument[1:]) if argument.startswith("@") else ""
                typed |= yaml_text.answers_as_typed(content)
                refusal = refusal or (yaml_text.ends_all(content) if terms[0] == "onboard" else "")
                for doubt in yaml_text.doubts(content):
                    doubts |= {doubt.name or "": doubt.message} if doubt.is_grave else {}
                    warnings += [] if doubt.is_grave else [doubt.message]
        for warning in warnings:
            Display().warning(warning)
        answers = [
            name for name in typed if name.removeprefix("partner_") in READERS and not isinstance(extra.get(name), str)
        ]
        return [{"refusal": refusal, "doubts": doubts, "typed": {name: typed[name] for name in answers}}]

    def _read(self, argument: str) -> Mapping[str, Any]:
        """Return the variables of one -e argument. Those of a pipe are gone."""
        if argument.startswith("@"):
            return (self._loader.load_from_file(argument[1:]) or {}) if _text(argument[1:]) else {}
        return dict(self._loader.load(argument) if argument.startswith("{") else parse_kv(argument))


def _text(name: str, directory: str = ".") -> str:
    path = Path(directory) / Path(name).expanduser()
    return path.read_text("utf-8-sig", errors="replace") if path.is_file() else ""
