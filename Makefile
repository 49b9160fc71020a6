PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/dev-installed
# The tests already fill every core, where idle BLAS threads would only spin. They start many
# processes, each of which would compile the source again if no bytecode were kept.
PYTEST := OPENBLAS_NUM_THREADS=1 PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal

.PHONY: run test quick lint benchmarks

run: .venv/runtime-installed
	$(BIN)/python serve.py $(FLAGS)

test: $(INSTALLED)
	$(PYTEST) $(FLAGS)

quick: $(INSTALLED)
	$(PYTEST) -q -m "not slow and not hypothesis" -k "not postgres" tests/core tests/release $(FLAGS)

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmarks: $(INSTALLED)
	$(BIN)/python -m benchmarks $(FLAGS)

.venv/runtime-installed: requirements.txt
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -r requirements.txt
	touch $@

.venv/dev-installed: requirements-dev.txt .venv/runtime-installed
	$(BIN)/pip install --quiet -r requirements-dev.txt
	touch $@
