# shellcheck shell=bash
# What the nightly scripts share. Each setting can be given in the environment.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit 2

: "${LOCKSTEP:=target/release/lockstep}"
: "${NIGHTLY_OUT:=lockstep-out/nightly}"
: "${NIGHTLY_SEED:=$(date -u +%Y%m%d)}"
: "${NIGHTLY_COUNT:=8000000}"
: "${NIGHTLY_SHARDS:=8}"
: "${NIGHTLY_JVM_COUNT:=20000}"
: "${NIGHTLY_LIBFUZZER_SECONDS:=600}"
: "${NIGHTLY_KNOWN_GAPS:=.ci/nightly/known-gaps.txt}"

# record NAME COMMAND…: runs a command, and keeps its exit status in NAME's folder for `merge`.
record() {
  local folder=$NIGHTLY_OUT/$1 status=0
  shift
  mkdir -p "$folder"
  rm -f "$folder/status"
  "$@" || status=$?
  echo "$status" >"$folder/status"
  return "$status"
}
