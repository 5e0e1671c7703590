"""The planners' rules: plan, apply, and see what the account then holds. With KALTURA_TEST_URL, on that server."""

import os

import pytest

from ...support.in_process import Account, wired_sandbox
from ...support.kaltura import BOTH, working_partners


@pytest.fixture
def sandbox():
    """For tests that need the sandbox's controls. They use it even with KALTURA_TEST_URL."""
    with wired_sandbox() as wired:
        yield wired


@pytest.fixture
def account(request, tmp_path):
    url = os.environ.get("KALTURA_TEST_URL")
    if not url or "sandbox" in request.fixturenames:
        url = request.getfixturevalue("sandbox").url
    return Account(url, tmp_path)


@pytest.fixture
def kaltura(account):
    return account.kaltura


@pytest.fixture
def modules(account):
    return account.modules


@pytest.fixture
def proxy():
    pytest.fail("Nothing here goes through the proxy, so it would see no request. Put the test in tests/integration.")


@pytest.fixture
def live(kaltura, account):
    """Two partners, and a function that names those whose tokens work."""
    account.apply_list(BOTH)
    return working_partners(kaltura, account)
