# Every target builds what it needs in .venv, from Python, a C compiler and make.
PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
COMPILED := $(shell find swo -name '*.pyx' -o -name '*.pxd' -o -name '*.h') setup.py
FUZZ_SECONDS ?= 300
SOURCES ?= dist/*.whl dist/*.tar.gz git+file://$(CURDIR)
BUILD_FLAGS ?=
PYTHONS ?= python3.11 python3.12 python3.13 python3.14
OLDEST ?= python3.11
# The highest python3.N on the path that runs.
NEWEST ?= $(shell for n in $$(seq 30 -1 11); do python3.$$n -c '' 2> /dev/null && echo python3.$$n && break; done)
SANITIZED = PYTHONPATH=$(CURDIR)/build/debug/lib ASAN_OPTIONS=detect_leaks=0:malloc_context_size=0
# These lean hardest on the compiled code. The whole suite would take the sanitizers past the time that CI has.
SANITIZED_TESTS ?= $(patsubst %,tests/domains/coloring/test_%.py,coloring_paper coloring_rules coloring_search graph_formats) \
	$(patsubst %,tests/domains/scheduling/test_%.py,scheduling_search shop_graphs project_rules)

.PHONY: debug-build demo test lint docs sanitize fuzz portability wheel test-install test-wheel test-lowest test-newest clean

demo: .venv/built
	$(BIN)/swo demo

test: .venv/built .venv/tools
	$(BIN)/python -m pytest

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@$(BIN)/python -c 'import gc, sys, cython_lint.cython_lint as c; gc.set_threshold(200_000); sys.exit(c.main())' \
	$$(find swo bench examples -name '*.pyx' -o -name '*.pxd')
	$(BIN)/mypy

docs: .venv/tools
	$(BIN)/mkdocs build --strict

# The suite on a build with bounds checks, AddressSanitizer and UndefinedBehaviorSanitizer. Linux and gcc.
sanitize: debug-build
	$(SANITIZED) LD_PRELOAD="$$(gcc -print-file-name=libasan.so) $$(gcc -print-file-name=libstdc++.so)" \
	$(BIN)/pytest --capture=sys $(SANITIZED_TESTS)

# Lets atheris damage the sample files, on that build. What it finds is saved in build/.
fuzz: debug-build
	$(INSTALL) atheris
	$(SANITIZED) LD_PRELOAD="$$($(BIN)/python -c 'import atheris; print(atheris.path())')/asan_with_fuzzer.so" \
	$(BIN)/python tests/fuzz.py -max_total_time=$(FUZZ_SECONDS) -timeout=30 -artifact_prefix=build/

debug-build: .venv/tools
	SWO_DEBUG=1 $(BIN)/python setup.py --quiet build --build-lib build/debug/lib

wheel: .venv/tools
	rm -rf dist
	$(BIN)/python -m build --quiet $(BUILD_FLAGS)

test-install: wheel
	PYTHON=$(PYTHON) bash tests/builds/install.sh $(SOURCES)

# Audits the wheel, and runs the whole suite on it, outside the checkout, with each Python.
test-wheel: wheel
	$(INSTALL) auditwheel abi3audit
	$(BIN)/auditwheel show dist/*.whl
	$(BIN)/abi3audit --strict dist/*.whl
	bash tests/builds/wheel.sh dist/*.whl $(PYTHONS)

# Builds and tests with each dependency at its lower bound. WHEEL names one to use in place of building it.
test-lowest:
	bash tests/builds/lowest.sh $(OLDEST) $(WHEEL)

test-newest: $(if $(WHEEL),,wheel)
	bash tests/builds/wheel.sh $(or $(WHEEL),dist/*.whl) $(NEWEST)

portability:
	bash tests/builds/portability.sh

clean:
	rm -rf .venv build dist swo.egg-info $(shell find swo -name '*.so')

# Requirements are read from pyproject.toml, since installing ".[dev]" would compile everything again.
LISTED = $(BIN)/python -c 'import tomllib; t = tomllib.load(open("pyproject.toml", "rb")); p = t["project"]; print($(1), sep="\n")'

# All that the build needs, so that it can run while the tools are installed.
.venv/ready: pyproject.toml
	test -d .venv || $(PYTHON) -m venv .venv
	$(call LISTED,*t["build-system"]["requires"] + p["dependencies"]) > .venv/ready.txt
	$(INSTALL) --no-compile --requirement .venv/ready.txt
	touch $@

# Installing compiles everything. After that, only what changed is compiled.
.venv/built: .venv/ready $(COMPILED)
	$(if $(filter .venv/ready,$?),$(INSTALL) --no-build-isolation --no-deps --editable .,$(BIN)/python setup.py --quiet build_ext --inplace)
	touch $@

.venv/tools: .venv/ready
	$(call LISTED,*(each for extra in "dask dev mip plot tables".split() for each in p["optional-dependencies"][extra])) > .venv/tools.txt
	$(INSTALL) --no-compile --requirement .venv/tools.txt
	touch $@
