import pytest

from plugins.module_utils._api import settings
from plugins.module_utils._resources.account import Account as Connection

from ..support.ansible import OLD_SESSIONS
from ..support.in_process import Account, wired_sandbox


@pytest.fixture(scope="module")
def wired():
    with wired_sandbox() as sandbox:
        yield sandbox


@pytest.fixture
def account(wired):
    found = Account(wired.url)
    found.tolerate(OLD_SESSIONS)
    return found


@pytest.fixture(scope="module")
def catalogue(wired):
    """The permissions of a new account."""
    options = Account(wired.url).modules.connection
    return Connection(settings.endpoint(options), settings.credential(options)).catalogue
