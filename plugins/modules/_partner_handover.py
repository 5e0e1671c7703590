#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: _partner_handover
short_description: Hand over the partners' credentials, and report (private)
description: Private to the collection's role and playbooks. It can change in any release.
version_added: 1.0.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  record: {description: The record of the step before., type: json, required: true}
  steps: {description: The registered results of the steps since., type: list, elements: dict, default: []}
  secrets: {description: The tokens' secrets by id., type: dict}
  undelivered: {description: Only note that the delivery to this partner failed., type: str}
"""

EXAMPLES = r"""
# See the role partner_access.
"""

RETURN = r"""
record: {description: What the run knows so far., returned: success, type: str}
"""

from ..module_utils._arguments import Arguments
from ..module_utils._module import CONNECTION, Module, finish
from ..module_utils._partners.handing_over import handover

ARGUMENTS: Arguments = {
    **CONNECTION,
    "record": {"type": "json", "required": True},
    "steps": {"type": "list", "elements": "dict", "default": []},
    "secrets": {"type": "dict", "no_log": True},
    "undelivered": {"type": "str"},
}
run = handover.ensure


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
