import contextlib
import gc
import os

import pytest
from hypothesis import settings

from .sandbox.server import Sandbox
from .support.ansible import Ansible, warm_up
from .support.arrange import Arrange
from .support.kaltura import Kaltura
from .support.modules import Modules
from .support.proxy import Proxy
from .support.steps import Steps

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=200)
settings.load_profile("seeded")


def pytest_xdist_auto_num_workers():
    """Three for each core, since a test often waits: for a task to be polled, or out one of the collection's pauses."""
    return 3 * (os.cpu_count() or 1)


def pytest_configure(config):
    """With no core to spare, each worker keeps to one: forks and threads cost more when they span cores."""
    worker = getattr(config, "workerinput", None)
    cores = sorted(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else []
    if worker and cores and worker["workercount"] % len(cores) == 0:
        number = int(worker["workerid"].removeprefix("gw"))
        os.sched_setaffinity(0, {cores[number % len(cores)]})


def pytest_collection_finish():
    """By default, a tenth of the time goes to looking for garbage among the tests and their imports."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(autouse=True)
def _own_environment(monkeypatch):
    """Keep a developer's account and proxy out of the tests, and the hosted service out of reach."""
    for name in list(os.environ):
        if (name.startswith("KALTURA_") and name != "KALTURA_TEST_URL") or name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("KALTURA_SERVICE_URL", "http://127.0.0.1:9")


@pytest.fixture(scope="session")
def shared_url():
    if url := os.environ.get("KALTURA_TEST_URL"):
        yield url
    else:
        with Sandbox() as sandbox:
            yield sandbox.url


@pytest.fixture
def sandbox():
    """A sandbox of the test's own, for tests that need its controls. They use it even with KALTURA_TEST_URL."""
    with Sandbox() as running:
        yield running


@pytest.fixture
def kaltura(request, shared_url):
    """A new account with three members-only channels."""
    account = Kaltura(request.getfixturevalue("sandbox").url if "sandbox" in request.fixturenames else shared_url)
    account.add_channels()
    return account


@pytest.fixture
def proxy(kaltura):
    with Proxy(kaltura.url) as running:
        yield running


@pytest.fixture
def modules(kaltura, proxy):
    return Modules({"service_url": proxy.url, "partner_id": kaltura.id, "admin_secret": kaltura.secret})


@pytest.fixture(scope="session")
def warm(tmp_path_factory):
    with contextlib.closing(warm_up(tmp_path_factory.mktemp("warm"))) as running:
        yield running


@pytest.fixture
def ansible(kaltura, proxy, tmp_path, warm):
    return Ansible(tmp_path, kaltura.environment | {"KALTURA_SERVICE_URL": proxy.url}, warm)


@pytest.fixture
def steps(modules, tmp_path):
    """The role without Ansible, for a test of what happens in Kaltura. Its files land where ``ansible`` has them."""
    return Steps(Modules(modules.connection), tmp_path)


@pytest.fixture
def arrange(modules, ansible):
    return Arrange(modules.connection, ansible)


@pytest.fixture
def vendor(modules, proxy):
    """A role and a user, as the options of a token that would use them."""
    role = modules.ok("role", name="Vendor", preset="read_only")["role"]
    modules.ok("user", user_id="svc")
    proxy.seen.clear()
    return {"name": "vendor", "role": role["id"], "user_id": "svc", "expiry": "1y"}
