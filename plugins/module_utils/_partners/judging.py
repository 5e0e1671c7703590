"""What each partner will be able to reach, and what its administrator should hear."""

from __future__ import annotations

import functools
import json
from collections.abc import Iterator, Sequence
from dataclasses import replace

from .._resources import categories, survey
from .._resources.role import lookup as roles
from .._resources.run import Run
from .._resources.token import store as tokens
from .._rules import abilities, obstacles, privileges, spelling, text, times
from .._rules.categories import is_own_context
from .._rules.reach import Membership, Reach, Surroundings
from .._rules.token import Token
from . import bounds, files
from .found import others, role_facts, user_facts
from .inputs import Inputs
from .records import RoleFacts, TokenFacts, UserFacts, load
from .steps import Case

_USER_CHANGES = ("joined ", "became ", "left ", "unblocked user")


class Judge:
    def __init__(self, run: Run, inputs: Inputs, cases: Sequence[Case]) -> None:
        self.run, self.inputs, self.policy = run, inputs, inputs.policy
        self.account = _surroundings(run, cases)
        self._role_of = functools.cache(lambda setrole: getattr(roles.of_session(run, setrole), "id", None))
        planned = {case.entry.name.casefold(): case.token.user_id for case in cases if case.token}
        adopted = {case.found.token.id for case in cases if case.found.token}
        holders = {token.name or token.id: token.user_id for token in tokens.everything(run) if token.id not in adopted}
        self.by_user: dict[str, set[str]] = {}
        for name, user_id in ({name.casefold(): user for name, user in holders.items()} | planned).items():
            self.by_user.setdefault((user_id or "").casefold(), set()).add(name)
        # What one partner is given through a shared user, the others get too.
        self.given: dict[str, dict[int, Membership]] = {}
        for user in (case.partner.user for case in cases if case.partner.user):
            self.given.setdefault(user.id.casefold(), {}).update((item.id, item) for item in user.listed)
        # The same goes for a shared role, so a partner that changes its role is judged first.
        self.regranted: dict[int, RoleFacts] = {}

    def judge(self, case: Case, token: TokenFacts) -> None:
        partner = case.partner
        role = partner.role and self.regranted.get(partner.role.id or 0, partner.role)
        reach = self._reach(case, role, partner.user, token)
        held = self.given.get((token.user_id or "").casefold(), {}) | {item.id: item for item in reach.memberships}
        if partner.user and is_own_context(reach.line.context):
            # The partner's context will descend to the categories below its own.
            tops = tuple(f"{item.path}>" for item in partner.user.listed)
            held |= {
                key: replace(item, privacy_contexts=[*item.privacy_contexts, str(reach.line.context)])
                for key, item in held.items()
                if item.path.startswith(tops)
            }
        reach = replace(reach, memberships=tuple(sorted(held.values(), key=lambda item: item.path)))
        if partner.user and case.entry.categories is not None and self.inputs.asks.action == "onboard":
            reach = replace(reach, listed=frozenset(partner.user.listed_category_ids))
        elif case.entry.user_id and not case.keeps_the_rest and self.inputs.asks.action == "onboard":
            reach = replace(reach, listed=frozenset())
        partner.abilities, partner.cannot_work = obstacles.abilities_left(reach), obstacles.of(reach)
        partner.by_id, partner.is_confined = reach.by_id, reach.is_confined
        is_borrowed = partner.role is not None and partner.role.name.casefold() != case.own_name.casefold()
        cut = "Take these out of its role:" if is_borrowed else "without_actions:"
        partner.caveats = [
            replace(
                each, fix=each.fix.replace("without_actions:", cut), accepted=each.code in (case.entry.accept or [])
            )
            for each in reach.caveats()
        ]
        bounds.check_secret(self.inputs, case)
        if not case.giving:
            return
        files.require_for(self.inputs.credentials_dir, partner.name, self.run.account.endpoint.partner_id)
        current, is_regranted = case.found.token, "changed role" in case.predicted
        may_gain = is_regranted or bool(current and role and self._role_of(current.line.role) != role.id)
        is_compared = self.policy.has_bounds or may_gain or "adopted token" in case.predicted
        before = self._stored(case, current) if current and is_compared else None
        if self.policy.has_bounds:
            bounds.check_others(self.run, self.policy, self._sharers(case))
            bounds.check(self.run, self.inputs, case, token, reach, before)
        if before and current and not current.name:
            partner.if_changed += _adoption(before, reach, current.session_duration, token.session_duration)
        elif before and may_gain and reach.calls - before.calls:
            partner.if_changed.append(f"It GAINS {spelling.listing(reach.calls - before.calls)}.")
        if current and current.id == token.id and current.state(self.run.account.now()) == "expired" != token.state:
            keep = f"To keep it dead: expiry: {times.iso(current.expiry)}"
            partner.if_changed.append(f"Its token had EXPIRED, and the same secret is valid again. {keep}")
        if current and current.is_held and not token.hold:
            partner.if_changed.append("Its HOLD IS LIFTED. In a list, hold: false would lift every later one too.")
        if reach.sharers and any(change.startswith(_USER_CHANGES) for change in case.predicted):
            partner.if_changed.append(f"The changes to its user ALSO GO TO {text.listing(reach.sharers, 3)}.")
        if is_regranted and role and role.id:
            self.regranted[role.id] = role
            if sharers := others(self.run, case.found, lambda other: self._role_of(other.line.role) == role.id):
                partner.if_changed.append(f"The changes to its role ALSO GO TO {sharers}.")
        if twins := abilities.twins(partner.withheld, reach.calls):
            partner.if_changed.append(f"What without_actions takes, it can STILL DO with {spelling.listing(twins)}.")
        partner.if_changed += _children_left_out(self.run, reach)

    def _reach(self, case: Case, role: RoleFacts | None, user: UserFacts | None, token: TokenFacts) -> Reach:
        line, catalogue = privileges.parse(token.privileges), self.run.account.catalogue
        is_admin = token.session_type != "user"
        items = (
            [*role.actions, *role.fields]
            if role
            else roles.without_role(self.run, line, token.user_id, is_admin=is_admin)
        )
        return Reach(
            catalogue.beyond_every_session(items),
            line,
            is_admin=is_admin,
            user_id=token.user_id,
            has_own_user=bool(user and user.managed),
            memberships=tuple(user.categories if user else ()),
            groups=tuple(user.groups if user else ()),
            sharers=tuple(
                sorted(self.by_user.get((token.user_id or "?").casefold(), set()) - {case.entry.name.casefold()})
            ),
            expiry=times.when(token.expires_at or "never", "expiry").moment,
            account=self.account,
        )

    def _stored(self, case: Case, token: Token, role: RoleFacts | None = None, user: UserFacts | None = None) -> Reach:
        """Return what a token reaches now, or would reach with this role or user."""
        if "setrole" not in token.line.replaceable:
            role = role or role_facts(self.run, roles.of_session(self.run, token.line.role))
        facts = load(TokenFacts, token.result(self.run.account.now()))
        return self._reach(case, role, user or user_facts(self.run, token.user_id), facts)

    def _sharers(self, case: Case) -> Iterator[tuple[Token, Reach, Reach]]:
        """Yield each other token whose role or user this partner changes, with its reach before and after."""
        steps, role, user = dict(case.giving), case.partner.role, case.partner.user
        for other in tokens.everything(self.run):
            has_role = role and role.id and "roles" in steps and self._role_of(other.line.role) == role.id
            has_user = user and "users" in steps and (other.user_id or "").casefold() == user.id.casefold()
            if (has_role or has_user) and other not in case.found.tokens:
                after = self._stored(case, other, role if has_role else None, user if has_user else None)
                yield other, self._stored(case, other), after


def _surroundings(run: Run, cases: Sequence[Case]) -> Surroundings:
    contexts, planned = set(), {}
    for case in cases:
        if case.token and (context := case.token.privacy_context):
            contexts.add(context)
            if is_own_context(context) and case.partner.user and case.partner.user.listed_category_ids:
                planned[context] = case.partner.user.listed_category_ids
    return survey.surroundings(run, contexts, planned)


def _adoption(before: Reach, after: Reach, was: int, lasts: int) -> Iterator[str]:
    """Say what the holder of a hand-made token loses and gains, with the line that would keep it."""
    if before.user_id and before.user_id.casefold() != (after.user_id or "").casefold():
        yield f"Its holder LOSES its user, with that user's entries and categories. To keep: user_id: {before.user_id}"
    if before.is_admin and not after.is_admin:
        yield "Its holder LOSES ADMIN sessions. To keep: session_type: admin"
    if lost := [part for part in before.line.rest if part not in after.line.rest]:
        yield f"Its holder LOSES {text.listing(lost)}. To keep: privileges: {json.dumps(before.line.rest)}"
    if lasts < was:
        yield f"Its sessions are cut to {times.spoken(lasts)}. To keep: session_duration: {times.spoken(was)}"
    if after.expiry and (before.expiry is None or after.expiry < before.expiry):
        yield f"It expires sooner. To keep: expiry: {times.iso(before.expiry) or 'never'}"
    if after.is_enforced and not (before.is_enforced and before.line.context == after.line.context):
        keep = (
            f"privacy_context: {before.line.context}"
            if before.is_enforced
            else f"entitlements: {before.line.entitlements}"
        )
        yield f"Its holder LOSES the content outside its context. To keep: {keep}"
    if calls := before.calls - after.calls:
        keep = f"role: {before.line.role}" if before.line.role else "leave_open: [role]"
        yield f"Its holder LOSES {text.counted(len(calls), 'call')}, such as {spelling.listing(calls)}. To keep: {keep}"
    gained = [
        spelling.listing(after.calls - before.calls),
        *(part for part in after.line.rest if part not in before.line.rest),
    ]
    gained += [
        item.path
        for item in after.categories
        if item.id not in [each.id for each in before.categories] and before.is_enforced
    ]
    if before.expiry and (after.expiry is None or after.expiry > before.expiry):
        gained.append(f"time after {times.iso(before.expiry)}")
    if after.is_admin and not before.is_admin:
        gained.append("ADMIN sessions")
    if before.is_enforced and not after.is_enforced:
        gained.append("all content")
    if any(gained):
        yield f"Its holder GAINS {text.listing(filter(None, gained))}."


def _children_left_out(run: Run, reach: Reach) -> Iterator[str]:
    """Membership does not descend."""
    held = {item.id for item in reach.categories}
    for item in reach.categories if reach.is_confined and reach.listed else []:
        rows = categories.below(run, item.id) if item.has_children and item.id in (reach.listed or ()) else []
        if closed := [row for row in rows if int(row["id"]) not in held and categories.obstacle(row) is None]:
            count = text.counted(len(closed), "members-only category", "members-only categories")
            yield f"It does not reach the {count} below {item.path}. To include them: children: true"
