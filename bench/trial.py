"""Running one contender for one new account, and measuring it."""

from __future__ import annotations

import contextlib
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from tests.support.ansible import BIN, environment
from tests.support.kaltura import BIOLOGY, CHANNELS, Kaltura, acme
from tests.support.proxy import Proxy

HERE = Path(__file__).parent


@dataclass(frozen=True)
class Reading:
    partners: int
    seconds: float
    server_seconds: float
    requests: int
    megabytes: int


class Trial:
    """Each run goes through a proxy that counts and times requests, and can delay them."""

    def __init__(self, proxy: Proxy, parent: Path, size: int, delay: float = 0) -> None:
        self.proxy, self.delay = proxy, delay
        self.directory = Path(tempfile.mkdtemp(dir=parent))
        self.kaltura = Kaltura(proxy.upstream.geturl())
        self.kaltura.add_channels()
        self.channels = {f"partner-{number}": f"{CHANNELS}>Course {number}" for number in range(size)}
        self.ids = {name: self.kaltura.add_channel(path) for name, path in self.channels.items()}

    def collection(self) -> dict[str, Reading]:
        partners = [acme(name=name, categories=[path]) for name, path in self.channels.items()]
        command = self._playbook("mediaops.kaltura.onboard", {"partner_access_partners": partners})
        return {"first run": self._measure(command), "converged": self._measure(command, expected="changed=0")}

    def review(self, tokens: int) -> dict[str, Reading]:
        runs: dict[str, dict[str, str]] = {
            "audit": {"audit_html": "review.html", "audit_access_csv": "access.csv"},
            "explain": {"explain_category": BIOLOGY},
            "export": {},
        }
        return {
            playbook: replace(self._measure(self._playbook(f"mediaops.kaltura.{playbook}", variables)), partners=tokens)
            for playbook, variables in runs.items()
        }

    def playbook(self, name: str, variables: Mapping[str, object], *options: str) -> Reading:
        return self._measure([*self._playbook(name, variables), *options])

    def uri(self) -> Reading:
        return self._measure(self._playbook(str(HERE / "uri.yml"), {"names": list(self.ids), "categories": self.ids}))

    def client(self) -> Reading:
        return self._measure([sys.executable, str(HERE / "client.py"), json.dumps(self.ids)])

    def _playbook(self, playbook: str, variables: Mapping[str, object]) -> list[str]:
        (self.directory / "variables.json").write_text(json.dumps(variables))
        return [str(BIN / "ansible-playbook"), playbook, "-e", "@variables.json"]

    def _measure(self, command: list[str], expected: str = "") -> Reading:
        log, proxy = self.directory / "output", self.proxy
        proxy.seen, proxy.delay = [], self.delay
        with log.open("w") as output:
            env = environment(self.directory, **self.kaltura.environment | {"KALTURA_SERVICE_URL": proxy.url})
            start = time.perf_counter()
            process = subprocess.Popen(
                command, cwd=self.directory, env=env, stdin=subprocess.DEVNULL, stdout=output, stderr=output
            )
            megabytes = _peak_megabytes(process)
            seconds = time.perf_counter() - start
        if process.returncode or expected not in log.read_text():
            raise SystemExit(log.read_text()[-3000:])
        return Reading(len(self.ids), seconds, sum(seen.seconds for seen in proxy.seen), len(proxy.seen), megabytes)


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
