"""Tokens share a result only if they differ in nothing that bears on it."""

import pytest

from plugins.module_utils._access.claims import caveats
from plugins.module_utils._access.claims.abilities import abilities_of
from plugins.module_utils._review.alike import once_for_each_kind
from plugins.module_utils._values.names import Name

from .samples import LINE, token


@pytest.mark.parametrize("work", [abilities_of, caveats.from_its_calls])
def test_each_token_gets_the_result_that_it_would_get_alone(work):
    alike = [token("upload"), token("upload", user=Name("other"), expiry=None, sharers=("acme",))]
    different = [
        token("upload", level="contributor"),
        token("upload", user=None),
        token("upload", line=LINE.replace("Site", "*")),
        token("captions"),
    ]
    worked_on = []
    result_for = once_for_each_kind(lambda reach: worked_on.append(reach) or work(reach))
    assert [result_for(each) for each in alike + different] == [work(each) for each in alike + different]
    assert len(worked_on) == 1 + len(different)
