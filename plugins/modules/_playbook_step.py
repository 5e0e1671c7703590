#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: _playbook_step
short_description: One step of the collection's role or playbooks (private)
description: Private to the collection's role and playbooks. It can change in any release.
version_added: 1.3.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  step: {description: What to do., type: str, required: true, choices: [plan, fetch, hand_over, summary, export]}
  written: {description: For V(plan). What the user wrote., type: json}
  directories: {description: For V(plan). Where the command runs and where the playbook is., type: list, elements: str}
  just_rotated: {description: For V(plan). The tokens that earlier hosts of the play have made., type: list, elements: str, default: []}
  record: {description: For V(fetch) and V(hand_over). The record of the step before., type: json}
  steps: {description: For V(fetch) and V(hand_over). The registered results of the steps since., type: list, elements: dict, default: []}
  destinations: {description: For V(fetch) and V(hand_over). Where this host's files and deliveries go., type: dict}
  secrets: {description: For V(hand_over). The tokens' secrets by id., type: dict}
  tasks_failed_for: {description: For V(hand_over). Only note that the user's tasks failed for this partner., type: str}
  lines: {description: For V(summary). What to print., type: list, elements: str}
  verdict: {description: For V(summary). Why the run fails. Empty if it does not., type: str, default: ""}
  path: {description: For V(export). The file to write., type: str}
  overwrite: {description: For V(export). Whether to replace a file that differs., type: bool, default: false}
  account: {description: For V(export). The account that is meant., type: str}
  prefix: {description: For V(export). What the names of partners' own roles and users start with., type: str}
"""

EXAMPLES = r"""
# See the role partner_access.
"""

RETURN = r"""
record: {description: What the run knows so far., returned: success, type: str}
"""

from ..module_utils._arguments import Arguments, Options, Result
from ..module_utils._module import CONNECTION, Logic, Module, finish
from ..module_utils._partners.handing_over import handover, read_back
from ..module_utils._partners.planning import plan
from ..module_utils._partners.reporting import printing
from ..module_utils._resources.run import Run
from ..module_utils._review.export import export

STEPS: dict[str, Logic] = {
    "plan": plan.make,
    "fetch": read_back.read,
    "hand_over": handover.ensure,
    "summary": printing.show,
    "export": export.write,
}
ARGUMENTS: Arguments = {
    **CONNECTION,
    "step": {"type": "str", "required": True, "choices": list(STEPS)},
    "written": {"type": "json"},
    "directories": {"type": "list", "elements": "str"},
    "just_rotated": {"type": "list", "elements": "str", "default": []},
    "record": {"type": "json"},
    "steps": {"type": "list", "elements": "dict", "default": []},
    "destinations": {"type": "dict"},
    "secrets": {"type": "dict", "no_log": True},
    "tasks_failed_for": {"type": "str"},
    "lines": {"type": "list", "elements": "str"},
    "verdict": {"type": "str", "default": ""},
    "path": {"type": "str"},
    "overwrite": {"type": "bool", "default": False},
    "account": {"type": "str"},
    "prefix": {"type": "str"},
}


def run(this_run: Run, params: Options) -> Result:
    return STEPS[params["step"]](this_run, params)


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
