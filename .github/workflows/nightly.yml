# Each job runs one script of .ci/nightly. See docs/nightly.md.
name: Nightly

on:
  schedule:
    # Runs on the hour are often late or dropped.
    - cron: "23 2 * * *"
  workflow_dispatch:
    inputs:
      seed:
        description: "The seed (default: today's date)"
        required: false

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: 1.95.0
  LOCKSTEP: bin/lockstep
  NIGHTLY_OUT: nightly
  # The length of the matrix below.
  NIGHTLY_SHARDS: 8

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    outputs:
      seed: ${{ steps.seed.outputs.seed }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Choose one seed for all jobs
        id: seed
        env:
          NIGHTLY_SEED: ${{ github.event.inputs.seed }}
        run: |
          source .ci/nightly/settings.sh
          echo "seed=$NIGHTLY_SEED" >>"$GITHUB_OUTPUT"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo build --release --locked
      - uses: actions/upload-artifact@v7
        with:
          name: binary
          path: target/release/lockstep
          retention-days: 3

  shard:
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 130
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4, 5, 6, 7, 8]
    env:
      NIGHTLY_SEED: ${{ needs.build.outputs.seed }}
      SHARD: ${{ matrix.shard }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v8
        with:
          name: binary
          path: bin
      - run: chmod +x "$LOCKSTEP"
      # SIGTERM, ahead of the job's own limit, makes a slow shard write what it has.
      - run: timeout 2h .ci/nightly/shard "$SHARD"
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: nightly/shard-${{ matrix.shard }}
          retention-days: 3

  jvm:
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      NIGHTLY_SEED: ${{ needs.build.outputs.seed }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: "17"
      - uses: actions/download-artifact@v8
        with:
          name: binary
          path: bin
      - run: chmod +x "$LOCKSTEP"
      - run: .ci/nightly/jvm
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: jvm
          path: nightly/jvm

  libfuzzer:
    runs-on: ubuntu-latest
    timeout-minutes: 150
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      # A cache cannot be replaced, so each night saves a new one and starts from the latest.
      - uses: actions/cache/restore@v5
        with:
          path: fuzz/corpus
          key: libfuzzer-corpus-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: libfuzzer-corpus-
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo install cargo-fuzz --locked
      - run: .ci/nightly/libfuzzer
      - uses: actions/cache/save@v5
        if: always()
        with:
          path: fuzz/corpus
          key: libfuzzer-corpus-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: libfuzzer
          path: nightly/libfuzzer

  # It makes its own build and gives its own verdict. See docs/mutation.md.
  mutation:
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 90
    env:
      NIGHTLY_SEED: ${{ needs.build.outputs.seed }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: .ci/nightly/mutation
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: mutation-${{ github.run_attempt }}
          path: nightly/mutation

  grading:
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      NIGHTLY_SEED: ${{ needs.build.outputs.seed }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v8
        with:
          name: binary
          path: nightly/binary
      - run: chmod +x nightly/binary/lockstep
      - run: .ci/nightly/grade-mutants --lockstep nightly/binary/lockstep --seed "$NIGHTLY_SEED"

  merge:
    needs: [build, shard, jvm, libfuzzer]
    if: always() && needs.build.result == 'success'
    runs-on: ubuntu-latest
    timeout-minutes: 15
    env:
      NIGHTLY_SEED: ${{ needs.build.outputs.seed }}
      LOCKSTEP: nightly/binary/lockstep
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      # Every artifact, each in a folder of its name.
      - uses: actions/download-artifact@v8
        with:
          path: nightly
      - run: chmod +x "$LOCKSTEP"
      - run: .ci/nightly/merge
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: report-${{ github.run_attempt }}
          path: nightly/report
