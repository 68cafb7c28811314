#!/usr/bin/env bash
# The steps of action.yml, which gives its inputs as variables.
set -euo pipefail

built=$RUNNER_TEMP/lockstep-bin/bin/lockstep

# Names the source, so that the cache holds one binary for each version of it.
identify() {
  cd "$GITHUB_ACTION_PATH"
  local hash
  hash=$(find Cargo.toml Cargo.lock src oracle generators reports -type f -print0 |
    sort -z | xargs -0 sha256sum | sha256sum)
  echo "hash=${hash%% *}" >>"$GITHUB_OUTPUT"
}

build() {
  [[ ! -x $built ]] || return 0
  cd "$GITHUB_ACTION_PATH"
  # Neither the runner's newest Rust nor the caller's rust-toolchain file applies.
  export RUSTUP_TOOLCHAIN=1.95.0
  rustup run "$RUSTUP_TOOLCHAIN" true 2>/dev/null || rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
  cargo install --locked --path . --root "$RUNNER_TEMP/lockstep-bin"
  echo "built=yes" >>"$GITHUB_OUTPUT"
}

fuzz() {
  local report status=0 options=() command=()
  report=$(mktemp -d "$RUNNER_TEMP/lockstep-report.XXXXXX")
  # Both are the workflow's own shell words, with their quotes.
  eval "options=($LOCKSTEP_OPTIONS) command=($LOCKSTEP_COMMAND)"
  [[ ! -e $LOCKSTEP_TESTS ]] || options+=("--tests=$LOCKSTEP_TESTS")
  [[ " ${options[*]}" == *" --count"* ]] || options+=("--time=$LOCKSTEP_TIME")

  # A command's output must not be taken for a workflow command.
  local resume=$RANDOM$RANDOM$RANDOM
  echo "::stop-commands::$resume"
  "${LOCKSTEP_BINARY:-$built}" fuzz "--lang=$LOCKSTEP_LANG" "--seed=${LOCKSTEP_SEED:-$(date -u +%Y%m%d)}" \
    "--out=$report" "${options[@]}" -- "${command[@]}" || status=$?
  echo "::$resume::"

  if [[ -f $report/summary.md ]]; then
    cat "$report/summary.md" >>"$GITHUB_STEP_SUMMARY"
    echo "report=$report" >>"$GITHUB_OUTPUT"
  else
    echo "Lockstep could not run the campaign. The log of its step says why." >>"$GITHUB_STEP_SUMMARY"
  fi
  return "$status"
}

case ${1-} in
  identify | build | fuzz) "$1" ;;
  *) echo "usage: $0 identify|build|fuzz" >&2 && exit 2 ;;
esac
