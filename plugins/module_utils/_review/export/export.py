"""The account's tokens as a list of partners. Onboarding that list changes no holder's secret or reach."""

from __future__ import annotations

import textwrap
from pathlib import Path

from ... import _files
from ..._access.policy import Policy
from ..._arguments import Options, Result
from ..._errors import InputError, KalturaError
from ..._partners.variables import run_settings
from ..._resources.changes import Change, ChangeKind, Effect
from ..._resources.run import Run
from ..._values import text
from .. import reviewed_tokens
from ..audit import findings
from ..reviewed_tokens import ReviewedToken
from . import yaml_writer
from .spec_maker import SpecMaker


def write(run: Run, params: Options) -> Result:
    path, account = Path(params["path"]), run.account.endpoint.partner_id
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx"):
        raise InputError(f'The export is YAML, so "{path.name}" would be misread. End export_file with .yml.')
    if params["account"] is not None:
        run_settings.check_account([run_settings.account_id(params["account"])], account)
    listed, unsaid = _blocks(run, params["prefix"])
    title = f"The application tokens of {run.account.profile.name or 'account'} ({account}). This file holds no secret."
    head = f"---\n{yaml_writer.comment([title], indent='')}partner_access_account: {account}\n"
    content = f"{head}partner_access_partners:{'' if listed else ' []'}\n" + "\n".join(listed + unsaid)
    _store(run, path, content, overwrite=params["overwrite"])
    left = f", and {text.counted(len(unsaid), 'token')} as a comment with the reason" if unsaid else ""
    return {
        "summary": f"{path} {'would have' if run.check_mode else 'has'} {text.counted(len(listed), 'partner')}{left}."
    }


def _blocks(run: Run, prefix: str) -> tuple[list[str], list[str]]:
    """Return the text of each spec, and of each token that no spec can describe."""
    everyone = [
        holder for holder in reviewed_tokens.read(run) if not holder.is_predecessor and not holder.token.is_pending
    ]
    maker, facts = (
        SpecMaker(run, prefix, everyone),
        findings.AuditSettings(run.account.now(), 0, Policy(), run.account.catalogue),
    )
    listed, unsaid = [], []
    for holder in everyone:
        comments = _comments(holder, facts)
        try:
            spec = maker.spec(holder)
        except InputError as error:
            which = f"NOT LISTED: the token {holder.token.label}, {holder.token.description.text!r:.200}."
            unsaid.append(yaml_writer.comment([which, str(error), *comments]))
            continue
        if holder.reach.has_own_user and spec.get("user_id") == prefix + spec["name"]:
            comments.append("Its own user was changed by hand, and user_id keeps that. Remove the line to undo it.")
        listed.append(yaml_writer.spec(spec, comments, {item.path: item.id for item in holder.reach.memberships}))
    return listed, unsaid


def _comments(holder: ReviewedToken, facts: findings.AuditSettings) -> list[str]:
    """Say only what the spec does not show. The audit has the rest."""
    unsafe = [message for code, message in findings.gravest(holder, facts) if code != "expired"]
    comments = []
    if unsafe:
        more = f" The audit has {len(unsafe) - 1} more." if len(unsafe) > 1 else ""
        comments.append(f"UNSAFE: {textwrap.shorten(unsafe[0], 85, placeholder='...')}{more}")
    if holder.token.state(facts.now) == "expired":
        comments.append("It has expired.")
    if holder.token.is_held:
        comments.append("ON HOLD. It stays suspended until a run says partner_hold=false.")
    return comments


def _store(run: Run, path: Path, content: str, *, overwrite: bool) -> None:
    try:
        if _files.holds(path, content):
            return
        if path.is_file() and not overwrite:
            raise InputError(
                f'"{path}" exists. Choose another export_file, or set export_overwrite=true. '
                "An export lacks what only a list holds, such as expect, rotate_after and the defaults.",
                "exists",
            )
        if not run.check_mode:
            _files.write_report(path, content)
    except OSError as error:
        message = f'"{path}" cannot be written: {error.strerror}. Choose another export_file.'
        raise KalturaError(message, "unwritable") from None
    run.note(Change(ChangeKind.LIST_WRITTEN, Effect.NEITHER))
