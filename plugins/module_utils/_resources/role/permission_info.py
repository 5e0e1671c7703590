"""Questions to the account's catalogue: what a permission allows, and which permissions allow an action."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..._arguments import Result
from ..._model.permissions import spelling
from ..._values import text
from ..run import Run


def info(run: Run, params: Mapping[str, Any]) -> Result:
    catalogue = run.account.catalogue
    found = catalogue.grantable()
    if params["names"] is not None:
        found = [catalogue.require(name) for name in text.words(params["names"], "names")]
    asked = {spelling.resolve(name, catalogue.actions) for name in text.words(params["actions"], "actions")}
    if params["actions"] is not None:
        found = sorted((row for row in found if row.items & asked), key=lambda row: len(row.items))
    return {
        "permissions": [
            {
                "name": row.name,
                "built_in": row.built_in,
                "depends_on": list(row.depends_on),
                "lacks": catalogue.lacking([row.name]).get(row.name, []),
                "escalations": catalogue.escalations(row.items),
                "matches": sorted(row.items & asked),
                **catalogue.allowed(row.items),
            }
            for row in found
        ]
    }
