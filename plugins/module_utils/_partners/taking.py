"""Taking access away. This goes by the partner's name alone, so that no mistake in its entry can hold it up."""

from __future__ import annotations

from .._resources.role import lookup as roles
from .._resources.role import own_permission
from .._resources.run import Options, Run
from .._resources.user import lookup as users
from .._rules import marker
from .._rules.role import Role
from .found import user_facts
from .records import END
from .steps import Case


def suspend(run: Run, case: Case) -> None:
    own, token = users.get(run, case.own_name), case.found.token
    if own and _is_own_user(case, own) and int(own["status"]) != users.BLOCKED:
        case.add("narrow_users", Options(user_id=case.own_name, state="blocked"), alone="user")
    if token and not all(each.is_disabled and each.state(run.account.now()) != "present" for each in case.found.tokens):
        addressed = {} if token.name else {"id": token.id}
        case.add("narrow_tokens", Options(name=case.entry.name, state="disabled", **addressed), alone="token")


def offboard(run: Run, case: Case) -> None:
    """Tokens go first, because one whose user is gone can no longer be revoked."""
    entry, partner, own_name, token = case.entry, case.partner, case.own_name, case.found.token
    partner.fate = END
    removal = {"state": "absent", "assume_revoked": [each.id for each in case.found.tokens], **entry.given("force")}
    if case.found.tokens:
        case.add("revoke", Options(name=entry.name, state="absent"))
    if entry.categories and (lent := user_facts(run, entry.user_id)):
        leave = [{item.by: item.value} for item in entry.categories]
        case.add("narrow_users", Options(user_id=lent.id, state=lent.state, remove_categories=leave))
    role, own = next(iter(roles.named(run, own_name)), None), users.get(run, own_name)
    if own and _is_own_user(case, own):
        case.add("narrow_users", Options(user_id=own_name, **removal))
    is_own_role = role is not None and role.description.made_here and entry.role != own_name
    # Also when the role is gone, since its permission may not be.
    if is_own_role or (role is None and own_permission.belonging_to(run, Role(0, own_name))):
        case.add("narrow_roles", Options(name=own_name, **removal))

    if role and not role.description.made_here:
        partner.left_alone.append(f"the role {own_name}")
    if own and not marker.read(own.get("description")).made_here:
        partner.left_alone.append(f"the user {own_name}")
    if token and token.user_id and token.user_id.casefold() != own_name.casefold():
        partner.left_alone.append(f"the user {token.user_id}, with any memberships not listed")
    # Deleting a user takes its tokens along unrevoked. Their sessions then end only with their role.
    if token is None and own is None and not is_own_role:
        partner.notes.append("It has NO TOKEN. If its user was deleted by hand, LIVE SESSIONS GO ON until they expire.")


def _is_own_user(case: Case, user: dict[str, str]) -> bool:
    is_lent = (case.entry.user_id or "").casefold() == case.own_name.casefold()
    return not is_lent and marker.read(user.get("description")).made_here
