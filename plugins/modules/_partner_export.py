#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: _partner_export
short_description: Write the account's tokens as a list of partners (private)
description: Private to the collection's role and playbooks. It can change in any release.
version_added: 1.1.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  path: {description: The file to write., type: str, required: true}
  overwrite: {description: Whether to replace a file that differs., type: bool, required: true}
  account: {description: The account that is meant., type: str}
  prefix: {description: What the names of partners' own roles and users start with., type: str, required: true}
"""

EXAMPLES = r"""
# See the playbook export.
"""

RETURN = r"""
summary: {description: What was written., returned: success, type: str}
"""

from ..module_utils._arguments import Arguments
from ..module_utils._module import CONNECTION, Module, finish
from ..module_utils._review.export import export

ARGUMENTS: Arguments = {
    **CONNECTION,
    "path": {"type": "str", "required": True},
    "overwrite": {"type": "bool", "required": True},
    "account": {"type": "str"},
    "prefix": {"type": "str", "required": True},
}
run = export.write


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
