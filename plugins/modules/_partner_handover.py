#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: _partner_handover
short_description: Write or remove a partner's credentials and instructions (private)
description:
  - Private to the role C(mediaops.kaltura.partner_access). It can change in any release.
version_added: 1.0.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  partner:
    description: What the partner has.
    type: dict
    required: true
  secret:
    description: The secret of the partner's token.
    type: str
  public_key:
    description: A key to encrypt the secret to.
    type: str
  directory:
    description: Where the files go, or empty for nowhere.
    type: str
    required: true
  state:
    description: Whether the files exist.
    type: str
    choices: [present, absent]
    required: true
"""

EXAMPLES = r"""
# See the role partner_access.
"""

RETURN = r"""
handover:
  description: The files' paths, and the encrypted secret.
  returned: success
  type: dict
"""

from ansible.module_utils.basic import AnsibleModule

from ..module_utils._module import CONNECTION, Arguments, Choices, finish
from ..module_utils._partners.handover import ensure as run

ARGUMENTS: Arguments = {
    **CONNECTION,
    "partner": {"type": "dict", "required": True},
    "secret": {"type": "str", "no_log": True},
    "public_key": {"type": "str", "no_log": False},
    "directory": {"type": "str", "required": True},
    "state": {"type": "str", "choices": Choices(["present", "absent"]), "required": True},
}


def main() -> None:
    finish(AnsibleModule(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
