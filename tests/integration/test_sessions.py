import pytest

from ..support.kaltura import BIOLOGY, MEDICINE


@pytest.fixture
def holder(modules, vendor):
    """What a partner has: the token, and no admin credential."""
    modules.ok("user", user_id="svc", categories=[BIOLOGY])
    token = modules.ok("token", **vendor, privacy_context="MediaSpace", hash_type="SHA512")["token"]
    return {"token_id": token["id"], "token_secret": token["secret"], "admin_secret": None}


def test_a_token_gives_a_session_without_a_hash_type_and_in_check_mode(kaltura, modules, holder):
    result = modules.ok("session", **holder, duration="10m", verify=True, check=True)
    session = result["session"]
    assert (result["changed"], session["user_id"], session["session_type"], session["hash_type"]) == (
        False,
        "svc",
        "user",
        "SHA512",
    )
    assert session["permissions"] == [kaltura.own_permissions()[0]["name"]]
    assert int(kaltura.call("session.get", session=session["ks"])["expiry"]) == pytest.approx(
        kaltura.now() + 600, abs=60
    )


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"token_secret": "0" * 32}, "did not accept the secret"),
        ({"token_id": "0_nothere"}, "does not exist"),
        ({"token_secret": ""}, "missing or empty"),
        ({"privileges": "edit:*"}, "only go with source: admin_secret"),
        ({"source": "admin_secret"}, "only go with source: token"),
        ({"expect_permissions": ["PLAYLIST_BASE"]}, "and lacks PLAYLIST_BASE"),
    ],
)
def test_a_token_never_falls_back_to_the_admin_secret(kaltura, modules, proxy, holder, options, words):
    proxy.seen.clear()
    assert words in modules.fails("session", **holder | options | {"admin_secret": kaltura.secret})["msg"]
    assert "session.start" not in proxy.actions


def test_expected_categories_are_checked_and_the_others_counted(kaltura, modules, holder):
    assert (
        modules.ok("session", **holder, expect_categories=[kaltura.categories[BIOLOGY]])["session"]["other_categories"]
        == 3
    )
    result = modules.fails("session", **holder, expect_categories=[kaltura.categories[MEDICINE]])
    assert result["failure"]["category_ids"] == [kaltura.categories[MEDICINE]]


def test_a_session_from_the_secret_starts_and_ends(kaltura, modules):
    ks = modules.ok("session", source="admin_secret", user_id="viewer", privileges="sview:*")["session"]["ks"]
    info = kaltura.call("session.get", session=ks)
    assert (info["userId"], info["sessionType"], info["privileges"]) == ("viewer", "0", "sview:*")
    assert modules.ok("session", ks=ks, state="absent", check=True)["changed"]
    assert kaltura.is_live(ks)
    assert modules.ok("session", ks=ks, state="absent")["changed"]
    assert not kaltura.is_live(ks)
    assert not modules.ok("session", ks=ks, state="absent")["changed"]


def test_ending_a_tokens_session_takes_force(kaltura, modules, holder):
    ks = modules.ok("session", **holder)["session"]["ks"]
    assert modules.fails("session", ks=ks, state="absent")["failure"]["code"] == "token_session"
    assert modules.fails("session", ks=ks, state="absent", admin_secret=None)["failure"]["code"] == "unknown_origin"
    assert kaltura.is_live(ks)
    modules.ok("session", ks=ks, state="absent", admin_secret=None, force=True)
    assert not kaltura.is_live(ks)
