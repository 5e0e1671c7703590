"""The permission of the account's own that holds a role's exact actions.

A deleted permission goes on granting, also through a new one of its name. So one is emptied before it is deleted,
and a name that was ever deleted is not used again.
"""

from __future__ import annotations

import itertools
import re
from collections.abc import Collection
from typing import Any

from .._errors import ApiError, KalturaError
from .._rules import marker, text
from .._rules.catalogue import Catalogue
from .._wire.client import where
from . import roles
from .run import OvertakenError, Run

_NAME = re.compile(r"MEDIAOPS_ROLE_(\d+)(_\d+)?")
_REFUSALS = ("SERVICE_FORBIDDEN", "FEATURE_FORBIDDEN", "PROPERTY_VALIDATION_NO_INSERT_PERMISSION")


class RefusedError(KalturaError):
    kind = "api"


def names(catalogue: Catalogue, role_id: int) -> list[str]:
    return sorted(name for name in catalogue.names if _role_id(name) == role_id)


def usable(catalogue: Catalogue, role_id: int) -> str | None:
    """Return the role's permission, unless a race doubled it or someone altered more than its actions."""
    for name in names(catalogue, role_id):
        rows = catalogue.rows(name)
        if len(rows) == 1 and rows[0].active and not rows[0].depends_on:
            return name
    return None


def ensure(run: Run, role: roles.Role, items: Collection[str], change: str) -> str:
    """Make the role's permission hold exactly these items, and return its name."""
    catalogue = run.account.catalogue
    body = {"objectType": "KalturaPermission", "permissionItemsIds": catalogue.item_ids(items)}
    name = usable(catalogue, role.id)
    try:
        if name is None:
            name = _unused_name(run, role.id)
            note = marker.Description(f"The exact actions of the role {role.name}.", {"role": role.name})
            if run.write(change, "permission.add", permission={**body, "name": name, "description": note.stored()}):
                _check_single(run, name)
        elif catalogue.rows(name)[0].items != set(items):
            _put(run, run.write(change, "permission.update", permissionName=name, permission=body))
    except ApiError as error:
        if error.code not in _REFUSALS:
            raise
        cover = catalogue.stock_cover(items)
        raise RefusedError(
            f'The role "{role.name}" needs a permission of its own for exact actions, and the account refused that '
            f"({error.code}). Use an admin credential that may add permissions. These stock permissions cover the "
            f"actions, but allow more; if that is acceptable, list them under permissions: {text.listing(cover, 30)}.",
            "own_permission_refused",
            stock_permissions=cover,
        ) from None
    return name


def retire(run: Run, role_id: int, change: str, keep: str | None = None) -> None:
    catalogue = run.account.catalogue
    for name in names(catalogue, role_id):
        # Kaltura addresses a permission by name, so each round reaches the next of its rows.
        for row in catalogue.rows(name) if name != keep else []:
            if row.items or not row.deleted:
                empty = {"objectType": "KalturaPermission", "permissionItemsIds": ""}
                _put(run, run.write(change, "permission.update", permissionName=name, permission=empty))
            if not row.deleted:
                _put(run, run.write(change, "permission.delete", permissionName=name))


def retire_orphans(run: Run, role_name: str, role_id: int | None) -> None:
    """Retire the permissions of earlier roles of this name, which were deleted without them."""
    catalogue = run.account.catalogue
    earlier = {
        owner
        for name in catalogue.names
        if (owner := _role_id(name)) not in (None, role_id)
        for row in catalogue.rows(name)
        if not row.deleted and str(marker.read(row.description).marks.get("role")).casefold() == role_name.casefold()
    }
    for owner in earlier:
        if owner is not None and roles.by_id(run, owner) is None:
            retire(run, owner, "deleted a removed role's permission")


def _role_id(name: str) -> int | None:
    match = _NAME.fullmatch(name)
    return int(match[1]) if match else None


def _unused_name(run: Run, role_id: int) -> str:
    catalogue = run.account.catalogue
    for number in itertools.count(1):
        name = f"MEDIAOPS_ROLE_{role_id}" + (f"_{number}" if number > 1 else "")
        if not catalogue.rows(name):
            roles.load_permission(run, name)
            if not catalogue.rows(name):
                break
            if catalogue.rows(name)[0].active:
                raise OvertakenError(f"Another run made the permission {name}.", "PERMISSION_ALREADY_EXISTS")
    return name


def _check_single(run: Run, name: str) -> None:
    """Kaltura checks a new name before it stores it, so two runs can both succeed."""
    rows = run.account.admin.list_all("permission.list", **where("Permission", nameEqual=name))
    for row in rows:
        run.account.catalogue.put(row)
    if len(rows) != 1:
        raise OvertakenError(f"Another run also made the permission {name}.", "PERMISSION_ALREADY_EXISTS")


def _put(run: Run, answer: dict[str, Any] | None) -> None:
    if answer:
        run.account.catalogue.put(answer)
