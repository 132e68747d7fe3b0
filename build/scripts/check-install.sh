#!/usr/bin/env bash
# Installs the packed tarball outside the checkout, and runs `optimise` and `serve` from there.
# With --git, it installs the last commit from a git URL instead, which takes a few minutes.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$scratch"' EXIT
cd "$scratch"
export TILTWISE_CONFIG_DIR=$scratch/config
unset TILTWISE_DIST

if [ "${1:-}" = --git ]; then
  package=git+file://$root
else
  package=$scratch/$(npm pack --silent "$root")
fi
npm install --global --install-links --prefix "$scratch" --no-audit --no-fund --loglevel=error "$package"

bin/tiltwise optimise lib/node_modules/tiltwise/resources/samples/mushroom.stl -o part.gcode
grep -q '^;TYPE:External perimeter' part.gcode

mkfifo address
bin/tiltwise serve --no-open >address &
server=$!
read -r -t 60 url <address
node --input-type=module -e "
  const page = await (await fetch('$url')).text();
  const script = await fetch(new URL(/<script[^>]* src=\"([^\"]+)/.exec(page)[1], '$url'));
  process.exitCode = script.ok && (await script.text()).length > 0 ? 0 : 1;"
echo 'The installed package optimises and serves.'
