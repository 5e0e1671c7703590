"""One connection to one account, with the slow reads that all the items of a task share."""

from __future__ import annotations

import time
from functools import cached_property
from typing import Any

from .._rules.catalogue import Catalogue
from .._rules.role import Role
from .._rules.token import Token
from .._wire.client import Client, admin_client, answer_of, pager, where
from .._wire.settings import Credential, Endpoint
from .._wire.transport import Transport

WITHOUT_SECRETS: dict[str, Any] = {
    "responseProfile": {"objectType": "KalturaDetachedResponseProfile", "type": 2, "fields": "token"}
}


class Account:
    """Whoever writes a token, a role or a permission puts Kaltura's answer back here."""

    def __init__(self, endpoint: Endpoint, credential: Credential | None) -> None:
        self.endpoint = endpoint
        self.credential = credential
        self.transport = Transport(endpoint)
        self.known_contexts: dict[str, str] = {}
        self.read_ahead: dict[str, dict[str, Any]] = {}
        self.tokens_listed_at = 0

    @cached_property
    def admin(self) -> Client:
        return admin_client(self.transport, self.credential)

    @cached_property
    def catalogue(self) -> Catalogue:
        lists = ("permission.list", "permissionItem.list")
        pages = self.admin.batch([(action, pager(1)) for action in lists])
        return Catalogue(
            *(self.admin.list_all(action, first=answer_of(page)) for action, page in zip(lists, pages, strict=True))
        )

    @cached_property
    def has_entitlements(self) -> bool:
        rows = self.admin.list_all("permission.list", **where("Permission", nameEqual="FEATURE_ENTITLEMENT"))
        return any(int(row["status"]) == 1 for row in rows)

    @cached_property
    def roles(self) -> dict[int, Role]:
        return {int(row["id"]): Role.of(row) for row in self.admin.list_all("userRole.list")}

    @cached_property
    def tokens(self) -> dict[str, Token]:
        """Every token, without its secret. Before a write, the tokens concerned are read afresh."""
        self.tokens_listed_at = self.now()
        return {row["id"]: Token.of(row) for row in self.admin.list_all("appToken.list", **WITHOUT_SECRETS)}

    def now(self) -> int:
        """Kaltura's time, since the controller's clock may be off."""
        return int(time.monotonic() + self._clock_offset)

    def forget(self) -> None:
        for name in ("catalogue", "roles", "tokens"):
            vars(self).pop(name, None)
        for answers in self.read_ahead.values():
            answers.clear()

    @cached_property
    def _clock_offset(self) -> float:
        return int(self.transport.post("system.getTime", {})) - time.monotonic()
