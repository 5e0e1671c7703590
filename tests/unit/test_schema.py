import json

import jsonschema
import pytest
import yaml

from ..schema import PATH, generated
from ..support.ansible import ROOT
from ..support.kaltura import acme

VALIDATOR = jsonschema.Draft7Validator(json.loads(PATH.read_text()))


def test_the_file_is_what_the_keys_description_gives():
    assert PATH.read_text() == generated(), "Run make schema."
    jsonschema.Draft7Validator.check_schema(VALIDATOR.schema)


def test_the_example_passes_as_variables_and_as_a_bare_list():
    example = yaml.safe_load((ROOT / "playbooks/examples/partners.yml").read_text())
    assert VALIDATOR.is_valid(example)
    assert VALIDATOR.is_valid(example["partner_access_partners"])


@pytest.mark.parametrize(
    "mistake",
    [{"presett": "upload"}, {"preset": ["caption"]}, {"name": None}, {"categories": [{"pth": "A"}]}, {"hold": "x"}],
)
def test_a_mistake_is_marked(mistake):
    assert not VALIDATOR.is_valid({"partner_access_partners": [acme(**mistake)]})
