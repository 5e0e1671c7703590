"""The answers to a question about access, as lines to read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .._rules import text
from .._rules.access.remedies import Fix
from .._rules.token import Token

_WORDS = {True: "yes", False: "NO", None: "maybe"}
_MOST_TOKENS = 50
_ADVICE = "To allow it, add to its entry: "


@dataclass(frozen=True)
class Row:
    token: Token
    verb: str
    target: str
    allowed: bool | None
    reason: str
    fix: Fix | None = None
    tried: bool = False


def about_one(rows: Sequence[Row]) -> list[str]:
    lines, width = [f"{rows[0].token.described} and {rows[0].target}:"], max(len(row.verb) for row in rows) + 2
    for row in rows:
        lines.append(f"  {_WORDS[row.allowed]:6}{row.verb:{width}}{row.reason}{' (tried)' if row.tried else ''}")
        for number, line in enumerate(row.fix.lines if row.fix else []):
            lines.append(f"  {'':6}{'':{width}}{'' if number else _ADVICE:{len(_ADVICE)}}{line}")
    return [*lines, *_how_to_apply(rows[0].token, [row.fix for row in rows if row.fix])]


def about_all(by_token: Sequence[Sequence[Row]], target: str) -> list[str]:
    not_refused = ([row for row in rows if row.allowed is not False] for rows in by_token)
    reaching = sorted(filter(None, not_refused), key=lambda rows: (-len(rows), rows[0].token.described))
    others = len(by_token) - len(reaching)
    lines = [f"{target} can be reached by {text.counted(len(reaching), 'token')}, and not by {others}."]
    for rows in reaching[:_MOST_TOKENS]:
        verbs = ", ".join(row.verb if row.allowed else f"maybe {row.verb}" for row in rows)
        lines += [f"  {rows[0].token.described}: {verbs}", f"      {rows[0].reason}"]
    if len(reaching) > _MOST_TOKENS:
        lines.append(f"  and {len(reaching) - _MOST_TOKENS} more, which kaltura_access_info lists")
    return lines


def about_missing(entry_id: str) -> str:
    return f"This account has no entry {entry_id}: it was deleted, or its id is mistyped or from another account."


def about_trying(by_token: Sequence[Sequence[Row]]) -> list[str]:
    if any(row.tried for rows in by_token for row in rows):
        return []
    return [
        "Nothing was tried. That takes an entry, a verb that reads, and a working token with a fixed user and type."
    ]


def _how_to_apply(token: Token, fixes: Sequence[Fix]) -> Iterator[str]:
    if fixes and not token.name:
        yield "This token was made by hand, and has no entry yet. The playbook export writes one."
    if any(fix.raises_a_level for fix in fixes):
        yield "A category that the entry already lists goes in place of its present line."
    # Kaltura does not hold that key, so it cannot be known here.
    if token.name and any("actions" in fix.keys for fix in fixes):
        yield "If the entry has such a call under without_actions, take it out of there."
