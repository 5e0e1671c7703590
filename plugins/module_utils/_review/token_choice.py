"""Which tokens a question is about: one partner's, one by its id, or all."""

from __future__ import annotations

from collections.abc import Callable

from .._arguments import Options
from .._errors import InputError
from .._model.token import Token, holder_of
from .._resources.run import Run
from .._resources.token import tokens
from .._values import text
from .._values.names import Name


def chooser(run: Run, params: Options) -> Callable[[Token], bool]:
    everything = tokens.everything(run)
    if params["name"] is not None and params["token_id"] is not None:
        raise InputError("name and token_id both say which token. Keep one.", "conflicting_options")
    if params["token_id"] is not None:
        token_id = text.identifier(params["token_id"], "token_id")
        holder = holder_of(token_id, everything)
        if token_id not in run.account.tokens:
            raise InputError(f"No token has that id. {_where_it_went(holder)}", "unknown_token")
        return lambda token: token.id == token_id
    # A predecessor reaches what its successor does.
    replaced = {token.replaces for token in everything}
    if params["name"] is None:
        return lambda token: token.id not in replaced
    name = Name(text.identifier(params["name"], "name"))
    is_unknown = all(token.partner != name for token in everything)
    if is_unknown and name.text in run.account.tokens:
        # A form has one question for both.
        return lambda token: token.id == name.text
    if is_unknown:
        advice = text.suggest(
            name.text, filter(None, (token.name for token in everything)), "For a hand-made one, give its id."
        )
        raise InputError(f'No token has the name "{name}". {advice}', "unknown_token")
    return lambda token: token.partner == name and token.id not in replaced


def _where_it_went(successor: Token | None) -> str:
    if successor is None:
        return "It may have been revoked; the audit lists the ids."
    return f'It was a token of "{successor.name}", and is revoked. Give that name to ask about its successor.'
