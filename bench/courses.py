"""python -m bench.courses: one strict partner over hundreds of courses, beside a bare script with the same writes.

The server is KALTURA_TEST_URL, or else a sandbox. docs/performance.md has the method and the figures.
"""

from __future__ import annotations

import argparse
import contextlib
import os
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from tests.sandbox.server import Sandbox
from tests.support.courses import add_course, add_lms, by_rule
from tests.support.kaltura import Kaltura, acme
from tests.support.proxy import Proxy

from .trial import Reading, Trial

ROW = "{:48}{:>9}{:>10}{:>9}"
ONBOARD, AUDIT = "mediaops.kaltura.onboard", "mediaops.kaltura.audit"


def _with_courses(proxy: Proxy, directory: Path, total: int, each: int) -> tuple[Trial, list[str]]:
    """The first courses are for the rule, the next for the reference ids, and the next for the script."""
    trial = Trial(proxy, directory, 0)
    add_lms(trial.kaltura)
    departments = ["BIO", "CHE", "LAW", *["ART"] * (total // each)]
    return trial, [add_course(trial.kaltura, f"{departments[number // each]}{number}") for number in range(total)]


def _script(kaltura: Kaltura, paths: list[str]) -> Reading:
    start = time.perf_counter()
    role = kaltura.add_role("script", "CAPTION_MODIFY")
    kaltura.call("user.add", user={"id": "script"})
    for path in paths:
        kaltura.join("script", path)
    for path in paths:
        kaltura.set_contexts(path, "script")
    kaltura.add_token(sessionUserId="script", sessionPrivileges=f"setrole:{role},privacycontext:script")
    return Reading(1, time.perf_counter() - start, 0, 2 * len(paths) + 3, 0)


def _onboarding(proxy: Proxy, directory: Path, total: int, each: int) -> Iterator[tuple[str, Reading]]:
    trial, paths = _with_courses(proxy, directory, total, each)
    by_reference = [{"reference_id": f"CHE{number}"} for number in range(each, 2 * each)]
    for way, categories in (("rule", [by_rule("BIO*")]), ("references", by_reference)):
        variables = {"partner_access_partners": [acme(name=way, strict=True, categories=categories)]}
        for run, options in (("plan", ["--check"]), ("first run", []), ("converged", [])):
            yield f"{each} of {total} by {way}: {run}", trial.playbook(ONBOARD, variables, *options)
        # Each contender starts with idle workers.
        trial.kaltura.wait_for_workers()
    yield f"{each} of {total}: script", _script(trial.kaltura, paths[2 * each : 3 * each])


def _reviews(proxy: Proxy, directory: Path, tokens: int) -> Iterator[tuple[str, Reading]]:
    trial, paths = _with_courses(proxy, directory, 300, 300)
    role = trial.kaltura.add_role("Reader", "BASE_USER_SESSION_PERMISSION")
    for path in paths:
        trial.kaltura.join("vendor", path)
    for _number in range(tokens):
        line = f"setrole:{role},enableentitlement,privacycontext:Canvas"
        trial.kaltura.add_token(sessionType=0, sessionUserId="vendor", sessionPrivileges=line)
    yield f"audit of {tokens} tokens in 300 categories", trial.playbook(AUDIT, {})
    yield "  with its page", trial.playbook(AUDIT, {"audit_html": "review.html"})


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.courses")
    parser.add_argument("part", choices=["server", "growth"], help="300 of 1,000 courses, or sizes in the sandbox")
    with contextlib.ExitStack() as stack:
        part, url = parser.parse_args().part, stack.enter_context(Sandbox()).url
        proxy = stack.enter_context(Proxy(os.environ.get("KALTURA_TEST_URL", url) if part == "server" else url))
        directory = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        runs = [_onboarding(proxy, directory, 1000, 300)]
        if part == "growth":
            runs += [_onboarding(proxy, directory, 100, 30), *(_reviews(proxy, directory, size) for size in (30, 300))]
        print(ROW.format("", "seconds", "requests", "peak MB"))
        for label, reading in (row for run in runs for row in run):
            print(ROW.format(label, f"{reading.seconds:.1f}", reading.requests, reading.megabytes or ""), flush=True)


if __name__ == "__main__":
    main()
