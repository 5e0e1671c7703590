"""The lines below a partner's name in the summary, each as a label and its words."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..._rules import spelling, text
from ..._rules.changes import NEW_SECRET, kinds, sentences, tasks
from ..._rules.reach import Caveat
from ..records import Partner, Proof, Record, TokenFacts
from . import wording

Line = tuple[str, str]

_MOST_CAUSES = 3
_ONCE_A_RUN = "anonymous_access"


def of(record: Record, partner: Partner, *, is_created: bool) -> Iterator[Line]:
    if not is_created:
        yield "planned" if record.check_mode else "did", text.listing(sentences(partner.changes))
    yield "why", partner.error or ""
    yield "to do", text.listing(tasks(partner.to_do))
    token = None if partner.error else partner.token
    if token and token.works:
        yield from _access(partner, token)
    notes = partner.notes + partner.notes_on_change if partner.changes and not partner.error else partner.notes
    yield from (("note", wording.sentence(note)) for note in notes)
    yield "left", text.listing(map(wording.sentence, partner.left_alone))
    if token:
        yield "secret", _secret(record, partner, token)


def about_the_account(partners: Sequence[Partner]) -> list[str]:
    caveats = [each for partner in partners for each in partner.caveats if each.code == _ONCE_A_RUN]
    return [_said(caveat) for caveat in caveats if not caveat.accepted][:1]


def unread_caveats(partner: Partner) -> list[Caveat]:
    return [caveat for caveat in partner.caveats if not caveat.accepted and caveat.code != _ONCE_A_RUN]


def destinations(partner: Partner) -> str:
    places = (
        partner.credentials_file,
        "delivered by your tasks" if partner.delivered else None,
        partner.encrypted_secret and f"encrypted to its public key: {partner.encrypted_secret}",
    )
    return "; ".join(filter(None, places))


def _access(partner: Partner, token: TokenFacts) -> Iterator[Line]:
    admin = "" if token.session_type == "user" else ", in ADMIN sessions"
    yield "can", "; ".join(partner.abilities or ["nothing beyond what every session can"]) + admin
    yield "in", _places(partner)
    yield from (("old", f"token works until {old.expires_at}") for old in token.predecessors[:1])
    if partner.proof:
        yield from _proof(partner, partner.proof)
    if partner.access_changed:
        yield from _what_is_open(partner)
        yield from _cannot(partner)
    else:
        yield "note", _counts(partner)


def _places(partner: Partner) -> str:
    if not partner.is_confined:
        return "the whole account"
    places = [item.path if item.level == "member" else f"{item.path} ({item.level})" for item in partner.categories]
    return text.listing(places, 3) or "open categories only"


def _proof(partner: Partner, proof: Proof) -> Iterator[Line]:
    if proof.allowed or proof.refused:
        untried = len(partner.role.actions if partner.role else []) - len(proof.allowed)
        calls = f"{text.counted(len(proof.allowed), 'call')} allowed and {len(proof.refused)} refused"
        yield "tried", f"with its own session: {calls}, as planned; {untried} not tried"
    elif proof.permissions is not None:
        yield "tried", "with its own session: its permissions, but no calls"
    yield from (("note", f"NOT PROVEN: {why}") for why in proof.unproven)


def _what_is_open(partner: Partner) -> Iterator[Line]:
    if partner.by_id:
        yield "by id", f"given an id, it can also {text.joined(['reach uncategorised entries', *partner.by_id])}"
    yield from (("note", _said(caveat)) for caveat in unread_caveats(partner))


def _cannot(partner: Partner) -> Iterator[Line]:
    by_cause: dict[tuple[str, str], list[str]] = {}
    for each in partner.cannot_work:
        by_cause.setdefault((each.reason, each.fix), []).append(each.action)
    causes = [f"{spelling.listing(calls)}: {reason}. Fix: {fix}" for (reason, fix), calls in by_cause.items()]
    yield from (("cannot", cause) for cause in causes[:_MOST_CAUSES])
    if more := causes[_MOST_CAUSES:]:
        yield "cannot", text.counted(len(more), "more kind of call", "more kinds of call")


def _counts(partner: Partner) -> str:
    counts = (
        (len(unread_caveats(partner)), "caveat", "caveats"),
        (len(partner.cannot_work), "call that cannot work", "calls that cannot work"),
    )
    return " and ".join(text.counted(*count) for count in counts if count[0])


def _secret(record: Record, partner: Partner, token: TokenFacts) -> str:
    if destinations(partner) or record.check_mode or not token.works:
        return destinations(partner)
    if kinds(partner.changes) & NEW_SECRET:
        return "went NOWHERE: give a public_key, delivery tasks or a credentials directory, and run again"
    return "is as it was. It went NOWHERE in this run, which had no public_key, delivery tasks or directory"


def _said(caveat: Caveat) -> str:
    return f"{caveat.message} To stop that: {caveat.fix} ({caveat.code})"
