"""What exists of a partner when a run begins."""

from __future__ import annotations

from dataclasses import dataclass

from .._resources.role import lookup as roles
from .._resources.run import Run
from .._resources.user import lookup as users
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


def user_facts(run: Run, user_id: str | None) -> UserFacts | None:
    return load(UserFacts, users.described(run, user_id)) if user_id else None


def role_facts(run: Run, role: Role | None) -> RoleFacts | None:
    return load(RoleFacts, roles.result(run, role, roles.items(run, role))) if role else None


def token_facts(run: Run, token: Token | None) -> TokenFacts | None:
    return load(TokenFacts, token.result(run.account.now())) if token else None
