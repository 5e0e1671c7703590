#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: kaltura_app_token_info
short_description: Show Kaltura application tokens
description:
  - Shows hand-made tokens and predecessors too. With both O(names) and O(ids), a token needs to match only one of them.
  - No secret is fetched unless O(return_secret=true). A result that holds one is hidden from the output.
version_added: 1.0.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  names:
    description: Only tokens with one of these names.
    type: list
    elements: str
    aliases: [name]
  ids:
    description: Only tokens with one of these ids.
    type: list
    elements: str
    aliases: [id]
  user_id:
    description: Only the tokens of this user.
    type: str
  return_secret:
    description: Whether the result holds the tokens' secrets.
    type: bool
    default: false
  return_access:
    description: Whether the result says what each token can do. That takes a few more requests.
    type: bool
    default: true
    version_added: 1.3.0
"""

EXAMPLES = r"""
- name: List every token of the account
  mediaops.kaltura.kaltura_app_token_info:
  register: everything

- name: Fetch one partner's secret again
  mediaops.kaltura.kaltura_app_token_info:
    names: [acme]
    return_secret: true
  register: acme
"""

RETURN = r"""
tokens:
  description: The tokens, oldest first.
  returned: success
  type: list
  elements: dict
  contains:
    id:
      description: The token's id.
      type: str
    name:
      description: Its name, if this collection made or adopted it.
      type: str
    secret:
      description: Its secret, if O(return_secret) asks for it.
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
      description: V(present), V(disabled) or V(expired).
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
    pending:
      description: Whether a run is still making it, or died while making it. Its secret is then withheld.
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
"""

from ..module_utils._arguments import Arguments
from ..module_utils._module import CONNECTION, Module, finish
from ..module_utils._review import token_info

ARGUMENTS: Arguments = {
    **CONNECTION,
    "names": {"type": "list", "elements": "str", "aliases": ["name"]},
    "ids": {"type": "list", "elements": "str", "aliases": ["id"]},
    "user_id": {"type": "str"},
    "return_secret": {"type": "bool", "default": False, "no_log": False},
    "return_access": {"type": "bool", "default": True},
}
run = token_info.info


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
