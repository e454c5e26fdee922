#!/usr/bin/env bash
# Checks all JavaScript under interop/ with ESLint and tsc. The formatter of the whole tree, deno fmt, covers it too.
set -euo pipefail
source "$(dirname "$0")/stage.sh" javascript

npm_install() { npm install --no-audit --no-fund --ignore-scripts --loglevel=error "$@" >/dev/null; }
mapfile -t sources < <(find interop -name '*.js' -o -name '*.mjs' -o -name '*.cjs')
mapfile -t packages < <(find interop -name package.json -exec dirname {} +)

npm_install --prefix "$tools" --save-exact eslint@10.17.0 @eslint/js@10.0.1 globals@17.15.0 typescript@5.9.3 \
  @types/node@20.19.9
ln -s "$tools/node_modules" node_modules
cp "$root"/scripts/lint/javascript/* .
for package in "${packages[@]}"; do npm_install --prefix "$package"; done

node_modules/.bin/eslint --max-warnings 0 "${sources[@]}"
node_modules/.bin/tsc --project .
echo "JavaScript: ${#sources[@]} files checked"
