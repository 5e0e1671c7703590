#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: kaltura_category_info
short_description: Find Kaltura categories, and whether they can confine a partner
description:
  - Shows the categories that match all the given options. Without options, it shows them all.
  - Kaltura lists at most 10,000 categories for one question. In a larger account, give O(under) or O(ids).
version_added: 1.1.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  search:
    description: Only categories whose path holds this text, in any letter case.
    type: str
  under:
    description: Only categories at any depth below the one with this path or id.
    type: str
  ids:
    description: Only categories with one of these ids.
    type: list
    elements: int
    aliases: [id]
"""

EXAMPLES = r"""
- name: Find the channels with "bio" in their names
  mediaops.kaltura.kaltura_category_info:
    under: MediaSpace>site>channels
    search: bio
  register: found
"""

RETURN = r"""
categories:
  description: The categories, ordered by path.
  returned: success
  type: list
  elements: dict
  contains:
    id:
      description: The category's id.
      type: int
    path:
      description: Its whole path.
      type: str
    reference_id:
      description: Its reference id, if it has one.
      type: str
    privacy:
      description: Who can read its entries, as V(open), V(signed_in) or V(members_only).
      type: str
    privacy_contexts:
      description: Its privacy contexts, inherited ones too.
      type: list
      elements: str
    anyone_publishes:
      description: Whether publishing there needs no level.
      type: bool
    has_children:
      description: Whether there are categories below it.
      type: bool
    can_confine:
      description: Whether membership decides who reads its entries.
      type: bool
    why_not:
      description: If not, why.
      type: str
"""

from ..module_utils._arguments import Arguments
from ..module_utils._module import CONNECTION, Module, finish
from ..module_utils._resources import category_info

ARGUMENTS: Arguments = {
    **CONNECTION,
    "search": {"type": "str"},
    "under": {"type": "str"},
    "ids": {"type": "list", "elements": "int", "aliases": ["id"]},
}
run = category_info.info


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
