"""What a token can do, as its module and the info module return it."""

from __future__ import annotations

from dataclasses import dataclass

from ..._access.claims import caveats, sample_targets
from ..._access.claims.abilities import abilities_of
from ..._access.claims.caveats import Caveat
from ..._access.claims.unusable_calls import UnusableCall, by_cause, unusable_calls_of
from ..._access.reach import Reach
from ..._arguments import Result
from ..._errors import KalturaError
from ..._model.token import Token
from ..._values.plain_data import plain
from ..reaches import Reaches
from ..role import roles
from ..role.role_state import RoleState
from ..run import Run
from ..user import users
from . import tokens

# For a token whose role or user is still to be made, or could not be read.
UNKNOWN = dict.fromkeys(("abilities", "reaches", "caveats", "cannot_work"))


@dataclass(frozen=True)
class OfItsCalls:
    """What does not depend on whose token it is."""

    abilities: list[str]
    caveats: list[Caveat]
    unusable: list[UnusableCall]
    # The last as results show it, which many tokens can share.
    cannot_work: list[Result]


def of_its_calls(reach: Reach) -> OfItsCalls:
    unusable = unusable_calls_of(reach)
    return OfItsCalls(abilities_of(reach), caveats.from_its_calls(reach), unusable, plain(unusable))


def result(reach: Reach, found: OfItsCalls) -> Result:
    return {
        "abilities": found.abilities,
        "reaches": plain(sample_targets.reached(reach)),
        "caveats": plain([*found.caveats, *caveats.from_its_user_and_account(reach)]),
        "cannot_work": found.cannot_work,
    }


def of_one(run: Run, token: Token) -> Result:
    """Also warn of the calls that cannot work. The token has been written by now, so a failure here fails nothing."""
    try:
        role = roles.state_for(run, token)
        reach = _reach(run, token, role)
    except KalturaError as error:
        run.warn(f"What the token {token.label} can do could not be worked out. {error}")
        return UNKNOWN
    found = of_its_calls(reach)
    # A stock permission brings many calls that nobody asked for.
    asked_for = role.exact if role else frozenset()
    if not reach.stop:
        for cause in by_cause([call for call in found.unusable if call.needed and call.action in asked_for]):
            run.warn(f'The token "{token.name or token.id}" cannot use {cause}')
    return result(reach, found)


def _reach(run: Run, token: Token, role: RoleState | None) -> Reach:
    # In check mode a new token has no id, and is not among the account's yet.
    reaches = Reaches(run, [*tokens.everything(run), token])
    return reaches.reach_of(token, role, users.state_of(run, token.user_id))
