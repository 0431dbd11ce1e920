#!/usr/bin/env bash
# Installs the committed tree in each way that users do, in a scratch folder, and solves one request with each.
# The last way is the image, for which check-image.sh needs buildah and root.
set -euo pipefail
repo="$(cd "$(dirname "$0")/.." && pwd)"
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT

# Usage: serves NAME COMMAND...
serves() {
  local name="$1" port pid answer
  shift
  port="$(node -e "const s = net.createServer().listen(0, '127.0.0.1', () => { console.log(s.address().port); s.close(); })")"
  HOST=127.0.0.1 PORT="$port" LOG_LEVEL=error "$@" >"$scratch/log" 2>&1 &
  pid=$!
  answer="$(curl -fsS --retry 180 --retry-delay 1 --retry-connrefused -H 'content-type: application/json' \
    -d @"$repo/openapi/examples/periodic-maintenance.json" "http://127.0.0.1:$port/v1/periodic-maintenance/solve" 2>/dev/null || true)"
  for path in "" assets/web/page.js docs readyz; do curl -fsS -o /dev/null "http://127.0.0.1:$port/$path" || answer=""; done
  kill "$pid"
  wait "$pid" || true
  if curl -s -o /dev/null "http://127.0.0.1:$port/healthz"; then echo "FAILED: $name still serves after SIGTERM" && exit 1; fi
  [[ "$answer" == *'"status":"optimal"'* ]] || { cat "$scratch/log"; echo "FAILED: $name"; exit 1; }
  echo "ok: $name"
}

installs() {
  mkdir "$scratch/$1" && cd "$scratch/$1"
  npm init -y >/dev/null
  npm install --silent "$2"
  serves "$1" node_modules/.bin/millwright
}

git clone -q "$repo" "$scratch/clone"
cd "$scratch/clone"
serves "fresh clone" npm start
installs npm-pack "$scratch/clone/$(npm pack --silent | tail -1)"
installs git-url "git+file://$repo"

"$repo/scripts/check-image.sh"
