"""Input as people type it: choices, lists, numbers and names."""

from __future__ import annotations

import difflib
import functools
import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from ansible.module_utils.parsing.convert_bool import boolean

from .._errors import InputError

_T = TypeVar("_T")
MAX_ITEMS = 2000
MAX_TEXT_BYTES = 6000
# Kaltura refuses, in any field, the characters that XML cannot hold.
_REFUSED_CHARACTER = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

_REORDERS = re.compile(r"[\u202a-\u202e\u2066-\u2069]")
# Ordinary Arabic and Hebrew text has these, so they go without a trace.
_DIRECTION_MARKS = re.compile(r"[\u061c\u200e\u200f]")


def fold(word: object) -> str:
    """Drop letter case and separators, so that ``SHA-256`` equals ``sha256``."""
    return re.sub(r"[\s_-]+", "", str(word)).casefold()


def lower_ascii(word: str) -> str:
    """Lower text as Kaltura does, which leaves every letter outside ASCII as it is."""
    return re.sub(r"[A-Z]+", lambda found: found[0].lower(), word)


@functools.lru_cache(maxsize=8192)
def as_typed(word: str) -> str:
    """Undo what pasting does to a name: decomposed accents, no-break spaces, and characters without width."""
    return unicodedata.normalize(
        "NFC", re.sub("[\u200b\u200e\u200f\u2060\ufeff]", "", word).replace("\xa0", " ")
    ).strip()


def in_reading_order(value: str) -> str:
    """Take out the characters that would show text in another order than it is stored in, and leave a trace of them."""
    return _REORDERS.sub("\N{REPLACEMENT CHARACTER}", _DIRECTION_MARKS.sub("", value))


def on_one_line(value: str) -> str:
    """A name in Kaltura can hold a line break, or a sequence that a terminal would obey."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+", " ", in_reading_order(value))


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def is_number(value: object) -> bool:
    return re.fullmatch(r"[0-9]{1,18}", str(value).strip()) is not None


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    by_folded = {fold(candidate): candidate for candidate in known}
    matches = difflib.get_close_matches(fold(word)[:200], by_folded, n=1, cutoff=cutoff)
    return by_folded[matches[0]] if matches else None


def suggest(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """Return the sentence that ends an error: the nearest valid value, or else other advice."""
    match = nearest(word, known)
    return f'Did you mean "{match}"?' if match else otherwise


def listing(items: Iterable[object], most: int = 8) -> str:
    words = [str(item) for item in items]
    more = f" and {len(words) - most} more" if len(words) > most else ""
    return ", ".join(words[:most]) + more


def joined(words: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def counted(number: int, singular: str, plural: str = "") -> str:
    return f"{number} {singular if number == 1 else plural or singular + 's'}"


def choice(value: object, known: Iterable[str], option: str) -> str:
    known = list(known)
    for candidate in known:
        if fold(candidate) == fold(value):
            return candidate
    message = f'{option} cannot be "{value!s:.80}". Use one of: {", ".join(known)}. {suggest(str(value), known)}'
    raise InputError(message.strip())


def choices(value: Any, known: Iterable[str], option: str) -> list[str]:
    return [choice(word, known, option) for word in words(value, option)]


def flag(value: object, option: str) -> bool:
    try:
        return bool(boolean(value))
    except TypeError:
        raise InputError(f'{option} cannot be "{value!s:.80}". Use true or false.') from None


def whole_number(value: object, option: str, least: int, most: int) -> int:
    if not is_number(value) or not least <= int(str(value)) <= most:
        raise InputError(f'{option} cannot be "{value!s:.80}". Use a whole number from {least} to {most}.')
    return int(str(value))


def words(value: Any, option: str) -> list[str]:
    """Read a list, or text separated by commas or lines, without blanks or repeats."""
    found: list[str] = []
    for item in value if isinstance(value, (list, tuple)) else [value]:
        if isinstance(item, (dict, list)):
            raise InputError(f"{option} holds {item!r:.80}, which is not text. Quote it, with no space after a colon.")
        if item is not None:
            found += [word.strip() for word in re.split(r"[,\r\n]", str(item)) if word.strip()]
    check_count(found, option)
    return list(dict.fromkeys(found))


def batches(items: Sequence[_T], size: int) -> list[Sequence[_T]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def check_count(items: list[Any], option: str, most: int = MAX_ITEMS) -> None:
    if len(items) > most:
        raise InputError(f"{option} has {len(items)} items, and the limit is {most}. Split the list.", "too_many")


def fitting(value: str, option: str, most_bytes: int) -> str:
    """Refuse a value that Kaltura would refuse later, or would cut without saying so."""
    if found := _REFUSED_CHARACTER.search(value):
        raise InputError(
            f"{option} holds the invisible control character U+{ord(found[0]):04X} at position {found.end()}, "
            "which Kaltura refuses. Remove it."
        )
    try:
        size = len(value.encode())
    except UnicodeEncodeError:
        raise InputError(f"{option} holds bytes that are not UTF-8. Save its file as UTF-8.") from None
    if size > most_bytes:
        raise InputError(
            f'{option} "{value[:40]}..." takes {size} bytes, and at most {most_bytes} are kept. Shorten it.', "too_long"
        )
    return value


def identifier(value: object, option: str, most_bytes: int = 100) -> str:
    """Read a name or an id: trimmed, not empty, on one line, and short enough to be stored whole."""
    name = "" if value is None else str(value).strip()
    if not name:
        raise InputError(f"{option} is empty. Give it a value, and check the variable that it comes from.", "empty")
    if re.search(r"[\x00-\x1f\x7f]", name):
        raise InputError(f"{option} {name!r:.80} holds a line break or a control character. Write it on one line.")
    return fitting(name, option, most_bytes)


def user_id(value: object) -> str:
    name = identifier(value, "user_id")
    if not re.fullmatch(r"[A-Za-z0-9!#$%&'*+?^_`{|}~.@-]+", name):
        raise InputError(f'"{name}" cannot be a Kaltura user id. Use unaccented letters, digits and . _ - @ only.')
    return name


def comma_list(stored: object) -> list[str]:
    """Split one of Kaltura's comma-separated fields, which may be missing."""
    return list(filter(None, map(str.strip, str(stored or "").split(","))))


def tags(value: Any) -> list[str]:
    found = words(value, "tags")
    fitting(", ".join(found), "tags", MAX_TEXT_BYTES)
    return found


def lines(values: list[Any], option: str) -> list[str]:
    """Read a list of names that may hold commas."""
    found = [line.strip() for value in values for line in str(value).splitlines() if line.strip()]
    check_count(found, option)
    return list(dict.fromkeys(found))
