"""What every module shares: the connection options, and running its logic into a result."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ._errors import KalturaError
from ._resources.account import Account
from ._resources.run import Run
from ._rules import text
from ._wire import settings

if TYPE_CHECKING:
    from ansible.module_utils.basic import AnsibleModule

Logic = Callable[[Run, Mapping[str, Any]], dict[str, Any]]
Arguments = dict[str, dict[str, Any]]
Accounts = dict[tuple[settings.Endpoint, "settings.Credential | None"], Account]
CONNECTION: Arguments = settings.OPTIONS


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
    loop: Sequence[Mapping[str, Any]] = (),
) -> dict[str, Any]:
    """Run a module's logic. Calls that pass the same ``accounts`` share a log-in, a connection and slow reads."""
    account: Account | None = None

    def connect() -> Account:
        nonlocal account
        if account is None:
            key = (settings.endpoint(params), settings.credential(params))
            account = accounts[key] = accounts.get(key) or Account(*key)
            if account.endpoint.is_exposed:
                run.warn(f"{account.endpoint.url} is plain http, so secrets cross the network unencrypted. Use https.")
        return account

    run = Run(connect, check_mode, loop)
    try:
        chosen = {
            name: text.choice(params[name], option["choices"], name)
            for name, option in arguments.items()
            if "choices" in option and params[name] is not None
        }
        result = logic(run, {**params, **chosen})
    except KalturaError as error:
        result = {"failed": True, "msg": str(error), "failure": error.failure}
    result |= {"changed": bool(run.changes), "changes": run.changes}
    if run.changes and run.diff and "failed" not in result:
        result["diff"] = run.diff
    return result | ({"warnings": run.warnings} if run.warnings else {})


def finish(module: AnsibleModule, logic: Logic) -> None:
    """Run a module's logic in a process of its own, and exit."""
    result = execute(logic, module.argument_spec, module.params, {}, check_mode=module.check_mode)
    for warning in result.pop("warnings", []):
        module.warn(warning)
    if result.pop("failed", False):
        module.fail_json(**result)
    module.exit_json(**result)
