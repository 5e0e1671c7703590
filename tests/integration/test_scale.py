"""Request counts are exact, so they are tested here. Times are for bench/."""

from ..support.kaltura import fleet


def requests_of(proxy, run):
    proxy.seen.clear()
    run()
    return len(proxy.seen)


def test_the_requests_of_twenty_partners(ansible, proxy):
    assert requests_of(proxy, lambda: ansible.onboard(fleet(20))) == 237
    proxy.seen.clear()
    assert ansible.onboard(fleet(20)).changed == 0
    assert len(proxy.seen) == 57


def test_two_hundred_partners_take_fewer_requests_each_than_twenty(sandbox, steps, proxy):
    first, converged = (requests_of(proxy, lambda: steps.apply_list(fleet(200))) for _ in range(2))
    assert (first, converged) == (2060, 430)


def test_a_huge_account_adds_only_the_token_lists_pages(sandbox, kaltura, steps, modules, proxy):
    steps.apply_list(fleet(3))
    small = requests_of(proxy, lambda: steps.apply_list(fleet(3)))
    sandbox.world.crowd(kaltura.id, tokens=10_000, users=100_000, categories=50_000)
    assert requests_of(proxy, lambda: steps.apply_list(fleet(3))) == small + 20
    lists = [seen.body for seen in proxy.seen if seen.action == "category.list"]
    narrowing = {"fullNameIn", "privacyContextEqual", "ancestorIdIn"}
    assert [bool(narrowing & body["filter"].keys()) for body in lists] == [True] * 3
    assert not [seen for seen in proxy.seen if "user.list" in seen.calls]
    assert len(modules.ok("kaltura_app_token_info")["tokens"]) == 10_003


def test_a_token_that_slips_between_pages_is_still_found(sandbox, kaltura, modules, proxy):
    sandbox.world.crowd(kaltura.id, tokens=500)
    last = kaltura.add_token(description="The only one on the second page")

    def shift(seen, _):
        if proxy.actions.count("appToken.list") == 2 and seen.action == "appToken.list":
            kaltura.call("appToken.delete", id=kaltura.tokens()[0]["id"])

    proxy.fault = shift
    assert last["id"] in [token["id"] for token in modules.ok("kaltura_app_token_info")["tokens"]]
