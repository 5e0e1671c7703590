"""Make a random sample of Cosmic Ray's mutants in a copy of the code, and count those that the unit tests notice."""

import argparse
import difflib
import importlib.util
import os
import random
import re
import resource
import shutil
import sys
import tempfile
from pathlib import Path

import pytest
from cosmic_ray import plugins as cosmic_ray
from cosmic_ray.ast import ast_nodes, get_ast_from_path
from cosmic_ray.mutating import use_mutation

ROOT, CODE = Path(__file__).parent.parent, Path("plugins/module_utils")
DECIDING = ("test_decisions", "test_ownership", "test_visibility", "test_publishing")
ORDER = ("test_step_order", "planning/test_stages", "test_planners")
# Each source file, and the files under tests/unit that bear on it, the fastest first.
TESTS = {
    "_access/decision/decide.py": DECIDING,
    "_access/decision/visibility.py": DECIDING,
    "_access/decision/publishing.py": DECIDING,
    "_access/comparison.py": ("test_comparison", "test_is_within"),
    "_access/policy.py": ("test_policy_breaches", "test_policy_bounds"),
    "_partners/judging/policy_check.py": ("planning/test_policy_on_changes", "planning/test_policy"),
    "_partners/judging/approval.py": ("planning/test_approval",),
    "_partners/planning/dry_run.py": ORDER,
    "_partners/steps.py": ORDER,
}
# Swaps such as ** for the - between two sets. They only crash, and are so many that they would flatter the figure.
CRASHES = re.compile(r"ReplaceBinaryOperator_\w+_(Mul|Div|FloorDiv|Mod|Pow|RShift|LShift)$")
MOST_CPU_SECONDS = 120


def mutants():
    """Yield the source file, the operator, which of its occurrences it is, and the line."""
    classes = [
        cosmic_ray.get_operator(name) for name in sorted(cosmic_ray.operator_names()) if not CRASHES.search(name)
    ]
    operators = [each() for each in classes if not each.arguments()]
    for source in TESTS:
        nodes = list(ast_nodes(get_ast_from_path(CODE / source)))
        for operator in operators:
            places = [(node, line) for node in nodes for (line, _column), _end in operator.mutation_positions(node)]
            for occurrence, (node, line) in enumerate(places):
                if not is_in_annotation(node):
                    yield source, operator, occurrence, line


def is_in_annotation(node):
    """Python never evaluates these."""
    if node.parent is None:
        return False
    follows_mark = node.get_previous_sibling() in (":", "->") and node.type not in ("suite", "simple_stmt")
    return (follows_mark and node.parent.type in ("annassign", "tfpdef", "funcdef")) or is_in_annotation(node.parent)


def all_pass(names, *, quietly=True):
    """Run pytest in a fork, which has the libraries loaded already and none of our code."""
    sys.stdout.flush()
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    try:
        resource.setrlimit(resource.RLIMIT_CPU, (MOST_CPU_SECONDS, MOST_CPU_SECONDS))
        if quietly:
            sys.stdout = sys.stderr = Path(os.devnull).open("w")  # noqa: SIM115
        options = ["-xq", "--assert=plain", "--tb=no", "-p", "no:cacheprovider", "-p", "xdist.plugin"]
        status = pytest.main([*options, *(f"tests/unit/{name}.py" for name in names)])
        sys.stdout.flush()
        os._exit(status)
    finally:
        os._exit(1)


def run(seed, size):
    if not all_pass(dict.fromkeys(name for names in TESTS.values() for name in names), quietly=False):
        sys.exit("The tests fail without any mutant.")
    # Python would take the bytecode of one mutant for that of the next, if they had the same size and second.
    sys.dont_write_bytecode = True
    for source in TESTS:
        Path(importlib.util.cache_from_source(CODE / source)).unlink(missing_ok=True)

    everything = list(mutants())
    sample, died = random.Random(seed).sample(everything, min(size, len(everything))), 0
    for source, operator, occurrence, line in sorted(sample, key=lambda mutant: (mutant[0], mutant[3])):
        with use_mutation(CODE / source, operator, occurrence) as versions:
            if all_pass(TESTS[source]):
                diff = difflib.ndiff(*(code.splitlines() for code in versions))
                print(f"Survived: {CODE / source}:{line}", *(row for row in diff if row[0] in "-+"), sep="\n")
            else:
                died += 1
    print(f"{died} of {len(sample)} mutants died. They were drawn from {len(everything)} with the seed {seed}.")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--sample", type=int, required=True)
    args = parser.parse_args()
    os.environ.pop("KALTURA_TEST_URL", None)
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    for library in ("ansible.module_utils.basic", "hypothesis", "requests", "xdist.plugin", "yaml"):
        importlib.import_module(library)
    with tempfile.TemporaryDirectory() as copy:
        for folder in ("plugins", "roles", "tests"):
            shutil.copytree(ROOT / folder, Path(copy, folder), ignore=shutil.ignore_patterns("__pycache__"))
        shutil.copy(ROOT / "pyproject.toml", copy)
        os.chdir(copy)
        # From here on, "tests" and "plugins" are those of the copy.
        sys.path[0] = copy
        sys.modules.pop("tests", None)
        run(args.seed, args.sample)


if __name__ == "__main__":
    main()
