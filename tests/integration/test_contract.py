import pytest

from ..contract.checker import SCENARIOS, Scenario


@pytest.mark.parametrize("name", SCENARIOS)
def test_the_server_keeps_the_contract(kaltura, name):
    scenario = Scenario(kaltura.url)
    for number, step in enumerate(SCENARIOS[name], 1):
        assert scenario.run(step) is None, f"step {number}"
