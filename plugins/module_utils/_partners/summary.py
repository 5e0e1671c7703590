"""The run in a media administrator's words: a few lines for each partner with news, and one for all the others."""

from __future__ import annotations

import collections
from collections.abc import Iterator
from urllib.parse import urlsplit

from .._rules import spelling, text
from .._rules.reach import Caveat
from . import results
from .records import END, SKIP, Partner, Record, TokenFacts

_SIGNS = {"failed": "!", "created": "+", "changed": "~", "ended": "-", "unchanged": "="}
_MOST_CAUSES = 3
_ONCE_A_RUN = "anonymous_access"


def lines(record: Record) -> list[str]:
    counts = collections.Counter(map(_outcome, record.partners))
    tally = ", ".join(f"{counts[outcome]} {outcome}" for outcome in _SIGNS if counts[outcome]) or "no partner is listed"
    host, planned = urlsplit(record.service_url).netloc, "PLAN, nothing was written: " if record.check_mode else ""
    found = [f"{record.account_name or 'Account'} ({record.partner_id}) at {host}: {planned}{tally}"]
    quiet: dict[str, list[Partner]] = {}
    for partner in record.partners:
        if _outcome(partner) != "unchanged" or partner.notes or len(record.partners) == 1:
            found.append(f"{_SIGNS[_outcome(partner)]} {partner.name}{_standing(record, partner)}")
            found += [f"    {label:8}{words}" for label, words in _details(record, partner) if words]
        else:
            quiet.setdefault(_flag(record, partner), []).append(partner)
    for flag, partners in sorted(quiet.items()):
        count = sum(len(_unread(partner)) for partner in partners)
        caveats = f" ({text.counted(count, 'caveat')})" if count and not flag else ""
        found.append(f"= unchanged{flag}: {text.listing((partner.name for partner in partners), 6)}{caveats}")
    once = [
        each
        for partner in record.partners
        for each in partner.caveats
        if each.code == _ONCE_A_RUN and not each.accepted
    ]
    return [
        *found,
        *(f"note: {note}" for note in (*map(_said, once[:1]), *record.notes)),
        *(f"! {each}" for each in record.problems),
    ]


def verdict(record: Record) -> str:
    """Why the run fails, or nothing. The causes stand in the summary, and only there."""
    failed = [partner.name for partner in record.partners if partner.error]
    drifted = [
        partner.name for partner in record.partners if partner.changes and record.check_mode and record.fail_on_drift
    ]
    parts = [
        f"{len(failed)} of {text.counted(len(record.partners), 'partner')} failed: {text.listing(failed)}."
        if failed
        else "",
        f"Drift: {text.listing(drifted)} would change." if drifted else "",
        "The run's input needs attention." if record.problems else "",
    ]
    return " ".join([*filter(None, parts), "The summary above says more."]) if any(parts) else ""


def _outcome(partner: Partner) -> str:
    if partner.error or not partner.changes:
        return "failed" if partner.error else "unchanged"
    return "ended" if partner.fate == END else "created" if partner.is_new else "changed"


def _standing(record: Record, partner: Partner) -> str:
    state, token = results.state(partner), partner.token
    if partner.error or partner.fate == SKIP:
        return ": FAILED" if partner.error else ": listed as absent"
    if token is None:
        is_sure = partner.changes and not record.check_mode and not any("GO ON" in note for note in partner.if_changed)
        return ": it has no access now" if is_sure else "" if partner.changes else ": it has no token"
    if state == "suspended":
        return f": {_suspended(partner)}"
    day = (token.expires_at or "")[:10]
    return f": EXPIRED at {token.expires_at}" if state == "expired" else f", until {day}" if day else ", with no expiry"


def _suspended(partner: Partner) -> str:
    held = " and on hold" if partner.token and partner.token.hold else ""
    return (
        f"SUSPENDED{held}"
        if results.sessions_stopped(partner)
        else f"no new sessions{held}, but LIVE ONES GO ON until they expire"
    )


def _flag(record: Record, partner: Partner) -> str:
    state = results.state(partner)
    if state != "present":
        return f", {_suspended(partner) if state == 'suspended' else state.upper() if partner.token else state}"
    if partner.proof and partner.proof.unproven:
        return ", NOT PROVEN in full"
    return "" if _destinations(partner) or record.check_mode else ", secret sent NOWHERE"


def _details(record: Record, partner: Partner) -> Iterator[tuple[str, str]]:
    if _outcome(partner) != "created":
        yield "planned" if record.check_mode else "did", text.listing(partner.changes)
    yield "why", partner.error or ""
    token = None if partner.error else partner.token
    if token and token.state == "present":
        yield from _access(partner, token)
    yield from (("note", note) for note in partner.notes)
    if partner.changes and not partner.error:
        yield from (("note", note) for note in partner.if_changed)
    yield "left", text.listing(partner.left_alone)
    if token:
        is_lost = token.state == "present" and not record.check_mode
        nowhere = "went NOWHERE: give a public_key, delivery tasks or a credentials directory, and run again"
        if not {"created token", "rotated token"} & set(partner.changes):
            nowhere = "is as it was. It went NOWHERE in this run, which had no public_key, delivery tasks or directory"
        yield "secret", _destinations(partner) or (nowhere if is_lost else "")


def _access(partner: Partner, token: TokenFacts) -> Iterator[tuple[str, str]]:
    admin = "" if token.session_type == "user" else ", in ADMIN sessions"
    yield "can", "; ".join(partner.abilities or ["nothing beyond what every session can"]) + admin
    places = [item.path if item.level == "member" else f"{item.path} ({item.level})" for item in partner.categories]
    yield "in", (text.listing(places, 3) or "open categories only") if partner.is_confined else "the whole account"
    yield from (("old", f"token works until {old['expires_at']}") for old in token.predecessors[:1])
    if (proof := partner.proof) and proof.permissions is not None:
        calls = f"{text.counted(len(proof.allowed), 'call')} allowed and {len(proof.refused)} refused"
        untried = len(partner.role.actions if partner.role else []) - len(proof.allowed)
        tried = (
            f"{calls}, as planned; {untried} not tried"
            if proof.allowed or proof.refused
            else "its permissions, but no calls"
        )
        yield "tried", f"with its own session: {tried}"
    yield from (("note", f"NOT PROVEN: {why}") for why in (proof.unproven if proof else []))
    if not partner.access_changed:
        counts = (
            (len(_unread(partner)), "caveat", ""),
            (len(partner.cannot_work), "call that cannot work", "calls that cannot work"),
        )
        yield "note", " and ".join(text.counted(*count) for count in counts if count[0])
        return
    if partner.by_id:
        yield "by id", f"given an id, it can also {text.joined(['reach uncategorised entries', *partner.by_id])}"
    yield from (("note", _said(caveat)) for caveat in _unread(partner))
    by_cause: dict[str, list[str]] = {}
    for each in partner.cannot_work:
        by_cause.setdefault(f"{each.reason}. Fix: {each.fix}", []).append(each.action)
    causes = [f"{spelling.listing(calls)}: {cause}" for cause, calls in by_cause.items()]
    yield from (("cannot", cause) for cause in causes[:_MOST_CAUSES])
    if more := causes[_MOST_CAUSES:]:
        yield "cannot", text.counted(len(more), "more kind of call", "more kinds of call")


def _unread(partner: Partner) -> list[Caveat]:
    return [caveat for caveat in partner.caveats if not caveat.accepted and caveat.code != _ONCE_A_RUN]


def _said(caveat: Caveat) -> str:
    return f"{caveat.message} To stop that: {caveat.fix} ({caveat.code})"


def _destinations(partner: Partner) -> str:
    places = (
        partner.credentials_file,
        "delivered by your tasks" if partner.delivered else None,
        partner.encrypted_secret and f"encrypted to its public key: {partner.encrypted_secret}",
    )
    return "; ".join(filter(None, places))
