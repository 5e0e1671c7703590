"""Which tokens a task means, by name, by id, or by both."""

from __future__ import annotations

from collections.abc import Sequence

from ..._api.client import Call
from ..._errors import InputError
from ..._model.token import Token
from ..run import Run
from . import pending_tokens, tokens


def present(run: Run, name: str | None, token_id: str | None, also: Sequence[Call]) -> list[Token]:
    """Return the current token and then its predecessors. A token to adopt comes back still without a name."""
    addressed = _addressed(run, name, token_id)
    by_id_alone, name = name is None, name or (addressed.name if addressed else None)
    found = pending_tokens.settled(run, name, also) if name else []
    if by_id_alone and token_id in [token.id for token in found[1:]]:
        raise InputError(
            f'The token {token_id} is a predecessor of {found[0].id}, and follows it. Address "{name}" by name, '
            "or revoke the predecessor with state: absent.",
            "predecessor",
        )
    if token_id is None or any(token_id in (token.id, token.marks.adopted) for token in found):
        return found
    if addressed is None:
        raise InputError(f"The token {token_id} was not found. kaltura_app_token_info lists the ids.", "unknown_token")
    if found:
        raise InputError(
            f'The name "{name}" belongs to the token {found[0].id}, so {token_id} cannot take it. Choose another name.',
            "ambiguous_token",
            ids=[found[0].id, token_id],
        )
    return [addressed]


def absent(run: Run, name: str | None, token_id: str | None) -> list[Token]:
    """Return the tokens to revoke, oldest first, so that a run that is cut short leaves a whole lineage."""
    addressed = _addressed(run, name, token_id)
    if name is None:
        return _with_predecessors(run, addressed) if addressed else []
    named = tokens.named(run, name)
    if any(token.description.problem for token in named):
        # A damaged marker may not tell which came first.
        return sorted(named, key=lambda token: token.created)
    found, rivals, stale = pending_tokens.sort_out(named)
    return [*rivals, *stale, *([addressed] if addressed and addressed.name is None else []), *found[::-1]]


def _with_predecessors(run: Run, token: Token) -> list[Token]:
    found = [token]
    while found[0].replaces and (earlier := tokens.read(run, [found[0].replaces])):
        if earlier[0] in found or earlier[0].name != token.name:
            break
        found = earlier + found
    return found


def _addressed(run: Run, name: str | None, token_id: str | None) -> Token | None:
    token = next(iter(tokens.read(run, [token_id] if token_id else [])), None)
    if token and token.name and name and not token.is_named(name):
        raise InputError(f'The token {token.id} already has the name "{token.name}". Use that name.', "ambiguous_token")
    return token
