# Every target first installs the system packages that it needs (see scripts/setup).

FILE = examples/snake.matrel
BUILDS = $(or $(CARGO_TARGET_DIR),target)
EXTENSION = $(BUILDS)/matrelc.vsix
SITE = $(BUILDS)/site
MATRELC = $(BUILDS)/release/matrelc

# The path goes through the environment, so that the shell never reads its blanks and quotes as syntax.
unexport FILE
export GAME := $(if $(filter -%,$(firstword $(value FILE))),./)$(value FILE)

.PHONY: build run test bench bench-python package extension site lint
.NOTPARALLEL:

build:
	@scripts/setup play
	@cargo build --release --locked

run: build
	@"$(MATRELC)" run -O2 "$$GAME" -- $(ARGS)

test:
	@scripts/setup play test browsers node
	cargo test --workspace --locked
	cd web && npm ci --no-audit --no-fund && npm test
	cd editors/vscode && npm ci --no-audit --no-fund --omit=optional && npm test
	MATRELC="$(abspath $(BUILDS))/debug/matrelc" scripts/with-python-package python/tests/requirements.txt -m pytest python

bench: build
	@scripts/setup bench browsers node
	bench/compare "$(MATRELC)"
	bench/compare "$(MATRELC)" --dir bench/games
	bench/compare "$(MATRELC)" --dir bench/sets
	bench/compare "$(MATRELC)" --dir bench/lists
	bench/compare "$(MATRELC)" --dir bench/gridlok
	bench/compare-rules "$(MATRELC)"
	bench/matrexp/compare "$(MATRELC)"
	bench/opponent "$(MATRELC)"
	bench/build-time "$(MATRELC)"
	cd web && npm ci --no-audit --no-fund && MATRELC="$(MATRELC)" node bench.js

bench-python: build
	@scripts/setup bench
	scripts/with-python-package bench/python/requirements.txt bench/python/compare "$(MATRELC)"

package: build
	@scripts/setup package
	@scripts/package "$(MATRELC)"

extension:
	@scripts/setup node
	@mkdir -p "$(dir $(EXTENSION))"
	cd editors/vscode && npm ci --no-audit --no-fund --omit=optional && npm run package -- --out "$(abspath $(EXTENSION))"

site: build
	@scripts/setup site
	@scripts/site "$(MATRELC)" "$(SITE)"

lint:
	@scripts/setup play lint node
	scripts/lint
