"""Which variables a play uses through templates, so that the user's own are not taken for mistakes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

try:
    import jinja2
    import yaml
except ImportError:
    # Only the controller comes here, and ansible-core needs both.
    pass

# Their values are expressions without braces.
_CONDITIONS = ("when", "until", "changed_when", "failed_when", "that")


def in_tasks(tasks: str) -> set[str]:
    try:
        # This loader leaves every value as text, whatever its tag.
        return _names_in(yaml.load(tasks, Loader=yaml.BaseLoader))
    except yaml.YAMLError:
        return set()


def reached_from(start: Iterable[str], variables: Mapping[str, Any]) -> set[str]:
    """Return these names, and all that their unrendered values lead to."""
    found = set(start)
    waiting = list(found)
    while waiting:
        new = _names_in(variables.get(waiting.pop())) - found
        found |= new
        # These hold every variable, or are the collection's own.
        waiting += [name for name in new if name not in ("vars", "hostvars") and not name.startswith("__")]
    return found


def _names_in(value: Any) -> set[str]:
    return {name for template in _templates(value) for name in _variables_of(template)}


def _variables_of(template: str) -> list[str]:
    try:
        return [node.name for node in jinja2.Environment().parse(template).find_all(jinja2.nodes.Name)]
    except jinja2.TemplateSyntaxError:
        return []


def _templates(value: Any, *, is_condition: bool = False) -> Iterator[str]:
    if isinstance(value, str) and "{" in value:
        yield value
    if isinstance(value, str) and is_condition:
        yield f"{{{{ {value} }}}}"
    elif isinstance(value, list):
        for item in value:
            yield from _templates(item, is_condition=is_condition)
    elif isinstance(value, Mapping):
        for key, item in value.items():
            yield from _templates(item, is_condition=key in _CONDITIONS)
