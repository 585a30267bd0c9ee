# Linters and generators are pinned under tools/, apart from the main module.
tool = go tool -modfile=tools/$(1)/go.mod

SHELL = bash
.SHELLFLAGS = -o pipefail -c

PYTHON ?= python3
PYTHON_PROTO = sdk/python/src/tournament_sdk/_proto

# Property tests are seeded. Override this to search further.
export RAPID_SEED ?= 1
export CGO_ENABLED = 0

.PHONY: build install test race lint bench fuzz proto vuln dist clean

build:
	go build -o bin/ ./cmd/tournament

install:
	go install ./cmd/tournament

# gotestsum ends with each skipped test and its reason. Many tests build and run the
# binary, which Go's cache of results cannot see into.
test:
	$(call tool,test) gotestsum --format-hide-empty-pkg -- -count=1 -timeout=20m ./...

# The packages that start goroutines, and then the tests that drive them through the binary.
# GOFLAGS reaches the programs that tests build. A plugin's output is not shown, so every
# process writes its reports to a file. Only the race detector needs cgo and a C compiler.
CONCURRENT = ./sdk/... ./host/internal/bins ./host/internal/store \
  $(addprefix ./host/internal/engine/,entrant launch play proctree schedule)
RACE_REPORTS = $(CURDIR)/bin/race
race: export CGO_ENABLED = 1
race: export GOFLAGS += -race
race: export GORACE = atexit_sleep_ms=0 log_path='$(RACE_REPORTS)/report'
race:
	rm -rf '$(RACE_REPORTS)' && mkdir -p '$(RACE_REPORTS)'
	go test -count=1 $(CONCURRENT) && \
	  go test -count=1 ./host/internal/cli -run 'Workers|Retired|OutlivesItsHost|Scripts/^(run|shard|resume)$$'; \
	  status=$$?; ! grep -rh '' '$(RACE_REPORTS)' && exit $$status

# Needs the Python packages in tools/requirements.txt.
TEST_PROGRAMS = ./host/internal/cli/testdata/rogue ./host/internal/cli/testdata/probe ./internal/compat/testdata/region
lint:
	$(call tool,lint) golangci-lint run ./... $(TEST_PROGRAMS)
	go build -o bin/conditions tools/lint/conditions/main.go && bin/conditions $$(git ls-files '*.go')
	GOOS=windows go vet ./host/internal/engine/entrant ./host/internal/engine/proctree ./sdk
	go mod tidy -diff
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -m mypy --config-file sdk/python/pyproject.toml sdk/python/src examples/python examples/league
	$(PYTHON) -m mypy --config-file examples/circuits/mypy.ini examples/circuits

# One package at a time, so that no benchmark competes with another. BENCH selects some.
BENCH ?= .
bench:
	go test -p 1 -run '^$$' -bench '$(BENCH)' -benchtime 1x -timeout 2h ./... | grep -vE '^(\?|ok|PASS|goos|goarch|cpu)'

FUZZTIME ?= 20s
fuzz:
	for package in $$(go list ./...); do \
	  for target in $$(go test -list '^Fuzz' $$package | grep '^Fuzz'); do \
	    go test -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) $$package || exit; \
	  done; \
	done

# Needs grpcio-tools, from tools/requirements.txt, which brings protoc.
proto:
	go -C tools/proto build -o ../../bin/ tool
	$(PYTHON) -m grpc_tools.protoc -I sdk/proto v1/plugin.proto \
	  --plugin=bin/protoc-gen-go --go_out=paths=source_relative:sdk/proto \
	  --plugin=bin/protoc-gen-go-grpc --go-grpc_out=paths=source_relative:sdk/proto
	$(PYTHON) -m grpc_tools.protoc -I sdk/proto/v1 plugin.proto \
	  --descriptor_set_out=$(PYTHON_PROTO)/plugin.binpb --pyi_out=$(PYTHON_PROTO)
	echo '# mypy: allow-any-generics' >> $(PYTHON_PROTO)/plugin_pb2.pyi

vuln:
	$(call tool,vuln) govulncheck ./...

dist:
	PYTHON='$(PYTHON)' tools/dist

clean:
	rm -rf bin dist
