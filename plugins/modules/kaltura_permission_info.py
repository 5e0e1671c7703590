#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: kaltura_permission_info
short_description: Show what Kaltura permissions allow, or which ones allow an action
description:
  - Answers from the account's live catalogue. Without options, it shows every permission that a role can hold.
version_added: 1.0.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  names:
    description: Only these permissions.
    type: list
    elements: str
    aliases: [name]
  actions:
    description: Only permissions that allow one of these API actions, the narrowest first.
    type: list
    elements: str
"""

EXAMPLES = r"""
- name: See what a stock permission allows
  mediaops.kaltura.kaltura_permission_info:
    names: [CONTENT_MANAGE_BASE]
  register: base

- name: Find the permissions that allow a vendor's call
  mediaops.kaltura.kaltura_permission_info:
    actions: [captionAsset.add]
  register: candidates
"""

RETURN = r"""
permissions:
  description: The permissions.
  returned: success
  type: list
  elements: dict
  contains:
    name:
      description: The permission's name.
      type: str
    built_in:
      description: Whether it is Kaltura's, and not the account's own.
      type: bool
    actions:
      description: The API actions that it allows.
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
    matches:
      description: Which of O(actions) it allows.
      type: list
      elements: str
    depends_on:
      description: The features and permissions that it needs.
      type: list
      elements: str
    lacks:
      description: Those of its needs that the account's features do not meet.
      type: list
      elements: str
    escalations:
      description: The ways in which it defeats a restriction, each with the actions or fields that open it.
      type: dict
"""

from ..module_utils._arguments import Arguments
from ..module_utils._module import CONNECTION, Module, finish
from ..module_utils._resources.role import permission_info

ARGUMENTS: Arguments = {
    **CONNECTION,
    "names": {"type": "list", "elements": "str", "aliases": ["name"]},
    "actions": {"type": "list", "elements": "str"},
}
run = permission_info.info


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
