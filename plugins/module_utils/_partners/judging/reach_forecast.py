"""What each token reaches now, and what it will reach once all the partners' plans are carried out."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..._access.reach import Reach
from ..._model import contexts
from ..._model.membership import Membership
from ..._model.permissions import presets, spelling
from ..._model.token import Token
from ..._resources.changes import ON_ROLES, ON_USERS, ChangeKind
from ..._resources.reaches import Reaches
from ..._resources.role import roles
from ..._resources.role.role_state import RoleState
from ..._resources.run import Run
from ..._resources.token import tokens
from ..._resources.user import users
from ..._resources.user.user_state import UserState
from ..._values.names import Name
from ..planning.draft import Draft


class ReachForecast:
    def __init__(self, run: Run, drafts: Sequence[Draft]) -> None:
        self.run = run
        self._reaches = Reaches(run, _tokens_afterwards(run, drafts))
        self._reaches.read_ahead(
            {
                draft.token.session_privileges.context: _planned_places(draft)
                for draft in drafts
                if draft.token and draft.token.session_privileges.context
            },
            [draft.partner.user for draft in drafts if draft.partner.user],
        )
        self._role_id = functools.cache(lambda setrole: getattr(roles.of_session(run, setrole), "id", None))
        # What one partner is given through a shared user or a shared role, the others get too.
        self._joined = _joined_by_user(drafts)
        regranted = (draft.partner.role for draft in drafts if draft.predicts(ChangeKind.ROLE_CHANGED))
        self._regranted = {role.id: role for role in regranted if role and role.id}

    def has_role(self, token: Token, role: RoleState | None) -> bool:
        return role is not None and self._role_id(token.session_privileges.role) == role.id

    def after(self, draft: Draft, token: Token) -> Reach:
        role, user = draft.partner.role, draft.partner.user
        if role:
            role = self._regranted.get(role.id, role)
        if user:
            user = replace(user, categories=self._memberships(user, token.session_privileges.context))
        return replace(
            self._reaches.reach_of(token, role, user, _planned_places(draft)),
            listed=_listed(draft),
            needed=_needed(draft),
            borrows_role=role is not None and Name(role.name) != Name(draft.own_name),
        )

    def now(self, token: Token, role: RoleState | None = None, user: UserState | None = None) -> Reach:
        """Return what a stored token reaches, or would reach with this role or this user."""
        role = role or roles.state_for(self.run, token)
        return self._reaches.reach_of(token, role, user or users.state_of(self.run, token.user_id))

    def others_changed_by(self, draft: Draft) -> Iterator[tuple[Token, Reach, Reach]]:
        """Yield each other token whose role or user this partner changes, with its reach before and after."""
        role = draft.partner.role if draft.predicts(*ON_ROLES) else None
        user = draft.partner.user if draft.predicts(*ON_USERS) else None
        for other in tokens.everything(self.run):
            new_role = role if self.has_role(other, role) else None
            new_user = user if user and other.user == user.name else None
            if (new_role or new_user) and other not in draft.tokens:
                yield other, self.now(other), self.now(other, new_role, new_user)

    def _memberships(self, user: UserState, context: str | None) -> list[Membership]:
        held = self._joined.get(user.name, {}) | {item.id: item for item in user.categories}
        if context and contexts.is_own_context(context):
            # The partner's context will descend to the categories below its own.
            tops = tuple(f"{item.path}>" for item in user.listed)
            below = [item for item in held.values() if item.path.startswith(tops)]
            held |= {item.id: replace(item, privacy_contexts=[*item.privacy_contexts, context]) for item in below}
        return sorted(held.values(), key=lambda item: item.path)


def _tokens_afterwards(run: Run, drafts: Sequence[Draft]) -> list[Token]:
    taken_over = {token.id for draft in drafts for token in draft.tokens}
    others = [token for token in tokens.everything(run) if token.id not in taken_over]
    return others + [draft.token.marked(name=draft.partner.name) for draft in drafts if draft.token]


def _joined_by_user(drafts: Sequence[Draft]) -> dict[Name, dict[int, Membership]]:
    found: dict[Name, dict[int, Membership]] = {}
    for user in filter(None, (draft.partner.user for draft in drafts)):
        found.setdefault(user.name, {}).update((item.id, item) for item in user.listed)
    return found


def _planned_places(draft: Draft) -> tuple[int, ...] | None:
    """Return the categories that are to have an isolated partner's context."""
    user = draft.partner.user
    is_isolated = draft.token is not None and contexts.is_own_context(draft.token.session_privileges.context)
    return tuple(user.listed_category_ids) if is_isolated and user and user.listed_category_ids else None


def _listed(draft: Draft) -> frozenset[int] | None:
    """Return the categories that the spec lists, or None if this run leaves that unsaid."""
    spec, user = draft.spec, draft.partner.user
    if not draft.has_whole_spec:
        return None
    if user and spec.categories is not None:
        return frozenset(user.listed_category_ids)
    return frozenset() if spec.user_id and not draft.keeps_the_rest else None


def _needed(draft: Draft) -> frozenset[str] | None:
    """Return the calls that the spec's presets need or that it names, or None if this run grants none."""
    spec = draft.spec
    if not draft.has_whole_spec or not spec.has_grants or draft.partner.refusal:
        return None
    named = (spelling.resolve(action, draft.run.account.catalogue.actions) for action in spec.actions or [])
    return presets.combined(spec.preset or []).needs.union(named)
