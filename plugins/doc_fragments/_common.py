# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations


class ModuleDocFragment:
    DOCUMENTATION = r"""
options:
  service_url:
    description:
      - The Kaltura server, with or without C(/api_v3).
      - Falls back to E(KALTURA_SERVICE_URL), and then to V(https://www.kaltura.com).
      - Plain http off loopback gives a warning. Redirects are not followed.
    type: str
  partner_id:
    description: The number of the Kaltura account. Falls back to E(KALTURA_PARTNER_ID).
    type: str
  admin_secret:
    description:
      - The account's Administrator Secret. Falls back to E(KALTURA_ADMIN_SECRET).
      - Give this, or O(admin_ks), or O(admin_token_id) with O(admin_token_secret).
        A credential in the options beats any in the environment.
    type: str
  admin_ks:
    description:
      - An ADMIN session, best with the privilege C(disableentitlement). It cannot be renewed when it expires.
      - Falls back to E(KALTURA_ADMIN_KS).
    type: str
  admin_token_id:
    description:
      - An application token whose sessions are ADMIN, best with the privilege C(disableentitlement).
      - Falls back to E(KALTURA_ADMIN_TOKEN_ID).
    type: str
  admin_token_secret:
    description: The secret of O(admin_token_id). Falls back to E(KALTURA_ADMIN_TOKEN_SECRET).
    type: str
  admin_token_hash_type:
    description:
      - The hash type of O(admin_token_id), one of V(SHA256), V(SHA1), V(SHA512) and V(MD5).
      - Falls back to E(KALTURA_ADMIN_TOKEN_HASH_TYPE), and is otherwise found by trying each.
    type: str
  validate_certs:
    description: Whether to verify the server's certificate. Falls back to E(KALTURA_VALIDATE_CERTS), and then to V(true).
    type: bool
  ca_path:
    description: The absolute path of the CA certificates to trust, in PEM. Falls back to E(KALTURA_CA_PATH).
    type: path
  timeout:
    description: Seconds to wait for each answer. Falls back to E(KALTURA_TIMEOUT), and then to V(30).
    type: int
  retries:
    description:
      - How often to try again after a connection error, a timeout, rate limiting, HTTP 502 to 504, or a passing error of Kaltura's.
      - Falls back to E(KALTURA_RETRIES), and then to V(4).
    type: int
  concurrency:
    description:
      - How many requests may be in flight at once. V(1) sends them one by one.
      - Falls back to E(KALTURA_CONCURRENCY), and then to V(4).
    type: int
    version_added: 1.1.0
requirements:
  - Python 3.10 or later
  - requests
attributes:
  check_mode:
    description: Can predict its changes without making them.
    support: full
  idempotent:
    description: A second run with the same options changes nothing.
    support: full
  action:
    description: Has an action plugin, which runs a plain local task in process and keeps secrets out of the output.
    support: full
  async:
    description: Can run with the C(async) keyword.
    support: none
    details: The result of an async task cannot be hidden.
  action_group:
    description: Takes its defaults from C(group/mediaops.kaltura.all) in C(module_defaults).
    support: full
    membership:
      - mediaops.kaltura.all
notes:
  - Choices can be written in any letter case.
  - A failure has a readable C(msg), and a C(failure) with C(kind) and C(code) to branch on.
  - The usual proxy variables, such as E(HTTPS_PROXY) and E(NO_PROXY), apply.
"""

    AGGREGATE = r"""
options:
  aggregate:
    description:
      - Many objects in one task. Each item takes this module's own options, for which the task's are the defaults.
      - Items run side by side, except that those for the same object run in order.
      - When an item fails the others go on, and the task fails at its end.
      - An item's C(label) is its name or id unless given.
    type: list
    elements: dict
    version_added: 1.1.0
  skip_labels:
    description: Skip the items with these labels. Give it RV(failed_labels) of an earlier task, so that what failed there goes no further.
    type: list
    elements: str
    default: []
    version_added: 1.1.0
"""

    DIFF = r"""
options: {}
attributes:
  diff_mode:
    description: Shows what changes.
    support: full
"""

    NO_DIFF = r"""
options: {}
attributes:
  diff_mode:
    description: Shows what changes.
    support: N/A
    details: There is no change to show.
"""
