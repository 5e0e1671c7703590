import pytest
from hypothesis import given
from hypothesis import strategies as st

from plugins.module_utils._access.comparison import Access
from plugins.module_utils._errors import InputError
from plugins.module_utils._model import marker, privileges
from plugins.module_utils._model.privileges import SessionPrivileges
from plugins.module_utils._model.token import Token
from plugins.module_utils._resources.token import privilege_options


def line(**options):
    return str(privilege_options.read(options).session_privileges(None, ()))


def test_the_plain_and_the_entitled_line():
    assert line(role="7") == "list:*,setrole:7"
    assert (
        line(role="7", privacy_context="Media Space") == "list:*,setrole:7,enableentitlement,privacycontext:Media Space"
    )


def test_a_whole_line_can_be_written_as_privileges():
    written = "list:*,setrole:7,enableentitlement,privacycontext:Site,edit:*,iprestrict:192.0.2.1/192.0.2.2"
    assert line(privileges=written.replace(",", " ,\r\n ")) == written


@pytest.mark.parametrize(
    "own", ["appid:lms-example.com", "appId:x", "course:42", "beta", "return:https://example.com/a"]
)
def test_an_applications_own_keys_pass(own):
    assert line(role="7", privileges=[own]) == f"list:*,setrole:7,{own}"


@pytest.mark.parametrize(
    ("old", "new", "narrows"),
    [
        ("list:*,setrole:7", "setrole:7,list:*", False),
        ("setrole:7", "list:*,setrole:7,edit:*", False),
        ("setrole:7,iprestrict:192.0.2.1", "setrole:7,iprestrict:192.0.2.1/192.0.2.2", False),
        ("setrole:7,actionslimit:5", "setrole:7", False),
        ("setrole:7,edit:*", "setrole:7", True),
        ("list:*,setrole:7", "setrole:7", True),
        ("setrole:7", "setrole:8", True),
        ("setrole:7,disableentitlement", "setrole:7", True),
        ("setrole:7", "setrole:7,iprestrict:192.0.2.1", True),
        ("setrole:7", "setrole:7,urirestrict:/api_v3/*", True),
    ],
)
def test_narrowing(old, new, narrows):
    before, after = (Access.from_token(Token("0_x", 0, marker.Description(), privileges=line)) for line in (old, new))
    assert before.is_within(after) is not narrows


PIECES = ["setrole", "setRole", "edit", "list", "disableentitlement", "privacycontext", "app", "x", "2", *":*,;/ \n="]


@given(st.lists(st.sampled_from(PIECES), max_size=7).map("".join))
def test_no_accepted_text_changes_the_role_or_the_context_or_grants_unseen(written):
    try:
        result = line(role="7", privacy_context="Site", list_all=False, privileges=[written])
    except InputError:
        return
    parts = result.split(",")
    assert privileges.parse(result) == SessionPrivileges(
        "7", False, "enforced", "Site", rest=privileges.parse(result).rest
    )
    assert "disableentitlement" not in parts
    for grant in ("edit:*", "list:*"):
        assert grant not in result or any(part.startswith(grant) for part in parts)


@given(
    st.builds(
        SessionPrivileges,
        role=st.none() | st.from_regex(r"[1-9]\d{0,5}", fullmatch=True),
        list_all=st.booleans(),
        entitlements=st.sampled_from(privileges.ENTITLEMENTS),
        context=st.none() | st.from_regex(r"[A-Za-z ]{0,8}[a-z]", fullmatch=True),
        allowed_ips=st.lists(st.ip_addresses(v=4).map(str), max_size=3).map(tuple),
        rest=st.lists(st.sampled_from(["edit:*", "appid:x", "actionslimit:5"]), max_size=3).map(tuple),
    )
)
def test_a_line_reads_back_as_written(written):
    assert privileges.parse(str(written)) == written
