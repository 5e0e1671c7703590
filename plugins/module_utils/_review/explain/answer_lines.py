"""The answers to a question about access, as lines to read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..._access.decision.targets import Entry
from ..._access.remedies import Fix
from ..._model.category import Category
from ..._model.token import Token
from ..._values import text, times
from ..reviewed_tokens import ReviewedToken

_WORDS = {True: "yes", False: "NO", None: "maybe"}
_MOST_TOKENS = 50
WITHOUT_A_TOKEN = "On this account, anyone who knows an entry's id can also read it with no token (anonymous_access)."
_ADVICE = "To allow it, also give it: "


@dataclass(frozen=True)
class Row:
    holder: ReviewedToken
    verb: str
    target: str
    allowed: bool | None
    reason: str
    fix: Fix | None = None
    tried: bool = False
    # The bounds of the policy that its fix would pass.
    outside_policy: Sequence[str] = ()
    # For a token that is stopped for now: whether resuming it would end the refusal.
    returns_with_it: bool = False
    # For one that is stopped: until when the sessions that it started earlier can still do it.
    live_until: int | None = None
    # The call that does it, and whether that is a detour.
    by: str | None = None
    indirect: bool = False
    can_be_tried: bool = False
    # Whether it is refused for a category that was made after the token, beside one that the token has.
    is_new_category: bool = False

    @property
    def token(self) -> Token:
        return self.holder.token


def about_one(rows: Sequence[Row]) -> list[str]:
    lines, width = [f"{rows[0].token.described} and {rows[0].target}:"], max(len(row.verb) for row in rows) + 2
    for row in rows:
        lines.append(f"  {_WORDS[row.allowed]:6}{row.verb:{width}}{row.reason}{' (tried)' if row.tried else ''}")
        for number, line in enumerate(row.fix.lines if row.fix else []):
            lines.append(f"  {'':6}{'':{width}}{'' if number else _ADVICE:{len(_ADVICE)}}{line}")
    if breaches := list(dict.fromkeys(breach for row in rows for breach in row.outside_policy)):
        lines += ["The policy leaves no room for what would allow more:", *(f"  {breach}" for breach in breaches)]
    if any(row.is_new_category for row in rows):
        lines.append("That category is new. If a rule in its list covers it, running onboard again is all it takes.")
    if until := _live_until(rows):
        lines.append(f"Sessions that it started earlier are not ended: they may reach it until {until}.")
    return [*lines, *_how_to_apply(rows[0].token, [row.fix for row in rows if row.fix])]


def about_all(by_token: Sequence[Sequence[Row]], subject: Entry | Category, target: str) -> list[str]:
    not_refused = ([row for row in rows if row.allowed is not False] for rows in by_token)
    reaching = sorted(filter(None, not_refused), key=_widest_first)
    lines = [f"{len(reaching)} of {text.counted(len(by_token), 'token')} can reach {target}."]
    for rows in reaching[:_MOST_TOKENS]:
        verbs = ", ".join(map(_as_a_verb, rows))
        lines += [f"  {rows[0].token.described}: {verbs}", f"      {rows[0].reason}"]
    if len(reaching) > _MOST_TOKENS:
        lines.append(f"  and {len(reaching) - _MOST_TOKENS} more, which kaltura_access_info lists")
    others = [rows for rows in by_token if all(row.allowed is False for row in rows)]
    return [*lines, *_near_misses(others, subject)]


def _as_a_verb(row: Row) -> str:
    if not row.allowed:
        return f"maybe {row.verb}"
    return f"{row.verb} by a detour" if row.indirect else row.verb


def _live_until(rows: Sequence[Row]) -> str | None:
    return times.iso(next((row.live_until for row in rows if row.live_until), None))


def _widest_first(rows: Sequence[Row]) -> tuple[bool, int, str]:
    return rows[0].holder.reach.is_confined, -len(rows), rows[0].token.described


def _near_misses(others: Sequence[Sequence[Row]], subject: Entry | Category) -> Iterator[str]:
    """Whoever asks who can reach a channel wants to hear of these too."""
    if stopped := [rows[0].token.described for rows in others if any(row.returns_with_it for row in rows)]:
        yield f"Stopped for now, and would reach it again: {text.listing(stopped, 20)}."
    if live := [f"{rows[0].token.described} until {until}" for rows in others if (until := _live_until(rows))]:
        yield f"Stopped, but sessions that they started earlier may still reach it: {text.listing(live, 20)}."
    if isinstance(subject, Category):
        holders = (rows[0].holder for rows in others)
        if below := [holder.token.described for holder in holders if _reaches_below(holder, subject)]:
            yield f"In a category below it: {text.listing(below, 20)}."


def _reaches_below(holder: ReviewedToken, category: Category) -> bool:
    return any(place.path.startswith(f"{category.path}>") for place, _through in holder.reach.places)


def about_missing(entry_id: str) -> str:
    return f"This account has no entry {entry_id}: it was deleted, or its id is mistyped or from another account."


def about_trying(by_token: Sequence[Sequence[Row]]) -> list[str]:
    if any(row.tried for rows in by_token for row in rows):
        return []
    return [
        "Nothing was tried. That takes an entry, a verb that reads, and a working token with a fixed user and type."
    ]


def _how_to_apply(token: Token, fixes: Sequence[Fix]) -> Iterator[str]:
    if fixes and token.name:
        yield f"Add those values under {token.name} in your list, and keep the ones that it has."
    elif fixes:
        yield "This token was made by hand, and is in no list yet. The playbook export writes its lines."
    if any(fix.raises_a_level for fix in fixes):
        yield "A category that it already has goes in place of its present line."
    if token.name and any(fix.may_be_withheld for fix in fixes):
        yield "If it has such a call under without_actions, take it out of there."
