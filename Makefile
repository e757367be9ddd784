# make demo            Example 39: its components, and a path through one of its narrow gaps; then a robot with meshes
# make test            formatting, lints, types, tests and examples
# make bench           the benchmarks; choose with BENCH="peers --case ex*", or see BENCH=--help
# make soak            5000 seeded instances against known answers; see SOAK=--help
# make mutants         mutation testing of the kernel; see MUTANTS=--help
# make fuzz            fuzzes the readers; FUZZ="60 set urdf" gives the seconds for each, and the targets
# make python          the Python package for this checkout, in target/python
# make header          generates the C header again
# make install-check   installs the last commit's command and Python package, from git and from packages

# Incremental state only slows a build from scratch.
export CARGO_INCREMENTAL ?= 0

PYTHON ?= python3
VENV := .venv
TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
EXAMPLES := $(basename $(notdir $(wildcard examples/*.rs)))
SCARA := examples/robots/scara
RIDGEWALK := cargo run --quiet --release --locked --

.PHONY: demo test test-c test-python compile python header lint build-tools test-tools
.PHONY: bench soak mutants fuzz install-check

demo: build-tools
	cargo build --release --locked
	$(RIDGEWALK) components examples/sets/ex39.set
	$(RIDGEWALK) connected examples/sets/ex39.set --from -0.6,0.12 --to 0.6,-0.12
	$(RIDGEWALK) connected examples/sets/ex39.set --from -0.4,0.4 --to 0.4,-0.4
	$(RIDGEWALK) plan $(SCARA)/scara.urdf --scene $(SCARA)/posts.yaml --request $(SCARA)/swap.yaml

# Everything uses this one build. With other packages or targets the features differ, and all is compiled again.
compile: build-tools
	cargo build --workspace --locked --profile test --lib --tests --examples

# Tools are installed while GMP is configured, which takes one core. Tests often wait for the shared pool of threads, so
# more of them run at once than there are cores.
test: export RUST_TEST_THREADS ?= $(shell echo $$((2 * $$(getconf _NPROCESSORS_ONLN))))
test: build-tools
	$(MAKE) --no-print-directory test-tools & $(MAKE) --no-print-directory compile; status=$$?; wait $$! && exit $$status
	@$(MAKE) --no-print-directory lint
	cargo test --workspace --locked
	PATH="$(CURDIR)/$(VENV)/bin:$$PATH" cargo test --workspace --locked --test it -- --ignored z3 chromium
	for example in $(EXAMPLES); do $(TARGET)/debug/examples/$$example || exit 1; done
	@$(MAKE) --no-print-directory --jobs 2 --output-sync --old-file compile test-python test-c

# The tests link to the shared library, and the example to the static one.
C_FLAGS := -Wall -Wextra -Werror -pedantic -Ibindings/c/include
test-c: compile
	@.ci/need c++ build-essential
	bindings/c/header --check
	for test in bindings/c/tests/*.c; do \
		cc -std=c99 $(C_FLAGS) $$test -L$(TARGET)/debug -lridgewalk_c -lm -o $(TARGET)/c-test && \
		LD_LIBRARY_PATH=$(TARGET)/debug $(TARGET)/c-test || exit 1; done
	c++ -std=c++17 $(C_FLAGS) bindings/c/examples/plan.cpp $(TARGET)/debug/libridgewalk_c.a -pthread -ldl -o $(TARGET)/c-plan
	$(TARGET)/c-plan examples/robots

header:
	bindings/c/header

python: compile
	@rm -rf $(TARGET)/python && mkdir $(TARGET)/python
	cp -R bindings/python/ridgewalk $(TARGET)/python
	cp $(TARGET)/debug/libridgewalk_python.so $(TARGET)/python/ridgewalk/_native.abi3.so

test-python: export PYTHONPATH := $(TARGET)/python
test-python: python $(VENV)/ready
	$(VENV)/bin/pytest --quiet
	$(VENV)/bin/stubtest --mypy-config-file pyproject.toml ridgewalk._native
	for example in bindings/python/examples/*.py; do $(VENV)/bin/python $$example || exit 1; done

lint: build-tools $(VENV)/ready
	@cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
	@cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
	cargo fmt --all --check
	cargo fmt --manifest-path tests/fuzz/Cargo.toml --check
	cargo clippy --workspace --all-targets --locked --profile test -- -D warnings
	$(VENV)/bin/ruff check
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/mypy --strict

bench: build-tools $(VENV)/peers
	@set -f; $(VENV)/bin/python -m benches.harness $(BENCH)

soak: build-tools $(VENV)/peers
	PYTHONPATH=tests $(VENV)/bin/python -m soak $(SOAK)

mutants: build-tools $(VENV)/ready
	PYTHONPATH=tests $(VENV)/bin/python -m mutants $(MUTANTS)

FUZZ ?= 60
fuzz: build-tools
	@.ci/need c++ build-essential
	@cargo fuzz --version >/dev/null 2>&1 || cargo install --locked cargo-fuzz
	tests/fuzz/run $(FUZZ)

install-check: build-tools
	@.ci/need git
	.ci/install-check

# GMP and MPFR are built from source, once.
build-tools:
	@.ci/need cc build-essential
	@.ci/need m4

test-tools: $(VENV)/ready
	@.ci/need "$${CHROMIUM:-chromium}" chromium

# Debian ships Python's venv module without the part that installs pip.
$(VENV)/ready: .ci/requirements.txt
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || .ci/need ensurepip python3-venv
	@$(PYTHON) -m venv $(VENV)
	@$(VENV)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	@touch $@

# Pinocchio and Coal are large, and the tests do without them.
$(VENV)/peers: benches/harness/requirements.txt $(VENV)/ready
	@$(VENV)/bin/pip install --quiet --disable-pip-version-check --requirement $< --constraint .ci/requirements.txt
	@touch $@
