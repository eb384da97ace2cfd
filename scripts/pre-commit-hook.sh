#!/bin/sh
# Builds pyglass in pre-commit's clone on first use. `language: node` cannot: npm fails to build a global git install.
set -e
root=$(cd "$(dirname "$0")/.." && pwd)
if [ ! -f "$root/dist/cli.cjs" ]; then
  (cd "$root" && npm ci --include=dev --no-audit --no-fund --loglevel=error && npm run --silent build -- --no-types) >&2
fi
exec node "$root/bin/pyglass.js" "$@"
