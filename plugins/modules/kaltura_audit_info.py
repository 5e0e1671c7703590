#!/usr/bin/python
# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: kaltura_audit_info
short_description: Review what every Kaltura token can do, and find those that grant too much
description:
  - Examines every token of the account, hand-made ones too. It never fetches a secret.
  - The playbook C(mediaops.kaltura.audit) adds reports, and can fail at a severity.
version_added: 1.0.0
author: mediaops.kaltura contributors (!UNKNOWN)
extends_documentation_fragment:
  - mediaops.kaltura._common
  - mediaops.kaltura._common.no_diff
options:
  expiring_within:
    description: How near an expiry counts as soon.
    type: str
    default: 30d
  threshold:
    description: The severity from which RV(at_threshold) counts.
    type: str
    choices: [critical, high, medium, low, none]
    default: none
  policy:
    description: A policy, as the role C(partner_access) takes it. A token that exceeds it gets the finding V(outside_policy).
    type: dict
    version_added: 1.1.0
  since:
    description:
      - An earlier review to compare with, which gives RV(changes).
      - It is the path of a file that the playbook C(audit) wrote as C(audit_json), or an earlier result of this module.
    type: raw
    version_added: 1.2.0
"""

EXAMPLES = r"""
- name: Audit the account
  mediaops.kaltura.kaltura_audit_info:
    threshold: high
  register: audit
  failed_when: audit is failed or audit.at_threshold > 0
"""

RETURN = r"""
findings:
  description: The findings, the gravest first.
  returned: success
  type: list
  elements: dict
  contains:
    token_id:
      description: The token's id. Null for a finding about the account's categories.
      type: str
    token_name:
      description: Its name, if it has one.
      type: str
    user_id:
      description: Its user, if it has one.
      type: str
    description:
      description: Its description.
      type: str
    owner:
      description: Who answers for it.
      type: str
      version_added: 1.2.0
    code:
      description: The kind of finding, such as V(no_role), V(role_escalates) or V(no_expiry).
      type: str
    severity:
      description: V(critical), V(high), V(medium) or V(low).
      type: str
    message:
      description: What is wrong.
      type: str
    fix:
      description: What to do about it.
      type: str
access:
  description:
    - One row for each token, oldest first, with C(token_id), C(name), C(managed), C(description), C(state), C(user_id), C(session_type) and
      C(expires_at).
    - C(abilities) says in plain words what it can do, and C(write_actions) lists the calls that write.
    - C(categories) are its user's memberships, C(confined) says whether those bound it, and C(caveats) how it reaches further.
    - C(reaches) are the categories that it reaches by a membership, a group or inheritance. C(owner) and C(contact) say whom to ask.
    - C(actions), C(grants), C(limits), C(allowed_ips), C(session_duration), C(open_categories) and C(is_predecessor) are what a later review compares.
  returned: success
  type: list
  elements: dict
  version_added: 1.1.0
changes:
  description:
    - What has changed since O(since), each with C(token_id), C(name), C(description), C(owner) and C(details).
    - Its C(kind) is V(new), V(wider), V(gone), V(narrower) or V(rotated).
  returned: success
  type: list
  elements: dict
  version_added: 1.2.0
since:
  description: When the earlier review was made, or null without one.
  returned: success
  type: str
  version_added: 1.2.0
labels:
  description: The keys of RV(access) that hold free text about a token, such as its owner.
  returned: success
  type: list
  elements: str
  version_added: 1.3.0
by_category:
  description:
    - Each category that a working token reaches, with its C(id), its C(path), the C(title) to show, and those C(tokens).
    - Each token has its C(verbs), and under C(detours) what it does there only by a detour, or only to some entries.
  returned: success
  type: list
  elements: dict
  version_added: 1.2.0
expiring:
  description: The tokens that expire within O(expiring_within), in the order of their C(owner).
  returned: success
  type: list
  elements: dict
  version_added: 1.2.0
format:
  description: The version of this result's format, for when it is stored.
  returned: success
  type: int
  version_added: 1.2.0
model:
  description: Goes up when a release works abilities out otherwise, so that O(since) does not take that for a change.
  returned: success
  type: int
  version_added: 1.3.0
review:
  description: RV(access) as one line of text for each token.
  returned: success
  type: list
  elements: str
  version_added: 1.1.0
abilities:
  description: The common abilities that any of the tokens has, in a fixed order.
  returned: success
  type: list
  elements: str
  version_added: 1.1.0
account_name:
  description: The account's name, if the admin credential may read it.
  returned: success
  type: str
  version_added: 1.1.0
counts:
  description: The number of C(tokens) examined, and of findings by severity.
  returned: success
  type: dict
at_threshold:
  description: The number of findings as grave as O(threshold), or graver.
  returned: success
  type: int
summary:
  description: A short, ranked summary.
  returned: success
  type: list
  elements: str
partner_id:
  description: The account.
  returned: success
  type: int
audited_at:
  description: Kaltura's time at the audit, in ISO 8601.
  returned: success
  type: str
"""

from ..module_utils._arguments import Arguments
from ..module_utils._module import CONNECTION, Module, finish
from ..module_utils._review.audit import audit
from ..module_utils._review.audit.findings import SEVERITIES

ARGUMENTS: Arguments = {
    **CONNECTION,
    "expiring_within": {"type": "str", "default": "30d"},
    "since": {"type": "raw"},
    "policy": {"type": "dict"},
    "threshold": {"type": "str", "choices": [*SEVERITIES, "none"], "default": "none"},
}
run = audit.info


def main() -> None:
    finish(Module(argument_spec=ARGUMENTS, supports_check_mode=True), run)


if __name__ == "__main__":
    main()
