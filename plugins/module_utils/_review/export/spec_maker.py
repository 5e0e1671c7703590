"""The spec that describes an existing token exactly."""

from __future__ import annotations

import itertools
import re
import unicodedata
from collections import Counter
from dataclasses import replace
from typing import Any

from ..._api.settings import HASH_TYPES
from ..._errors import InputError
from ..._model import contexts, privileges
from ..._model.category_refs import MAX_CATEGORIES
from ..._model.membership import LEVELS, Membership
from ..._model.permissions import actions, grants, presets, spelling
from ..._model.permissions.catalogue import OWN_PREFIX
from ..._model.permissions.presets import Preset
from ..._model.privileges import SessionPrivileges
from ..._model.role import Role
from ..._model.token import DEFAULT_DURATION, Token
from ..._model.user import END_USER
from ..._partners.spec import partner_spec, spec_checks
from ..._resources.role import roles
from ..._resources.run import Run
from ..._resources.token import privilege_options
from ..._values import text, times
from ..._values.names import Name
from ..reviewed_tokens import ReviewedToken

# Keys of a spec. None stands for one that is left out.
Keys = dict[str, Any]


class SpecMaker:
    def __init__(self, run: Run, prefix: str, everyone: list[ReviewedToken]) -> None:
        self._run, self._prefix, self._catalogue = run, prefix, run.account.catalogue
        self._names = Counter(holder.token.partner for holder in everyone)
        paths = {item.id: text.lower_ascii(item.path) for holder in everyone for item in holder.reach.memberships}
        self._paths = Counter(paths.values())
        self._grants: dict[tuple[int, bool, tuple[str, ...]], Keys] = {}

    def spec(self, holder: ReviewedToken) -> Keys:
        """Raise InputError, with the reason, for a token that no spec can describe."""
        holder.token.description.check_readable("It")
        token, name = holder.token, self._name(holder)
        grant = self._grant(holder, name)
        keys = {
            "name": name,
            "token_id": None if token.name else token.id,
            "description": token.description.text or None,
            **token.marks.labels,
            "state": "suspended" if token.is_disabled and not token.is_held else None,
            **grant,
            **self._place(holder, name),
            **_session(token, presets.combined(grant.get("preset", []))),
            **_times_and_hash(token),
            **_what_is_open(holder),
        }
        if keys.get("strict"):
            # Or the spec would be isolated.
            keys.setdefault("entitlements", privileges.ENFORCED)
        written = {key: value for key, value in keys.items() if value is not None}
        self._check(token, written)
        return written

    def _name(self, holder: ReviewedToken) -> str:
        if holder.token.name:
            if self._names[holder.token.partner] > 1:
                raise InputError("Another token has the same name. Revoke one of them.")
            return holder.token.name
        stem = _stem_of_name(holder)
        candidates = itertools.chain([stem], (f"{stem}-{number}" for number in itertools.count(2)))
        name = next(each for each in candidates if Name(each) not in self._names)
        self._names[Name(name)] += 1
        return name

    def _grant(self, holder: ReviewedToken, name: str) -> Keys:
        """Say a role as presets where those give exactly the same, and the partner's own role also as actions."""
        role, session_privileges = holder.role, holder.token.session_privileges
        if role is None:
            if session_privileges.role not in privileges.NO_ROLE and not holder.reach.chooses_role:
                raise InputError("Its role does not exist, so it does not work.")
            return {}
        is_own = role.description.made_here and role.is_named(self._prefix + name)
        key = (role.id, is_own, session_privileges.rest)
        if key not in self._grants:
            self._grants[key] = self._as_grants(role, session_privileges, is_own=is_own) or {
                "role": self._reference(role)
            }
        would_take_a_name = not is_own and "preset" in self._grants[key] and roles.named(self._run, self._prefix + name)
        return {"role": str(role.id)} if would_take_a_name else self._grants[key]

    def _as_grants(self, role: Role, session_privileges: SessionPrivileges, *, is_own: bool) -> Keys | None:
        items = roles.items(self._run, role)
        jobs = [
            job
            for job in presets.within(items, strict=role.is_strict)
            if set(presets.PRESETS[job].privileges) <= set(session_privileges.rest)
        ]
        ways: Keys = {"preset": jobs, "strict": role.is_strict} | (
            self._beyond_presets(role, items, jobs) if is_own else {}
        )
        ways = {way: value for way, value in ways.items() if value}
        said = grants.resolve(grants.GrantOptions(**ways), self._catalogue)
        return ways if said and said.items(self._catalogue) == items else None

    def _beyond_presets(self, role: Role, items: frozenset[str], jobs: list[str]) -> dict[str, list[str]]:
        stock = sorted(name for name in role.permissions if not name.startswith(OWN_PREFIX))
        rest = items - presets.combined(jobs, strict=role.is_strict).actions - self._catalogue.items_of(stock)
        return {
            "permissions": stock,
            "actions": sorted(spelling.spelled(item) for item in rest if not actions.is_field(item)),
        }

    def _reference(self, role: Role) -> str:
        is_unique = (
            roles.of_session(self._run, role.name) in (None, role) and len(roles.named(self._run, role.name)) == 1
        )
        return role.name if is_unique and not text.is_number(role.name) else str(role.id)

    def _place(self, holder: ReviewedToken, name: str) -> Keys:
        session_privileges = holder.token.session_privileges
        is_enforced = session_privileges.entitlements == privileges.ENFORCED
        if is_enforced and holder.reach.open_categories is None:
            raise InputError("It enforces entitlements without a privacy context that any category has.")
        has_own_name = holder.reach.has_own_user and holder.token.user == Name(self._prefix + name)
        is_exclusive = not has_own_name and _is_safely_exclusive(holder)
        listed = _listable(holder) if has_own_name or is_enforced or is_exclusive else []
        return {
            "user_id": None if has_own_name and _says_all_of_user(holder, listed) else holder.token.user_id,
            "exclusive_user": is_exclusive or None,
            "categories": [self._category(item) for item in listed[:MAX_CATEGORIES]] or None,
            **_entitlements(session_privileges, name, listed),
        }

    def _category(self, item: Membership) -> Any:
        path = item.path
        by_path = self._paths[text.lower_ascii(path)] == 1 and path == ">".join(map(str.strip, path.split(">")))
        if by_path and item.level == "member" and not text.is_number(path):
            return path
        which: Keys = {"path": path} if by_path else {"id": item.id}
        return which if item.level == "member" else which | {"level": item.level}

    def _check(self, token: Token, written: Keys) -> None:
        """Raise why the spec would be refused, or would give the token another line."""
        spec, session_privileges = partner_spec.read(written), token.session_privileges
        spec_checks.check(spec, self._prefix)
        rest = [*presets.combined(spec.preset or []).privileges, *(spec.privileges or [])]
        again = privilege_options.read({"privileges": rest}, self._catalogue.names).session_privileges(
            replace(session_privileges, rest=()), ()
        )
        if sorted(again.rest) != sorted(session_privileges.rest) or _is_misleading(token):
            raise InputError(f'Its line "{token.privileges}" does not mean what it seems to.')
        if session_privileges.value("restrictingrole"):
            raise InputError("Its line has restrictingrole. Give it a role that holds just what is left.")


def _stem_of_name(holder: ReviewedToken) -> str:
    token = holder.token
    sources = (
        token.description.text.strip().partition("\n")[0],
        (token.user_id or "").partition("@")[0],
        holder.role.name if holder.role else "",
        token.id,
    )
    plain = (unicodedata.normalize("NFKD", source).encode("ascii", "ignore").decode().lower() for source in sources)
    return next("-".join(words[:4])[:40] for source in plain if (words := re.findall(r"[a-z0-9]+", source)))


def _listable(holder: ReviewedToken) -> list[Membership]:
    if holder.user_kind != END_USER:
        return []
    return [item for item in holder.reach.categories if item.level in LEVELS and item.privacy_contexts]


def _is_safely_exclusive(holder: ReviewedToken) -> bool:
    """A user that shows any sign of being a person's stays lent, because a hold would block that person."""
    token, user = holder.token, holder.user
    if token.name or user is None:
        return token.has_exclusive_user
    # Kaltura fills an empty first name with the id.
    has_details = any(user.profile.get(key) not in (None, "", user.id) for key in ("email", "first_name", "last_name"))
    seems_a_person = user.can_log_in or has_details or "@" in user.id
    is_alone = user.kind == END_USER and not holder.reach.sharers
    return is_alone and not seems_a_person and _says_all_of_user(holder, _listable(holder)[:MAX_CATEGORIES])


def _says_all_of_user(holder: ReviewedToken, listed: list[Membership]) -> bool:
    """Onboarding would undo anything on a partner's own user that its spec does not say."""
    reach, is_blocked = holder.reach, holder.user is not None and holder.user.is_blocked
    has_more = len(listed) < len(reach.memberships) or reach.groups or any(item.extra_rights for item in listed)
    return not has_more and is_blocked == holder.token.is_disabled


def _entitlements(session_privileges: SessionPrivileges, name: str, listed: list[Membership]) -> Keys:
    if session_privileges.entitlements != privileges.ENFORCED:
        return {"entitlements": session_privileges.entitlements}
    if session_privileges.context in contexts.own_contexts(name):
        return {"entitlements": contexts.ISOLATED}
    return (
        {}
        if contexts.common_contexts(listed) == [session_privileges.context]
        else {"privacy_context": session_privileges.context}
    )


def _session(token: Token, needs: Preset) -> Keys:
    return {
        "session_type": None if token.session_type == needs.session_type else token.session_type,
        "list_all": None if token.session_privileges.list_all else False,
        "privileges": [part for part in token.session_privileges.rest if part not in needs.privileges] or None,
        "allowed_ips": list(token.session_privileges.allowed_ips) or None,
    }


def _times_and_hash(token: Token) -> Keys:
    moment = (times.iso(token.expiry) or "never").removesuffix("T23:59:59Z")
    return {
        "expiry": times.spoken(token.lifetime) if token.lifetime else moment,
        "session_duration": None
        if token.session_duration == DEFAULT_DURATION
        else times.spoken(token.session_duration),
        # An adopted token keeps its hash type unasked.
        "hash_type": token.hash_type if token.name and token.hash_type != HASH_TYPES[0] else None,
    }


def _what_is_open(holder: ReviewedToken) -> Keys:
    parts = {"role": holder.role, "user_id": holder.token.user_id, "session_type": holder.token.session_type}
    is_unrestricted = holder.role is None or holder.user_kind != END_USER or holder.reach.escalations
    return {
        "leave_open": [part for part, value in parts.items() if value is None] or None,
        "allow_unrestricted": True if is_unrestricted else None,
    }


def _is_misleading(token: Token) -> bool:
    session_privileges = token.session_privileges
    keys = {privileges.key_of(part) for part in token.privileges.split(",") if part.strip()}
    has_padded_twins = len(keys) > len(set(map(str.strip, keys)))
    has_idle_context = session_privileges.context is not None and session_privileges.entitlements != privileges.ENFORCED
    return has_padded_twins or has_idle_context or "" in session_privileges.allowed_ips
