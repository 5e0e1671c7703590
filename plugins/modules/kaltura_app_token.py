#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: kaltura_app_token
short_description: Manage a restricted Kaltura application token
description:
  - Creates, changes, rotates, disables and revokes a token. A change keeps its secret.
  - With O(role), the options make the whole privileges line. Without it, each changes only its own part.
  - An omitted option leaves an existing token's field alone. If omitting one would lift a restriction from the line,
    the task fails and says what to write instead.
  - If a call of its role cannot work with this token, a warning names the line to add. Nothing is widened unasked.
  - A token that has expired is reported, and not replaced.
  - A result that holds the secret is hidden from the output, with its diff, and can still be registered.
seealso:
  - module: mediaops.kaltura.kaltura_user_role
  - module: mediaops.kaltura.kaltura_service_user
  - module: mediaops.kaltura.kaltura_ks
version_added: 1.0.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.diff
  - mediaops.kaltura._common.aggregate
attributes:
  idempotent:
    support: partial
    details: O(rotate_after=now) with O(grace=0) makes a new token on every run, and O(extend_grace) counts from each run.
options:
  name:
    description: The token's identity, of at most 100 bytes. It is kept in a marker at the end of the description.
    type: str
  id:
    description: With O(name), adopt this hand-made token and keep its secret. Alone, address this token.
    type: str
  description:
    description: What the token is for.
    type: str
  owner:
    description: Who answers for this token in your organisation. It is kept in the marker, and a successor inherits it. Empty text removes it.
    type: str
    version_added: 1.2.0
  contact:
    description: Whom to reach at the partner. It is kept like O(owner).
    type: str
    version_added: 1.2.0
  role:
    description: The role that limits its sessions, as an id, a name or a system name.
    type: str
  role_name:
    description: In place of O(role), the role of exactly this name, even if the name looks like an id.
    type: str
    version_added: 1.1.0
  user_id:
    description: The user that its sessions act as. It must exist, and not be a KMC user or a group.
    type: str
  exclusive_user:
    description: Record that O(user_id) belongs to this token alone, so that the role C(partner_access) blocks that user when it suspends the token.
    type: bool
    version_added: 1.2.0
  privacy_context:
    description: Enforce entitlements in this privacy context.
    type: str
  entitlements:
    description:
      - V(enforced) goes with O(privacy_context), which implies it.
      - V(account_default) says nothing of entitlements in the line, and V(ignored) adds C(disableentitlement).
    type: str
    choices: [enforced, account_default, ignored]
  list_all:
    description: Whether sessions can list entries that their user does not own (C(list:*)). A new token can.
    type: bool
  privileges:
    description:
      - More privileges, such as V(edit:*) or an application's own keys.
      - Any that would not mean what it seems to is refused.
    type: list
    elements: str
  allowed_ips:
    description: The single IPv4 addresses that sessions may come from. V([]) allows any.
    type: list
    elements: str
  expiry:
    description:
      - A moment, a duration such as V(90d) or V(1y) counted from the token's creation, or V(never). A new token needs it.
      - For a token that is already older than that when it is adopted, a duration counts from the adoption.
      - A moment is a date that can be read in only one way, an ISO date-time, or epoch seconds.
        It is UTC unless it says otherwise, and a date means its end.
    type: str
  session_type:
    description: The type of its sessions. A new token gets V(user).
    type: str
    choices: [user, admin]
  session_duration:
    description: How long a session lasts, as seconds or a duration such as V(15m). A new token gets V(24h).
    type: str
  hash_type:
    description: The hash with which its holder proves the secret. A new token gets V(SHA256). V(MD5) gives a warning.
    type: str
    choices: [SHA256, SHA1, SHA512, MD5]
  rotate_after:
    description:
      - An age or a moment. Once it has passed, a token made before it gets one successor.
      - V(now) rotates on each run, except while an earlier rotation's grace lasts. So with O(grace=0) every run makes a new token.
    type: str
  grace:
    description:
      - How long a rotated token keeps working, V(7d) unless given. A later run deletes it. V(0) revokes it now.
      - This can shorten a grace that has begun. To lengthen one, use O(extend_grace).
    type: str
  extend_grace:
    description:
      - Move the end of the predecessor's grace to this long from now, also if it has just lapsed. It makes no new token.
      - It counts from each run, so such a task always reports a change.
    type: str
    version_added: 1.2.0
  state:
    description:
      - V(disabled) allows no new sessions, and V(present) undoes that. Live sessions go on.
      - V(absent) revokes the token, its predecessors and their live sessions.
    type: str
    choices: [present, disabled, absent]
    default: present
  hold:
    description: V(true) keeps the token disabled, whatever O(state) says, until a task says V(false).
    type: bool
    version_added: 1.1.0
  keep_suspended:
    description: Leave a disabled token disabled, and a hold in place, so that this task cannot undo a stop that another run has made.
    type: bool
    default: false
    version_added: 1.3.0
  pinned_key:
    description: Record the fingerprint of the public key that the token is made for. A successor inherits it.
    type: str
    version_added: 1.1.0
  return_secret:
    description: Whether the result holds the secret. In check mode it never does. With V(false) the diff is shown.
    type: bool
    default: true
  return_access:
    description: Whether the result says what the token can do. That takes a few more requests. With V(false), nothing warns of calls that cannot work.
    type: bool
    default: true
    version_added: 1.3.0
  allow_unrestricted:
    description: Allow a token without a role, without a user, or with a role that can escalate.
    type: bool
    default: false
  aggregate:
    suboptions:
      label: {description: What results and O(skip_labels) call this item., type: str}
      name: {description: As O(name)., type: str}
      id: {description: As O(id)., type: str}
      description: {description: As O(description)., type: str}
      owner: {description: As O(owner)., type: str}
      contact: {description: As O(contact)., type: str}
      role: {description: As O(role)., type: str}
      role_name: {description: As O(role_name)., type: str}
      user_id: {description: As O(user_id)., type: str}
      exclusive_user: {description: As O(exclusive_user)., type: bool}
      privacy_context: {description: As O(privacy_context)., type: str}
      entitlements: {description: As O(entitlements)., type: str, choices: [enforced, account_default, ignored]}
      list_all: {description: As O(list_all)., type: bool}
      privileges: {description: As O(privileges)., type: list, elements: str}
      allowed_ips: {description: As O(allowed_ips)., type: list, elements: str}
      expiry: {description: As O(expiry)., type: str}
      session_type: {description: As O(session_type)., type: str, choices: [user, admin]}
      session_duration: {description: As O(session_duration)., type: str}
      hash_type: {description: As O(hash_type)., type: str, choices: [SHA256, SHA1, SHA512, MD5]}
      rotate_after: {description: As O(rotate_after)., type: str}
      grace: {description: As O(grace)., type: str}
      extend_grace: {description: As O(extend_grace)., type: str}
      state: {description: As O(state)., type: str, choices: [present, disabled, absent]}
      hold: {description: As O(hold)., type: bool}
      keep_suspended: {description: As O(keep_suspended)., type: bool, version_added: 1.3.0}
      pinned_key: {description: As O(pinned_key)., type: str}
      return_secret: {description: As O(return_secret)., type: bool}
      return_access: {description: As O(return_access)., type: bool, version_added: 1.3.0}
      allow_unrestricted: {description: As O(allow_unrestricted)., type: bool}
"""

EXAMPLES = r"""
- name: Make a role with only the calls that captioning needs
  mediaops.kaltura.kaltura_user_role:
    name: Captioning vendor
    preset: captions
    strict: true
  register: captioning

- name: Make a user for one channel, with a privacy context that shuts out all others
  mediaops.kaltura.kaltura_service_user:
    user_id: svc-vendor
    categories:
      - MediaSpace>site>channels>Biology
    purge_categories: true
    add_context: mo2vendor

- name: Make the token, and give it a successor every 90 days
  mediaops.kaltura.kaltura_app_token:
    name: vendor
    role: "{{ captioning.role.id }}"
    # The preset's job needs these two.
    privileges: "{{ captioning.role.privileges }}"
    session_type: "{{ captioning.role.session_type }}"
    user_id: svc-vendor
    privacy_context: mo2vendor
    expiry: 1y
    rotate_after: 90d
  register: vendor

- name: Answer a leak
  mediaops.kaltura.kaltura_app_token:
    name: vendor
    rotate_after: now
    grace: 0
  register: vendor

- name: Revoke it
  mediaops.kaltura.kaltura_app_token:
    name: vendor
    state: absent
"""

RETURN = r"""
token:
  description: The current token. With O(state=absent), only its C(id), C(name) and C(state).
  returned: success
  type: dict
  contains:
    id:
      description: The token's id. Null in check mode for a token yet to be made.
      type: str
    name:
      description: Its name, if this collection made or adopted it.
      type: str
    secret:
      description: Its secret, if O(return_secret) asks for it. Never in check mode.
      type: str
    hash_type:
      description: Its hash type.
      type: str
    user_id:
      description: The user that its sessions act as.
      type: str
    privileges:
      description: Its whole privileges line.
      type: str
    expires_at:
      description: When it expires, in ISO 8601, or null for never. Disabling it does not change this.
      type: str
    created_at:
      description: When it was made, in ISO 8601.
      type: str
    state:
      description: V(present), V(disabled), V(expired) or V(absent).
      type: str
    description:
      description: Its description, without the collection's marker.
      type: str
    session_type:
      description: V(user) or V(admin), or null if the holder chooses.
      type: str
    session_duration:
      description: The seconds that a session lasts.
      type: int
    role:
      description: The value of C(setrole) in its line.
      type: str
    list_all:
      description: Whether its line has C(list:*).
      type: bool
    entitlements:
      description: V(enforced), V(account_default) or V(ignored).
      type: str
    privacy_context:
      description: The privacy context in its line.
      type: str
    allowed_ips:
      description: The addresses that its sessions are limited to.
      type: list
      elements: str
    other_privileges:
      description: The rest of its line.
      type: list
      elements: str
    limits:
      description: The options that restrict it, and that only an explicit value lifts.
      type: list
      elements: str
    disabled:
      description: Whether it was disabled, even if it has expired since.
      type: bool
    hold:
      description: Whether it is on hold.
      type: bool
    ever_enabled:
      description: V(false) if it has been disabled since its creation, and so has no sessions.
      type: bool
      version_added: 1.2.0
    owner:
      description: Who answers for it.
      type: str
      version_added: 1.2.0
    contact:
      description: Whom to reach at the partner.
      type: str
      version_added: 1.2.0
    exclusive_user:
      description: Whether its user is recorded as its alone.
      type: bool
      version_added: 1.2.0
    pinned_key:
      description: The fingerprint of the public key that it was made for.
      type: str
    earlier_sessions_until:
      description: After a change of its user, until when sessions of the earlier one may be live.
      type: str
    adopted:
      description: Whether it, or the first token of its name, was made by hand.
      type: bool
    replaces:
      description: The id of the token that it succeeded.
      type: str
    predecessors:
      description: The earlier tokens still in their grace, with C(id), C(state), C(privileges) and C(expires_at).
      type: list
      elements: dict
    abilities:
      description: What it can do, in plain words. This and the next three come with O(return_access), and are null if they cannot be worked out yet.
      type: list
      elements: str
      version_added: 1.3.0
      sample: [read entries, add and replace captions]
    reaches:
      description: Each category that it reaches, with C(id), C(path) and C(through).
      type: list
      elements: dict
      version_added: 1.3.0
    caveats:
      description: Where it reaches further than that, each with C(code), C(message) and C(fix).
      type: list
      elements: dict
      version_added: 1.3.0
    cannot_work:
      description: The calls of its role that it cannot use, each with C(action), C(reason) and C(fix).
      type: list
      elements: dict
      version_added: 1.3.0
assumes:
  description: In check mode, which of V(role) and V(user) does not exist yet, and must come from an earlier task.
  returned: success, unless O(state=absent)
  type: list
  elements: str
tokens:
  description: For each item in order, the keys of RV(token) with C(label), C(changed) and C(changes), or with C(error) and C(failure).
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
  sample: [rotated token]
"""

from ..module_utils._arguments import with_aggregate
from ..module_utils._module import Module, finish
from ..module_utils._resources.token.ensure_token import TOKEN

ARGUMENTS = with_aggregate(TOKEN.arguments)
run = TOKEN


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
