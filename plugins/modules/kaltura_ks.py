#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: kaltura_ks
short_description: Start, verify or end a Kaltura session (KS)
description:
  - Starts a session from an application token, which needs no admin credential, or from the account's secret.
    It never falls back from one to the other.
  - Starting a session stores nothing, so it reports no change and also runs in check mode.
  - A result that holds the session is hidden from the output, and can still be registered.
seealso:
  - module: mediaops.kaltura.kaltura_app_token
version_added: 1.0.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.diff
  - mediaops.kaltura._common.aggregate
options:
  source:
    description: What the session is made from.
    type: str
    choices: [token, admin_secret]
    default: token
  token_id:
    description: The token's id.
    type: str
  token_secret:
    description: The token's secret.
    type: str
  hash_type:
    description: The token's hash type. Without it, each is tried.
    type: str
    choices: [SHA256, SHA1, SHA512, MD5]
  user_id:
    description: With O(source=admin_secret), the user that the session acts as.
    type: str
  session_type:
    description: With O(source=admin_secret), the session's type, V(user) unless given.
    type: str
    choices: [user, admin]
  privileges:
    description: With O(source=admin_secret), the session's privileges.
    type: list
    elements: str
  duration:
    description:
      - How long the session lasts, as seconds or a duration such as V(15m).
      - A token's session lasts at most, and by default, what the token says. One from the secret lasts V(1h) by default.
    type: str
  verify:
    description: Use the session to ask for its permissions.
    type: bool
    default: false
  expect_permissions:
    description: Verify, and fail unless the session has exactly these permissions.
    type: list
    elements: str
  expect_categories:
    description: Verify, fail unless the session sees the categories with these ids, and count the others that it sees.
    type: list
    elements: int
  expect_allowed:
    description:
      - Verify, try these API actions on ids that cannot exist, and fail if the session is refused one.
      - An action that cannot be tried without effect, such as any C(add), is reported in RV(session.unproven).
    type: list
    elements: str
    version_added: 1.1.0
  expect_refused:
    description: Like O(expect_allowed), but fail if the session is allowed one.
    type: list
    elements: str
    version_added: 1.1.0
  allow_untried:
    description: Give no warning for an expectation that could not be tried. C(unproven) in the result names it in any case.
    type: bool
    default: false
    version_added: 1.3.0
  return_secret:
    description: Whether the result holds the session. With V(false) the result is not hidden.
    type: bool
    default: true
  state:
    description: V(absent) ends the session O(ks).
    type: str
    choices: [present, absent]
    default: present
  ks:
    description: The session to end.
    type: str
  force:
    description:
      - End a session that came from a token, or whose origin cannot be told.
      - Ending a token's session locks the whole token out.
    type: bool
    default: false
  aggregate:
    suboptions:
      label: {description: What results and O(skip_labels) call this item., type: str}
      source: {description: As O(source)., type: str, choices: [token, admin_secret]}
      token_id: {description: As O(token_id)., type: str}
      token_secret: {description: As O(token_secret)., type: str}
      hash_type: {description: As O(hash_type)., type: str, choices: [SHA256, SHA1, SHA512, MD5]}
      user_id: {description: As O(user_id)., type: str}
      session_type: {description: As O(session_type)., type: str, choices: [user, admin]}
      privileges: {description: As O(privileges)., type: list, elements: str}
      duration: {description: As O(duration)., type: str}
      verify: {description: As O(verify)., type: bool}
      expect_permissions: {description: As O(expect_permissions)., type: list, elements: str}
      expect_categories: {description: As O(expect_categories)., type: list, elements: int}
      expect_allowed: {description: As O(expect_allowed)., type: list, elements: str}
      expect_refused: {description: As O(expect_refused)., type: list, elements: str}
      allow_untried: {description: As O(allow_untried)., type: bool, version_added: 1.3.0}
      return_secret: {description: As O(return_secret)., type: bool}
      state: {description: As O(state)., type: str, choices: [present, absent]}
      ks: {description: As O(ks)., type: str}
      force: {description: As O(force)., type: bool}
"""

EXAMPLES = r"""
- name: Trade a token for a session, as its holder would
  mediaops.kaltura.kaltura_ks:
    token_id: "{{ vendor.token.id }}"
    token_secret: "{{ vendor.token.secret }}"
    verify: true
  register: from_token

- name: Start a short session from the account's secret
  mediaops.kaltura.kaltura_ks:
    source: admin_secret
    user_id: viewer
    duration: 15m
  register: from_secret

- name: End it
  mediaops.kaltura.kaltura_ks:
    ks: "{{ from_secret.session.ks }}"
    state: absent
"""

RETURN = r"""
session:
  description: The new session.
  returned: success, unless O(state=absent)
  type: dict
  contains:
    ks:
      description: The session itself, unless O(return_secret=false).
      type: str
    expires_at:
      description: When it expires, in ISO 8601.
      type: str
    user_id:
      description: The user that it acts as.
      type: str
    session_type:
      description: V(user) or V(admin).
      type: str
    privileges:
      description: Its privileges line.
      type: str
    hash_type:
      description: For a token's session, the hash type that worked.
      type: str
    permissions:
      description: When verified, its permissions, apart from those that Kaltura gives to every session.
      type: list
      elements: str
    other_categories:
      description: With O(expect_categories), how many more categories it sees.
      type: int
    allowed:
      description: When verified, the calls that were tried and allowed.
      type: list
      elements: str
    refused:
      description: When verified, the calls that were tried and refused.
      type: list
      elements: str
    unproven:
      description: When verified, what could not be checked, and why.
      type: list
      elements: str
sessions:
  description: For each item in order, the keys of RV(session) with C(label), C(changed) and C(changes), or with C(error) and C(failure).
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
  sample: [ended session]
"""

from ..module_utils._arguments import with_aggregate
from ..module_utils._module import Module, finish
from ..module_utils._resources.session.ensure_session import SESSION

ARGUMENTS = with_aggregate(SESSION.arguments)
run = SESSION


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
