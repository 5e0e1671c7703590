"""The role's variables, gathered and checked: the partners, and all that holds for the whole run."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import Any, TypeVar

from ... import _files
from ..._access import policy
from ..._access.policy import Policy
from ..._errors import InputError
from ..._files import NO_VAULT, Vault
from ..._model.token import Token
from ..._values import text
from ..._values.plain_data import typed
from .. import secret_files
from ..list_files import partners_file, rows
from ..list_files.partners_file import PartnersFile
from ..spec.intents import Action
from . import flat_variables, preflight, token_id
from .partner_list import Partners
from .preflight import PreflightResult

_T = TypeVar("_T")
_E = TypeVar("_E", bound=Enum)


class UnlistedAction(Enum):
    """What to do about tokens that the list lacks."""

    IGNORE = "ignore"
    REPORT = "report"
    FAIL = "fail"
    SUSPEND = "suspend"


@dataclass(frozen=True)
class RunSettings:
    partners: Partners
    # The ids of the account that the variables and the file say they are for.
    accounts: list[int]
    policy: Policy
    credentials_dir: str
    deliver_tasks: str
    withdraw_tasks: str
    plan_file: str
    full_proof: bool
    fail_on_drift: bool
    must_exist: bool
    unlisted: UnlistedAction
    unmanaged: UnlistedAction
    # By partner, the digest of the plan that was approved.
    approved: Mapping[str, str] | None
    # The tokens that earlier hosts of this play have made by rotating, which are not rotated again.
    just_rotated: frozenset[str] = frozenset()

    @property
    def action(self) -> Action:
        return self.partners.action

    @property
    def prefix(self) -> str:
        return self.partners.prefix


def read(
    stored: str, directories: Sequence[str], vault: Vault = NO_VAULT, read_tokens: Callable[[], Sequence[Token]] = list
) -> RunSettings:
    """``directories`` are where the command runs, and then where the playbook is."""
    written = json.loads(stored)
    findings = typed(PreflightResult, written["preflight"] or {})
    if findings.refusal:
        raise InputError(findings.refusal, "unused_variable")
    preflight.check_role_variables(written["variables"])
    partners = Partners(_one_of(Action, written["action"], "partner_access_action"), _prefix(written["prefix"]))
    partners.problems += [
        file_mistake.message for file_mistake in findings.file_mistakes if file_mistake.partner is None
    ][-1:]

    def unless_mistaken(read_it: Callable[[], _T], otherwise: _T) -> _T:
        """A mistake here stops the run from giving, but not from taking away."""
        try:
            return read_it()
        except InputError as error:
            partners.problems.append(str(error))
            return otherwise

    listed: list[Any] = unless_mistaken(lambda: _listed(written["partners"]), [])
    file = unless_mistaken(lambda: _file(written["file"], directories, vault), PartnersFile())
    all_rows = rows.of_list(listed, findings.file_mistakes) + file.rows
    text.check_count(all_rows, "partner_access_partners")
    flat = _flat_variables(written["form"])
    if flat is not None:
        _read_form(partners, token_id.pick(flat | findings.typed, partners.action, read_tokens), all_rows)
    partners.warnings += file.warnings
    partners.read(all_rows, file.defaults_over(written["defaults"] or {}))
    if flat is None:
        partners.warnings += preflight.check_flat_variables(written["flat"], partners.action, partners.specs)

    def tasks_file(key: str) -> str:
        return unless_mistaken(lambda: _tasks_file(written[key], directories, f"partner_access_{key}"), "")

    return RunSettings(
        partners,
        accounts=[account_id(each) for each in (written["account"], *file.accounts) if each is not None],
        policy=unless_mistaken(lambda: policy.read(written["policy"]), Policy()),
        credentials_dir=unless_mistaken(lambda: _credentials_dir(written["credentials_dir"], directories[0]), ""),
        deliver_tasks=tasks_file("deliver_tasks"),
        withdraw_tasks=tasks_file("withdraw_tasks"),
        plan_file=unless_mistaken(lambda: _plan_file(written["plan_file"], directories[0]), ""),
        full_proof=text.choice(written["proof"], ("changed", "full"), "partner_access_proof") == "full",
        fail_on_drift=text.flag(written["fail_on_drift"], "partner_access_fail_on_drift"),
        must_exist=text.flag(written["must_exist"], "partner_access_must_exist"),
        unlisted=_one_of(UnlistedAction, written["unlisted"], "partner_access_unlisted"),
        unmanaged=UnlistedAction(
            text.choice(written["unmanaged"], ("ignore", "report", "fail"), "partner_access_unmanaged")
        ),
        approved=_approved(written["approved_plan"]),
    )


def plan_file_alone(as_json: str, directories: Sequence[str]) -> str:
    """For a run whose other variables cannot be read."""
    return _plan_file(json.loads(as_json)["plan_file"], directories[0])


def account_id(value: object) -> int:
    # Not echoed: a secret pasted into the wrong field must stay out of the output.
    if not text.is_number(value):
        raise InputError(
            "partner_access_account is not a number. Give the id of the account that the list is for, which the KMC "
            "shows under Settings, Integration Settings. Nothing was changed."
        )
    return int(str(value))


def check_account(meant: Sequence[int], connected: int) -> None:
    for other in set(meant) - {connected}:
        raise InputError(
            f"This list is for account {other} (partner_access_account), but the run is set to account {connected}. "
            "Check KALTURA_PARTNER_ID and the other variables in your shell, or partner_access_partner_id. "
            "Nothing was changed.",
            "other_account",
        )


def _read_form(partners: Partners, picked: token_id.Pick, listed: Sequence[rows.Row]) -> None:
    partners.survey_answers = flat_variables.read(picked.variables, partners.action)
    if not (partners.survey_answers or listed or partners.problems):
        raise InputError(
            "No partner was given. Set partner_access_partners, as with -e @partners.yml, or partner_name.",
            "missing_option",
        )
    partners.extend_grace = flat_variables.extension(picked.variables, partners.action)
    partners.picked_id = picked.token_id
    partners.warnings += picked.warnings


def _one_of(kind: type[_E], value: object, variable: str) -> _E:
    return kind(text.choice(value, [each.value for each in kind], variable))


def _prefix(value: object) -> str:
    prefix = str(value).strip()
    if not re.fullmatch(r"[A-Za-z0-9._@-]{0,50}", prefix):
        raise InputError(f'partner_access_prefix "{prefix:.60}" can only hold up to 50 letters, digits and . _ - @.')
    return prefix


def _listed(partners: Any) -> list[Any]:
    if not isinstance(partners, list):
        raise InputError('partner_access_partners must be a list, with "- name:" starting each partner.')
    return partners


def _file(name: str, directories: Sequence[str], vault: Vault) -> PartnersFile:
    return partners_file.read(_found(name, directories, "partner_access_file"), vault) if name else PartnersFile()


def _credentials_dir(name: str, working_directory: str) -> str:
    return secret_files.writable(_absolute(name, working_directory)) if name else ""


def _plan_file(name: str, working_directory: str) -> str:
    if not name:
        return ""
    path = Path(_absolute(name, working_directory))
    if path.suffix.lower() not in (".md", ".json"):
        raise InputError(f'partner_access_plan_file "{path.name}" must end in .md or .json, which says what to write.')
    if path.is_dir() or _files.obstacle_to(path.parent):
        raise InputError(f'partner_access_plan_file "{path}" cannot be written. Choose another.', "unwritable")
    return str(path)


def _absolute(name: str, working_directory: str) -> str:
    return os.path.realpath(os.path.join(working_directory, os.path.expanduser(name)))


def _tasks_file(name: str, directories: Sequence[str], variable: str) -> str:
    return _found(name, directories, variable) if name else ""


def _flat_variables(value: Any) -> dict[str, Any] | None:
    """The playbooks pass JSON, because older cores turn a structure that holds a date into text."""
    if value is None:
        return None
    try:
        return dict(json.loads(value) if isinstance(value, str) else value)
    except (ValueError, TypeError):
        raise InputError("partner_access_form must be a mapping of partner_* variables.") from None


def _approved(value: Any) -> Mapping[str, str] | None:
    if value is not None and not isinstance(value, dict):
        raise InputError("partner_access_approved_plan must be the artifact kaltura_plan of a run with --check.")
    return value


def _found(name: str, directories: Sequence[str], variable: str) -> str:
    candidates = [os.path.join(directory, os.path.expanduser(name)) for directory in directories]
    if found := next(filter(os.path.isfile, candidates), None):
        return found
    raise InputError(f"{variable} was not found at {text.listing(dict.fromkeys(candidates))}. Correct it.")
