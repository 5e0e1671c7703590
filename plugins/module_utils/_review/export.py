"""The account's tokens as a list of partners. Onboarding that list changes no holder's secret or reach."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

from .._errors import InputError, KalturaError
from .._partners import entry as entries
from .._resources.role import lookup as roles
from .._resources.run import Options, Run
from .._resources.user import lookup as users
from .._rules import actions, categories, grants, line_options, obstacles, presets, privileges, spelling, text, times
from .._rules.policy import Policy
from .._rules.role import Role
from .._rules.token import DEFAULT_DURATION, HASH_TYPES
from . import findings, holders, yaml_writer
from .holders import Holder


def write(run: Run, params: Options) -> dict[str, Any]:
    path = Path(params["path"])
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx"):
        raise InputError(f'The export is YAML, so "{path.name}" would be misread. End export_file with .yml.')
    everyone = [holder for holder in holders.read(run) if not holder.is_predecessor and not holder.token.is_pending]
    exporter, blocks, unsaid = _Exporter(run, params["prefix"], everyone), [], []
    for holder in everyone:
        comments = exporter.comments(holder)
        try:
            entry = exporter.entry(holder)
            if holder.reach.has_own_user and entry.get("user_id") == params["prefix"] + entry["name"]:
                comments.append("Its own user was changed by hand, and user_id keeps that. Remove the line to undo it.")
            blocks.append(yaml_writer.entry(entry, comments))
        except InputError as error:
            which = f"NOT LISTED: the token {holder.token.label}, {holder.token.description.text!r:.200}."
            unsaid.append(yaml_writer.comment([which, str(error), *comments]))
    account = f"{run.account.profile.name or 'account'} ({run.account.endpoint.partner_id})"
    head = yaml_writer.comment([f"The application tokens of {account}. This file holds no secret."], indent="")
    content = f"---\n{head}partner_access_partners:{'' if blocks else ' []'}\n" + "\n".join(blocks + unsaid)
    try:
        if not path.exists() or path.read_bytes() != content.encode():
            if path.exists() and not params["overwrite"]:
                raise InputError(
                    f'"{path}" exists. Choose another export_file, or set export_overwrite=true.', "exists"
                )
            run.note("wrote the list")
            if not run.check_mode:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content.encode())
    except OSError as error:
        raise KalturaError(
            f'"{path}" cannot be written: {error.strerror}. Choose another export_file.', "unwritable"
        ) from None
    left = f", and {text.counted(len(unsaid), 'token')} as a comment with the reason" if unsaid else ""
    return {
        "summary": f"{path} {'would have' if run.check_mode else 'has'} {text.counted(len(blocks), 'partner')}{left}."
    }


class _Exporter:
    def __init__(self, run: Run, prefix: str, everyone: list[Holder]) -> None:
        self.run, self.prefix, self.catalogue = run, prefix, run.account.catalogue
        self.facts = findings.Facts(run.account.now(), 0, Policy(), self.catalogue)
        self.names = Counter(holder.token.name.casefold() for holder in everyone if holder.token.name)
        paths = {item.id: text.lower_ascii(item.path) for holder in everyone for item in holder.reach.memberships}
        self.paths = Counter(paths.values())
        self.grants: dict[tuple[int, bool, tuple[str, ...]], dict[str, Any]] = {}

    def comments(self, holder: Holder) -> list[str]:
        unsafe = [f"UNSAFE: {message}" for code, message in findings.of(holder, self.facts) if code != "expired"]
        expired = ["It has expired."] if holder.token.state(self.facts.now) == "expired" else []
        return [f"It can: {'; '.join(obstacles.abilities_left(holder.reach)) or 'nothing'}.", *expired, *unsafe]

    def entry(self, holder: Holder) -> dict[str, Any]:
        token, line, name = holder.token, holder.token.line, self._name(holder)
        is_open = {
            "role": holder.role is None,
            "user_id": token.user_id is None,
            "session_type": token.session_type is None,
        }
        if holder.role is None and line.role not in privileges.NO_ROLE and not holder.reach.chooses_role:
            raise InputError("Its role does not exist, so it does not work.")
        grant = self._grant(holder.role, name, line) if holder.role else {}
        needs, lifetime = presets.combined(grant.get("preset", [])), token.marks.get("lifetime")
        expiry = times.spoken(lifetime) if lifetime else (times.iso(token.expiry) or "never").removesuffix("T23:59:59Z")
        usual_type, duration = "admin" if needs.is_admin else "user", token.session_duration
        is_unrestricted = is_open["role"] or holder.user_kind != "end_user" or holder.reach.escalations
        entry = {
            "name": name,
            "token_id": None if token.name else token.id,
            "description": token.description.text or None,
            "state": "suspended" if token.is_disabled and not token.is_held else None,
            **grant,
            **self._place(holder, name),
            "session_type": None if token.session_type == usual_type else token.session_type,
            "list_all": None if line.list_all else False,
            "privileges": [part for part in line.rest if part not in needs.privileges] or None,
            "allowed_ips": list(line.allowed_ips) or None,
            "expiry": expiry,
            "session_duration": None if duration == DEFAULT_DURATION else times.spoken(duration),
            "hash_type": token.hash_type if token.name and token.hash_type != HASH_TYPES[0] else None,
            "leave_open": [part for part in is_open if is_open[part]] or None,
            "allow_unrestricted": True if is_unrestricted else None,
        }
        entry = {key: value for key, value in entry.items() if value is not None}
        self._check(holder, entry)
        return entry

    def _name(self, holder: Holder) -> str:
        token = holder.token
        if token.name:
            if self.names[token.name.casefold()] > 1:
                raise InputError("Another token has the same name. Revoke one of them.")
            return token.name
        sources = (
            token.description.text.strip().partition("\n")[0],
            (token.user_id or "").partition("@")[0],
            holder.role.name if holder.role else "",
            token.id,
        )
        plain = (unicodedata.normalize("NFKD", source).encode("ascii", "ignore").decode().lower() for source in sources)
        stem = next("-".join(words[:4])[:40] for source in plain if (words := re.findall(r"[a-z0-9]+", source)))
        name = next(
            each
            for number in range(1, len(self.names) + 2)
            if (each := stem if number == 1 else f"{stem}-{number}") not in self.names
        )
        self.names[name] += 1
        return name

    def _grant(self, role: Role, name: str, line: privileges.Line) -> dict[str, Any]:
        """Say a role as presets where those give exactly the same, and the partner's own role also as actions."""
        is_own = role.description.made_here and role.is_named(self.prefix + name)
        key = (role.id, is_own, line.rest)
        if key not in self.grants:
            items = roles.items(self.run, role)
            stock = sorted(each for each in role.permissions if is_own and not each.startswith("MEDIAOPS_"))
            jobs = [job for job in presets.within(items) if set(presets.PRESETS[job].privileges) <= set(line.rest)]
            rest = items - presets.combined(jobs).actions - self.catalogue.items_of(stock) if is_own else frozenset()
            ways = {
                "preset": jobs,
                "permissions": stock,
                "actions": sorted(spelling.spelled(item) for item in rest if not actions.is_field(item)),
            }
            ways = {way: value for way, value in ways.items() if value}
            said = grants.resolve(Options(ways), self.catalogue)
            is_unique = not text.is_number(role.name) and roles.of_session(self.run, role.name) in (None, role)
            reference = role.name if is_unique and len(roles.named(self.run, role.name)) == 1 else str(role.id)
            self.grants[key] = ways if said and said.items(self.catalogue) == items else {"role": reference}
        if not is_own and "preset" in self.grants[key] and roles.named(self.run, self.prefix + name):
            return {"role": str(role.id)}
        return self.grants[key]

    def _place(self, holder: Holder, name: str) -> dict[str, Any]:
        reach, line, user = holder.reach, holder.token.line, holder.user
        plain = [
            item
            for item in reach.memberships
            if item.active and item.level in categories.LEVELS and item.privacy_contexts
        ]
        is_own = bool(user and reach.has_own_user and user["id"].casefold() == (self.prefix + name).casefold())
        is_blocked = bool(user and users.is_blocked(user))
        is_enforced = line.entitlements == privileges.ENFORCED
        listed = [
            item
            for item in plain
            if (is_own or is_enforced) and item.counts_in(line.context) and holder.user_kind == "end_user"
        ]
        # Onboarding would undo anything on its own user that the entry cannot say.
        is_own &= len(listed) == len(reach.memberships) and not reach.groups and is_blocked == holder.token.is_disabled
        is_own &= not any(item.extra_rights for item in listed)
        is_isolated = is_enforced and line.context == categories.own_context(name)
        is_implied = categories.common_contexts([vars(item) for item in listed]) == [line.context]
        if is_enforced and line.context not in reach.account.openings:
            raise InputError("It enforces entitlements without a privacy context that any category has.")
        written = [self._category(item.id, item.path, item.level) for item in listed[: categories.MAX_CATEGORIES]]
        return {
            "user_id": None if is_own else holder.token.user_id,
            "categories": written or None,
            "entitlements": categories.ISOLATED if is_isolated else None if is_enforced else line.entitlements,
            "privacy_context": line.context if is_enforced and not is_isolated and not is_implied else None,
        }

    def _category(self, category_id: int, path: str, level: str) -> Any:
        by_path = self.paths[text.lower_ascii(path)] == 1 and path == ">".join(map(str.strip, path.split(">")))
        if by_path and level == "member" and not text.is_number(path):
            return path
        return ({"path": path} if by_path else {"id": category_id}) | ({} if level == "member" else {"level": level})

    def _check(self, holder: Holder, written: dict[str, Any]) -> None:
        """Raise why the entry would be refused, or would give the token another line."""
        entry, line = entries.read(written), holder.token.line
        entry.check(self.prefix)
        rest = [*presets.combined(entry.preset or []).privileges, *(entry.privileges or [])]
        again = line_options.read({"privileges": rest}, self.catalogue.names).line(replace(line, rest=()), ())
        keys = {privileges.key_of(part) for part in holder.token.privileges.split(",") if part.strip()}
        if (
            sorted(again.rest) != sorted(line.rest)
            or (line.context is not None and line.entitlements != privileges.ENFORCED)
            or "" in line.allowed_ips
            or len(keys) > len(set(map(str.strip, keys)))
        ):
            raise InputError(f'Its line "{holder.token.privileges}" does not mean what it seems to.')
        if line.value("restrictingrole"):
            raise InputError("Its line has restrictingrole. Give it a role that holds just what is left.")
