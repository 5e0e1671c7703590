"""The run in a media administrator's words: a few lines for each partner with news, and one for all the others."""

from __future__ import annotations

import collections
from collections.abc import Iterator
from urllib.parse import urlsplit

from .._rules import text
from . import results
from .records import END, SKIP, Partner, Record

_SIGNS = {"failed": "!", "created": "+", "changed": "~", "ended": "-", "unchanged": "="}


def lines(record: Record) -> list[str]:
    counts = collections.Counter(map(_outcome, record.partners))
    tally = ", ".join(f"{counts[outcome]} {outcome}" for outcome in _SIGNS if counts[outcome]) or "no partner is listed"
    host, planned = urlsplit(record.service_url).netloc, "PLAN, nothing was written: " if record.check_mode else ""
    found = [f"{record.account_name or 'Account'} ({record.partner_id}) at {host}: {planned}{tally}"]
    quiet = []
    for partner in record.partners:
        if _outcome(partner) != "unchanged" or partner.notes or len(record.partners) == 1:
            found.append(f"{_SIGNS[_outcome(partner)]} {partner.name}{_standing(partner)}")
            found += [f"    {label:8}{words}" for label, words in _details(record, partner) if words]
        else:
            quiet.append(partner)
    by_flag: dict[str, list[str]] = {}
    for partner in quiet:
        by_flag.setdefault(_flag(record, partner), []).append(partner.name)
    return found + [f"= unchanged{flag}: {text.listing(names, 6)}" for flag, names in sorted(by_flag.items())]


def verdict(record: Record) -> str:
    """Why the run fails, or nothing. The causes stand in the summary, and only there."""
    failed = [partner.name for partner in record.partners if partner.error]
    tally = f"{len(failed)} of {text.counted(len(record.partners), 'partner')} failed"
    return f"{tally}: {text.listing(failed)}. The summary above says why." if failed else ""


def _outcome(partner: Partner) -> str:
    if partner.error or not partner.changes:
        return "failed" if partner.error else "unchanged"
    return "ended" if partner.fate == END else "created" if partner.is_new else "changed"


def _standing(partner: Partner) -> str:
    state, token = results.state(partner), partner.token
    if state == "failed" or token is None:
        ended = ": it has no access now" if partner.changes and not partner.notes else ""
        return ": FAILED" if partner.error else ": listed as absent" if partner.fate == SKIP else ended
    day = (token.expires_at or "")[:10]
    if state == "suspended":
        return ": SUSPENDED" if results.sessions_stopped(partner) else ": SUSPENDED, but its live sessions go on"
    return f": EXPIRED at {token.expires_at}" if state == "expired" else f", until {day}" if day else ", with no expiry"


def _flag(record: Record, partner: Partner) -> str:
    state = results.state(partner)
    if state != "present":
        return f", {state.upper() if partner.token else state}"
    if partner.proof and partner.proof.unproven:
        return ", NOT PROVEN in full"
    return "" if _destinations(partner) or record.check_mode else ", secret sent NOWHERE"


def _details(record: Record, partner: Partner) -> Iterator[tuple[str, str]]:
    if _outcome(partner) != "created":
        yield "would" if record.check_mode else "did", text.listing(partner.changes)
    yield "why", partner.error or ""
    yield from (("note", note) for note in partner.notes)
    yield "left", text.listing(partner.left_alone)
    if partner.error or partner.token is None or partner.token.state == "expired":
        return
    if partner.token.state == "present":
        role, proof = partner.role, partner.proof
        yield "can", f"write {text.listing(role.write_actions, 3) or 'nothing'}" if role else "do anything"
        yield "in", text.listing((item.path for item in partner.categories), 3)
        yield from (("old", f"token works until {old['expires_at']}") for old in partner.token.predecessors[:1])
        if proof:
            yield from (("note", f"NOT PROVEN: {why}") for why in proof.unproven)
            if proof.other_categories is not None:
                yield "tried", f"with its own session: sees {proof.other_categories} other categories"
    nowhere = "went NOWHERE: give a public_key, delivery tasks or a credentials directory, and run again"
    yield "secret", _destinations(partner) or ("" if record.check_mode or partner.token.state != "present" else nowhere)


def _destinations(partner: Partner) -> str:
    places = (
        partner.credentials_file,
        "delivered by your tasks" if partner.delivered else None,
        partner.encrypted_secret and f"encrypted to its public key: {partner.encrypted_secret}",
    )
    return "; ".join(filter(None, places))
