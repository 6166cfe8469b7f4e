# Each target sets up its own environment in $(VENV). Only Python 3.11 or later and make are needed.
VENV ?= .venv
ifeq ($(OS),Windows_NT)
PYTHON ?= python
BIN := $(VENV)/Scripts
else
PYTHON ?= python3
BIN := $(VENV)/bin
endif

.PHONY: app demo test lint lint-js wheel-check bench

app: $(VENV)/has-base
	$(BIN)/hedoline app $(ARGS)

demo: $(VENV)/has-base
	$(BIN)/hedoline solve examples/club.csv --column Pace -k 4

test: $(VENV)/has-test
	$(BIN)/pytest -q -n 2 --dist worksteal

lint: $(VENV)/has-test $(VENV)/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# This one needs Node.js 20 or later.
lint-js:
	npm install --no-package-lock --no-audit --no-fund
	npm run lint

wheel-check: $(VENV)/has-lint
	bash .ci/wheel-check $(abspath $(BIN))/python $(PYTHONS)

bench: $(VENV)/has-bench
	$(BIN)/python -m benchmarks $(ARGS)

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

$(VENV)/has-%: pyproject.toml | $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable ".$(if $(filter-out base,$*),[$*])"
	@$(BIN)/python -c "open('$@', 'w').close()"
