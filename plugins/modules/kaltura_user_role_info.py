#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: kaltura_user_role_info
short_description: Show Kaltura roles and what they really allow
description:
  - Resolves each role's permissions against the account's catalogue.
version_added: 1.0.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  roles:
    description: Ids, names or system names. One that matches nothing is left out. Without it, all roles are shown.
    type: list
    elements: str
    aliases: [name]
  built_in:
    description: When all roles are shown, include Kaltura's own.
    type: bool
    default: false
"""

EXAMPLES = r"""
- name: See what the stock playback role allows
  mediaops.kaltura.kaltura_user_role_info:
    roles: [PLAYBACK_BASE_ROLE]
  register: playback
"""

RETURN = r"""
roles:
  description: The roles.
  returned: success
  type: list
  elements: dict
  contains:
    id:
      description: The role's id.
      type: int
    name:
      description: Its name.
      type: str
    system_name:
      description: Its system name.
      type: str
    description:
      description: Its description, without the collection's marker.
      type: str
    tags:
      description: Its tags.
      type: list
      elements: str
    built_in:
      description: Whether it is one of Kaltura's own roles.
      type: bool
    managed:
      description: Whether this collection created it.
      type: bool
    strict:
      description: Whether its presets were granted without their extras.
      type: bool
      version_added: 1.2.0
    permissions:
      description: The permissions that it holds, among them its own one for exact actions.
      type: list
      elements: str
    effective_permissions:
      description: Those of its permissions that take effect.
      type: list
      elements: str
    lacking:
      description: The permissions that grant nothing, each with the features or permissions that it lacks.
      type: dict
    actions:
      description: The API actions that it allows, by the account's catalogue.
      type: list
      elements: str
    write_actions:
      description: Those of its actions that are not known to be reads.
      type: list
      elements: str
    fields:
      description: The guarded fields that it may read or write.
      type: list
      elements: str
    escalations:
      description: The ways in which it defeats a restriction, each with the actions or fields that open it.
      type: dict
"""

from ..module_utils._arguments import Arguments
from ..module_utils._module import CONNECTION, Module, finish
from ..module_utils._resources.role import roles

ARGUMENTS: Arguments = {
    **CONNECTION,
    "roles": {"type": "list", "elements": "str", "aliases": ["name"]},
    "built_in": {"type": "bool", "default": False},
}
run = roles.info


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
