"""Request counts are exact, so they are tested here. Times are for bench/."""

from ..support import inherited
from ..support.kaltura import BIOLOGY


def test_asking_about_2000_tokens_takes_about_as_many_requests_as_the_audit(sandbox, kaltura, modules, proxy):
    inherited.crowd(kaltura, sandbox, 2000)
    modules.ok("kaltura_audit_info")
    audit = len(proxy.seen)
    proxy.seen.clear()
    answers = modules.ok("kaltura_access_info", category=BIOLOGY)["answers"]
    assert sum(row["allowed"] for row in answers if row["verb"] == "see") == 2000
    # Finding the category takes the few that are more.
    assert len(proxy.seen) <= audit + 3 < 100
