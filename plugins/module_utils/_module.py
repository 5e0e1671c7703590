"""What every module shares: the connection options, and running its logic into a result."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from ansible.module_utils.basic import AnsibleModule

from ._errors import KalturaError
from ._resources import aggregate
from ._resources.account import Account
from ._resources.run import Options, Run
from ._wire import settings

Logic = Callable[[Run, Options], dict[str, Any]]
Arguments = dict[str, dict[str, Any]]
Accounts = dict[tuple[settings.Endpoint, "settings.Credential | None"], Account]
CONNECTION: Arguments = settings.OPTIONS
AGGREGATE: Arguments = aggregate.OPTIONS


class Choices(list[str]):
    """Choices that Ansible documents but lets pass, so that ``execute`` can forgive case and name the nearest."""

    def __contains__(self, value: object) -> bool:
        return True


def execute(
    logic: Logic,
    arguments: Arguments,
    params: Mapping[str, Any],
    accounts: Accounts,
    *,
    check_mode: bool,
    progress: Callable[[str], None] = lambda _message: None,
) -> dict[str, Any]:
    """Run a module's logic. Calls that pass the same ``accounts`` share a log-in, a connection and slow reads."""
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
    try:
        result = logic(run, aggregate.chosen(arguments, params))
    except KalturaError as error:
        result = {"failed": True, "msg": str(error), "failure": error.failure}
    result |= {"changed": bool(run.changes), "changes": run.changes}
    if run.changes and run.diff and "failed" not in result:
        result["diff"] = run.diff
    return result | ({"warnings": run.warnings} if run.warnings else {})


def secrets_in(arguments: Arguments, params: Mapping[str, Any]) -> set[str]:
    """Return the values of the no_log options, also those in the items of an aggregate."""
    names = [name for name, option in arguments.items() if option.get("no_log")]
    values = [item[name] for item in (params, *(params.get("aggregate") or [])) for name in names if item.get(name)]
    return {str(secret) for value in values for secret in (value.values() if isinstance(value, dict) else [value])}


class Module(AnsibleModule):
    def log(self, msg: str, log_args: Any = None) -> None:
        # The core would write an aggregate to the system's log, secrets and all.
        if not self.params.get("aggregate"):
            super().log(msg, log_args)


def finish(module: Module, logic: Logic) -> None:
    """Run a module's logic in a process of its own, and exit."""
    module.no_log_values |= secrets_in(module.argument_spec, module.params)
    result = execute(logic, module.argument_spec, module.params, {}, check_mode=module.check_mode)
    for warning in result.pop("warnings", []):
        module.warn(warning)
    if result.pop("failed", False):
        module.fail_json(**result)
    module.exit_json(**result)
