#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: kaltura_access_info
short_description: Ask which tokens can do what to an entry or a category, and why
description:
  - Works out, as Kaltura's server decides it, whether a token can do something. Each answer has the one fact that decides it.
  - It covers every token of the account, also those that were made by hand. It changes nothing.
version_added: 1.2.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  entry_id:
    description: The entry to ask about. It can also be an address of MediaSpace or the KMC that holds the id. Give this or O(category).
    type: str
  category:
    description:
      - The category to ask about, as a path, an id, or a mapping with C(reference_id).
      - It stands for an entry of somebody else's that is published only there.
    type: raw
  name:
    description: The partner to ask about, or a token's id. Without this or O(token_id), every token of the account is.
    type: str
  token_id:
    description: The token to ask about.
    type: str
  verbs:
    description:
      - What to ask, of V(see), V(find), V(play), V(download), V(caption), V(edit), V(delete) and, for a category, V(publish).
      - An API action, such as V(thumbAsset.add), can stand in a verb's place.
      - Unless given, all the verbs that fit the target.
    type: list
    elements: str
  verify:
    description:
      - Also try V(see), V(find), V(play) and V(download) on the entry, with each token's own session. Writes are never tried.
      - Only this fetches the tokens' secrets. They are not returned.
    type: bool
    default: false
  policy:
    description: A policy, as the role C(partner_access) takes it. No fix is offered that it would refuse.
    type: dict
    version_added: 1.3.0
"""

EXAMPLES = r"""
- name: Which tokens can see what is in this channel?
  mediaops.kaltura.kaltura_access_info:
    category: MediaSpace>site>channels>Biology
    verbs: [see]
  register: access

- name: Show their names
  ansible.builtin.debug:
    msg: "{{ access.answers | selectattr('allowed') | map(attribute='name') }}"
"""

RETURN = r"""
answers:
  description: One for each token and verb.
  returned: success
  type: list
  elements: dict
  contains:
    token_id: {description: The token., type: str}
    name: {description: Its partner. Null for a hand-made token., type: str}
    verb: {description: What was asked., type: str}
    target: {description: The entry's id or the category's path., type: str}
    allowed: {description: Whether any call of its sessions does it. Null where that cannot be known., type: bool}
    by:
      description: The call that does it, or V(playmanifest) for the address of the entry's file. Null for a refusal.
      type: str
      sample: baseentry.get
      version_added: 1.3.0
    indirect:
      description: Whether only a detour does it, such as a bulk upload, a clone or a playlist.
      type: bool
      version_added: 1.3.0
    reason:
      description: The one fact that decides it.
      type: str
      sample: svc-acme is not a member of MediaSpace>site>channels>Law (the entry's only category)
    fix:
      description: For a refusal, the least to add to the partner's entry that would allow it, as lines of YAML. Null if no line can.
      type: str
      sample: 'categories: ["MediaSpace>site>channels>Law"]'
    outside_policy:
      description: Why O(policy) would refuse the fix, which is then null.
      type: list
      elements: str
      version_added: 1.3.0
    tried: {description: Whether the token's own session confirmed it., type: bool}
partner_id:
  description: The account that was asked.
  returned: success
  type: int
summary:
  description: The answers as lines to read.
  returned: success
  type: list
  elements: str
"""

from ..module_utils._arguments import Arguments
from ..module_utils._module import CONNECTION, Module, finish
from ..module_utils._review.explain import explain

ARGUMENTS: Arguments = {
    **CONNECTION,
    "entry_id": {"type": "str"},
    "category": {"type": "raw"},
    "name": {"type": "str"},
    "token_id": {"type": "str", "no_log": False},
    "verbs": {"type": "list", "elements": "str"},
    "verify": {"type": "bool", "default": False},
    "policy": {"type": "dict"},
}
run = explain.info


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
