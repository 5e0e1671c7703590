"""Every YAML example in the README, the docs and the modules runs as written."""

import importlib
import json
import re

import pytest
import yaml

from plugins.module_utils._partners.encryption import OPEN_COMMAND

from ..support.ansible import ROOT
from ..support.example import for_account
from ..support.kaltura import acme

PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = {
    f"{page.name}-{number}": block
    for page in PAGES
    # test_manual.py follows that page from top to bottom.
    if page.name != "tutorial.md"
    for number, block in enumerate(re.findall(r"```yaml\n(.*?)```", page.read_text(), re.DOTALL), 1)
} | {
    path.stem: importlib.import_module(f"plugins.modules.{path.stem}").EXAMPLES
    for path in sorted((ROOT / "plugins/modules").glob("kaltura_*.py"))
}
EXAMPLES["lookup ks"] = importlib.import_module("plugins.lookup.ks").EXAMPLES
# What release 1.0.0 documented. The sample must never be edited.
RELEASED = json.loads((ROOT / "tests/samples/examples-1.0.0.json").read_text())
EXAMPLES |= {f"1.0.0 {name}": block for name, block in RELEASED.items() if block not in EXAMPLES.values()}


@pytest.mark.parametrize("name", EXAMPLES)
def test_example(kaltura, arrange, ansible, proxy, name):
    written, path = for_account(EXAMPLES[name], kaltura), ansible.directory / "example.yml"
    path.write_text(written)
    example, variables = yaml.safe_load(written), {}
    if (
        "suspended" in written
        or "credentials/acme.json" in written
        or name.endswith(("kaltura_ks", "kaltura_app_token_info", "kaltura_service_user_info"))
    ):
        arrange.partner(acme())
        credentials = ansible.credentials("acme")
        variables = {"vendor": {"token": {"id": credentials["token_id"], "secret": credentials["token_secret"]}}}
    proxy.seen.clear()
    if isinstance(example, dict):
        results = ansible.run("mediaops.kaltura.onboard", "-e", f"@{path}").partners
        assert len(results) == len(example["partner_access_partners"])
        assert all(result["token_id"] for result in results.values())
    elif "hosts" in example[0]:
        assert ansible.run(path).changed
    else:
        assert len(ansible.play(example, **variables).tasks) == len(example)
    assert proxy.seen


def test_the_docs_give_the_openssl_command_that_is_tested():
    assert OPEN_COMMAND in (ROOT / "docs/secrets.md").read_text()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / file if file else page
        assert target.exists(), file
        headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE) if anchor else []
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings], (
            anchor
        )
