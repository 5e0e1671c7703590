# CORE picks a series of ansible-core, such as 2.16. Without it, pip takes the newest that PYTHON can run.
PYTHON ?= python3
NEWEST_PYTHON ?= python3.13
CORE ?=
PORT ?= 8080
SEED ?= 1
SAMPLE ?= 200

VENV := .venv$(if $(CORE),-$(CORE))-$(shell $(PYTHON) -c 'import sys; print("py%d.%d" % sys.version_info[:2])')
BIN := $(CURDIR)/$(VENV)/bin
INSTALL := "$(BIN)/python" -m pip install --quiet --disable-pip-version-check
# Ansible's checks want a real copy under ansible_collections/, outside any git checkout.
INSTALLED = copy=$$(mktemp -d) && trap 'rm -rf "$$copy"' EXIT && export ANSIBLE_COLLECTIONS_PATH="$$copy" PATH="$(BIN):$$PATH" \
	&& ansible-galaxy collection install build/*.tar.gz -p "$$copy" >/dev/null && cd "$$copy/ansible_collections/mediaops/kaltura"

.PHONY: demo test test-cores mutation sandbox lint sanity integration build import bench bench-courses generate docs changelog clean

demo: $(VENV)/.core
	@"$(BIN)/python" -m tests.demo

# File by file, so that a file's shared account is made once. In their order, so that the short unit tests come last.
# Without MALLOC_ARENA_MAX, glibc sets up a heap for each new thread of each task.
test: $(VENV)/.test
	MALLOC_ARENA_MAX=1 "$(BIN)/python" -m pytest --numprocesses auto --maxprocesses 6 --dist loadfile --no-loadscope-reorder $(ARGS)

test-cores:
	$(MAKE) test CORE=2.16
	$(MAKE) test CORE=2.19
	$(MAKE) test CORE= PYTHON=$(NEWEST_PYTHON)

mutation: $(VENV)/.test $(VENV)/.mutation
	@"$(BIN)/python" -m tests.mutation --seed $(SEED) --sample $(SAMPLE)

sandbox: $(VENV)/.core
	@"$(BIN)/python" -m tests.sandbox --port $(PORT)

lint: $(VENV)/.lint build
	"$(BIN)/ruff" check
	"$(BIN)/ruff" format --check
	"$(BIN)/mypy"
	"$(BIN)/xenon" --max-absolute C plugins
	"$(BIN)/check-jsonschema" --builtin-schema vendor.github-workflows playbooks/examples/github-workflow.yml .github/workflows/*.yml
	"$(BIN)/antsibull-changelog" lint
	"$(BIN)/antsibull-changelog" lint-changelog-yaml changelogs/changelog.yaml
	$(INSTALLED) && cp "$(CURDIR)/.ansible-lint" . && ansible-lint && antsibull-docs lint-collection-docs --plugin-docs .

sanity: build
	$(INSTALLED) && mkdir tests && cp "$(CURDIR)/tests/config.yml" tests \
		&& ansible-test sanity --python $(lastword $(subst -py, ,$(VENV))) $(ARGS)

integration: build
	$(INSTALLED) && cp -r "$(CURDIR)/tests" . && ansible-test integration --local $(ARGS)

build: $(VENV)/.core
	rm -f build/*.tar.gz
	"$(BIN)/ansible-galaxy" collection build --output-path build

import: $(VENV)/.lint build
	cd build && PATH="$(BIN):$$PATH" python -m galaxy_importer.main *.tar.gz

bench: $(VENV)/.bench
	@"$(BIN)/python" -m bench $(ARGS)

bench-courses: $(VENV)/.bench
	@"$(BIN)/python" -m bench.courses $(or $(ARGS),growth)

generate: $(VENV)/.core
	"$(BIN)/python" -m tests.generate

# The private plugins are left out of the site.
docs: $(VENV)/.docs build
	rm -rf build/docs
	$(INSTALLED) && cp docs/docsite/index.rst . && mkdir -m 700 reference \
		&& rm -r plugins/modules/_*.py plugins/lookup/_*.py plugins/filter \
		&& antsibull-docs collection --use-current --squash-hierarchy --fail-on-error --dest-dir reference mediaops.kaltura \
		&& sphinx-build --quiet --fail-on-warning --conf-dir docs/docsite --doctree-dir "$$copy/doctrees" . "$(CURDIR)/build/docs"
	@echo "Open build/docs/index.html"

changelog: $(VENV)/.docs
	PATH="$(BIN):$$PATH" antsibull-changelog release

clean:
	rm -rf .venv-* build

$(VENV)/.core: meta/ee-requirements.txt
	@echo "Setting up $(VENV)"
	@$(PYTHON) -m venv $(VENV)
	@$(INSTALL) "ansible-core$(if $(CORE),~=$(CORE).0,>=2.16)" -r $<
	@touch $@

$(VENV)/.test $(VENV)/.lint $(VENV)/.bench $(VENV)/.docs $(VENV)/.mutation: $(VENV)/.%: requirements-%.txt $(VENV)/.core
	$(INSTALL) -r $<
	@touch $@
