PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check install --quiet

.PHONY: run test lint benchmark peers lock

run: .venv/run.installed
	$(BIN)/traglast serve --port $(PORT) --demo examples

test: .venv/dev.installed
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -n auto --maxprocesses 4 --dist worksteal $(ARGS)

lint: .venv/dev.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run --settings tests.settings

benchmark: .venv/dev.installed
	$(BIN)/python -m benchmarks $(ARGS)

peers: .venv/dev.installed
	$(PIP) -e ".[peers]"
	$(BIN)/python -m benchmarks $(ARGS)

# Needs uv. These files name versions and hashes, and no host.
lock:
	uv pip compile pyproject.toml --universal --generate-hashes --python-version 3.11 -q -o requirements/run.txt
	uv pip compile pyproject.toml --universal --generate-hashes --python-version 3.11 -q -o requirements/dev.txt \
		--extra dev -c requirements/run.txt

.venv/%.installed: requirements/%.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Traglast needs Python 3.11 or later: set PYTHON.")'
	@test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	@echo "Installing into .venv; this takes a minute or two."
	$(PIP) --require-hashes -r $<
	$(PIP) --no-deps -e .
	@$(BIN)/python -m compileall -q traglast profiles reports analyses project
	@touch $@
