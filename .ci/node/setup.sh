# shellcheck shell=bash
# Moves to the repository's root, and installs the Node packages that the checks here use.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit 2

# need COMMAND PACKAGE: installs a Debian package if its command is missing.
need() {
  command -v "$1" >/dev/null && return
  local as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y "$2"
}

need npm npm
[[ .ci/node/node_modules/.package-lock.json -nt .ci/node/package-lock.json ]] ||
  npm ci --prefix .ci/node --ignore-scripts --no-audit --no-fund
