"""What exists of a partner when a run begins."""

from __future__ import annotations

from dataclasses import dataclass

from .._resources.role import lookup as roles
from .._resources.run import Run
from .._resources.token import store as tokens
from .._resources.user import lending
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


def own_name(run: Run, name: str, token: Token | None, prefix: str) -> str:
    """Return the name of the partner's own role and user, which may have been made under another prefix."""
    if token is None or not token.name or (token.user_id or "").casefold() == (prefix + name).casefold():
        return prefix + name
    user, role = users.get(run, token.user_id) if token.user_id else None, roles.of_session(run, token.line.role)
    others = [other for other in tokens.everything(run) if not other.is_named(name) and other.name]
    candidates = []
    if user and users.is_own(user) and user["id"] not in [other.user_id for other in others]:
        candidates += [] if name.casefold() in lending.read(run, user["id"]).given else [user["id"]]
    if role and role.description.made_here and not any(other.line.role == token.line.role for other in others):
        candidates += [role.name] if not roles.named(run, prefix + name) else []
    return next((str(found) for found in candidates if found.casefold().endswith(name.casefold())), prefix + name)


def user_facts(run: Run, user_id: str | None) -> UserFacts | None:
    return load(UserFacts, users.described(run, user_id)) if user_id else None


def role_facts(run: Run, role: Role | None) -> RoleFacts | None:
    return load(RoleFacts, roles.result(run, role, roles.items(run, role))) if role else None


def token_facts(run: Run, token: Token | None) -> TokenFacts | None:
    return load(TokenFacts, token.result(run.account.now())) if token else None
