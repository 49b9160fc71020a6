PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint benchmarks

run: .venv/runtime-installed
	$(BIN)/python serve.py $(FLAGS)

test: .venv/dev-installed
	$(BIN)/pytest $(FLAGS)

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmarks: .venv/dev-installed
	$(BIN)/python -m benchmarks $(FLAGS)

.venv/runtime-installed: requirements.txt
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -r requirements.txt
	touch $@

.venv/dev-installed: requirements-dev.txt .venv/runtime-installed
	$(BIN)/pip install --quiet -r requirements-dev.txt
	touch $@
