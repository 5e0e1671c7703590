#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: kaltura_service_user_info
short_description: Show Kaltura users and their category memberships
description:
  - Reads users by id. An account can have very many users, so they are never listed whole.
version_added: 1.0.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  user_ids:
    description: The users' ids. One that does not exist is left out.
    type: list
    elements: str
    required: true
    aliases: [user_id]
"""

EXAMPLES = r"""
- name: See which categories a partner's user is in
  mediaops.kaltura.kaltura_service_user_info:
    user_ids: [svc-acme]
  register: acme
"""

RETURN = r"""
users:
  description: The users.
  returned: success
  type: list
  elements: dict
  contains:
    id:
      description: The user's id.
      type: str
    screen_name:
      description: Its screen name.
      type: str
    first_name:
      description: Its first name.
      type: str
    last_name:
      description: Its last name.
      type: str
    email:
      description: Its email address.
      type: str
    description:
      description: Its description, without the collection's marker.
      type: str
    tags:
      description: Its tags.
      type: list
      elements: str
    state:
      description: V(present) or V(blocked).
      type: str
    kind:
      description: V(end_user), V(kmc_user) or V(group).
      type: str
    managed:
      description: Whether this collection created it.
      type: bool
    categories:
      description: Its memberships, as in RV(mediaops.kaltura.kaltura_service_user#module:user.categories).
      type: list
      elements: dict
    groups:
      description: The ids of its groups.
      type: list
      elements: str
    privacy_contexts:
      description: The privacy contexts that all of its categories share.
      type: list
      elements: str
"""

from ..module_utils._arguments import Arguments
from ..module_utils._module import CONNECTION, Module, finish
from ..module_utils._resources.user import users

ARGUMENTS: Arguments = {
    **CONNECTION,
    "user_ids": {"type": "list", "elements": "str", "required": True, "aliases": ["user_id"]},
}
run = users.info


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
