PREFIX ?= /usr/local

LINTER_VERSION := v2.15.0
LINTER := .tools/golangci-lint-$(LINTER_VERSION)
SCRIPTS = $(shell grep -rIlE '^\#!.*(/sh|bash)$$' .ci assets docs 2>/dev/null)

.PHONY: run build test lint clean

# Builds and opens the window. With no display it shows a search in the terminal instead.
run: build
	@if [ "$$(uname)" != Linux ] || [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ]; then exec ./winnow; fi; \
	echo 'There is no display, so the window cannot open. Here is "./winnow search dog shelter" instead:'; \
	echo; library=$$(mktemp -d); trap 'rm -rf "$$library"' EXIT; \
	./winnow search dog shelter --data "$$library"

build:
	@assets/packaging/need.sh window
	go build -o winnow .

# The ci tag swaps in Fyne's software driver, so the tests need no display and no system package.
test:
	go test -tags ci ./...

lint: $(LINTER)
	@assets/packaging/need.sh lint
	$(LINTER) run ./...
	shellcheck -x $(SCRIPTS)

$(LINTER):
	GOBIN="$(CURDIR)/.tools" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)
	mv .tools/golangci-lint $@

clean:
	rm -rf winnow dist .tools
