"""Bring one service user to what a task asks."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ..._errors import InputError
from ..._rules import marker, text
from ..._rules.categories import Wanted, wanted
from .. import categories
from ..run import Options, Run, check_stored, differing
from ..token import store as tokens
from . import isolation, lending, memberships
from . import lookup as users
from .memberships import Memberships


def ensure(run: Run, params: Mapping[str, Any]) -> dict[str, Any]:
    user_id = text.user_id(params["user_id"])
    if params["state"] == "absent":
        return {"user": run.converge(lambda: _absent(run, user_id, params))}
    profile = _profile(run, params)
    if params["purge_categories"] and (params["categories"] is None or text.is_blank(params["categories"])):
        raise InputError("purge_categories needs categories. To remove every membership, write categories: [].")
    for one, other in (
        ("lend_to", "take_back_from"),
        ("add_context", "remove_context"),
        ("lend_to", "purge_categories"),
    ):
        if params[one] and params[other]:
            raise InputError(f"{one} and {other} cannot go together. Keep one.", "conflicting_options")
    join, leave = (wanted(params[option] or []) for option in ("categories", "remove_categories"))
    return {"user": run.converge(lambda: _present(run, user_id, profile, (join, leave), params))}


def prepare(run: Run, items: Sequence[Options]) -> None:
    """Read the users, their categories and their memberships together."""
    asked = {text.user_id(options["user_id"]): wanted(options["categories"] or []) for options in items}
    reads: list[Callable[[], object]] = [
        lambda: run.prefetch([users.get_call(user_id) for user_id in asked]),
        lambda: categories.read_ahead(run, [item for listed in asked.values() for item in listed]),
    ]
    run.account.transport.side_by_side(lambda read: read(), reads)
    ids = {user_id: categories.read_ahead(run, listed) for user_id, listed in asked.items() if users.get(run, user_id)}
    calls = [call for name in ids for call in (users.groups_call(name), *memberships.calls(name, ids[name]))]
    for options in items:
        if options["add_context"]:
            calls += [
                isolation.carriers_call(options["add_context"]),
                *map(categories.get_call, ids.get(options["user_id"], [])),
            ]
    run.prefetch(calls)


def _profile(run: Run, params: Mapping[str, Any]) -> dict[str, Any]:
    fields = {
        field: text.fitting(params[option].strip(), option, size)
        for option, (field, size) in users.PROFILE.items()
        if params[option] is not None
    }
    if params["tags"] is not None:
        # Kaltura lowers the ASCII letters of a user's tags, and drops a tag of one byte.
        tags = set(map(text.lower_ascii, text.tags(params["tags"])))
        if short := sorted(tag for tag in tags if len(tag.encode()) < 2):
            run.warn(f"Kaltura does not keep tags of one letter: {text.listing(short)}.")
        fields["tags"] = ", ".join(sorted(tags - set(short)))
    return fields


def _present(
    run: Run, user_id: str, profile: dict[str, Any], asked: tuple[list[Wanted], list[Wanted]], params: Mapping[str, Any]
) -> dict[str, Any]:
    join, leave = categories.resolve(run, asked[0]), categories.existing(run, asked[1])
    current, borrower = users.get(run, user_id), params["lend_to"] or params["take_back_from"]
    loan = lending.read(run, user_id) if borrower else lending.Loan(user_id)
    held: memberships.Memberships = {}
    groups = []
    if current:
        users.require_end_user(current)
        known = categories.existing(run, wanted(list(loan.found))) | join | leave
        run.prefetch([users.groups_call(user_id), *memberships.calls(user_id, known)])
        held, groups = memberships.read(run, user_id, known), users.groups(run, user_id)
    to_hold = _to_hold(run, user_id, held, join, leave, params)
    records: list[lending.Loan] = []
    if borrower:
        to_hold, *records = lending.arrange(run, loan, borrower, held, join if params["lend_to"] else None)
        to_hold = {key: item for key, item in to_hold.items() if key not in leave}
    if params["only_narrow"]:
        to_hold, records = memberships.common(held, to_hold), records[:1]
    memberships.check_owner(run, user_id, held, to_hold)
    context, to_open, to_close = _contexts(run, held, join, params)
    stays_in = [] if params["purge_groups"] else groups
    if stays_in:
        run.warn(f'The user "{user_id}" also reaches the categories of its groups: {text.listing(groups)}.')
    user = _wanted(user_id, current, profile, params)
    after = users.settings(user, to_hold)
    before = users.settings(current, held) | {"groups": groups} if current else {}
    run.compare(f"user {user_id}", before, after | {"groups": stays_in})

    # Blocking comes before the memberships and unblocking after them, so neither state is ever exceeded.
    unblocks = current is not None and users.is_blocked(current) and not users.is_blocked(user)
    if not unblocks:
        _write(run, current, user)
    for group in set(groups) - set(stays_in):
        run.write(f"left the group {group}", "groupUser.delete", userId=user_id, groupId=group)
    isolation.write(run, context, to_close, present=False)
    for record in records[:1]:
        lending.store(run, record)
    memberships.write(run, user_id, held, to_hold)
    for record in records[1:]:
        lending.store(run, record)
    isolation.write(run, context, to_open, present=True)
    if unblocks:
        _write(run, current, user)
    if lending.NOTED in run.changes and len(run.changes) > 1:
        run.changes.remove(lending.NOTED)
    # A new user with nothing but its id holds nothing that Kaltura could cut or ignore.
    if run.changes and not run.check_mode and (current or profile or params["description"]):
        run.prefetch([users.get_call(user_id), *memberships.get_calls(user_id, held | to_hold)])
        stored = users.get(run, user_id)
        found = users.settings(stored, memberships.among(run, user_id, held | to_hold)) if stored else {}
        check_stored(f'the user "{user_id}"', found, after)
    for key in (to_open | to_close) & to_hold.keys():
        others = [name for name in to_hold[key]["privacy_contexts"] if name != context]
        to_hold[key] = to_hold[key] | {"privacy_contexts": [*others, context] if key in to_open else others}
    return users.result(user, to_hold) | {"groups": stays_in, "listed_category_ids": sorted(join)}


def _to_hold(
    run: Run, user_id: str, held: Memberships, join: Memberships, leave: Memberships, params: Mapping[str, Any]
) -> Memberships:
    kept = {key: item for key, item in held.items() if key not in leave}
    if params["purge_categories"]:
        kept = (
            memberships.owned(run, user_id, {key: held[key] for key in held.keys() - join})
            if params["keep_owned"]
            else {}
        )
        if not run.account.sees_everything:
            run.warn(
                "The admin session is subject to entitlements, so memberships in categories that it cannot see stay."
            )
    return kept | memberships.granted(join)


def _contexts(
    run: Run, held: Memberships, join: Memberships, params: Mapping[str, Any]
) -> tuple[str, set[int], set[int]]:
    """Return the partner's own context, the categories that are to get it, and those that are to lose it."""
    context = params["add_context"] or params["remove_context"]
    if not context:
        return "", set(), set()
    carriers, listed = isolation.carriers(run, context, held | join), set(join if params["add_context"] else ())
    isolation.check(run, context, listed - carriers)
    return context, set() if params["only_narrow"] else listed - carriers, carriers - listed


def _wanted(
    user_id: str, current: dict[str, Any] | None, profile: dict[str, Any], params: Mapping[str, Any]
) -> dict[str, Any]:
    user = {**(current or {"id": user_id, "screenName": user_id}), **profile}
    if current and set(text.comma_list(current.get("tags"))) == set(text.comma_list(user.get("tags"))):
        user["tags"] = current.get("tags")
    description = marker.read(current.get("description")) if current else marker.Description(marks={"made": True})
    if params["description"] is not None or not current:
        user["description"] = description.with_text(params["description"] or "").stored()
    is_blocked = current is not None and users.is_blocked(current)
    if params["state"] == "blocked" and current and not is_blocked:
        _require_own(current, "Blocking", force=params["force"])
    stays_blocked = is_blocked and any(params[key] for key in ("only_narrow", "lend_to", "take_back_from"))
    return user | {"status": users.BLOCKED if params["state"] == "blocked" or stays_blocked else users.ACTIVE}


def _write(run: Run, current: dict[str, Any] | None, user: dict[str, Any]) -> None:
    if current is None:
        run.write("created user", "user.add", user={"objectType": "KalturaUser", **user, "status": users.ACTIVE})
        current = user | {"status": users.ACTIVE}
    blank = {key: "" for key in user if key not in current and user[key] == ""}
    if fields := differing(blank | current | {"status": int(current["status"])}, user):
        verb = {users.BLOCKED: "blocked", users.ACTIVE: "unblocked"}.get(fields.get("status", -1), "changed")
        run.write(f"{verb} user", "user.update", userId=user["id"], user={"objectType": "KalturaUser", **fields})


def _absent(run: Run, user_id: str, params: Mapping[str, Any]) -> dict[str, Any]:
    current = users.get(run, user_id)
    held = memberships.read(run, user_id, {}) if current else {}
    run.compare(f"user {user_id}", users.settings(current, held) if current else {}, {})
    if current:
        users.require_end_user(current)
        _require_own(current, "Deleting", force=params["force"])
        if params["keep_owned"]:
            # Deleting the user ends these.
            held = {key: item for key, item in held.items() if key not in memberships.owned(run, user_id, {key: item})}
        memberships.check_owner(run, user_id, held, {})
        # A token whose user is gone can no longer be revoked, and its sessions live on.
        tokens.refresh(run, sessionUserIdEqual=user_id)
        tokens.release(
            run,
            f'The user "{user_id}"',
            lambda token: (token.user_id or "").casefold() == user_id.casefold(),
            force=params["force"],
            revoked=params["assume_revoked"] or (),
        )
    context, _none, to_close = _contexts(run, held, {}, params)
    isolation.write(run, context, to_close, present=False)
    if params["take_back_from"]:
        loan = lending.read(run, user_id)
        lending.store(run, lending.arrange(run, loan, params["take_back_from"], {}, None)[2])
    if current:
        memberships.write(run, user_id, held, {})
        run.write("deleted user", "user.delete", userId=user_id)
    return {"id": user_id, "state": "absent"}


def _require_own(user: Mapping[str, Any], deed: str, *, force: bool) -> None:
    if not force and not users.is_own(user):
        raise InputError(
            f'{deed} the user "{user["id"]}" may lock a person out: this collection did not create it. '
            "Set force: true if that is meant.",
            "not_managed",
        )
