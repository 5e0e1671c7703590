# Copyright (c) mediaops.kaltura contributors
# GNU General Public License v3.0+ (see LICENSE or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
name: ks
short_description: Start a Kaltura session from an application token
description:
  - Returns a session (KS) for your own tasks, from a credentials file or from a token's id and secret.
  - B(Ansible cannot hide what a lookup returns.) A task that uses the session prints it, with C(-v) or when it fails,
    unless you set C(no_log) on that task.
    The module M(mediaops.kaltura.kaltura_ks) hides its own result.
  - Ansible runs a lookup again each time that its variable is used. To start only one session, keep it with
    M(ansible.builtin.set_fact) and C(no_log).
version_added: 1.2.0
author: mediaops.kaltura contributors (!UNKNOWN)
requirements:
  - Python 3.10 or later
  - requests
notes:
  - Let the session expire. Calling C(session.end) locks the whole token out.
seealso:
  - module: mediaops.kaltura.kaltura_ks
options:
  _terms:
    description:
      - Credentials files, as the role C(partner_access) writes them. Each gives one session.
      - A file may be encrypted with Ansible Vault.
      - A file names its own server, account, token and hash type, so those options are then not used.
    type: list
    elements: str
  token_id:
    description: The token's id, in place of a file.
    type: str
    env: [{name: KALTURA_TOKEN_ID}]
    vars: [{name: ansible_kaltura_token_id}]
    ini: [{section: kaltura_collection, key: token_id}]
  token_secret:
    description: The token's secret.
    type: str
    env: [{name: KALTURA_TOKEN_SECRET}]
    vars: [{name: ansible_kaltura_token_secret}]
  hash_type:
    description: The token's hash type. Unless given, each is tried.
    type: str
    env: [{name: KALTURA_TOKEN_HASH_TYPE}]
    vars: [{name: ansible_kaltura_hash_type}]
    ini: [{section: kaltura_collection, key: hash_type}]
  duration:
    description: How long the session lasts, such as V(15m). The token's own session length is the default and the most.
    type: str
    vars: [{name: ansible_kaltura_duration}]
    ini: [{section: kaltura_collection, key: duration}]
  service_url:
    description: The Kaltura server, V(https://www.kaltura.com) unless given.
    type: str
    env: [{name: KALTURA_SERVICE_URL}]
    vars: [{name: ansible_kaltura_service_url}]
    ini: [{section: kaltura_collection, key: service_url}]
  partner_id:
    description: The number of the Kaltura account.
    type: str
    env: [{name: KALTURA_PARTNER_ID}]
    vars: [{name: ansible_kaltura_partner_id}]
    ini: [{section: kaltura_collection, key: partner_id}]
  validate_certs:
    description: Whether to verify the server's certificate, V(true) unless given.
    type: bool
    env: [{name: KALTURA_VALIDATE_CERTS}]
    vars: [{name: ansible_kaltura_validate_certs}]
    ini: [{section: kaltura_collection, key: validate_certs}]
  ca_path:
    description: The CA certificates to trust.
    type: path
    env: [{name: KALTURA_CA_PATH}]
    vars: [{name: ansible_kaltura_ca_path}]
    ini: [{section: kaltura_collection, key: ca_path}]
  timeout:
    description: Seconds to wait for each answer, V(30) unless given.
    type: int
    env: [{name: KALTURA_TIMEOUT}]
    vars: [{name: ansible_kaltura_timeout}]
    ini: [{section: kaltura_collection, key: timeout}]
  retries:
    description: How often to try again after a passing fault, V(4) unless given.
    type: int
    env: [{name: KALTURA_RETRIES}]
    vars: [{name: ansible_kaltura_retries}]
    ini: [{section: kaltura_collection, key: retries}]
"""

EXAMPLES = r"""
- name: List entries as the partner acme
  ansible.builtin.uri:
    url: "{{ lookup('ansible.builtin.env', 'KALTURA_SERVICE_URL') }}/api_v3/service/media/action/list"
    method: POST
    body_format: json
    body:
      format: 1
      ks: "{{ lookup('mediaops.kaltura.ks', 'credentials/acme.json', duration='5m') }}"
  register: entries
  no_log: true
"""

RETURN = r"""
_raw:
  description: One session for each file, or one for the token.
  type: list
  elements: str
"""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ansible.errors import AnsibleLookupError
from ansible.plugins.lookup import LookupBase
from ansible.utils.display import Display

from ..module_utils._errors import KalturaError
from ..module_utils._module import execute
from ..module_utils._partners import secret_files
from ..modules import kaltura_ks
from ..plugin_utils._vault import ControllerVault

_OF_TOKEN = ("service_url", "partner_id", "token_id", "token_secret", "hash_type")
_OPTIONS = (*_OF_TOKEN, "duration", "validate_certs", "ca_path", "timeout", "retries")


class LookupModule(LookupBase):
    def run(self, terms: list[str], variables: Mapping[str, Any] | None = None, **kwargs: Any) -> list[str]:
        if unknown := sorted(kwargs.keys() - set(_OPTIONS)):
            raise AnsibleLookupError(f"mediaops.kaltura.ks has no option {unknown[0]}. It takes {', '.join(_OPTIONS)}.")
        self.set_options(var_options=variables, direct=kwargs)
        options = {name: self.get_option(name) for name in _OPTIONS}
        if not terms:
            return [_session(options)]
        return [_session(options | self._from_file(term, variables or {})) for term in terms]

    def _from_file(self, term: str, variables: Mapping[str, Any]) -> dict[str, Any]:
        """A file's secret goes only to the server that the file names, whatever the environment says."""
        path = Path(term).expanduser()
        if not path.is_file():
            path = Path(self.find_file_in_search_path(variables, "files", term, ignore_missing=True) or path)
        vault = ControllerVault(self._loader)
        if secret_files.is_locked(path, vault):
            raise AnsibleLookupError(secret_files.cannot_open(path))
        try:
            stored = secret_files.load(path, vault)
        except KalturaError as error:
            raise AnsibleLookupError(str(error)) from None
        if not all(stored.get(name) for name in _OF_TOKEN):
            raise AnsibleLookupError(f'"{term:.200}" is missing, or is no credentials file of mediaops.kaltura.')
        return {name: stored[name] for name in _OF_TOKEN}


def _session(options: Mapping[str, Any]) -> str:
    given = {
        name: value if isinstance(value, bool) else str(value) for name, value in options.items() if value is not None
    }
    result = execute(kaltura_ks.run, kaltura_ks.ARGUMENTS, given, {}, check_mode=False)
    if result is None or result.get("failed"):
        raise AnsibleLookupError(result["msg"] if result else "An option of mediaops.kaltura.ks has the wrong type.")
    for warning in result.get("warnings", []):
        Display().warning(warning)
    return str(result["session"]["ks"])
