PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# One more than two cores, since browser tests spend part of their time waiting.
WORKERS ?= 3
SIDE_BY_SIDE := --numprocesses $(WORKERS) --dist worksteal

.PHONY: run test sweep test-quick test-oldest lint bench requirements translations

run: $(VENV)/.installed
	$(BIN)/moose $(ARGS)

test: $(VENV)/.installed-dev
	$(BIN)/pytest $(SIDE_BY_SIDE) -m "not sweep" $(ARGS)

# The same checks on every other page, control, language, width and year, and in Firefox.
sweep: $(VENV)/.installed-dev
	$(BIN)/pytest $(SIDE_BY_SIDE) -m sweep $(ARGS)

test-quick: $(VENV)/.installed-dev
	$(BIN)/pytest $(SIDE_BY_SIDE) -m "not slow" $(ARGS)

# The quick tests on the oldest libraries that pyproject.toml allows.
test-oldest: $(VENV)/.installed-dev
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python $(VENV)/oldest
	$(BIN)/uv pip install --quiet --python $(VENV)/oldest --resolution lowest-direct \
		--requirements pyproject.toml --extra dev
	$(VENV)/oldest/bin/pytest $(SIDE_BY_SIDE) -m "not slow" $(ARGS)

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/.installed-dev
	$(BIN)/python -m benchmarks $(ARGS)

requirements: $(VENV)/.installed-dev
	$(BIN)/uv pip compile pyproject.toml --universal --python-version 3.11 --no-annotate \
		--custom-compile-command "make requirements" --quiet --output-file requirements.txt

translations: $(VENV)/.installed-dev
	$(BIN)/python -m tools.translation_catalogue

$(VENV)/.installed: pyproject.toml requirements.txt
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --requirement requirements.txt --editable .
	touch $@

$(VENV)/.installed-dev: $(VENV)/.installed
	$(BIN)/pip install --quiet --constraint requirements.txt --editable ".[dev]"
	touch $@
