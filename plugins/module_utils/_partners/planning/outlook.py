"""What each token reaches now, and what it will reach once all the partners' plans are carried out."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..._resources import survey
from ..._resources.reaches import Actor, Reaches
from ..._resources.role import lookup as roles
from ..._resources.run import Run
from ..._resources.token import store as tokens
from ..._rules import contexts
from ..._rules.changes import ON_ROLES, ON_USERS, Kind
from ..._rules.membership import Membership
from ..._rules.names import Name
from ..._rules.reach import Reach, Surroundings
from ..._rules.token import Token
from ..reading.intents import Amend, Define
from ..records import RoleFacts, UserFacts
from . import existing
from .draft import Draft


class Outlook:
    def __init__(self, run: Run, drafts: Sequence[Draft]) -> None:
        self.run = run
        planned = [draft.token.as_token(draft.partner.name) for draft in drafts if draft.token]
        taken_over = {token.id for draft in drafts for token in draft.tokens}
        others = [token for token in tokens.everything(run) if token.id not in taken_over]
        self._reaches = Reaches(run, _surroundings(run, drafts), [*others, *planned])
        self._role_id = functools.cache(lambda setrole: getattr(roles.of_session(run, setrole), "id", None))
        # What one partner is given through a shared user or a shared role, the others get too.
        self._joined: dict[Name, dict[int, Membership]] = {}
        for user in filter(None, (draft.partner.user for draft in drafts)):
            self._joined.setdefault(user.name, {}).update((item.id, item) for item in user.listed)
        regranted = (draft.partner.role for draft in drafts if draft.predicts(Kind.ROLE_CHANGED))
        self._regranted = {role.id: role for role in regranted if role and role.id}

    def has_role(self, token: Token, role: RoleFacts | None) -> bool:
        return role is not None and self._role_id(token.line.role) == role.id

    def after(self, draft: Draft, token: Token) -> Reach:
        role, user = draft.partner.role, draft.partner.user
        if role:
            role = self._regranted.get(role.id, role)
        if user:
            user = replace(user, categories=self._memberships(user, token.line.context))
        borrows_role = role is not None and Name(role.name) != Name(draft.own_name)
        return replace(self._reach(token, role, user), listed=_listed(draft), borrows_role=borrows_role)

    def now(self, token: Token, role: RoleFacts | None = None, user: UserFacts | None = None) -> Reach:
        """Return what a stored token reaches, or would reach with this role or this user."""
        if role is None and "setrole" not in token.line.replaceable:
            role = existing.role_facts(self.run, roles.of_session(self.run, token.line.role))
        return self._reach(token, role, user or existing.user_facts(self.run, token.user_id))

    def others_changed_by(self, draft: Draft) -> Iterator[tuple[Token, Reach, Reach]]:
        """Yield each other token whose role or user this partner changes, with its reach before and after."""
        role = draft.partner.role if draft.predicts(*ON_ROLES) else None
        user = draft.partner.user if draft.predicts(*ON_USERS) else None
        for other in tokens.everything(self.run):
            new_role = role if self.has_role(other, role) else None
            new_user = user if user and other.user == user.name else None
            if (new_role or new_user) and other not in draft.tokens:
                yield other, self.now(other), self.now(other, new_role, new_user)

    def _reach(self, token: Token, role: RoleFacts | None, user: UserFacts | None) -> Reach:
        items = frozenset([*role.actions, *role.fields]) if role else None
        actor = Actor(user.managed, tuple(user.categories), tuple(user.groups)) if user else Actor()
        return self._reaches.of(token, items, actor)

    def _memberships(self, user: UserFacts, context: str | None) -> list[Membership]:
        held = self._joined.get(user.name, {}) | {item.id: item for item in user.categories}
        if context and contexts.is_own_context(context):
            # The partner's context will descend to the categories below its own.
            tops = tuple(f"{item.path}>" for item in user.listed)
            below = [item for item in held.values() if item.path.startswith(tops)]
            held |= {item.id: replace(item, privacy_contexts=[*item.privacy_contexts, context]) for item in below}
        return sorted(held.values(), key=lambda item: item.path)


def _listed(draft: Draft) -> frozenset[int] | None:
    """Return the categories that the entry lists, or None if this run leaves that unsaid."""
    entry, user = draft.entry, draft.partner.user
    if not isinstance(draft.intent, (Define, Amend)):
        return None
    if user and entry.categories is not None:
        return frozenset(user.listed_category_ids)
    return frozenset() if entry.user_id and not draft.keeps_the_rest else None


def _surroundings(run: Run, drafts: Sequence[Draft]) -> Surroundings:
    names, planned = set(), {}
    for draft in drafts:
        context, user = draft.token.privacy_context if draft.token else None, draft.partner.user
        if context:
            names.add(context)
            if contexts.is_own_context(context) and user and user.listed_category_ids:
                planned[context] = user.listed_category_ids
    return survey.surroundings(run, names, planned)
