# shellcheck shell=bash
# Keeps the tool's Python packages in a virtual environment under target/.

tool=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
venv=$tool/../../target/mutation-venv

# install_packages FILE: installs a list of requirements, unless that is done already.
install_packages() {
  [[ -x $venv/bin/pip ]] || python3 -m venv "$venv"
  cat "$tool"/requirements*.txt | cmp -s - "$venv/$1" && return
  "$venv/bin/pip" install --quiet --disable-pip-version-check --requirement "$tool/$1" >&2
  cat "$tool"/requirements*.txt >"$venv/$1"
}
