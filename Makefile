PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
CYTHON_SOURCES := $(shell find cdcl propagators tvb -name '*.pyx' -o -name '*.pxd')

.PHONY: build demo test lint bench clean

build: $(VENV)/built

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ $(VENV)/built

$(VENV)/built: setup.py $(CYTHON_SOURCES) | $(VENV)/installed
	@# A fresh installation has just compiled everything.
	@if [ -n "$$(find $^ -newer $@)" ]; then $(BIN)/python setup.py --quiet build_ext --inplace; fi
	@touch $@

demo: build
	$(BIN)/python examples/demo.py

test: build
	$(BIN)/python -m pytest --numprocesses auto

lint: build
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(abspath $(BIN)):$$PATH" cython-lint $$(find . -name '*.p[yx][xd]' -not -path './.*' -not -path './build/*')
	$(BIN)/mypy

bench: build
	$(BIN)/python -m bench

clean:
	rm -rf build $(VENV) *.egg-info
	find cdcl propagators tvb -name '*.so' -delete
