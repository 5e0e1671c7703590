"""YAML as it was typed: loading it without its guesses at types, and finding where those guesses change a value."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ansible.module_utils.basic import missing_required_lib

from .._errors import InputError, KalturaError
from .._rules import text

try:
    import yaml
except ImportError:
    HAS_YAML = False
else:
    HAS_YAML = True

_FLAGS = ("list_all", "force", "hold", "children", "allow_unrestricted")
_TAG = "tag:yaml.org,2002:"
_TWICE = 'stands twice. Keep one, or add a missing "- name:".'
_HALF_OUT = "is commented out, but lines below it are not, and so join the partner above. Comment them out too."
_MOST_VALUES = 500_000


class Doubt(NamedTuple):
    # The partner's name as Ansible reads it, or None outside any entry.
    name: str | None
    message: str
    is_grave: bool


def load(content: str) -> Any:
    budget = iter(range(_MOST_VALUES))

    def value(node: Any) -> Any:
        if next(budget, None) is None:
            raise RecursionError
        if not node.tag.startswith(_TAG) and node.tag != "!unsafe":
            raise InputError(
                f"Line {node.start_mark.line + 1}: {node.tag} cannot be used here. Give such a file with -e @."
            )
        if node.id == "sequence":
            return [*map(value, node.value)]
        if node.id == "scalar":
            return None if node.tag == f"{_TAG}null" else node.value
        found: dict[str, Any] = {}
        for key, item in node.value:
            if str(key.value) in found:
                raise InputError(_twice(key))
            found[str(key.value)] = value(item)
        merged = found.pop("<<", [])
        for other in merged if isinstance(merged, list) else [merged]:
            found = other | found if isinstance(other, dict) else found | {"<<": other}
        return found

    try:
        root = _composed(content)
        return root and value(root)
    except RecursionError:
        raise InputError("Its aliases or its nesting go too deep. Write the partners out.") from None


def answers_as_typed(content: str) -> dict[str, str]:
    """AWX marks each answer as !unsafe, in which ansible-core 2.19 reads "007" as 7 in spite of the quotes."""
    root = _composed(content)
    pairs = root.value if root and root.id == "mapping" else []
    return {key.value: node.value for key, node in pairs if node.tag == "!unsafe" and node.id == "scalar"}


def doubts(content: str, *, is_text: bool = False) -> Iterator[Doubt]:
    """Find the partners' values that YAML cuts at a #, or, unless they are read as text, turns into something else."""
    root, lines, seen = _composed(content), content.split("\n"), set()

    def read(node: Any) -> str:
        is_guessed = not is_text and node.tag in (f"{_TAG}int", f"{_TAG}float", f"{_TAG}bool")
        return str(yaml.safe_load(node.value)) if is_guessed else str(node.value)

    def walk(node: Any, keys: tuple[str, ...], name: str | None) -> Iterator[Doubt]:
        if id(node) in seen:
            return
        seen.add(id(node))
        if node.id == "sequence":
            for item in node.value:
                yield from walk(item, keys, name)
        elif node.id == "mapping":
            name = next((read(item) for key, item in reversed(node.value) if key.value == "name"), name)
            if len(keys) == 1 and keys[0].endswith("partners") and node.value:
                for number in range(node.start_mark.line, _last_line(node)):
                    if re.match(r"\s*#+\s*-[\s{]*name:", "".join(lines[number : number + 1])):
                        yield Doubt(name, f'Line {number + 1}: "- name:" {_HALF_OUT}', True)
            for position, (key, item) in enumerate(node.value):
                is_ours = keys or str(key.value).startswith("partner_")
                if is_ours and key.value in [earlier.value for earlier, _item in node.value[:position]]:
                    yield Doubt(name, _twice(key), True)
                if keys or re.fullmatch(r"partner_(access_(partners|defaults)|(?!access_)\w+)", str(key.value)):
                    yield from walk(item, (*keys, str(key.value).removeprefix("partner_")), name)
        elif not node.style and keys:
            place, end = f"Line {node.start_mark.line + 1}: YAML reads", node.end_mark
            rest = "".join(lines[end.line : end.line + 1])[end.column :]
            if re.match(r" #\d", rest):
                is_grave = "categories" in keys
                yield Doubt(
                    name,
                    f'{place} "{node.value}{rest:.40}" as "{node.value}". Quote it, or put a space after the #.',
                    is_grave,
                )
            elif keys[-1] not in _FLAGS and text.fold(read(node)) != text.fold(node.value):
                yield Doubt(name, f"{place} {keys[-1]}: {node.value} as {read(node)}. Quote it.", True)

    if root:
        yield from walk(root, ("partners",) if root.id == "sequence" else (), None)


def ends_all(content: str) -> str:
    """Return the refusal of a state: absent that was added at a file's foot for its last partner, but hits all."""
    root = _composed(content)
    parts = {str(key.value): node for key, node in root.value} if root and root.id == "mapping" else {}
    if list(parts)[-2:] != ["partner_access_partners", "partner_access_defaults"]:
        return ""
    defaults = parts["partner_access_defaults"]
    for key, node in defaults.value[1:][-1:] if defaults.id == "mapping" else []:
        if key.value == "state" and text.fold(node.value) == "absent":
            return (
                f"Line {key.start_mark.line + 1}: state: absent is part of partner_access_defaults, and would end "
                "every partner. Move it into one entry, or to end all, make it the first of the defaults."
            )
    return ""


def _last_line(entry: Any) -> int:
    """Where an entry's last key, or the last item of that, starts. Its end takes in the comments after it."""
    key, value = entry.value[-1]
    items = value.value if value.id == "sequence" else []
    return int(max(each.start_mark.line for each in (key, *items)))


def joins_entries(problem: str) -> bool:
    """Whether a doubt's message says that two entries have run together."""
    return problem.endswith((_TWICE, _HALF_OUT))


def _twice(key: Any) -> str:
    return f'Line {key.start_mark.line + 1}: "{key.value}" {_TWICE}'


def _composed(content: str) -> Any:
    if not HAS_YAML:
        raise KalturaError(missing_required_lib("PyYAML"), "missing_library")
    try:
        return yaml.compose(content, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = f"Line {mark.line + 1}, column {mark.column + 1}" if mark else "It"
        problem = getattr(error, "problem", None) or getattr(error, "reason", "")
        raise InputError(
            f"{place} is not YAML: {problem}. Indent with spaces, and quote text that holds : or #."
        ) from None
