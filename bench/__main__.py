"""make bench: the collection, a uri playbook and a client script, against the same server.

The server is KALTURA_TEST_URL, or else a sandbox. docs/performance.md has the method and the figures.
"""

from __future__ import annotations

import argparse
import contextlib
import os
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median

from tests.sandbox.server import Sandbox
from tests.support import inherited
from tests.support.proxy import Proxy

from .trial import Reading, Trial

ROW = "{:44}{:>9}{:>13}{:>11}{:>10}{:>13}{:>9}  {}"
HEADING = ROW.format("", "seconds", "per partner", "in server", "requests", "per partner", "peak MB", "of uri")
# A reading, and the uri playbook's of the same round if it is compared with that.
Pair = tuple[Reading, "Reading | None"]


def _round(url: str | None) -> Iterator[tuple[str, Pair]]:
    with contextlib.ExitStack() as stack:
        sandbox = stack.enter_context(Sandbox())
        server, stand_in = (stack.enter_context(Proxy(target)) for target in (url or sandbox.url, sandbox.url))
        directory = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        for delay, where in ((0, "20 partners"), (0.08, "20 partners, 80 ms added")):
            uri = Trial(server, directory, 20, delay).uri()
            yield f"{where}: uri playbook", (uri, None)
            yield f"{where}: client script", (Trial(server, directory, 20, delay).client(), uri)
            yield from _both_runs(where, Trial(server, directory, 20, delay), uri)
        yield from _both_runs("200 partners", Trial(server, directory, 200))
        yield from _both_runs("20 in the sandbox", Trial(stand_in, directory, 20))
        huge = Trial(stand_in, directory, 20)
        sandbox.world.crowd(huge.kaltura.id, tokens=10_000, users=100_000, categories=50_000)
        yield from _both_runs("20 in the sandbox, huge account", huge)
        for size in (200, 2000):
            crowded = Trial(stand_in, directory, 0)
            inherited.crowd(crowded.kaltura, sandbox, size)
            yield from (
                (f"{size} tokens in the sandbox: {name}", (reading, None))
                for name, reading in crowded.review(size).items()
            )


def _both_runs(where: str, trial: Trial, uri: Reading | None = None) -> list[tuple[str, Pair]]:
    return [(f"{where}: {run}", (reading, uri)) for run, reading in trial.collection().items()]


def _row(label: str, pairs: Sequence[Pair]) -> str:
    readings = [reading for reading, _uri in pairs]
    seconds, requests = median(each.seconds for each in readings), max(each.requests for each in readings)
    ratios = [reading.seconds / uri.seconds for reading, uri in pairs if uri]
    spread = f" ({min(ratios):.2f} to {max(ratios):.2f})" if len(ratios) > 1 else ""
    return ROW.format(
        label,
        f"{seconds:.1f}",
        f"{seconds / readings[0].partners:.2f}",
        f"{median(each.server_seconds for each in readings):.1f}",
        requests,
        f"{requests / readings[0].partners:.1f}",
        max(each.megabytes for each in readings) or "n/a",
        f"{median(ratios):.2f}{spread}" if ratios else "",
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench")
    parser.add_argument("--rounds", type=int, default=1, help="repeat everything, and end with the medians")
    rounds, url = parser.parse_args().rounds, os.environ.get("KALTURA_TEST_URL")
    rows: dict[str, list[Pair]] = {}
    for number in range(1, rounds + 1):
        print(f"\nRound {number} of {rounds}, against {url or 'the sandbox'}\n{HEADING}")
        for label, pair in _round(url):
            rows.setdefault(label, []).append(pair)
            print(_row(label, [pair]), flush=True)
    if rounds > 1:
        print("\nMedians", HEADING, *(_row(label, pairs) for label, pairs in rows.items()), sep="\n")


if __name__ == "__main__":
    main()
