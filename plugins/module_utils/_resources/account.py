"""One connection to one account, with the slow reads that all the items of a task share."""

from __future__ import annotations

import contextlib
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar, cast

from .._api.client import Client, admin_client, answer_of, only, pager, where
from .._api.settings import Credential, Endpoint
from .._api.transport import Transport
from .._errors import KalturaError
from .._model import privileges
from .._model.permissions.catalogue import Catalogue
from .._model.role import Role
from .._model.token import Token

_T = TypeVar("_T")
ENTITLEMENT, NO_CATEGORY_LIMIT = _FEATURES = ("FEATURE_ENTITLEMENT", "FEATURE_DISABLE_CATEGORY_LIMIT")


@dataclass(frozen=True)
class AccountProfile:
    """What the account says of itself. None stands for what the admin credential may not read."""

    name: str | None
    enforces_by_default: bool | None
    features: frozenset[str]


class Account:
    """Items run side by side, so loop over copies. Whoever writes puts Kaltura's answer back here."""

    def __init__(self, endpoint: Endpoint, credential: Credential | None) -> None:
        self.endpoint = endpoint
        self.credential = credential
        self.transport = Transport(endpoint)
        self.tokens_listed_at = 0
        self._read: dict[str, object] = {}
        self._locks: dict[str, threading.RLock] = {}

    def lock(self, name: str) -> threading.RLock:
        return self._locks.setdefault(name, threading.RLock())

    def once(self, name: str, read: Callable[[], _T]) -> _T:
        """Read something for all items. A failure is shared too, or each item would sit out its retries."""
        with self.lock(name):
            if name not in self._read:
                try:
                    self._read[name] = read()
                except KalturaError as error:
                    self._read[name] = error
            found = self._read[name]
        if isinstance(found, KalturaError):
            raise found
        return cast(_T, found)

    def read_ahead(self, *names: str) -> None:
        """Read these properties side by side. Whoever needs one that failed meets the failure again."""

        def read(name: str) -> None:
            with contextlib.suppress(KalturaError):
                getattr(self, name)

        self.transport.side_by_side(read, names)

    def forget(self, *names: str) -> None:
        for name in names or ("catalogue", "roles", "tokens"):
            with self.lock(name):
                self._read.pop(name, None)

    def forget_failures(self) -> None:
        self._read = {name: found for name, found in self._read.items() if not isinstance(found, KalturaError)}

    @property
    def admin(self) -> Client:
        return self._login[0]

    @property
    def catalogue(self) -> Catalogue:
        return self.once("catalogue", self._read_catalogue)

    @property
    def profile(self) -> AccountProfile:
        return self.once("profile", self._read_profile)

    @property
    def roles(self) -> dict[int, Role]:
        return self.once(
            "roles", lambda: {int(row["id"]): Role.from_api(row) for row in self.admin.list_all("userRole.list")}
        )

    @property
    def tokens(self) -> dict[str, Token]:
        """Every token, without its secret. Before a write, the tokens concerned are read afresh."""
        return self.once("tokens", self._read_tokens)

    @property
    def sees_everything(self) -> bool:
        """Whether entitlements hide nothing from the admin session. Only then does "not found" prove absence."""
        entitlements = privileges.parse(self._login[1]).entitlements
        if entitlements == privileges.IGNORED or ENTITLEMENT not in self.profile.features:
            return True
        return entitlements == privileges.ACCOUNT_DEFAULT and self.profile.enforces_by_default is False

    def now(self) -> int:
        """Kaltura's time, since the controller's clock may be off."""
        offset = self.once("clock", lambda: int(self.transport.post("system.getTime", {})) - time.monotonic())
        return int(time.monotonic() + offset)

    @property
    def _login(self) -> tuple[Client, str]:
        return self.once("login", lambda: admin_client(self.transport, self.credential))

    def _read_catalogue(self) -> Catalogue:
        lists = ("permission.list", "permissionItem.list")
        pages = self.admin.batch([(action, pager(1)) for action in lists])
        return Catalogue(
            *(self.admin.list_all(action, first=answer_of(page)) for action, page in zip(lists, pages, strict=True))
        )

    def _read_profile(self) -> AccountProfile:
        info, features = self.admin.batch(
            [
                # Asked for by name, since the whole answer holds the account's secrets.
                ("partner.getInfo", only("name,defaultEntitlementEnforcement")),
                ("permission.list", where("Permission", nameIn=",".join(_FEATURES))),
            ]
        )
        info = answer_of(info, "SERVICE_FORBIDDEN")
        return AccountProfile(
            name=info and info.get("name"),
            enforces_by_default=info and bool(info.get("defaultEntitlementEnforcement")),
            features=frozenset(row["name"] for row in answer_of(features)["objects"] if int(row["status"]) == 1),
        )

    def _read_tokens(self) -> dict[str, Token]:
        self.tokens_listed_at = self.now()
        return {
            row["id"]: Token.from_api(row) for row in self.admin.list_all("appToken.list", **only("token", but=True))
        }
