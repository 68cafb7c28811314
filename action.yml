# A nightly campaign on another repository's interpreter. See docs/your-interpreter.md.
name: Lockstep
description: Fuzz an interpreter against a published operational semantics

inputs:
  lang:
    description: The language that the interpreter runs, such as class or kool
    required: true
  command:
    description: The interpreter, as a shell would be given it
    required: true
  options:
    description: More options for `lockstep fuzz`, such as --serve or --send ast
    default: ""
  time:
    description: How long to run
    default: 10m
  seed:
    description: Decides the programs. Today's date, if it is empty
    default: ""
  tests:
    description: A folder of earlier findings to run first, if it exists
    default: regressions
  artifact:
    description: The name under which the report is kept
    default: lockstep-report
  binary:
    description: A lockstep binary to use. If it is empty, one is built and cached
    default: ""

outputs:
  report:
    description: The folder that holds the report
    value: ${{ steps.fuzz.outputs.report }}

runs:
  using: composite
  steps:
    - id: source
      if: inputs.binary == ''
      shell: bash
      run: '"$GITHUB_ACTION_PATH/action/steps.sh" identify'
    - if: inputs.binary == ''
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/lockstep-bin
        key: lockstep-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.hash }}
    - id: build
      if: inputs.binary == ''
      shell: bash
      run: '"$GITHUB_ACTION_PATH/action/steps.sh" build'
    # Saved here, since a job that ends with a finding would save no cache.
    - if: steps.build.outputs.built == 'yes'
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/lockstep-bin
        key: lockstep-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.hash }}
    - id: fuzz
      shell: bash
      env:
        LOCKSTEP_LANG: ${{ inputs.lang }}
        LOCKSTEP_COMMAND: ${{ inputs.command }}
        LOCKSTEP_OPTIONS: ${{ inputs.options }}
        LOCKSTEP_TIME: ${{ inputs.time }}
        LOCKSTEP_SEED: ${{ inputs.seed }}
        LOCKSTEP_TESTS: ${{ inputs.tests }}
        LOCKSTEP_BINARY: ${{ inputs.binary }}
      run: '"$GITHUB_ACTION_PATH/action/steps.sh" fuzz'
    - if: always() && steps.fuzz.outputs.report != ''
      uses: actions/upload-artifact@v7
      with:
        name: ${{ inputs.artifact }}
        path: ${{ steps.fuzz.outputs.report }}
