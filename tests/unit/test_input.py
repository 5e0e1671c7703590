import pytest

from plugins.module_utils._api import settings
from plugins.module_utils._errors import InputError
from plugins.module_utils._model import category_refs
from plugins.module_utils._values import text


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("A > B\r\n\r\n A>C \r\n", [("path", "A>B"), ("path", "A>C")]),
        ("A>B, A>C", [("path", "A>B"), ("path", "A>C")]),
        ("A>Law, Ethics", [("path", "A>Law, Ethics")]),
        ("A>Law, Ethics>2030", [("path", "A>Law, Ethics>2030")]),
        ("12, 13", [("id", "12"), ("id", "13")]),
        (
            [12, "13", {"path": 2030}, {"reference_id": "R,1"}],
            [("id", "12"), ("id", "13"), ("path", "2030"), ("reference_id", "R,1")],
        ),
    ],
)
def test_categories_as_typed(written, expected):
    assert [(item.by, item.value) for item in category_refs.parse(written)] == expected


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ([{"pth": "A"}], 'Did you mean "path"'),
        ([{"id": 1, "path": "A"}], "exactly one"),
        ([None], "exactly one"),
        ([""], "is empty"),
        ([{"id": "A"}], "not a number"),
        ([{"path": "A", "level": "contributer"}], 'Did you mean "contributor"'),
        (list(range(501)), "limit is 500"),
    ],
)
def test_malformed_categories(written, cause):
    with pytest.raises(InputError, match=cause):
        category_refs.parse(written)


def test_lists_as_typed():
    assert text.words(["a , b\r\nc", None, "a", ""], "list") == ["a", "b", "c"]
    with pytest.raises(InputError, match="limit is 2000"):
        text.words(",".join(map(str, range(2001))), "list")
    with pytest.raises(InputError, match="Quote it"):
        text.words([{"edit": "*"}], "list")


@pytest.mark.parametrize("written", ["https://k.example", "https://k.example/", " https://k.example/api_v3/\n"])
def test_service_url_with_or_without_the_api_path(written):
    assert settings.endpoint({"service_url": written, "partner_id": "7"}).url == "https://k.example"


@pytest.mark.parametrize(
    "written", ["k.example", "ftp://k.example", "https://me:pw@k.example", "https://k.example:x", "http://["]
)
def test_malformed_service_url_is_not_echoed(written):
    with pytest.raises(InputError, match=r"^service_url must look like https://www\.kaltura\.com: a scheme"):
        settings.endpoint({"service_url": written, "partner_id": "7"})


@pytest.mark.parametrize(
    ("url", "exposed"),
    [
        ("http://k.example", True),
        ("http://192.0.2.1", True),
        ("https://k.example", False),
        ("http://localhost:1", False),
        ("http://[::1]", False),
    ],
)
def test_plain_http_off_loopback_is_noticed(url, exposed):
    assert settings.endpoint({"service_url": url, "partner_id": "7"}).is_exposed is exposed


def test_a_credential_in_the_options_beats_another_kind_in_the_environment(monkeypatch):
    monkeypatch.setenv("KALTURA_ADMIN_SECRET", "from the environment\n")
    monkeypatch.setenv("KALTURA_ADMIN_TOKEN_ID", "")
    assert settings.credential({"admin_ks": "given"}) == settings.Credential(admin_ks="given")
    assert settings.credential({"admin_ks": ""}) == settings.Credential(admin_secret="from the environment")
    with pytest.raises(InputError, match="Keep one"):
        settings.credential({"admin_ks": "a", "admin_secret": "b"})
