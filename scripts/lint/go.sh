#!/usr/bin/env bash
# Checks the Go adapters with gofmt, go vet and staticcheck. Needs Go.
set -euo pipefail
cd "$(dirname "$0")/../../interop/adapters"

staticcheck_version=v0.8.2
cache="${XDG_CACHE_HOME:-$HOME/.cache}/avro-conformance-lint/go"
tools="$cache/staticcheck-$staticcheck_version"
[ -x "$tools/staticcheck" ] || GOBIN="$tools" go install "honnef.co/go/tools/cmd/staticcheck@$staticcheck_version"

for module in */go.mod; do
  name="$(dirname "$module")"
  echo "Checking $name"
  unformatted="$(gofmt -d go-shared "$name" || true)"
  if [ -n "$unformatted" ]; then
    echo "$unformatted"
    exit 1
  fi
  # An adapter is whole only with the shared files beside it, as in its build.
  rm -rf "${cache:?}/$name"
  mkdir -p "$cache/$name"
  cp "$name"/*.go "$name"/go.mod "$name"/go.sum go-shared/*.go "$cache/$name"
  (cd "$cache/$name" && go vet . && "$tools/staticcheck" .)
done
