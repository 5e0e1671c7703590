#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: _partner_permissions
short_description: Make the permissions of roles that are about to be created (private)
description:
  - Private to the role C(mediaops.kaltura.partner_access). It can change in any release.
version_added: 1.0.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  roles:
    description: The options that M(mediaops.kaltura.kaltura_user_role) will get, for each role.
    type: list
    elements: dict
    required: true
"""

EXAMPLES = r"""
# See the role partner_access.
"""

RETURN = r"""
changes:
  description: What was changed, in a few words.
  returned: always
  type: list
  elements: str
"""

from ansible.module_utils.basic import AnsibleModule

from ..module_utils._module import CONNECTION, Arguments, finish
from ..module_utils._partners.preparation import ensure as run

ARGUMENTS: Arguments = {
    **CONNECTION,
    "roles": {"type": "list", "elements": "dict", "required": True},
}


def main() -> None:
    finish(AnsibleModule(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
