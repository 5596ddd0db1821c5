PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: demo test lint docs bench

demo: $(VENV)/installed
	$(BIN)/ballscrew size examples/aok-handling.toml
	$(BIN)/ballscrew export examples/aok-handling.toml -o out --format all

test: $(VENV)/installed-dev
	$(BIN)/python -m pytest -n auto

# mypy and import-linter cannot follow the four source folders into one package, so they check an installed copy.
lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf build/lib build/typed
	$(BIN)/python -m pip install --quiet --no-deps --target build/typed .
	cd build/typed && $(abspath $(BIN))/mypy --config-file ../../pyproject.toml -p ballscrew
	cd build/typed && $(abspath $(BIN))/lint-imports --no-logo ../../pyproject.toml --no-cache

# Any warning is an error, also a link or an anchor that leads nowhere. -E reads every page again, so that none is missed.
docs: $(VENV)/installed-dev
	$(BIN)/python -m sphinx -q -E -n -W -b html docs build/manual

bench: $(VENV)/installed-dev
	$(BIN)/python benchmarks/run.py

# For example: make mutants ARGS="core/sizing/steps/brake.py --sample 100 --seed 7"
mutants: $(VENV)/installed-mutants
	PYTHONPATH=tests $(BIN)/python -m support.mutants $(ARGS)

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet -e .
	touch $@

$(VENV)/installed-dev: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet -e ".[dev]"
	touch $@ $(VENV)/installed

$(VENV)/installed-mutants: $(VENV)/installed-dev
	$(BIN)/python -m pip install --quiet -e ".[mutants]"
	touch $@
