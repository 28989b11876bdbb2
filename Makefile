# Each target does its own set-up, in .venv.
PYTHON ?= python3
CELAR ?= ../shared/data/celar
BIN := .venv/bin
KERNEL := $(shell find ac_plugins/kernel -name '*.py' -o -name '*.px?' -o -name '*.h')

.PHONY: demo test lint bench

demo: .venv/installed
	$(BIN)/python examples/frequencies.py

test: .venv/installed
	CELAR=$(CELAR) $(BIN)/python -m pytest

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy ac_plugins adapters

bench: .venv/installed
	$(BIN)/python -m pip install -q matplotlib
	-$(BIN)/python -m pip install -q nucs
	-$(BIN)/python -m pip install -q pycsp3
	$(BIN)/python -m benchmarks --celar $(CELAR) --write $(TABLES)

.venv/installed: pyproject.toml setup.py $(KERNEL)
	@echo 'Installing and compiling the kernel; this takes a minute or two.'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q --disable-pip-version-check -e '.[dev]'
	touch $@
