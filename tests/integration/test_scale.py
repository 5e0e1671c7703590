"""Request counts are exact, so they are tested here. Times are for bench/."""

from ..support.kaltura import BIOLOGY, acme


def fleet(size):
    return [acme(name=f"partner-{number}") for number in range(size)]


def requests_of(proxy, run):
    proxy.seen.clear()
    run()
    return len(proxy.seen)


def test_twenty_converged_partners_take_at_most_eight_requests_each(ansible, direct, proxy):
    direct.partners(fleet(20))
    proxy.seen.clear()
    assert ansible.onboard(fleet(20)).changed == 0
    assert len(proxy.seen) <= 8 * 20


def test_each_further_partner_costs_the_same(sandbox, direct, proxy):
    first, converged = [], []
    for size in (2, 4, 6):
        partners = [acme(name=f"{size}-{number}") for number in range(size)]
        first.append(requests_of(proxy, lambda partners=partners: direct.partners(partners)))
        converged.append(requests_of(proxy, lambda partners=partners: direct.partners(partners)))
    assert first[2] - first[1] == first[1] - first[0]
    assert converged[2] - converged[1] == converged[1] - converged[0] == 2 * 6


def test_a_huge_account_adds_only_the_token_lists_pages(sandbox, kaltura, direct, proxy):
    direct.partners(fleet(3))
    small = requests_of(proxy, lambda: direct.partners(fleet(3)))
    sandbox.world.crowd(kaltura.id, tokens=10_000, users=100_000, categories=50_000)
    assert requests_of(proxy, lambda: direct.partners(fleet(3))) == small + 2 * 20
    lists = [seen.body for seen in proxy.seen if seen.action == "category.list"]
    assert [body["filter"].get("fullNameIn") or body["filter"]["privacyContextEqual"] for body in lists] == [
        *[BIOLOGY] * 3,
        "MediaSpace",
    ]
    assert "user.list" not in proxy.actions
    assert len(direct.ok("kaltura_app_token_info")["tokens"]) == 10_003


def test_a_token_that_slips_between_pages_is_still_found(sandbox, kaltura, direct, proxy):
    sandbox.world.crowd(kaltura.id, tokens=500)
    last = kaltura.add_token(description="The only one on the second page")

    def shift(seen, _):
        if proxy.actions.count("appToken.list") == 2 and seen.action == "appToken.list":
            kaltura.call("appToken.delete", id=kaltura.tokens()[0]["id"])

    proxy.fault = shift
    assert last["id"] in [token["id"] for token in direct.ok("kaltura_app_token_info")["tokens"]]
