PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# Installing compiles the search kernel, so an edit to it installs again.
BUILD := pyproject.toml hatch_build.py inquir/planning/tuning.py $(wildcard inquir/planning/kernel/*.py)

.PHONY: demo test lint docs native

demo: $(VENV)/.runtime
	$(BIN)/inquir-opt --distribute --topology=cube examples/adder.qasm -t cost

# The tests start the tools hundreds of times, and Python may be set not to cache bytecode.
test: $(VENV)/.dev
	$(BIN)/python -m compileall -q inquir
	$(BIN)/lit -v tests/filecheck
	$(BIN)/pytest -n auto --maxprocesses=4 --dist=worksteal

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: $(VENV)/.dev
	$(BIN)/python docs/generate.py

native: $(VENV)/.dev
	$(BIN)/python -m inquir.native.tablegen

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.runtime: $(BUILD) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.dev: $(BUILD) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@ $(VENV)/.runtime
