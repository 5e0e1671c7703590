"""A module's arguments. Ansible validates them; what is here runs just before, so that it can be strict.

Ansible would refuse ``Read_Only`` for ``read_only``, and would fail a whole task for one bad item of an aggregate.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ansible.module_utils.common.arg_spec import ArgumentSpecValidator

from ._api import settings
from ._errors import InputError
from ._values import text

Arguments = dict[str, dict[str, Any]]
# Validated, and so with every option of its module. Asking for any other is a KeyError.
Options = Mapping[str, Any]
# What a module returns, or a part of that. Only a module's edge makes one.
Result = dict[str, Any]


def with_aggregate(own: Arguments) -> Arguments:
    """Return the arguments of a module that handles one object, or many. An item's defaults are the task's options."""
    of_item = {name: {key: spec[key] for key in spec if key != "default"} for name, spec in own.items()}
    return {
        **settings.OPTIONS,
        **own,
        "aggregate": {"type": "list", "elements": "dict", "options": {"label": {"type": "str"}, **of_item}},
        "skip_labels": {"type": "list", "elements": "str", "default": []},
    }


@dataclass(frozen=True)
class BadItem:
    given: Mapping[str, Any]
    error: InputError


@dataclass
class CheckedArguments:
    """A task's arguments as Ansible is to see them, and the mistakes that were set aside."""

    params: dict[str, Any]
    mistakes: list[InputError] = field(default_factory=list)
    bad_items: dict[int, BadItem] = field(default_factory=dict)

    def options(self, validated_params: Mapping[str, Any]) -> Options:
        """Return what Ansible has validated, with each bad item back in its place."""
        if self.mistakes:
            raise self.mistakes[0]
        if not self.bad_items:
            return validated_params
        items = [self.bad_items.get(position, item) for position, item in enumerate(validated_params["aggregate"])]
        return {**validated_params, "aggregate": items}


def screened(arguments: Arguments, given: Mapping[str, Any]) -> CheckedArguments:
    found = CheckedArguments({})
    for name, value in given.items():
        try:
            found.params[name] = _spelled(arguments, name, value)
        except InputError as error:
            found.mistakes.append(error)
    if "aggregate" in arguments and isinstance(given.get("aggregate"), list):
        of_item = arguments["aggregate"]["options"]
        found.params["aggregate"] = [_item(of_item, found, *each) for each in enumerate(given["aggregate"])]
    return found


def validated(arguments: Arguments, given: Mapping[str, Any]) -> dict[str, Any]:
    """Return the options for one object, with the defaults of those that are not given."""
    for name in given.keys() - arguments.keys():
        advice = "Give it to the task." if name in settings.OPTIONS else text.suggest(str(name), arguments)
        raise InputError(f'An item cannot have the option "{name!s:.60}". {advice}'.strip(), "unknown_key")
    spelled = {name: _spelled(arguments, name, value) for name, value in given.items() if value is not None}
    result = ArgumentSpecValidator(arguments).validate(spelled)
    if result.error_messages:
        raise InputError(f"{result.error_messages[0]}.")
    return dict(result.validated_parameters)


def secrets_in(arguments: Arguments, given: Mapping[str, Any]) -> set[str]:
    """Return the values of the no_log options, also those in the items of an aggregate."""
    items = [given, *filter(lambda item: isinstance(item, Mapping), given.get("aggregate") or [])]
    found: set[str] = set()
    for name in (name for name, spec in arguments.items() if spec.get("no_log")):
        for value in filter(None, (item.get(name) for item in items)):
            found |= set(map(str, value.values())) if isinstance(value, Mapping) else {str(value)}
    return found


def _item(arguments: Arguments, found: CheckedArguments, position: int, item: Any) -> Any:
    if not isinstance(item, Mapping):
        return item
    try:
        return {name: value for name, value in validated(arguments, item).items() if value is not None}
    except InputError as error:
        found.bad_items[position] = BadItem(item, error)
        return {}


def _spelled(arguments: Arguments, name: str, value: Any) -> Any:
    """Return a choice in its proper spelling, and any other value as it is."""
    spec = arguments.get(name, {})
    if value is None or "choices" not in spec:
        return value
    if spec["type"] != "list":
        return text.choice(value, spec["choices"], name)
    words = value if isinstance(value, list) else str(value).split(",")
    return [text.choice(word, spec["choices"], name) for word in words]
