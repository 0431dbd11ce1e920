#!/usr/bin/env bash
# Installs the committed tree in each way that users do, in a scratch folder, and solves one request with each.
# With no Docker engine at hand, it replays the Dockerfile's COPY and RUN steps itself.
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

git clone -q "$repo" "$scratch/context"
while read -r word rest; do
  read -ra parts <<<"$rest"
  case "$word" in
    FROM) stage="$scratch/stage-${parts[2]:-final}" && mkdir "$stage" && cd "$stage" ;;
    RUN) bash -c "$rest" </dev/null >/dev/null 2>"$scratch/log" || { cat "$scratch/log"; exit 1; } ;;
    COPY)
      from="$scratch/context"
      if [[ "${parts[0]}" == --from=* ]]; then from="$scratch/stage-${parts[0]#--from=}" && parts=("${parts[@]:1}"); fi
      for source in "${parts[@]:0:${#parts[@]}-1}"; do
        [[ "$from" != "$scratch/context" ]] || grep -qxF "!$source" "$from/.dockerignore"
        cp -a "$from/${source#/app/}" "${parts[-1]}"
      done
      ;;
  esac
done <"$scratch/context/Dockerfile"
serves "Dockerfile steps" env NODE_ENV=production node dist/main.js
