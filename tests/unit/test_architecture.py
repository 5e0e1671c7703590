"""docs/architecture.md is true of the code."""

import ast
import re

import pytest

from ..support.ansible import ROOT

CODE = ROOT / "plugins/module_utils"
PAGE = (ROOT / "docs/architecture.md").read_text()
PACKAGES = re.findall(r"(?m)^\| `(_\w+)` \|", PAGE)


def imported_packages(path):
    depth = len(path.relative_to(CODE).parts)
    imports = [node for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.ImportFrom)]
    return {(node.module or "").partition(".")[0] for node in imports if node.level == depth} & set(PACKAGES)


def test_its_table_has_every_package():
    assert sorted(PACKAGES) == sorted(path.name for path in CODE.iterdir() if path.is_dir() and any(path.rglob("*.py")))


@pytest.mark.parametrize("package", PACKAGES)
def test_imports_point_down_the_table(package):
    above = set(PACKAGES[: PACKAGES.index(package)])
    assert {
        path.name: wrong for path in (CODE / package).rglob("*.py") if (wrong := imported_packages(path) & above)
    } == {}


def test_every_file_and_type_that_it_names_exists():
    files = [str(path) for folder in ("plugins", "tests") for path in (ROOT / folder).rglob("*.py")]
    source = "".join(path.read_text() for path in CODE.rglob("*.py"))
    assert [
        name for name in re.findall(r"`([\w/]+\.py)`", PAGE) if not any(path.endswith(f"/{name}") for path in files)
    ] == []
    assert [
        name for name in re.findall(r"`([A-Z][a-z]\w+)`", PAGE) if not re.search(rf"(?m)^(class )?{name}\b", source)
    ] == []
