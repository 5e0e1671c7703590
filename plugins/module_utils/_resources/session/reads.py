"""Really trying a read on an entry, with a token's own session. No write is ever tried."""

from __future__ import annotations

from collections.abc import Callable

from ..._access.decision.calls import FILE_ADDRESS
from ..._access.decision.jobs import Job
from ..._access.decision.targets import Entry
from ..._api import login
from ..._api.client import Client, only, pager, where
from ..._errors import ApiError, TransportError
from ..._model.token import Token
from ..._values import times
from ..run import Run

# What says no about the entry. Any other error says nothing, as when the session may not come from here.
_REFUSALS = ("SERVICE_FORBIDDEN", "ENTRY_ID_NOT_FOUND", "ASSET_ID_NOT_FOUND", "ASSET_NOT_ALLOWED")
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
        if not can_try(job):
            return None
        results = [self._call(call, entry) for call in job.needs[0]]
        return any(results) or (None if None in results else False)

    def _call(self, call: str, entry: Entry) -> bool | None:
        try:
            return _WAYS[call](self, call, entry)
        except ApiError as error:
            return False if error.code in _REFUSALS else None

    def _get(self, call: str, entry: Entry) -> bool:
        return bool(self._client.read(call, entryId=entry.id))

    def _list(self, call: str, entry: Entry) -> bool:
        # A filter by id would be answered otherwise than a search is.
        kind = "MediaEntry" if call == "media.list" else "BaseEntry"
        query = where(kind, createdAtGreaterThanOrEqual=entry.created, createdAtLessThanOrEqual=entry.created)
        return any(row["id"] == entry.id for row in self._client.list_all(call, **query, **only("id")))

    def _address(self, _call: str, entry: Entry) -> bool | None:
        account = self._run.account
        path = f"/p/{account.endpoint.partner_id}/sp/0/playManifest/entryId/{entry.id}/format/download/flavorParamIds/0"
        return account.transport.leads_to_a_file(f"{path}/ks/{self._ks}")

    def _link(self, call: str, entry: Entry) -> bool | None:
        page = self._run.read(("flavorAsset.list", where("Asset", entryIdEqual=entry.id) | pager(1)))
        ready = [row["id"] for row in page.get("objects") or [] if int(row["status"]) == _READY]
        if not ready:
            return None
        try:
            return bool(self._client.read(call, id=ready[0]))
        except TransportError as error:
            # Kaltura refuses a file with an empty answer.
            return False if error.code == "not_kaltura" else None


_WAYS: dict[str, Callable[[EntryReader, str, Entry], bool | None]] = {
    **dict.fromkeys(("baseentry.get", "media.get"), EntryReader._get),
    **dict.fromkeys(("baseentry.list", "media.list"), EntryReader._list),
    FILE_ADDRESS: EntryReader._address,
    "flavorasset.geturl": EntryReader._link,
}


def can_try(job: Job) -> bool:
    return len(job.needs) == 1 and job.calls <= _WAYS.keys()
