"""The role's variables, gathered from a list, a file and a form, and checked."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .._errors import InputError
from .._rules import policy, text
from . import files, sheet, variables
from .asks import Asks
from .sheet import Row

ACTIONS = ("onboard", "rotate", "offboard")
UNLISTED = ("ignore", "report", "fail", "suspend")


@dataclass(frozen=True)
class Inputs:
    asks: Asks
    policy: policy.Policy
    credentials_dir: str
    deliver_tasks: str
    full_proof: bool
    fail_on_drift: bool
    must_exist: bool
    unlisted: str
    # By partner, the digest of the plan that was approved.
    approved: Mapping[str, str] | None


def read(stored: str, directories: list[str]) -> Inputs:
    """``directories`` are where the command runs, and then where the playbook is."""
    written = json.loads(stored)
    given = written["given"] or {"refusal": "", "doubts": {}, "typed": {}}
    if given["refusal"]:
        raise InputError(given["refusal"], "unused_variable")
    variables.check_role(written["variables"])
    asks = Asks(text.choice(written["action"], ACTIONS, "partner_access_action"), str(written["prefix"]).strip())
    asks.problems += [given["doubts"][""]] if "" in given["doubts"] else []

    def setting(read_it: Any, otherwise: Any) -> Any:
        """A mistake here stops the run from giving, but not from taking away."""
        try:
            return read_it()
        except InputError as error:
            asks.problems.append(str(error))
            return otherwise

    listed = setting(lambda: _listed(written["partners"]), [])
    rows = [
        Row(item, problem=given["doubts"].get(str(item.get("name"))) if isinstance(item, dict) else None)
        for item in listed
    ]
    defaults = written["defaults"] or {}
    if written["file"]:
        more, own = setting(lambda: sheet.read(_found(written["file"], directories, "partner_access_file")), ([], {}))
        rows, defaults = rows + more, defaults | own if isinstance(own, dict) else own
    flat = _form(written["form"])
    asks.read(rows, defaults, None if flat is None else flat | given["typed"])
    if flat is None:
        variables.check_flat(asks, written["flat"])
    directory, tasks = written["credentials_dir"], written["deliver_tasks"]
    directory = os.path.realpath(os.path.join(directories[0], os.path.expanduser(directory))) if directory else ""
    return Inputs(
        asks,
        policy=setting(lambda: policy.read(written["policy"]), policy.Policy()),
        credentials_dir=setting(lambda: directory and files.writable(directory), ""),
        deliver_tasks=setting(lambda: tasks and _found(tasks, directories, "partner_access_deliver_tasks"), ""),
        full_proof=text.choice(written["proof"], ("changed", "full"), "partner_access_proof") == "full",
        fail_on_drift=text.flag(written["fail_on_drift"], "partner_access_fail_on_drift"),
        must_exist=text.flag(written["must_exist"], "partner_access_must_exist"),
        unlisted=text.choice(written["unlisted"], UNLISTED, "partner_access_unlisted"),
        approved=_approved(written["approved_plan"]),
    )


def _listed(partners: Any) -> list[Any]:
    if not isinstance(partners, list):
        raise InputError('partner_access_partners must be a list, with "- name:" starting each partner.')
    return partners


def _form(value: Any) -> dict[str, Any] | None:
    """The playbooks pass JSON, because older cores turn a structure that holds a date into text."""
    try:
        return None if value is None else dict(json.loads(value) if isinstance(value, str) else value)
    except (ValueError, TypeError):
        raise InputError("partner_access_form must be a mapping of partner_* variables.") from None


def _approved(value: Any) -> Mapping[str, str] | None:
    if value is not None and not isinstance(value, dict):
        raise InputError("partner_access_approved_plan must be the artifact kaltura_plan of a run with --check.")
    return value


def _found(name: str, directories: list[str], variable: str) -> str:
    candidates = [os.path.join(directory, os.path.expanduser(name)) for directory in directories]
    if found := next(filter(os.path.isfile, candidates), None):
        return found
    raise InputError(f"{variable} was not found at {text.listing(dict.fromkeys(candidates))}. Correct it.")
