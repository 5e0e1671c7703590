"""The lookup ks, in a user's own play."""

from ..support.kaltura import acme


def keep(expression, **variables):
    return {"name": "Keep", "ansible.builtin.set_fact": {"ks": "{{ " + expression + " }}"}, "vars": variables}


def session_of(kaltura, outcome):
    return kaltura.call("session.get", session=outcome.result("Keep")["ansible_facts"]["ks"])


def test_a_file_names_its_own_server_whatever_the_environment_says(kaltura, arrange, ansible):
    arrange.partner(acme())
    ansible.env |= {"KALTURA_SERVICE_URL": "http://127.0.0.1:9", "KALTURA_ADMIN_SECRET": ""}
    session = session_of(
        kaltura, ansible.play([keep("lookup('mediaops.kaltura.ks', 'credentials/acme.json', duration='5m')")])
    )
    assert (session["userId"], int(session["expiry"]) - kaltura.now() <= 300) == ("svc-acme", True)


def test_a_token_comes_from_keywords_variables_or_the_environment(kaltura, arrange, ansible):
    arrange.partner(acme())
    token = ansible.credentials("acme")
    ansible.env["KALTURA_TOKEN_SECRET"] = token["token_secret"]
    for task in (
        keep(f"lookup('mediaops.kaltura.ks', token_id='{token['token_id']}')"),
        keep("lookup('mediaops.kaltura.ks')", ansible_kaltura_token_id=token["token_id"]),
    ):
        assert session_of(kaltura, ansible.play([task]))["userId"] == "svc-acme"


def test_a_mistake_is_named_and_no_secret_is(arrange, ansible):
    arrange.partner(acme())
    token_id = ansible.credentials("acme")["token_id"]
    ansible.env["KALTURA_TOKEN_SECRET"] = "wrong-secret"
    mistakes = {
        "'nowhere.json'": "is missing, or is no credentials file",
        f"token_id='{token_id}'": "did not accept the secret",
        "'credentials/acme.json', duraton='5m'": "has no option duraton",
    }
    tasks = [keep(f"lookup('mediaops.kaltura.ks', {given})") | {"ignore_errors": True} for given in mistakes]
    output = " ".join(ansible.play(tasks).output.split())
    assert ([words in output for words in mistakes.values()], "wrong-secret" in output) == ([True] * 3, False)
