"""What exists of a partner when a run begins."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from .._resources.role import lookup as roles
from .._resources.run import Run
from .._resources.token import store as tokens
from .._resources.user import lending
from .._resources.user import lookup as users
from .._rules import text
from .._rules.role import Role
from .._rules.token import Token
from .records import RoleFacts, TokenFacts, UserFacts, load


@dataclass(frozen=True)
class Found:
    # All the tokens of its name, or else the one that it is to adopt.
    tokens: list[Token]

    @property
    def token(self) -> Token | None:
        confirmed = [token for token in self.tokens if not token.is_pending]
        replaced = {token.marks.get("replaces") for token in confirmed}
        return next((token for token in confirmed if token.id not in replaced), None)


def own_name(run: Run, name: str, token: Token | None, prefix: str) -> str:
    """Return the name of the partner's own role and user, which may have been made under another prefix."""
    if token is None or not token.name or not token.user_id or token.user_id.casefold() == (prefix + name).casefold():
        return prefix + name
    # A user or a role alone may be borrowed, whatever its name. Only the partner's own come as a pair.
    user, role = users.get(run, token.user_id), roles.of_session(run, token.line.role)
    is_pair = user and role and users.is_own(user) and role.description.made_here and role.is_named(user["id"])
    is_shared = any(
        other.name and not other.is_named(name) and other.user_id == token.user_id for other in tokens.everything(run)
    )
    is_lent = name.casefold() in lending.read(run, token.user_id).given
    is_own = is_pair and not is_shared and not is_lent and token.user_id.casefold().endswith(name.casefold())
    return token.user_id if is_own else prefix + name


def leftovers(run: Run, name: str, own: str) -> list[str]:
    """Return the roles that may be the partner's, from under another prefix, and that no other token has."""
    bound = {token.line.role for token in tokens.everything(run) if not token.is_named(name)}
    return [
        role.name
        for role in roles.everything(run)
        if role.description.made_here and str(role.id) not in bound
        if role.name.casefold().endswith(name.casefold()) and not role.is_named(own)
    ]


def others(run: Run, found: Found, shares: Callable[[Token], bool]) -> str:
    """Name the tokens beside the partner's own that a change to its role or user reaches."""
    sharers = {
        token.name or token.id for token in tokens.everything(run) if shares(token) and token not in found.tokens
    }
    return text.listing(sorted(sharers), 3)


def user_facts(run: Run, user_id: str | None) -> UserFacts | None:
    return load(UserFacts, users.described(run, user_id)) if user_id else None


def role_facts(run: Run, role: Role | None) -> RoleFacts | None:
    return load(RoleFacts, roles.result(run, role, roles.items(run, role))) if role else None


def token_facts(run: Run, token: Token | None) -> TokenFacts | None:
    return load(TokenFacts, token.result(run.account.now())) if token else None
