"""The role that a spec asks for: one of the partner's own, or one that it borrows."""

from __future__ import annotations

from ..._errors import InputError
from ..._model.permissions import spelling
from ..._model.role import Role
from ..._resources.role import roles
from ..._resources.role.ensure_role import ROLE
from ..._resources.role.role_state import RoleState
from ..planning.draft import Draft
from ..planning.dry_run import DryRun
from ..spec.keys import KeyConsumer


def attempt(dry_run: DryRun) -> RoleState | None:
    draft, spec = dry_run.draft, dry_run.draft.spec
    if spec.leaves_open("role"):
        return None
    if spec.role:
        return roles.state_of(draft.run, _borrowed(draft, spec.role))
    options = {"name": draft.own_name, **spec.options_for(KeyConsumer.ROLE_MODULE), **spec.given("allow_unrestricted")}
    role = dry_run.attempt(ROLE, options)
    if role and not role.made_here:
        raise name_is_taken(draft, "role", "role")
    known = draft.run.account.catalogue.actions
    draft.partner.withheld = [spelling.resolve(action, known) for action in spec.without_actions or []]
    return role


def name_is_taken(draft: Draft, noun: str, key: str) -> InputError:
    return InputError(
        f'A {noun} "{draft.own_name}" exists that this collection did not make, so it is left alone. '
        f'Choose another name, or use it as it is with "{key}: {draft.own_name}".'
    )


def _borrowed(draft: Draft, reference: str) -> Role:
    # A form keeps the role that the token's sessions get, whatever else answers to that name.
    is_kept = draft.current is not None and reference == draft.current.session_privileges.role
    role = (is_kept and roles.of_session(draft.run, reference)) or roles.find(draft.run, reference)
    if role is None:
        raise roles.not_found(draft.run, reference)
    return role
