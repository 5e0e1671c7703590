"""A partner's side of the job: Kaltura's own generated client, started from a credentials file."""

import contextlib
import hashlib
import io
import json
from pathlib import Path
from urllib.parse import parse_qsl, urljoin, urlsplit

import pytest
import requests
from KalturaClient import KalturaClient, KalturaConfiguration
from KalturaClient.exceptions import KalturaException
from KalturaClient.Plugins import Core

from .kaltura import acme


def onboard(arrange, **changes):
    """Give acme this entry. Return its result, and a client that holds only what acme was handed."""
    result = arrange.partner(acme(**changes))
    return result, log_in(json.loads(Path(result["credentials_file"]).read_text()))


def log_in(credentials):
    configuration = KalturaConfiguration()
    configuration.serviceUrl = _on_loopback(credentials["service_url"])
    client = KalturaClient(configuration)
    widget = client.session.startWidgetSession(f"_{credentials['partner_id']}").ks
    client.setKs(widget)
    proof = hashlib.new(credentials["hash_type"].lower(), (widget + credentials["token_secret"]).encode())
    client.setKs(client.appToken.startSession(credentials["token_id"], proof.hexdigest()).ks)
    return client


def uploaded(client, name, data):
    """Upload a file, and return the resource that stands for it."""
    token = client.uploadToken.add(Core.KalturaUploadToken(fileName=name))
    file = io.BytesIO(data)
    file.name = name
    client.uploadToken.upload(token.id, file)
    return Core.KalturaUploadedFileTokenResource(token=token.id)


def fetched(url):
    """The file at an address that Kaltura gave out, or None if it is refused."""
    address, _, query = _on_loopback(url).partition("?")
    # The client's own serve addresses lead through the tests' proxy, which takes API calls only by POST.
    if form := "/api_v3/" in address and dict(parse_qsl(query)):
        response = requests.post(address, form, allow_redirects=False, timeout=60)
    else:
        response = requests.get(url, allow_redirects=False, timeout=60)
    if response.is_redirect:
        return fetched(urljoin(address, response.headers["Location"]))
    return response.content if response.ok and response.content else None


@contextlib.contextmanager
def refused(*codes):
    """Without codes, it is the role that must refuse."""
    with pytest.raises(KalturaException) as failure:
        yield
    assert failure.value.code in (codes or ("SERVICE_FORBIDDEN",))


def _on_loopback(url):
    assert urlsplit(url).hostname in ("127.0.0.1", "localhost", "::1")
    return url
