"""Before a token is written: its role, user and context exist, and together they restrict it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from ..._errors import InputError
from ..._model.contexts import is_own_context
from ..._model.permissions import grants
from ..._model.privileges import NO_ROLE, SessionPrivileges
from ..._model.role import Role
from ..._model.token import Token
from ..._values import text
from .. import categories
from ..role import roles
from ..run import Run
from ..user import users
from .privilege_options import PrivilegeOptions

# The id that kaltura_user_role gives in check mode to a role that it has yet to create.
_PLANNED_ROLE = "0"


@dataclass
class TokenGuard:
    run: Run
    allow_unrestricted: bool
    # Whether the options' role is a name, even if it looks like an id or another role's system name.
    by_name: bool
    assumed: list[str] = field(default_factory=list)
    role: Role | None = None

    def session_privileges(self, options: PrivilegeOptions, current: Token | None) -> SessionPrivileges:
        """Return the wanted line, with its role as an id and its context as the account spells it."""
        session_privileges = options.session_privileges(
            current.session_privileges if current else None, current.limits if current else ()
        )
        # A partner's own context may come after its token, which reaches nothing until then.
        if options.context is not None and not is_own_context(options.context):
            session_privileges = replace(session_privileges, context=categories.context(self.run, options.context))
        if options.rest:
            roles.check_restricting(self.run, session_privileges)
        if options.role is None:
            return session_privileges
        self.role = self._find_role(options.role, by_name=self.by_name)
        if self.role is None:
            return replace(session_privileges, role="NEW")
        stays = current is not None and roles.of_session(self.run, current.session_privileges.role) == self.role
        return replace(
            session_privileges, role=current.session_privileges.role if current and stays else str(self.role.id)
        )

    def check(self, token: Token, current: Token | None) -> None:
        subject = f'The token "{token.name or token.id}"'
        setrole = token.session_privileges.role
        if setrole in NO_ROLE or "setrole" in token.session_privileges.replaceable:
            self._unrestricted(f"{subject} has no role, so nothing limits what it can call. Set role")
        elif "role" not in self.assumed:
            self.role = self.role or roles.of_session(self.run, setrole) or self._find_role(str(setrole))
        if self.role:
            items, catalogue = roles.items(self.run, self.role), self.run.account.catalogue
            grants.check(
                self.role.name,
                grants.Grant(set(self.role.permissions)),
                catalogue,
                allow_unrestricted=self.allow_unrestricted,
            )
            self.run.warn(*grants.membership_warnings(self.role.name, items))
        if token.user_id is None:
            self._unrestricted(f"{subject} has no user, so its holder can act as anyone. Set user_id")
        else:
            self._check_user(token.user_id, is_kept=current is not None and current.user_id == token.user_id)
        self._warn_of_weak_spots(token, subject)

    def _warn_of_weak_spots(self, token: Token, subject: str) -> None:
        if loose := sorted(
            token.session_privileges.replaceable & {"urirestrict", "iprestrict", "actionslimit", "privacycontext"}
        ):
            self.run.warn(f"{subject} has * as a part of {text.listing(loose)}, so its holder can replace that limit.")
        if token.session_type is None:
            self.run.warn(f"{subject} lets its holder choose an ADMIN session. Set session_type.")
        if token.hash_type == "MD5":
            self.run.warn(f"{subject} uses MD5, which is weak. Prefer hash_type: SHA256.")

    def _check_user(self, user_id: str, *, is_kept: bool) -> None:
        if user := users.get(self.run, user_id):
            if not (is_kept and self.allow_unrestricted):
                users.require_end_user(user)
        elif self.run.check_mode:
            self.assumed.append("user")
        else:
            raise InputError(
                f'The user "{user_id}" was not found. Create it with kaltura_service_user.', "unknown_user"
            )

    def _find_role(self, reference: str, *, by_name: bool = False) -> Role | None:
        role = next(iter(roles.named(self.run, reference)), None) if by_name else roles.find(self.run, reference)
        if role is None:
            # In check mode an earlier task may be about to create it. No task can choose an id, though.
            if not self.run.check_mode or (text.is_number(reference) and not by_name and reference != _PLANNED_ROLE):
                raise roles.not_found(self.run, reference)
            self.assumed.append("role")
        return role

    def _unrestricted(self, problem: str) -> None:
        if not self.allow_unrestricted:
            raise InputError(f"{problem}, or allow_unrestricted: true.", "unrestricted")
