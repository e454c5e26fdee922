#!/usr/bin/env bash
# Checks the C adapter with clang-format, the compiler's warnings and Cppcheck.
# Needs Python with venv, and Debian's gcc, make, pkg-config, libavro-dev, libjansson-dev and cppcheck.
set -euo pipefail
source="$(cd "$(dirname "$0")/../../interop/adapters/c" && pwd)"

# Each release of clang-format formats a little differently, so it comes pinned from its Python package.
clang_format_version=18.1.8
tools="${XDG_CACHE_HOME:-$HOME/.cache}/avro-conformance-lint/clang-format-$clang_format_version"
if [ ! -x "$tools/bin/clang-format" ]; then
  python3 -m venv "$tools"
  "$tools/bin/pip" install --quiet --disable-pip-version-check "clang-format==$clang_format_version"
fi

copy="$(mktemp -d)"
trap 'rm -rf "$copy"' EXIT
cp -R "$source/." "$copy"
cd "$copy"
"$tools/bin/clang-format" --dry-run --Werror ./*.c ./*.h
make --silent CFLAGS="-O1 -Wall -Wextra -Wshadow -Wconversion -Werror"
cppcheck --quiet --error-exitcode=1 --enable=warning,style,performance,portability --inline-suppr \
  -DLIBRARY_VERSION='"0"' -D'json_object_foreach(o,k,v)=while (next(o, &k, &v))' .
