"""The role that an entry asks for: one of the partner's own, or one that it borrows."""

from __future__ import annotations

from ..._errors import InputError
from ..._resources.role import lookup as roles
from ..._resources.role.converge import ROLE
from ..._resources.role.role_state import RoleState
from ..._rules import spelling
from ..._rules.role import Role
from ..reading.keys import Reader
from .draft import Draft
from .trial import Trial


def attempt(trial: Trial) -> RoleState | None:
    draft, entry = trial.draft, trial.draft.entry
    if entry.leaves_open("role"):
        return None
    if entry.role:
        return roles.state_of(draft.run, _borrowed(draft, entry.role))
    options = {"name": draft.own_name, **entry.options_for(Reader.ROLE_MODULE), **entry.given("allow_unrestricted")}
    role = trial.attempt(ROLE, options)
    if role and not role.made_here:
        raise name_is_taken(draft, "role", "role")
    known = draft.run.account.catalogue.actions
    draft.partner.withheld = [spelling.resolve(action, known) for action in entry.without_actions or []]
    return role


def name_is_taken(draft: Draft, noun: str, key: str) -> InputError:
    return InputError(
        f'A {noun} "{draft.own_name}" exists that this collection did not make, so it is left alone. '
        f'Choose another name, or use it as it is with "{key}: {draft.own_name}".'
    )


def _borrowed(draft: Draft, reference: str) -> Role:
    # A form keeps the role that the token's sessions get, whatever else answers to that name.
    is_kept = draft.current is not None and reference == draft.current.line.role
    role = (is_kept and roles.of_session(draft.run, reference)) or roles.find(draft.run, reference)
    if role is None:
        raise roles.not_found(draft.run, reference)
    return role
