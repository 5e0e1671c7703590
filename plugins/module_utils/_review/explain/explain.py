"""Questions about access: why can this partner not see that entry, and who can reach this category?"""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from dataclasses import replace

from ..._access import policy, questions, reasons, remedies
from ..._access.decision.answers import Unknown
from ..._access.decision.targets import Entry
from ..._access.questions import Question
from ..._access.reach import StopReason
from ..._arguments import Options, Result
from ..._errors import InputError, LoginError
from ..._model import category_refs
from ..._model.category import Category
from ..._resources import categories, entries
from ..._resources.run import Run
from ..._resources.session import reads
from ..._resources.token import tokens
from ..._values import text
from ..._values.names import Name
from .. import reviewed_tokens, token_choice
from ..reviewed_tokens import ReviewedToken
from . import answer_lines
from .answer_lines import Row


def info(run: Run, params: Options) -> Result:
    subject, exists = _subject(run, params)
    verbs = text.words(params["verbs"], "verbs") or questions.verbs_for(subject)
    asked = [questions.parse(verb, subject, run.account.catalogue.actions) for verb in verbs]
    found = reviewed_tokens.read(run, token_choice.chooser(run, params))
    by_holder = [[_row(run, holder, question, exists=exists) for question in asked] for holder in found]
    if (bounds := policy.read(params["policy"] or {})).has_bounds:
        by_holder = [[_under(run, bounds, row) for row in rows] for rows in by_holder]
    if params["verify"] and exists:
        by_holder = _verified(run, found, asked, by_holder)
    summary = _summary(params, by_holder, asked[0]) if exists else [answer_lines.about_missing(asked[0].label)]
    return {
        "partner_id": run.account.endpoint.partner_id,
        "answers": [_result(row) for rows in by_holder for row in rows],
        "summary": summary,
    }


def _summary(params: Options, by_holder: list[list[Row]], question: Question) -> list[str]:
    if params["name"] is None and params["token_id"] is None:
        lines = answer_lines.about_all(by_holder, question.subject, question.label)
        if any(rows[0].holder.reach.account.enforces_by_default is False for rows in by_holder):
            lines.append(answer_lines.WITHOUT_A_TOKEN)
    else:
        lines = [line for rows in by_holder for line in answer_lines.about_one(rows)]
    return lines + (answer_lines.about_trying(by_holder) if params["verify"] else [])


def _result(row: Row) -> Result:
    return {
        "token_id": row.token.id,
        "name": row.token.name,
        **{key: getattr(row, key) for key in ("verb", "target", "allowed", "by", "indirect", "reason", "tried")},
        "outside_policy": list(row.outside_policy),
        "fix": "\n".join(row.fix.lines) if row.fix else None,
    }


def _subject(run: Run, params: Options) -> tuple[Entry | Category, bool]:
    given = [key for key in ("entry_id", "category") if not text.is_blank(params[key])]
    if len(given) != 1:
        raise InputError(
            "Give either entry_id or category (to the playbook: explain_entry or explain_category).", "missing_option"
        )
    if given == ["category"]:
        return categories.one(run, category_refs.parse([params["category"]])[0]), True
    entry_id = questions.entry_id_in(params["entry_id"])
    if entry_id is None:
        raise InputError(
            f'"{params["entry_id"]:.120}" holds no id of an entry. Give one such as 1_abcd1234, or an address with one.'
        )
    entry = entries.get(run, entry_id)
    return entry or Entry(entry_id), entry is not None


def _row(run: Run, holder: ReviewedToken, question: Question, *, exists: bool) -> Row:
    reach = holder.reach
    if not exists:
        return Row(holder, question.verb, question.label, False, answer_lines.about_missing(question.label))
    answer, fix = questions.ask(reach, question), None
    if answer.is_refused or answer.is_indirect or answer.why is Unknown.HOLDER_MAY_ADD:
        fix = remedies.fix(replace(reach, borrows_role=_borrows_role(holder)), question, run.account.catalogue.fields)
    only_its_stop_refuses = answer.is_refused and not questions.ask(reach.working, question).is_refused
    return Row(
        holder,
        question.verb,
        question.label,
        answer.allowed,
        reasons.sentence(reach, question, answer),
        fix,
        returns_with_it=only_its_stop_refuses and reach.stop is not StopReason.EXPIRED,
        live_until=holder.token.live_sessions_until(run.account.now()) if only_its_stop_refuses else None,
        by=answer.by,
        indirect=answer.is_indirect,
        can_be_tried=reads.can_confirm(question.job, answer),
        is_new_category=answer.is_refused and answer.category is not None and _may_be_by_rule(holder, answer.category),
    )


def _under(run: Run, bounds: policy.Policy, row: Row) -> Row:
    """Advice that onboarding would refuse is replaced by the reason why."""
    breaches = bounds.breaches(row.fix.reach, run.account.catalogue, run.account.now()) if row.fix else []
    return replace(row, fix=None, outside_policy=breaches) if breaches else row


def _may_be_by_rule(holder: ReviewedToken, category: Category) -> bool:
    """Kaltura does not hold a partner's rules, so this goes by where the category is, and since when."""
    if not holder.token.name or category.created <= holder.token.created or holder.reach.category_users_in(category):
        return False
    parents = {item.path.rpartition(">")[0] for item in holder.reach.categories}
    return any(category.path.startswith(f"{parent}>") for parent in parents)


def _borrows_role(holder: ReviewedToken) -> bool:
    """A partner's own role has the partner's name after a prefix."""
    role, partner = holder.role, holder.token.partner
    return not (role and partner and role.description.made_here and Name(role.name).key.endswith(partner.key))


def _verified(
    run: Run, found: Sequence[ReviewedToken], asked: Sequence[Question], by_holder: list[list[Row]]
) -> list[list[Row]]:
    entry = asked[0].subject
    if not isinstance(entry, Entry) or not any(reads.can_try(question.job) for question in asked):
        return by_holder
    with_secrets = {
        token.id: token for token in tokens.read_many(run, [each.token.id for each in found if not each.reach.stop])
    }

    def verify(pair: tuple[ReviewedToken, list[Row]]) -> list[Row]:
        holder, rows = pair
        # Where its holder chooses the user or the session type, one session would prove nothing.
        if holder.token.id in with_secrets and holder.token.user and holder.token.session_type:
            with contextlib.suppress(LoginError):
                reader = reads.EntryReader(run, with_secrets[holder.token.id])
                return [
                    _with_result(row, reader.succeeds(question.job, entry)) if row.can_be_tried else row
                    for row, question in zip(rows, asked, strict=True)
                ]
        return rows

    return run.account.transport.side_by_side(verify, zip(found, by_holder, strict=True))


def _with_result(row: Row, succeeded: bool | None) -> Row:
    if succeeded is None:
        return row
    if succeeded == bool(row.allowed):
        return replace(row, tried=True)
    did = "let it through" if succeeded else "refused it"
    if row.allowed is None:
        return replace(row, allowed=succeeded, tried=True, reason=f"Kaltura {did} when it was tried", fix=None)
    reason = f"Kaltura DISAGREES: it {did}, although {row.reason}. Its search index may lag behind a change"
    return replace(row, allowed=succeeded, tried=True, reason=reason, fix=None)
