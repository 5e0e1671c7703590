"""YAML as it was typed: loading it without its guesses at types, and finding where those guesses change a value."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ansible.module_utils.basic import missing_required_lib

from ..._errors import InputError, KalturaError
from ..._values import text
from ..spec.partner_spec import keys_where
from ..spec.shapes import FLAG
from . import yaml_size

try:
    import yaml
except ImportError:
    HAS_YAML = False
else:
    HAS_YAML = True

_FLAGS = (*keys_where(lambda key: key.shape is FLAG), "children")
_TAG = "tag:yaml.org,2002:"
_GUESSED = (f"{_TAG}int", f"{_TAG}float", f"{_TAG}bool")
_HOLDS_PARTNERS = re.compile(r"partner_(access_(partners|defaults)|(?!access_)\w+)")


@dataclass(frozen=True)
class MistakeInFile:
    """A place where a file does not say what it seems to."""

    message: str
    # The partner's name as Ansible reads it, or None outside any spec.
    partner: str | None = None
    key: str | None = None
    # One that is not grave is only a warning.
    is_grave: bool = True
    joins_partners: bool = False


def load(content: str) -> Any:
    root = _composed(content)
    return root and _value(root)


def answers_as_typed(content: str) -> dict[str, str]:
    """AWX marks each answer as !unsafe, in which ansible-core 2.19 reads "007" as 7 in spite of the quotes."""
    pairs = _pairs(_composed(content))
    return {key.value: node.value for key, node in pairs if node.tag == "!unsafe" and node.id == "scalar"}


def file_mistakes(content: str, *, is_text: bool = False) -> list[MistakeInFile]:
    """Find the partners' values that YAML cuts at a #, or, unless they are read as text, turns into something else."""
    root = _composed(content)
    if root is None:
        return []
    return list(_Search(content.split("\n"), is_text).walk(root, ("partners",) if root.id == "sequence" else (), None))


def ends_all(content: str) -> str:
    """Return the refusal of a state: absent that was added at a file's foot for its last partner, but hits all."""
    parts = {str(key.value): node for key, node in _pairs(_composed(content))}
    if list(parts)[-2:] != ["partner_access_partners", "partner_access_defaults"]:
        return ""
    for key, node in _pairs(parts["partner_access_defaults"])[1:][-1:]:
        if key.value == "state" and text.fold(node.value) == "absent":
            return (
                f"Line {key.start_mark.line + 1}: state: absent is part of partner_access_defaults, and would end "
                "every partner. Move it into one entry, or to end all, make it the first of the defaults."
            )
    return ""


def _value(node: Any) -> Any:
    if not node.tag.startswith(_TAG) and node.tag != "!unsafe":
        raise InputError(
            f"Line {node.start_mark.line + 1}: {node.tag} cannot be used here. Give such a file with -e @."
        )
    if node.id == "sequence":
        return [_value(item) for item in node.value]
    if node.id == "mapping":
        return _mapping(node)
    return None if node.tag == f"{_TAG}null" else node.value


def _mapping(node: Any) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, item in node.value:
        if str(key.value) in found:
            raise InputError(_twice(key))
        found[str(key.value)] = _value(item)
    merged = found.pop("<<", [])
    for other in merged if isinstance(merged, list) else [merged]:
        found = other | found if isinstance(other, dict) else found | {"<<": other}
    return found


@dataclass
class _Search:
    lines: list[str]
    is_text: bool
    seen: set[int] = field(default_factory=set)

    def walk(self, node: Any, keys: tuple[str, ...], partner: str | None) -> Iterator[MistakeInFile]:
        """``keys`` lead from the top of the file to the node."""
        if id(node) in self.seen:
            return
        self.seen.add(id(node))
        if node.id == "sequence":
            for item in node.value:
                yield from self.walk(item, keys, partner)
        elif node.id == "mapping":
            yield from self._in_mapping(node, keys, self._name_in(node) or partner)
        elif keys and not node.style:
            yield from self._in_bare_value(node, keys, partner)

    def _in_mapping(self, node: Any, keys: tuple[str, ...], partner: str | None) -> Iterator[MistakeInFile]:
        if len(keys) == 1 and keys[0].endswith("partners") and node.value:
            yield from self._half_commented_out(node, partner)
        earlier: list[str] = []
        for key, item in node.value:
            name = str(key.value)
            if name in earlier and (keys or name.startswith("partner_")):
                yield MistakeInFile(_twice(key), partner, joins_partners=True)
            if keys or _HOLDS_PARTNERS.fullmatch(name):
                yield from self.walk(item, (*keys, name.removeprefix("partner_")), partner)
            earlier.append(name)

    def _half_commented_out(self, spec: Any, partner: str | None) -> Iterator[MistakeInFile]:
        for number in range(spec.start_mark.line, _last_line(spec)):
            if re.match(r"\s*#+\s*-[\s{]*name:", self._line(number)):
                message = (
                    f'Line {number + 1}: "- name:" is commented out, but lines below it are not, and so join the '
                    "partner above. Comment them out too."
                )
                yield MistakeInFile(message, partner, joins_partners=True)

    def _in_bare_value(self, node: Any, keys: tuple[str, ...], partner: str | None) -> Iterator[MistakeInFile]:
        start = f"Line {node.start_mark.line + 1}: YAML reads"
        rest = self._line(node.end_mark.line)[node.end_mark.column :]
        if re.match(r" #\d", rest):
            message = f'{start} "{node.value}{rest:.40}" as "{node.value}". Quote it, or put a space after the #.'
            yield MistakeInFile(message, partner, is_grave="categories" in keys)
        elif keys[-1] not in _FLAGS and text.fold(self._read(node)) != text.fold(node.value):
            yield MistakeInFile(f"{start} {keys[-1]}: {node.value} as {self._read(node)}. Quote it.", partner)

    def _name_in(self, mapping: Any) -> str | None:
        return next((self._read(item) for key, item in reversed(mapping.value) if key.value == "name"), None)

    def _read(self, node: Any) -> str:
        return str(yaml.safe_load(node.value) if node.tag in _GUESSED and not self.is_text else node.value)

    def _line(self, number: int) -> str:
        return self.lines[number] if number < len(self.lines) else ""


def _pairs(node: Any) -> list[Any]:
    return list(node.value) if node and node.id == "mapping" else []


def _last_line(spec: Any) -> int:
    """Where a spec's last key, or the last item of that, starts. Its end takes in the comments after it."""
    key, value = spec.value[-1]
    items = value.value if value.id == "sequence" else []
    return int(max(each.start_mark.line for each in (key, *items)))


def _twice(key: Any) -> str:
    return f'Line {key.start_mark.line + 1}: "{key.value}" stands twice. Keep one, or add a missing "- name:".'


def _composed(content: str) -> Any:
    if not HAS_YAML:
        raise KalturaError(missing_required_lib("PyYAML"), "missing_library")
    try:
        loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
        yaml_size.check(yaml.parse(content, Loader=loader))
        return yaml.compose(content, Loader=loader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = f"Line {mark.line + 1}, column {mark.column + 1}" if mark else "It"
        problem = getattr(error, "problem", None) or getattr(error, "reason", "")
        raise InputError(
            f"{place} is not YAML: {problem}. Indent with spaces, and quote text that holds : or #."
        ) from None
