"""Bring one service user to what a task asks."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from ..._arguments import Options, Result
from ..._errors import InputError
from ..._model import category_refs, contexts, loans, marker
from ..._model.contexts import WantedContext
from ..._model.loans import LentMembershipsPlan, Loan
from ..._model.marks import Marks
from ..._model.membership import CategoryUsers, UserMemberships, common, granted, memberships_of
from ..._model.user import User
from ..._values import text
from ..._values.names import Name
from .. import categories, category_selection
from ..aggregate import Resource
from ..category_selection import ListedCategory, Selection
from ..changes import Change, ChangeKind, Effect
from ..context import ensure_contexts, find_contexts
from ..run import Outcome, Run, check_stored
from ..token import tokens
from . import lending, memberships, owned_entries, users
from .user_options import ARGUMENTS, UserOptions, read
from .user_state import UserState


@dataclass(frozen=True)
class _Plan:
    """All that is to be written, checked before any of it is."""

    current: User | None
    user: User
    held: UserMemberships
    category_users: CategoryUsers
    groups: list[str]
    kept_groups: list[str]
    loan: LentMembershipsPlan | None
    contexts: ensure_contexts.Plan | None
    listed_ids: list[int]


def ensure(run: Run, params: Options) -> Outcome[UserState]:
    if params["user_id"] is None and params["remove_context"]:
        run.converge(lambda: _remove_context(run, params["remove_context"], []))
        return run.outcome(None)
    if params["state"] == "absent":
        run.converge(lambda: _absent(run, text.user_id(params["user_id"]), params))
        return run.outcome(None)
    options = _without_short_tags(run, read(params))
    attempts: list[_Plan] = []
    return run.outcome(run.converge(lambda: _present(run, options, attempts)))


def result(_run: Run, params: Options, outcome: Outcome[UserState]) -> Result:
    if outcome.after:
        return {"user": outcome.after.result() | {"listed_category_ids": outcome.after.listed_category_ids}}
    return {"user": {"id": params["user_id"].strip(), "state": "absent"}} if params["user_id"] else {}


def prepare(run: Run, items: Sequence[Options]) -> None:
    """Read the users, their categories and their memberships together."""
    items = [item for item in items if item["user_id"]]
    asked = {text.user_id(item["user_id"]): category_refs.parse(item["categories"] or []) for item in items}
    reads: list[Callable[[], object]] = [
        lambda: run.prefetch([users.get_call(user_id) for user_id in asked]),
        lambda: categories.read_ahead(run, [item for listed in asked.values() for item in listed]),
    ]
    run.account.transport.side_by_side(lambda read_it: read_it(), reads)
    calls = [find_contexts.carriers_call(item["add_context"]) for item in items if item["add_context"]]
    for user_id in filter(lambda user_id: users.get(run, user_id), asked):
        ids = [category.id for category in categories.read_ahead(run, asked[user_id])]
        calls += [users.groups_call(user_id), *memberships.calls(user_id, ids)]
    run.prefetch(calls)


def selection_for(run: Run, options: UserOptions) -> Selection:
    selection = category_selection.select(run, options.join, held_ids(run, options))
    for item in selection.empty_items:
        run.warn(f"{item} gives no category now. It is optional, so the run goes on.")
    return selection


def held_ids(run: Run, options: UserOptions) -> set[int]:
    """Return the categories that the task could take away, if it has an item that the index could answer short."""
    if not any(item.is_rule or item.optional for item in options.join) or not users.get(run, options.user_id):
        return set()
    carriers = find_contexts.carriers(run, options.add_context) if options.add_context else []
    return memberships.category_ids(run, options.user_id) | {category.id for category in carriers}


def _without_short_tags(run: Run, options: UserOptions) -> UserOptions:
    short = {tag for tag in options.tags or () if len(tag.encode()) < 2}
    if options.tags is None or not short:
        return options
    run.warn(f"Kaltura does not keep tags of one letter: {text.listing(sorted(short))}.")
    return replace(options, tags=options.tags - short)


def _present(run: Run, options: UserOptions, attempts: list[_Plan]) -> UserState:
    """``attempts`` are the plans so far, since reconciling may start again."""
    plan = _plan(run, options, first=next(iter(attempts), None))
    attempts.append(plan)
    if options.entries_to:
        owned_entries.check_heir(run, options.user_id, options.entries_to)
    if plan.kept_groups:
        run.warn(
            f'The user "{options.user_id}" also reaches the categories of its groups: {text.listing(plan.groups)}.'
        )
    run.found.append(UserState(plan.current, plan.held.memberships, plan.groups) if plan.current else None)
    after = _after(plan)
    _write(run, plan)
    # A new user with nothing but its id holds nothing that Kaltura could cut or ignore.
    if run.changes and not run.check_mode and (plan.current or options.profile or options.tags or options.description):
        _read_back(run, plan, after)
    if options.entries_to and plan.current:
        owned_entries.hand_over(run, options.user_id, options.entries_to)
    if plan.contexts:
        ensure_contexts.carry_out(run, plan.contexts)
    if lending.NOTED in run.changes and len(run.changes) > 1:
        run.changes.remove(lending.NOTED)
    return after


def _plan(run: Run, options: UserOptions, first: _Plan | None) -> _Plan:
    if first and not (first.current and first.current.is_blocked):
        # A task lifts only a block that was there when it began.
        options = replace(options, keep_suspended=True)
    listed, leaving = selection_for(run, options).listed, categories.existing(run, options.leave)
    current = users.get(run, options.user_id)
    known = leaving | {key: item.category for key, item in listed.items()}
    held, groups = UserMemberships(options.user_id, {}, known), []
    if current:
        users.require_end_user(current)
        lent = lending.read(run, current.name).found if options.is_lent else {}
        known = categories.existing(run, category_refs.parse(list(lent))) | known
        run.prefetch([users.groups_call(options.user_id), *memberships.calls(options.user_id, known)])
        held, groups = memberships.read(run, options.user_id, known), users.groups(run, options.user_id)

    loan = _loan(run, options, held, listed, first.loan if first else None)
    category_users = _category_users(run, options, held, listed, loan, set(leaving))
    memberships.check(run, held, category_users)
    return _Plan(
        current=current,
        user=_wanted(current, options),
        held=held,
        category_users=category_users,
        groups=groups,
        kept_groups=[] if options.purge_groups else groups,
        # The record of what is left is for the task that finishes the change.
        loan=replace(loan, after=loan.during) if loan and options.only_narrow else loan,
        contexts=_contexts(run, options, held, listed),
        listed_ids=sorted(listed),
    )


def _loan(
    run: Run,
    options: UserOptions,
    held: UserMemberships,
    listed: Mapping[int, ListedCategory],
    first: LentMembershipsPlan | None,
) -> LentMembershipsPlan | None:
    if not (options.lend_to or options.take_back_from):
        return None
    lending.check_readable(run, Name(options.user_id))
    loan = lending.read(run, Name(options.user_id))
    if options.take_back_from:
        return loans.take_back(loan, options.take_back_from, held.category_users)
    partner = Name(str(options.lend_to))
    if first and partner not in loan.given:
        # An offboarding ended the record meanwhile. What this task has given since must not pass for the user's own.
        loan = Loan(
            loan.user, {**first.during.found, **loan.found}, {**loan.given, partner: first.during.given[partner]}
        )
    return lending.lend(run, loan, partner, held, {key: item.level for key, item in listed.items()})


def _category_users(
    run: Run,
    options: UserOptions,
    held: UserMemberships,
    listed: Mapping[int, ListedCategory],
    loan: LentMembershipsPlan | None,
    leaving: set[int],
) -> CategoryUsers:
    if loan and options.is_lent:
        category_users = {
            key: category_user for key, category_user in loan.category_users.items() if key not in leaving
        }
    else:
        joined = {key: granted(item.level, held.category_users.get(key)) for key, item in listed.items()}
        category_users = _kept(run, options, held, leaving) | joined
    return common(held.category_users, category_users) if options.only_narrow else category_users


def _kept(run: Run, options: UserOptions, held: UserMemberships, leaving: set[int]) -> CategoryUsers:
    if not options.purge_categories:
        return {key: category_user for key, category_user in held.category_users.items() if key not in leaving}
    if not run.account.sees_everything:
        run.warn("The admin session is subject to entitlements, so memberships in categories that it cannot see stay.")
    return memberships.owned(held) if options.keep_owned else {}


def _contexts(
    run: Run, options: UserOptions, held: UserMemberships, listed: Mapping[int, ListedCategory]
) -> ensure_contexts.Plan | None:
    seen = (name for item in listed.values() for name in item.category.contexts)
    repairs = options.repair_contexts and any(map(contexts.is_own_context, seen)) and run.account.sees_everything
    wanted_context = WantedContext(
        options.add_context, frozenset(listed), options.remove_context, not options.only_narrow, repairs
    )
    return (
        ensure_contexts.plan(run, wanted_context, likely=held.category_users.keys())
        if wanted_context.names or repairs
        else None
    )


def _wanted(current: User | None, options: UserOptions) -> User:
    new = User(options.user_id, {"screen_name": options.user_id}, marker.Description(marks=Marks(made=True)))
    user = current or new
    if options.blocked and current and not current.is_blocked:
        _require_own(current, "Blocking", force=options.force)
    if not (options.blocked or options.only_narrow or options.is_lent):
        user.description.check_readable(f'The user "{user.id}"')
    if options.description is not None:
        user = replace(user, description=user.description.with_text(options.description))
    if options.tags is not None:
        user = replace(user, tags=options.tags)
    stays_blocked = user.is_blocked and (options.only_narrow or options.is_lent or options.keep_suspended)
    return replace(user, profile={**user.profile, **options.profile}, is_blocked=options.blocked or stays_blocked)


def _write(run: Run, plan: _Plan) -> None:
    """Blocking comes before the memberships and unblocking after them, so neither state is ever exceeded."""
    unblocks = plan.current is not None and plan.current.is_blocked and not plan.user.is_blocked
    if not unblocks:
        _write_user(run, plan.current, plan.user)
    for group in sorted(set(plan.groups) - set(plan.kept_groups)):
        run.write(
            Change(ChangeKind.GROUP_LEFT, Effect.NARROWS, group), "groupUser.delete", userId=plan.user.id, groupId=group
        )
    if plan.loan:
        lending.store(run, plan.loan.during)
    memberships.write(run, plan.held, plan.category_users)
    if plan.loan:
        lending.store(run, plan.loan.after)
    if unblocks:
        _write_user(run, plan.current, plan.user)


def _write_user(run: Run, current: User | None, user: User) -> None:
    if current is None:
        current = replace(user, is_blocked=False)
        body = {"objectType": "KalturaUser", "id": user.id, **current.fields_beyond(User(user.id))}
        run.write(Change(ChangeKind.USER_CREATED, Effect.NEITHER), "user.add", user=body)
    if fields := user.fields_beyond(current):
        run.write(_change(current, user), "user.update", userId=user.id, user={"objectType": "KalturaUser", **fields})


def _change(current: User, user: User) -> Change:
    if user.is_blocked == current.is_blocked:
        return Change(ChangeKind.USER_CHANGED, Effect.NEITHER)
    return (
        Change(ChangeKind.USER_BLOCKED, Effect.NARROWS)
        if user.is_blocked
        else Change(ChangeKind.USER_UNBLOCKED, Effect.WIDENS)
    )


def _read_back(run: Run, plan: _Plan, expected: UserState) -> None:
    user_id = plan.held.user_id
    touched = {key: plan.held.categories[key] for key in plan.held.category_users | plan.category_users}
    run.prefetch([users.get_call(user_id), *memberships.get_calls(user_id, touched)])
    stored = users.get(run, user_id)
    found = (
        UserState(stored, memberships.among(run, user_id, touched).memberships, expected.groups).shown()
        if stored
        else {}
    )
    if plan.loan:
        lending.check_still_recorded(run, plan.loan.after)
    check_stored(f'the user "{user_id}"', found, expected.shown())


def _after(plan: _Plan) -> UserState:
    wanted_context = plan.contexts.wanted_context if plan.contexts else WantedContext()
    places = {key: wanted_context.applied_to(category) for key, category in plan.held.categories.items()}
    return UserState(plan.user, memberships_of(plan.category_users, places), plan.kept_groups, plan.listed_ids)


def _absent(run: Run, user_id: str, params: Options) -> None:
    current = users.get(run, user_id)
    held = memberships.read(run, user_id, {}) if current else UserMemberships(user_id, {}, {})
    run.found.append(UserState(current, held.memberships) if current else None)
    if current:
        _delete(run, current, held, params)
    if params["take_back_from"]:
        loan = lending.read(run, Name(user_id))
        lending.store(run, loans.take_back(loan, Name(params["take_back_from"]), {}).after)
    if name := params["remove_context"] or params["add_context"]:
        _remove_context(run, name, list(held.category_users))


def _delete(run: Run, user: User, held: UserMemberships, params: Options) -> None:
    # Deleting the user ends the memberships of the categories that it owns.
    kept = memberships.owned(held) if params["keep_owned"] else {}
    users.require_end_user(user)
    _require_own(user, "Deleting", force=params["force"])
    memberships.check(run, held, kept)
    if params["entries_to"]:
        owned_entries.check_heir(run, user.id, params["entries_to"])
    _release_tokens(run, user, params)
    memberships.write(run, held, kept, user_stays=False)
    if params["entries_to"]:
        owned_entries.hand_over(run, user.id, params["entries_to"])
    run.write(Change(ChangeKind.USER_DELETED, Effect.NARROWS), "user.delete", userId=held.user_id)


def _release_tokens(run: Run, user: User, params: Options) -> None:
    """A token whose user is gone can no longer be revoked, and its sessions live on."""
    tokens.refresh(run, sessionUserIdEqual=user.id)
    tokens.release(
        run,
        f'The user "{user.id}"',
        lambda token: token.user == user.name,
        force=params["force"],
        revoked=params["assume_revoked"],
    )


def _remove_context(run: Run, name: str, likely: Sequence[int]) -> None:
    ensure_contexts.carry_out(run, ensure_contexts.plan(run, WantedContext(ended=name), likely))


def _require_own(user: User, deed: str, *, force: bool) -> None:
    if not force and not user.made_here:
        raise InputError(
            f'{deed} the user "{user.id}" may lock a person out: this collection did not create it. '
            "Set force: true if that is meant.",
            "not_managed",
        )


USER = Resource("user", ARGUMENTS, ("user_id",), ensure, result, UserState.shown, prepare)
