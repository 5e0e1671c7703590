"""Ansible Vault with the passwords that this run was given, for code that runs in the controller's process."""

from __future__ import annotations

from typing import Any

from ansible.errors import AnsibleError

from ..module_utils._files import Vault


class ControllerVault(Vault):
    def __init__(self, loader: Any) -> None:
        # The loader's public way to decrypt goes through a temporary file, where a secret must not lie.
        self._vault = loader._vault

    def decrypt(self, encrypted: bytes) -> bytes | None:
        try:
            return bytes(self._vault.decrypt(encrypted))
        except AnsibleError:
            return None

    def encrypt_like(self, earlier: bytes, content: bytes) -> bytes | None:
        try:
            _content, vault_id, secret = self._vault.decrypt_and_get_vault_id(earlier)
        except AnsibleError:
            return None
        return bytes(self._vault.encrypt(content, secret=secret, vault_id=vault_id))
