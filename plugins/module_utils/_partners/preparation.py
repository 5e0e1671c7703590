"""Add the permissions of many new roles together, before the first of those roles.

After a write to a permission, Kaltura rebuilds the admin's rights from all of the account's permissions, at every
request of that second. Adding permissions and roles in turn would cost more for each role than for the one before.
"""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from .._errors import KalturaError
from .._resources import own_permission
from .._resources.run import Run
from .._rules import grants
from .._rules.role import Role
from .._wire.client import Call


def ensure(run: Run, params: Mapping[str, Any]) -> dict[str, Any]:
    # kaltura_user_role checks what is made here, makes what is not, and reports a failure for the partner concerned.
    with contextlib.suppress(KalturaError):
        run.write_together("prepared permissions", list(_additions(run, params["roles"])))
    return {}


def _additions(run: Run, roles: Sequence[Mapping[str, Any]]) -> Iterator[Call]:
    for options in roles:
        role = Role(0, options["name"])
        grant = grants.resolve({**dict.fromkeys(grants.WAYS), **options}, run.account.catalogue)
        if grant and grant.exact and not own_permission.usable(run, role):
            yield ("permission.add", {"permission": own_permission.new(run, role, grant.exact)})
