"""Really trying a read on an entry, with a token's own session. No write is ever tried."""

from __future__ import annotations

from collections.abc import Callable

from ..._access.decision.answers import Answer
from ..._access.decision.calls import FILE_ADDRESS
from ..._access.decision.effects import Deed
from ..._access.decision.jobs import Job, Way
from ..._access.decision.targets import Entry, EntryKind
from ..._api import login
from ..._api.client import Client, only, pager, where
from ..._errors import ApiError, TransportError
from ..._model.token import Token
from ..._values import times
from ..run import Run

# What says no about the entry. Any other error says nothing, as when the session may not come from here.
_REFUSALS = ("SERVICE_FORBIDDEN", "FEATURE_FORBIDDEN", "ENTRY_ID_NOT_FOUND", "ASSET_ID_NOT_FOUND", "ASSET_NOT_ALLOWED")
_SESSION_SECONDS = 5 * times.MINUTE
_READY = 2


class EntryReader:
    def __init__(self, run: Run, token: Token) -> None:
        """The token must have its secret. The session is left to expire, since ending it would lock the token out."""
        self._run, transport = run, run.account.transport
        self._ks = login.with_token(transport, token.id, token.secret, token.hash_type, _SESSION_SECONDS)["ks"]
        self._client = Client(transport, self._ks)

    def succeeds(self, job: Job, entry: Entry) -> bool | None:
        """Return None if the job cannot be tried, or Kaltura's answer does not tell."""
        results = []
        for way in _ways_to_try(job):
            if way.holds_for(entry.kind):
                results.append(self._call(way, entry))
                if results[-1]:
                    return True
        return False if results and None not in results else None

    def _call(self, way: Way, entry: Entry) -> bool | None:
        try:
            return _WAYS[way.call](self, way, entry)
        except ApiError as error:
            return False if error.code in _REFUSALS else None

    def _get(self, way: Way, entry: Entry) -> bool:
        return bool(self._client.read(way.call, entryId=entry.id))

    def _list(self, way: Way, entry: Entry) -> bool:
        # A filter by id is answered otherwise than a search is.
        by_time = {"createdAtGreaterThanOrEqual": entry.created, "createdAtLessThanOrEqual": entry.created}
        is_by_id = way.effect is not None and way.effect.deed is Deed.READS
        kind = "MediaEntry" if way.call == "media.list" else "BaseEntry"
        query = where(kind, idEqual=entry.id) if is_by_id else where(kind, **by_time)
        return any(row["id"] == entry.id for row in self._client.list_all(way.call, **query, **only("id")))

    def _search(self, way: Way, entry: Entry) -> bool | None:
        item = {"objectType": "KalturaESearchEntryItem", "fieldName": "id", "itemType": 1, "searchTerm": entry.id}
        operator = {"objectType": "KalturaESearchEntryOperator", "searchItems": [item]}
        query = {"objectType": "KalturaESearchEntryParams", "searchOperator": operator}
        # A search leaves out an entry that is not ready, whoever asks.
        return bool(self._client.read(way.call, searchParams=query)["totalCount"]) or (
            False if entry.is_ready else None
        )

    def _address(self, _way: Way, entry: Entry) -> bool | None:
        if entry.kind is not EntryKind.VIDEO:
            return None
        account = self._run.account
        path = f"/p/{account.endpoint.partner_id}/sp/0/playManifest/entryId/{entry.id}/format/download/flavorParamIds/0"
        return account.transport.leads_to_a_file(f"{path}/ks/{self._ks}")

    def _link(self, way: Way, entry: Entry) -> bool | None:
        page = self._run.read(("flavorAsset.list", where("Asset", entryIdEqual=entry.id) | pager(1)))
        ready = [row["id"] for row in page.get("objects") or [] if int(row["status"]) == _READY]
        if not ready:
            return None
        try:
            return bool(self._client.read(way.call, id=ready[0]))
        except TransportError as error:
            # Kaltura refuses a file with an empty answer.
            return False if error.code == "not_kaltura" else None


_WAYS: dict[str, Callable[[EntryReader, Way, Entry], bool | None]] = {
    **dict.fromkeys(("baseentry.get", "media.get", "livestream.get"), EntryReader._get),
    "elasticsearch_esearch.searchentry": EntryReader._search,
    **dict.fromkeys(("baseentry.list", "media.list"), EntryReader._list),
    FILE_ADDRESS: EntryReader._address,
    "flavorasset.geturl": EntryReader._link,
}


def can_try(job: Job) -> bool:
    return bool(_ways_to_try(job))


def can_confirm(job: Job, answer: Answer) -> bool:
    """Whether trying would show that the answer is right. A detour is never tried."""
    return can_try(job) and (answer.is_refused or (answer.by in _WAYS and not answer.is_indirect) or answer.by is None)


def _ways_to_try(job: Job) -> list[Way]:
    if len(job.needs) > 1:
        return []
    return [way for way in job.needs[0] if way.call in _WAYS and not way.route.is_detour]
