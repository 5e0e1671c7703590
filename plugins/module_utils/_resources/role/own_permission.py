"""The permission of the account's own that holds a role's exact actions.

A deleted permission goes on granting, also through a new one of its name. So one is emptied before it is deleted,
and its name is random, never to be used again. Its marker names the role that it belongs to.
"""

from __future__ import annotations

import secrets
from collections.abc import Collection
from typing import Any

from ..._errors import ApiError
from ..._model import marker
from ..._model.marks import Marks
from ..._model.permissions.catalogue import EVERY_SESSION, OWN_PREFIX, PLANNED_PERMISSION, Permission
from ..._model.role import Role
from ..._values import text
from ..changes import Change
from ..run import Run
from . import roles

_REFUSALS = ("SERVICE_FORBIDDEN", "FEATURE_FORBIDDEN", "PROPERTY_VALIDATION_NO_INSERT_PERMISSION")


def belonging_to(run: Run, role: Role) -> list[Permission]:
    """Return the permissions made for a role of this name, the one that it holds first.

    One that only another role holds, say after a renaming in the KMC, has become that role's.
    """

    def is_anothers(name: str) -> bool:
        # A wildcard role reads back as holding every permission, even the one that no role needs to name.
        holders = (other for other in roles.everything(run) if name in other.permissions and other.id != role.id)
        return any(EVERY_SESSION not in other.permissions for other in holders)

    made = run.account.catalogue.made_for(role.name)
    found = [row for row in made if row.name in role.permissions or not is_anothers(row.name)]
    return sorted(found, key=lambda row: (row.name not in role.permissions, row.id))


def usable(run: Run, role: Role) -> Permission | None:
    return next((row for row in belonging_to(run, role) if row.active and not row.depends_on), None)


def new(run: Run, role: Role, items: Collection[str]) -> dict[str, str]:
    """Return the fields of a permission that is to be added for a role."""
    name = PLANNED_PERMISSION if run.check_mode else OWN_PREFIX + secrets.token_hex(8).upper()
    note = marker.Description(f"The exact actions of the role {role.name}.", Marks(role=role.name))
    return _holding(run, items) | {"name": name, "description": note.stored()}


def ensure(run: Run, role: Role, items: Collection[str], change: Change) -> str:
    """Make the role's permission hold exactly these items, and return its name."""
    catalogue, current = run.account.catalogue, usable(run, role)
    body = _holding(run, items) if current else new(run, role, items)
    try:
        if current is None:
            _write(run, change, "add", permission=body)
        elif current.items != set(items):
            _write(run, change, "update", permissionName=current.name, permission=body)
    except ApiError as error:
        if error.code not in _REFUSALS:
            raise
        cover = catalogue.stock_cover(items)
        raise ApiError(
            f'The role "{role.name}" needs a permission of its own for exact actions, and the account refused that '
            f"({error.code}). Use an admin credential that may add permissions. These stock permissions cover the "
            f"actions, but allow more; if that is acceptable, list them under permissions: {text.listing(cover, 30)}.",
            error.code,
            stock_permissions=cover,
        ) from None
    return current.name if current else body["name"]


def retire(run: Run, role: Role, change: Change, keep: Collection[str] = ()) -> None:
    for row in belonging_to(run, role):
        if row.name not in keep and row.items:
            _write(run, change, "update", permissionName=row.name, permission=_holding(run, ()))
        if row.name not in keep and not row.deleted:
            _write(run, change, "delete", permissionName=row.name)


def _holding(run: Run, items: Collection[str]) -> dict[str, str]:
    return {"objectType": "KalturaPermission", "permissionItemsIds": run.account.catalogue.item_ids(items)}


def _write(run: Run, change: Change, verb: str, **params: Any) -> None:
    if answer := run.write(change, f"permission.{verb}", **params):
        run.account.catalogue.put(answer)
