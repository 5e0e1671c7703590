#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: _partner_plan
short_description: Decide what each step of the role does (private)
description: Private to the collection's role and playbooks. It can change in any release.
version_added: 1.0.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  written: {description: What the user wrote., type: json, required: true}
  directories: {description: Where the command runs and where the playbook is., type: list, elements: str, required: true}
"""

EXAMPLES = r"""
# See the role partner_access.
"""

RETURN = r"""
record: {description: What the run knows so far., returned: success, type: str}
"""

from ..module_utils._arguments import Arguments
from ..module_utils._module import CONNECTION, Module, finish
from ..module_utils._partners.planning import plan

ARGUMENTS: Arguments = {
    **CONNECTION,
    "written": {"type": "json", "required": True},
    "directories": {"type": "list", "elements": "str", "required": True},
}
run = plan.make


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
