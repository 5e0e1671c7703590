import importlib

import pytest
import yaml

from plugins.doc_fragments._common import ModuleDocFragment
from plugins.module_utils._partners.variables import variable_names

from ..support.ansible import ROOT

MODULES = sorted(path.stem for path in (ROOT / "plugins/modules").glob("*.py") if path.stem != "_run_module")
KEYS = ("type", "elements", "required", "default", "choices", "aliases")


@pytest.mark.parametrize("name", MODULES)
def test_the_documented_options_equal_the_argument_spec(name):
    module = importlib.import_module(f"plugins.modules.{name}")
    docs = yaml.safe_load(module.DOCUMENTATION)
    documented = docs["options"]
    for fragment in docs["extends_documentation_fragment"]:
        part = fragment.removeprefix("mediaops.kaltura._common").lstrip(".").upper() or "DOCUMENTATION"
        for option, spec in yaml.safe_load(getattr(ModuleDocFragment, part))["options"].items():
            documented[option] = spec | documented.get(option, {})

    def comparable(options):
        return {option: {key: spec[key] for key in KEYS if key in spec} for option, spec in options.items()}

    assert comparable(documented) == comparable(module.ARGUMENTS)
    if "aggregate" in documented:
        assert comparable(documented["aggregate"]["suboptions"]) == comparable(module.ARGUMENTS["aggregate"]["options"])


def test_every_module_is_in_the_action_group_and_behind_the_action():
    runtime = yaml.safe_load((ROOT / "meta/runtime.yml").read_text())
    assert runtime["action_groups"]["all"] == MODULES
    assert list(runtime["plugin_routing"]["modules"]) == MODULES


def test_the_role_documents_its_variables_and_defaults():
    role = ROOT / "roles/partner_access"
    options = yaml.safe_load((role / "meta/argument_specs.yml").read_text())["argument_specs"]["main"]["options"]
    assert {name.removeprefix("partner_access_") for name in options} == set(variable_names.ROLE) - {
        "results",
        "delivery",
    }
    defaults = {name: option["default"] for name, option in options.items() if "default" in option}
    assert defaults == yaml.safe_load((role / "defaults/main.yml").read_text())
