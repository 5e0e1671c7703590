import os

import pytest

from .sandbox.server import Sandbox
from .support.kaltura import Kaltura
from .support.proxy import Proxy


@pytest.fixture(scope="session")
def server_url():
    """The server of KALTURA_TEST_URL, or else a sandbox."""
    if url := os.environ.get("KALTURA_TEST_URL"):
        yield url
    else:
        with Sandbox() as sandbox:
            yield sandbox.url


@pytest.fixture
def kaltura(server_url):
    account = Kaltura(server_url)
    account.add_channels()
    return account


@pytest.fixture
def proxy(kaltura):
    with Proxy(kaltura.url) as running:
        yield running
