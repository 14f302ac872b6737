PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint listings

demo: .venv/ready
	$(BIN)/bitwave demo

test: .venv/ready
	$(BIN)/pytest -n auto $(ARGS)

lint: .venv/ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

listings: .venv/ready
	$(BIN)/python tests/support/listings.py

.venv/ready: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "bitwave needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@
