#!/usr/bin/env bash
# Gradescope runs this once, when it builds the image.
set -euo pipefail

packages=()

if ((${#packages[@]})); then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends -- "${packages[@]}"
fi
chmod +x "$(dirname "$0")/lockstep"
"$(dirname "$0")/lockstep" --version
