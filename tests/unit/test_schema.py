import json

import jsonschema
import pytest
import yaml

from plugins.module_utils._partners.spec.partner_spec import KEYS

from ..generate import ARGUMENT_SPECS, FILES, SCHEMA
from ..support.ansible import ROOT
from ..support.kaltura import acme

VALIDATOR = jsonschema.Draft7Validator(json.loads(SCHEMA.read_text()))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_each_generated_file_is_what_the_table_of_keys_gives(path):
    assert path.read_text() == FILES[path](), "Run make generate."


def test_the_schema_and_the_argument_spec_have_every_key():
    spec = yaml.safe_load(ARGUMENT_SPECS.read_text())["argument_specs"]["main"]["options"]["partner_access_partners"]
    assert list(spec["options"]) == list(KEYS)
    assert list(VALIDATOR.schema["definitions"]["keys"]["properties"]) == [*KEYS, "id"]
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
