#!/usr/bin/env bash
# Builds the committed Dockerfile with buildah, runs the image, and checks its user, its health check and SIGTERM.
# It needs root on Linux, but no container engine and no image registry: the base image is a stand-in that holds only
# Node from npm's package of it, npm, a shell and the `node` user.
set -euo pipefail
repo="$(cd "$(dirname "$0")/.." && pwd)"
scratch="$(mktemp -d)"
pid=""
trap '[ -z "$pid" ] || kill "$pid"; rm -rf "$scratch"' EXIT
export BUILDAH_ISOLATION=chroot BUILDAH_FORMAT=docker

tool() { buildah --root "$scratch/storage" --runroot "$scratch/run" --storage-driver vfs "$@"; }
fail() { cat "$scratch/log"; echo "FAILED: $1"; exit 1; }

make_base() {
  local name="$1" major="${1//[^0-9]/}" container root npm_folder library
  container="$(tool from scratch)"
  root="$(tool mount "$container")"
  chmod 755 "$root"
  mkdir -p "$root"/{bin,etc,root,tmp,home/node,usr/bin,usr/local/bin,usr/local/lib/node_modules}
  tar -xzf "$(npm pack --silent "node-linux-$(node -p process.arch)@$major" | tail -1)" package/bin/node
  mv package/bin/node "$root/usr/local/bin/node"
  npm_folder="$(dirname "$(dirname "$(readlink -f "$(command -v npm)")")")"
  cp -rL "$npm_folder" "$root/usr/local/lib/node_modules/npm"
  ln -s ../lib/node_modules/npm/bin/npm-cli.js "$root/usr/local/bin/npm"
  cp -L /bin/sh "$root/bin/sh"
  cp -L /usr/bin/env "$root/usr/bin/env"
  for library in $(ldd "$root/usr/local/bin/node" /bin/sh /usr/bin/env | grep -oP '\s\K/\S+' | sort -u); do
    cp -L --parents "$library" "$root"
  done
  printf 'root:x:0:0::/root:/bin/sh\nnode:x:1000:1000::/home/node:/bin/sh\n' >"$root/etc/passwd"
  printf 'root:x:0:\nnode:x:1000:\n' >"$root/etc/group"
  tool config --env PATH=/usr/local/bin:/usr/bin:/bin --env npm_config_offline=true \
    --env npm_config_registry="$(npm config get registry)" "$container"
  tool commit -q --rm "$container" "docker.io/library/$name" >/dev/null
}

# Prints a list from the image's configuration, an item a line.
configured() { tool inspect --type image millwright | node -p "JSON.parse(fs.readFileSync(0)).Docker.config.$1.join('\n')"; }
inside() { tool run --env HOST=127.0.0.1 --env PORT="$port" "$container" -- "$@"; }

cd "$scratch"
git clone -q "$repo" context
make_base "$(awk '$1 == "FROM" { print $2; exit }' context/Dockerfile)"
# The build installs from this cache.
cp -r context warm
(cd warm && npm ci --silent --include=dev --ignore-scripts --cache "$scratch/cache")
tool build --pull-never --volume "$scratch/cache:/root/.npm" -t millwright context >log 2>&1 || fail "the build"

mapfile -t command < <(configured Cmd)
mapfile -t health < <(configured 'Healthcheck.Test.slice(1)')
port="$(node -e "const s = net.createServer().listen(0, '127.0.0.1', () => { console.log(s.address().port); s.close(); })")"
container="$(tool from --pull-never millwright)"
# A chroot shares the machine's process ids, so the shell can say which is the service's.
: >log
inside sh -c 'echo $$; exec "$@"' sh "${command[@]}" >log 2>&1 &
running=$!
until pid="$(grep -m1 -xE '[0-9]+' log)"; do kill -0 "$running" && sleep 1 || fail "the start"; done
curl -fs -o /dev/null --retry 180 --retry-delay 1 --retry-connrefused "http://127.0.0.1:$port/readyz" || fail "readiness"

answer="$(curl -fsS -H 'content-type: application/json' -d @context/openapi/examples/periodic-maintenance.json \
  "http://127.0.0.1:$port/v1/periodic-maintenance/solve?include=csv")"
[[ "$answer" == *'"status":"optimal"'* ]] || fail "a solve"
for path in "" assets/web/page.js docs; do curl -fsS -o /dev/null "http://127.0.0.1:$port/$path" || fail "/$path"; done
[ "$(awk '$1 == "Uid:" { print $3 }' "/proc/$pid/status")" = 1000 ] || fail "the user"
inside "${health[@]}" || fail "the health check"
kill -TERM "$pid"
pid=""
wait "$running" || fail "the exit after SIGTERM"
! inside "${health[@]}" 2>/dev/null || fail "the health check of a stopped service"
echo "ok: the image, on Node $(inside node --version)"
