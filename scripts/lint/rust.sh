#!/usr/bin/env bash
# Checks the Rust adapter with rustfmt and Clippy. Needs Rust; both tools are those of the installed toolchain.
set -euo pipefail
source="$(cd "$(dirname "$0")/../../interop/adapters/rust" && pwd)"

cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
cargo clippy --version >/dev/null 2>&1 || rustup component add clippy

# Cargo writes a lock file and its output beside the manifest, so it works on a copy.
copy="${XDG_CACHE_HOME:-$HOME/.cache}/avro-conformance-lint/rust"
mkdir -p "$copy"
rm -rf "$copy/src"
cp -R "$source/." "$copy"
cd "$copy"
cargo fmt --check
cargo clippy --quiet --release -- -D warnings
