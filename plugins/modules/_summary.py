#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: _summary
short_description: Print a summary as plain lines (private)
description: Private to the collection's role and playbooks. It can change in any release.
version_added: 1.2.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  lines: {description: What to print., type: list, elements: str, required: true}
  verdict: {description: Why the run fails. Empty if it does not., type: str, default: ""}
"""

EXAMPLES = r"""
# See the role partner_access.
"""

RETURN = r"""
msg: {description: The verdict., returned: failure, type: str}
"""

from ..module_utils._arguments import Arguments
from ..module_utils._module import CONNECTION, Module, finish
from ..module_utils._partners.reporting import printing

ARGUMENTS: Arguments = {
    **CONNECTION,
    "lines": {"type": "list", "elements": "str", "required": True},
    "verdict": {"type": "str", "default": ""},
}
run = printing.show


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
