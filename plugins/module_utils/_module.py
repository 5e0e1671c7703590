"""Running a module's logic into a result, in the controller's process or in a process of its own."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from ansible.module_utils.basic import AnsibleModule
from ansible.module_utils.common.arg_spec import ArgumentSpecValidator

from ._api import settings
from ._arguments import Arguments, CheckedArguments, Options, Result, screened, secrets_in
from ._errors import KalturaError
from ._files import NO_VAULT, Vault
from ._resources.account import Account
from ._resources.changes import sentences
from ._resources.run import Run
from ._values import text

Logic = Callable[[Run, Options], dict[str, Any]]
Accounts = dict[tuple[settings.Endpoint, "settings.Credential | None"], Account]
CONNECTION: Arguments = settings.OPTIONS
# The other keys of a result are data, and stay as Kaltura has them.
_READ_BY_PEOPLE = ("msg", "warnings", "diff", "summary", "review")


def execute(
    logic: Logic,
    arguments: Arguments,
    given: Mapping[str, Any],
    accounts: Accounts,
    *,
    check_mode: bool,
    progress: Callable[[str], None] = lambda _message: None,
    vault: Vault = NO_VAULT,
) -> Result | None:
    """Run a module here. Return None if Ansible refuses its arguments, which it says best in a process of its own.

    Calls that pass the same ``accounts`` share a log-in, a connection and slow reads.
    """
    task = screened(arguments, given)
    validated = ArgumentSpecValidator(arguments).validate(task.params)
    if validated.error_messages:
        return None
    params = validated.validated_parameters
    run = _run(params, accounts, check_mode, progress)
    run.vault = vault
    return _result(logic, task, params, run)


class Module(AnsibleModule):
    params: dict[str, Any]

    def _load_params(self) -> None:
        super()._load_params()
        self.secrets = secrets_in(self.argument_spec, self.params)
        self.task = screened(self.argument_spec, self.params)
        self.params = self.task.params


def finish(module: Module, logic: Logic) -> None:
    """Run a module's logic in a process of its own, and exit."""
    module.no_log_values |= module.secrets
    run = _run(module.params, {}, module.check_mode, lambda _message: None)
    result = _result(logic, module.task, module.params, run)
    for warning in result.pop("warnings", []):
        module.warn(warning)
    if result.pop("failed", False):
        module.fail_json(**result)
    module.exit_json(**result)


def _run(params: Mapping[str, Any], accounts: Accounts, check_mode: bool, progress: Callable[[str], None]) -> Run:
    """Return a run that connects when it first needs the account, so that bad input costs no request."""
    account: Account | None = None

    def connect() -> Account:
        nonlocal account
        if account is None:
            key = (settings.endpoint(params), settings.credential(params))
            account = accounts[key] = accounts.get(key) or Account(*key)
            account.forget_failures()
            if account.endpoint.is_exposed:
                run.warn(f"{account.endpoint.url} is plain http, so secrets cross the network unencrypted. Use https.")
        return account

    run = Run(connect, check_mode, progress)
    return run


def _result(logic: Logic, task: CheckedArguments, params: Mapping[str, Any], run: Run) -> Result:
    try:
        result = logic(run, task.options(params))
    except KalturaError as error:
        result = {"failed": True, "msg": str(error), "failure": error.failure}
    result.setdefault("changes", sentences(run.changes))
    result.setdefault("changed", bool(result["changes"]))
    if run.warnings:
        result["warnings"] = run.warnings
    return result | {key: _in_reading_order(result[key]) for key in _READ_BY_PEOPLE if key in result}


def _in_reading_order(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {_in_reading_order(key): _in_reading_order(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_in_reading_order, value))
    return text.in_reading_order(value) if isinstance(value, str) else value
