"""make bench: the collection, a uri playbook and a client script, against the same server.

The server is KALTURA_TEST_URL, or else a sandbox. docs/performance.md has the method and the figures.
"""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from tests.sandbox.server import Sandbox
from tests.support.ansible import BIN, environment
from tests.support.kaltura import CHANNELS, Kaltura, acme
from tests.support.proxy import Proxy

HERE = Path(__file__).parent
ROW = "{:34}{:>9}{:>13}{:>8}{:>10}{:>13}{:>9}"


@dataclass
class Trial:
    """Runs for one new account, each through a proxy that counts requests and can delay them."""

    proxy: Proxy
    size: int
    delay: float
    directory: Path

    def __post_init__(self) -> None:
        self.kaltura = Kaltura(self.proxy.upstream.geturl())
        self.kaltura.add_channels()
        self.channels = {f"partner-{number}": f"{CHANNELS}>Course {number}" for number in range(self.size)}
        self.ids = {name: self.kaltura.add_channel(path) for name, path in self.channels.items()}
        self.directory = Path(tempfile.mkdtemp(dir=self.directory))

    def collection(self, label: str, baseline: float | None = None) -> None:
        variables = {
            "partner_access_partners": [acme(name=name, categories=[path]) for name, path in self.channels.items()]
        }
        for run in ("first run", "converged"):
            self._measure(f"{label}, {run}", self._playbook("mediaops.kaltura.onboard", variables), baseline)

    def uri(self) -> float:
        variables = {"names": list(self.ids), "categories": self.ids}
        return self._measure("uri playbook", self._playbook(str(HERE / "uri.yml"), variables), None)

    def client(self, baseline: float) -> None:
        command = [sys.executable, str(HERE / "client.py"), json.dumps(self.ids)]
        self._measure("client script", command, baseline)

    def _playbook(self, playbook: str, variables: Mapping[str, object]) -> list[str]:
        (self.directory / "variables.json").write_text(json.dumps(variables))
        return [str(BIN / "ansible-playbook"), playbook, "-e", "@variables.json"]

    def _measure(self, label: str, command: list[str], baseline: float | None) -> float:
        log = self.directory / "output"
        proxy = self.proxy
        proxy.seen, proxy.delay = [], self.delay
        with log.open("w") as output:
            env = environment(self.directory, **self.kaltura.environment | {"KALTURA_SERVICE_URL": proxy.url})
            start = time.perf_counter()
            process = subprocess.Popen(
                command, cwd=self.directory, env=env, stdin=subprocess.DEVNULL, stdout=output, stderr=output
            )
            megabytes = _peak_megabytes(process)
            seconds = time.perf_counter() - start
        if process.returncode or ("converged" in label and "changed=0" not in log.read_text()):
            raise SystemExit(log.read_text()[-3000:])
        ratio, requests = f"{seconds / baseline:.2f}" if baseline else "", len(proxy.seen)
        each = (f"{seconds / self.size:.2f}", ratio, requests, f"{requests / self.size:.1f}")
        print(ROW.format(label, f"{seconds:.1f}", *each, megabytes or "n/a"), flush=True)
        return seconds


def _peak_megabytes(process: subprocess.Popen[bytes]) -> int:
    """Wait for a process, sampling the memory of it and all its descendants. It needs Linux's /proc."""
    peak = 0
    while True:
        peak = max(peak, _kilobytes(str(process.pid)))
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(0.2)
            return peak // 1024


def _kilobytes(pid: str) -> int:
    try:
        own = int(Path(f"/proc/{pid}/smaps_rollup").read_text().split("Pss:")[1].split()[0])
        children = [
            child for path in Path(f"/proc/{pid}/task").glob("*/children") for child in path.read_text().split()
        ]
    except (OSError, IndexError):
        return 0
    return own + sum(map(_kilobytes, children))


def _heading(title: str) -> None:
    print(f"\n{title}\n{ROW.format('', 'seconds', 'per partner', 'of uri', 'requests', 'per partner', 'peak MB')}")


def main() -> None:
    with contextlib.ExitStack() as stack:
        sandbox = stack.enter_context(Sandbox())
        server = stack.enter_context(Proxy(os.environ.get("KALTURA_TEST_URL") or sandbox.url))
        stand_in = stack.enter_context(Proxy(sandbox.url))
        directory = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        print(f"Server: {os.environ.get('KALTURA_TEST_URL') or 'the sandbox'}")
        for delay in (0, 0.08):
            _heading(f"20 partners, {delay * 1000:.0f} ms added to each request")
            baseline = Trial(server, 20, delay, directory).uri()
            Trial(server, 20, delay, directory).client(baseline)
            Trial(server, 20, delay, directory).collection("collection", baseline)
        _heading("200 partners")
        Trial(server, 200, 0, directory).collection("collection")
        _heading("20 partners in the sandbox, without and with 10,000 tokens, 100,000 users and 50,000 categories")
        Trial(stand_in, 20, 0, directory).collection("empty account")
        crowded = Trial(stand_in, 20, 0, directory)
        sandbox.world.crowd(crowded.kaltura.id, tokens=10_000, users=100_000, categories=50_000)
        crowded.collection("crowded account")


if __name__ == "__main__":
    main()
