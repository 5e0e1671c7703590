#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: kaltura_calls_info
short_description: Find the API calls in a vendor's code, log or guide, and the entry that grants them
description:
  - Reads text for calls, as Kaltura's clients and raw HTTP spell them, and says what a partner needs in order to make just those.
  - The material is never run and never quoted. Links inside a folder, binary files and bundled copies of Kaltura's client library are passed over.
  - Reading text can miss a call. It changes nothing.
version_added: 1.3.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  paths:
    description: Files or folders, of at most 200 MB together. They can be source code, a log, a HAR file, or a guide that is saved as text.
    type: list
    elements: path
  text:
    description: The same, pasted, such as the error that a vendor sent.
    type: str
  name:
    description: A partner whose token to compare with.
    type: str
  token_id:
    description: A token to compare with.
    type: str
"""

EXAMPLES = r"""
- name: What does this error ask for?
  mediaops.kaltura.kaltura_calls_info:
    text: The access to service [cuepoint_cuepoint->list] is forbidden
  register: asked

- name: Show the keys that grant it
  ansible.builtin.debug:
    var: asked.entry
"""

RETURN = r"""
calls:
  description: Each call that was found.
  returned: success
  type: list
  elements: dict
  contains:
    action: {description: "The call, such as V(caption_captionasset.add).", type: str}
    places: {description: "Up to 20 places, each with C(file) and C(line).", type: list, elements: dict}
entry:
  description: The keys of a partner's entry that grant just those calls, with the C(session_type), C(privileges) and C(level) that they need.
  returned: success
  type: dict
  sample: {strict: true, actions: [captionAsset.add, captionAsset.setContent], privileges: ["edit:*"]}
withheld:
  description: The calls that RV(entry) leaves out, each with its C(action) and the C(reason).
  returned: success
  type: list
  elements: dict
missing:
  description: The calls that the token lacks. Null without a token.
  returned: success
  type: list
  elements: str
unused:
  description: The calls that the token has, and that the material never makes. Null without a token.
  returned: success
  type: list
  elements: str
partner_id:
  description: The account that was asked.
  returned: success
  type: int
summary:
  description: All of that as lines to read.
  returned: success
  type: list
  elements: str
"""

from ..module_utils._arguments import Arguments
from ..module_utils._module import CONNECTION, Module, finish
from ..module_utils._review.suggest import suggest

ARGUMENTS: Arguments = {
    **CONNECTION,
    "paths": {"type": "list", "elements": "path"},
    # It may hold a session, and must not be logged.
    "text": {"type": "str", "no_log": True},
    "name": {"type": "str"},
    "token_id": {"type": "str", "no_log": False},
}
run = suggest.info


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
