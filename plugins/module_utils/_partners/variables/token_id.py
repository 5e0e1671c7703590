"""partner_token_id, which picks a partner by one of its tokens, as after a leak."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..._errors import InputError
from ..._model.token import Token, holder_of
from ..._values import text
from ..._values.names import Name
from ..spec import partner_spec
from ..spec.intents import Action

_ID, _NAME = "partner_token_id", "partner_name"
_NO_SUCH_TOKEN = "No token has the id that partner_token_id gives."


@dataclass(frozen=True)
class Pick:
    # The flat variables, now with the partner's name.
    variables: Mapping[str, Any]
    # The id that was given, if it is or was that of a token of this partner.
    token_id: str | None = None
    warnings: Sequence[str] = ()


def pick(variables: Mapping[str, Any], action: Action, read_tokens: Callable[[], Sequence[Token]]) -> Pick:
    if text.is_blank(variables.get(_ID)):
        return Pick(variables)
    token_id, tokens = text.identifier(variables[_ID], _ID), read_tokens()
    name = None if text.is_blank(variables.get(_NAME)) else Name(str(variables[_NAME]).strip())
    holder = holder_of(token_id, tokens)
    if holder is None and name is None:
        raise _unknown(token_id, tokens)
    if holder is None:
        return Pick(
            variables, warnings=[f"{_NO_SUCH_TOKEN} The run goes by the name."] if _exists(name, tokens) else []
        )
    if name is not None and (whose := _other_holder(holder, name, tokens)):
        raise InputError(
            f'The token {token_id} {whose}, and does not belong to "{name}". It STILL WORKS, and nothing was changed. '
            f"Give {_ID} alone.",
            "ambiguous_token",
        )
    if holder.name:
        return Pick({**variables, _NAME: holder.name, _ID: None}, token_id)
    if name is None and (action is not Action.ONBOARD or _suspends(variables)):
        # A hand-made token has no name, and a stop must not wait for one.
        return Pick({**variables, _NAME: token_id}, token_id)
    return Pick(variables)


def _other_holder(holder: Token, name: Name, tokens: Sequence[Token]) -> str | None:
    """A name that no token has yet may be given to a hand-made one."""
    if holder.partner is not None:
        return None if holder.partner == name else f'is a token of "{holder.name}"'
    return "was made by hand" if _exists(name, tokens) else None


def _exists(name: Name | None, tokens: Sequence[Token]) -> bool:
    return any(token.partner == name for token in tokens)


def _suspends(variables: Mapping[str, Any]) -> bool:
    answers = {key: variables.get(f"partner_{key}") for key in ("state", "hold")}
    return partner_spec.read({key: value for key, value in answers.items() if not text.is_blank(value)}).suspends


def _unknown(token_id: str, tokens: Sequence[Token]) -> InputError:
    # Not echoed: after a leak, the secret is easily pasted in place of the id.
    meant = text.nearest(token_id, [token.id for token in tokens], cutoff=0.85)
    advice = f"Did you mean {meant}?" if meant else "It is revoked already, mistyped, or from another account."
    return InputError(
        f"{_NO_SUCH_TOKEN} {advice} If an offboarding was cut short, finish it with {_NAME}. Nothing was changed.",
        "unknown_token",
    )
