"""What each partner will be able to reach, whether the policy allows that, and what its administrator should hear."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace

from .._errors import InputError
from .._resources import categories, survey
from .._resources.role import lookup as roles
from .._resources.run import Run
from .._resources.token import store as tokens
from .._rules import obstacles, privileges, spelling, text, times
from .._rules.categories import is_own_context
from .._rules.reach import Membership, Reach, Surroundings
from .._wire.client import only, pager, where
from . import files, sealing
from .found import role_facts, token_facts, user_facts
from .inputs import Inputs
from .records import RoleFacts, TokenFacts, UserFacts
from .steps import Case


class Judge:
    def __init__(self, run: Run, inputs: Inputs, cases: Sequence[Case]) -> None:
        self.run, self.inputs, self.policy = run, inputs, inputs.policy
        self.account = _surroundings(run, cases)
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

    def judge(self, case: Case, token: TokenFacts) -> None:
        partner = case.partner
        reach = self._reach(case, partner.role, partner.user, token)
        held = self.given.get((token.user_id or "").casefold(), {}) | {item.id: item for item in reach.memberships}
        reach = replace(reach, memberships=tuple(sorted(held.values(), key=lambda item: item.path)))
        if partner.user and case.entry.categories is not None and self.inputs.asks.action == "onboard":
            reach = replace(reach, listed=frozenset(partner.user.listed_category_ids))
        elif case.entry.user_id and not case.keeps_the_rest and self.inputs.asks.action == "onboard":
            reach = replace(reach, listed=frozenset())
        partner.abilities, partner.cannot_work, partner.by_id = (
            obstacles.abilities_left(reach),
            obstacles.of(reach),
            reach.by_id,
        )
        partner.is_confined = reach.is_confined
        partner.caveats = [replace(each, accepted=each.code in (case.entry.accept or [])) for each in reach.caveats()]
        self._check_secret(case)
        if not case.giving:
            return
        files.require_for(self.inputs.credentials_dir, partner.name, self.run.account.endpoint.partner_id)
        before = self._before(case) if self.policy.has_bounds or "adopted token" in case.predicted else None
        if self.policy.has_bounds:
            self._check_policy(case, token, reach, before)
        if before and case.found.token and not case.found.token.name:
            partner.if_changed += _adoption(before, reach, case.found.token.session_duration, token.session_duration)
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

    def _before(self, case: Case) -> Reach | None:
        token, facts = case.found.token, token_facts(self.run, case.found.token)
        if token is None or facts is None:
            return None
        role = (
            None
            if "setrole" in token.line.replaceable
            else role_facts(self.run, roles.of_session(self.run, token.line.role))
        )
        return self._reach(case, role, user_facts(self.run, token.user_id), facts)

    def _check_secret(self, case: Case) -> None:
        key, token = case.entry.public_key, case.found.token
        is_claimed = key is not None and case.ask.form is not None and case.ask.form.public_key is not None
        if self.policy.pin_keys and token and key and is_claimed and token.marks.get("key") != sealing.fingerprint(key):
            problem = "was made for another key" if "key" in token.marks else "has no key pinned"
            raise InputError(
                f"Outside the policy: with pin_keys, a form cannot get the secret of a token that {problem}. "
                "Give the partner's own key, or ask an administrator to pin this one."
            )
        has_way_out = key or self.inputs.deliver_tasks or self.inputs.credentials_dir
        if (
            self.policy.need_destination
            and not has_way_out
            and {"created token", "rotated token"} & set(case.predicted)
        ):
            raise InputError(
                "Outside the policy: with need_destination, a new secret needs a way out. Give a public key."
            )

    def _check_policy(self, case: Case, token: TokenFacts, reach: Reach, before: Reach | None) -> None:
        now, current = self.run.account.now(), case.found.token
        if before and current and current.name and (token.state != "present" or current.state(now) == "present"):
            # A successor's lifetime starts again, and an answer to a leak must not wait for that.
            renewed = "rotated token" in case.predicted and not (case.ask.form and case.ask.form.expiry)
            same_time = (
                replace(reach, expiry=before.expiry) if renewed and self.inputs.asks.action == "rotate" else reach
            )
            if (
                same_time.is_within(before)
                and token.session_duration <= current.session_duration
                and not case.entry.force
            ):
                return
        breaches = self.policy.breaches(reach, self.run.account.catalogue, now)
        breaches += [
            f"it leaves no room for {key}"
            for key, value in case.entry.given("force", "allow_unrestricted").items()
            if value
        ]
        if self.policy.categories is not None and case.entry.user_id and self._owns_entries(case.entry.user_id):
            breaches.append(f"categories do not bound the entries that {case.entry.user_id} owns, so remove user_id")
        if breaches:
            raise InputError(f"Outside the policy: {'; '.join(breaches)}.", "outside_policy")

    def _owns_entries(self, user_id: str) -> bool:
        query = where("BaseEntry", userIdEqual=user_id, statusIn="0,1,2,4,7") | pager(1, size=1) | only("id")
        return bool(int(self.run.read(("baseEntry.list", query))["totalCount"]))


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
    gained += ["ADMIN sessions"] * (after.is_admin > before.is_admin) + ["all content"] * (
        before.is_enforced > after.is_enforced
    )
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
