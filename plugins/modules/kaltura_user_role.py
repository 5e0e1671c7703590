#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: kaltura_user_role
short_description: Manage a Kaltura role that grants exactly what is written
description:
  - The role grants the union of O(preset), O(access), O(permissions) and O(actions), and nothing else.
    When none of the four is given, an existing role keeps its grants.
  - Exact actions live in one permission of the account's own, which goes with the role.
  - A role that could defeat its own restriction is refused before any write.
  - An omitted option leaves an existing role's field alone.
seealso:
  - module: mediaops.kaltura.kaltura_permission_info
  - module: mediaops.kaltura.kaltura_app_token
version_added: 1.0.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.diff
  - mediaops.kaltura._common.aggregate
options:
  name:
    description: The role's name, of at most 100 bytes. Names that differ only in letter case are the same. Required, here or in each item.
    type: str
  system_name:
    description: A second name, which a privileges line can use in place of the id.
    type: str
  description:
    description: What the role is for.
    type: str
  tags:
    description: The role's tags. A new role gets V(kmc), without which the KMC does not list it.
    type: list
    elements: str
  preset:
    description: One or more jobs, granted as exact actions. Give RV(role.privileges) and RV(role.session_type) to the token.
    type: list
    elements: str
    choices: [read_only, upload, captions, metadata, analytics, content_manager, download, playback, recordings, scheduling, capture, live, enrichment,
      export, channels, search, reports, quiz_results, timetable]
  access:
    description:
      - The KMC's permission groups, by their labels in snake case, each as V(full), V(view) or V(none).
      - V(view) allows no write, no download address and no stream password, unlike the KMC's own view-only level.
    type: dict
  permissions:
    description: Kaltura's permission names.
    type: list
    elements: str
  actions:
    description:
      - API actions, such as V(media.list), V(captionAsset.add) or V(media->list).
      - The field permissions that they need come with them.
    type: list
    elements: str
  without_actions:
    description: API actions to take out of the grant, whichever way they were given.
    type: list
    elements: str
    version_added: 1.1.0
  strict:
    description: Grant only the calls that the job of O(preset) needs, without its extras.
    type: bool
    default: false
    version_added: 1.2.0
  allow_unrestricted:
    description: Allow a role that reads secrets, or changes tokens, roles, permissions, users or the account.
    type: bool
    default: false
  only_narrow:
    description:
      - Take away what is not listed, but add nothing.
      - Run this first when a role, its user and its token all change, so that no mix of old and new is wider than both.
    type: bool
    default: false
  state:
    description: Whether the role exists.
    type: str
    choices: [present, absent]
    default: present
  force:
    description: With O(state=absent), revoke the tokens that use the role, instead of failing.
    type: bool
    default: false
  assume_revoked:
    description: In check mode, the ids of tokens that an earlier task would have revoked. A real run ignores it.
    type: list
    elements: str
    default: []
  aggregate:
    suboptions:
      label: {description: What results and O(skip_labels) call this item., type: str}
      name: {description: As O(name)., type: str}
      system_name: {description: As O(system_name)., type: str}
      description: {description: As O(description)., type: str}
      tags: {description: As O(tags)., type: list, elements: str}
      preset:
        description: As O(preset).
        type: list
        elements: str
        choices: [read_only, upload, captions, metadata, analytics, content_manager, download, playback, recordings, scheduling, capture, live, enrichment,
                  export, channels, search, reports, quiz_results, timetable]
      access: {description: As O(access)., type: dict}
      permissions: {description: As O(permissions)., type: list, elements: str}
      actions: {description: As O(actions)., type: list, elements: str}
      without_actions: {description: As O(without_actions)., type: list, elements: str}
      strict: {description: As O(strict)., type: bool}
      allow_unrestricted: {description: As O(allow_unrestricted)., type: bool}
      only_narrow: {description: As O(only_narrow)., type: bool}
      state: {description: As O(state)., type: str, choices: [present, absent]}
      force: {description: As O(force)., type: bool}
      assume_revoked: {description: As O(assume_revoked)., type: list, elements: str}
"""

EXAMPLES = r"""
- name: Let a vendor caption videos, with only the calls that this job needs
  mediaops.kaltura.kaltura_user_role:
    name: Captioning vendor
    preset: captions
    strict: true
  # Pass its role.id, role.privileges and role.session_type on to kaltura_app_token.
  register: captioning
- name: Grant by the KMC's groups, and add two exact calls
  mediaops.kaltura.kaltura_user_role:
    name: Scheduling team
    access:
      content_management: view
      playlist_management: full
    actions:
      - scheduleEvent.list
      - scheduleEvent.add

- name: Make several roles side by side
  mediaops.kaltura.kaltura_user_role:
    preset: read_only
    aggregate:
      - name: Search
      - {name: Reports, preset: analytics}

- name: Remove a role
  mediaops.kaltura.kaltura_user_role:
    name: Scheduling team
    state: absent
"""

RETURN = r"""
role:
  description: The role. With O(state=absent), only its C(id) and C(name).
  returned: success
  type: dict
  contains:
    id:
      description: The role's id. In check mode a role yet to be made has V(0), which a token's task then accepts.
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
    privileges:
      description: What its preset needs in the token's privileges, such as V(edit:*).
      type: list
      elements: str
    session_type:
      description: The type of session that its preset needs.
      type: str
roles:
  description: For each item in order, the keys of RV(role) with C(label), C(changed) and C(changes), or with C(error) and C(failure).
  returned: with O(aggregate)
  type: list
  elements: dict
failed_labels:
  description: The labels of the items that failed, and those of O(skip_labels).
  returned: with O(aggregate)
  type: list
  elements: str
changes:
  description: What was changed, or would be in check mode, in a few words each.
  returned: always
  type: list
  elements: str
  sample: [created role]
"""

from ..module_utils._arguments import with_aggregate
from ..module_utils._module import Module, finish
from ..module_utils._resources.role.ensure_role import ROLE

ARGUMENTS = with_aggregate(ROLE.arguments)
run = ROLE


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
