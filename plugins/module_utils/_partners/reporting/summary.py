"""The run in a media administrator's words: a few lines for each partner with news, and one for all the others."""

from __future__ import annotations

import collections
from collections.abc import Iterator
from enum import Enum
from urllib.parse import urlsplit

from ..._resources.changes import ChangeKind, kinds
from ..._values import text, times
from ..notes import NoteCode
from ..records import KeepOrEnd, Partner, RunRecord
from . import details, wording


class PartnerStatus(Enum):
    FAILED = "!"
    CREATED = "+"
    CHANGED = "~"
    ENDED = "-"
    UNCHANGED = "="


def lines(record: RunRecord) -> list[str]:
    with_news = [partner for partner in record.partners if _has_news(record, partner)]
    return [
        _heading(record),
        *(line for partner in with_news for line in _about(record, partner)),
        *_about_the_unchanged(record, [partner for partner in record.partners if not _has_news(record, partner)]),
        *(f"note: {words}" for words in details.about_the_account(record.partners)),
        *(f"note: {wording.sentence(note)}" for note in record.notes),
        *(f"! {wording.sentence(note)}" for note in record.problems),
    ]


def verdict(record: RunRecord) -> str:
    """Why the run fails, or nothing. The causes stand in the summary, and only there."""
    reasons = []
    if failed := [partner.name for partner in record.partners if partner.error]:
        total = text.counted(len(record.partners), "partner")
        reasons.append(f"{len(failed)} of {total} failed: {text.listing(failed)}.")
    drifted = [partner.name for partner in record.partners if partner.changes]
    if drifted and record.check_mode and record.fail_on_drift:
        reasons.append(f"Drift: {text.listing(drifted)} would change.")
    if unmet := [partner.name for partner in record.partners if partner.unmet and not partner.error]:
        reasons.append(f"What is expected of {text.listing(unmet)} does not hold.")
    if record.problems:
        reasons.append("The run's input needs attention.")
    return " ".join([*reasons, "The summary above says more."]) if reasons else ""


def status_of(partner: Partner) -> PartnerStatus:
    if partner.error:
        return PartnerStatus.FAILED
    if not partner.changes:
        return PartnerStatus.UNCHANGED
    if partner.keep_or_end is KeepOrEnd.END:
        return PartnerStatus.ENDED
    return PartnerStatus.CREATED if partner.is_new else PartnerStatus.CHANGED


def _has_news(record: RunRecord, partner: Partner) -> bool:
    return (
        status_of(partner) is not PartnerStatus.UNCHANGED
        or bool(partner.notes or partner.unmet)
        or len(record.partners) == 1
    )


def _heading(record: RunRecord) -> str:
    counts = collections.Counter(map(status_of, record.partners))
    tally = ", ".join(f"{counts[each]} {each.name.lower()}" for each in PartnerStatus if counts[each])
    account = f"{record.account_name or 'Account'} ({record.partner_id}) at {urlsplit(record.service_url).netloc}"
    planned = "PLAN, nothing was written: " if record.check_mode else ""
    return f"{account}: {planned}{tally or 'no partner is listed'}"


def _about(record: RunRecord, partner: Partner) -> Iterator[str]:
    yield f"{status_of(partner).value} {partner.name}{_status(record, partner)}"
    for label, words in details.lines_about(record, partner, is_created=status_of(partner) is PartnerStatus.CREATED):
        if words:
            yield f"    {label:8}{words}"


def _about_the_unchanged(record: RunRecord, partners: list[Partner]) -> Iterator[str]:
    by_flag: dict[str, list[Partner]] = {}
    for partner in partners:
        by_flag.setdefault(_flag(record, partner), []).append(partner)
    for flag, alike in sorted(by_flag.items()):
        still_open = details.still_open(alike)
        caveats = f" ({still_open})" if still_open and not flag else ""
        yield f"= unchanged{flag}: {text.listing((partner.name for partner in alike), 6)}{caveats}"


def _status(record: RunRecord, partner: Partner) -> str:
    if partner.error:
        is_revoked = partner.keep_or_end is KeepOrEnd.END and ChangeKind.TOKEN_REVOKED in kinds(
            partner.changes
        ) - kinds(partner.to_do)
        return ": FAILED, but its token is revoked" if is_revoked and not record.check_mode else ": FAILED"
    if partner.keep_or_end is KeepOrEnd.SKIP:
        return ": listed as absent"
    if partner.token is None:
        return _ended(record, partner)
    if partner.state == "suspended":
        return f": {_suspended(partner)}"
    expiry = times.iso(partner.token.expiry)
    if partner.state == "expired":
        return f": EXPIRED at {expiry}"
    return f", until {expiry[:10]}" if expiry else ", with no expiry"


def _ended(record: RunRecord, partner: Partner) -> str:
    if not partner.changes:
        return ": it has no token"
    may_live_on = any(note.code is NoteCode.SESSIONS_OUTLIVE for note in partner.notes_on_change)
    return "" if record.check_mode or may_live_on else ": it has no access now"


def _suspended(partner: Partner) -> str:
    held = " and on hold" if partner.token and partner.token.is_held else ""
    if partner.sessions_stopped:
        return f"SUSPENDED{held}"
    return f"no new sessions{held}, but LIVE ONES GO ON until they expire"


def _flag(record: RunRecord, partner: Partner) -> str:
    """What sets an unchanged partner apart from those that simply work."""
    if partner.state == "suspended":
        return f", {_suspended(partner)}"
    if partner.state != "present":
        return f", {partner.state.upper() if partner.token else partner.state}"
    if partner.proof and partner.proof.unproven:
        return ", NOT PROVEN in full"
    if details.failing_calls(partner):
        return ", with calls that CANNOT WORK"
    has_its_secret = details.destinations(partner) or details.is_with_its_holder(partner)
    return "" if has_its_secret or record.check_mode else ", secret sent NOWHERE"
