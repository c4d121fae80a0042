name: jldoctest
description: Checks Julia doctests, and shows each failure beside its line in the pull request.
branding:
  icon: check-circle
  color: purple
inputs:
  paths:
    description: The files and folders to check, one a line.
    default: .
  args:
    description: More flags for `jldoctest check`, parted by spaces, such as `--strict --julia-version 1.10`.
    default: ""
runs:
  using: composite
  steps:
    - name: Build jldoctest
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --include=dev --no-audit --no-fund
    - name: Check the doctests
      shell: bash
      # The inputs go through the environment, so that the shell never reads them as code.
      env:
        JLDOCTEST_PATHS: ${{ inputs.paths }}
        JLDOCTEST_ARGS: ${{ inputs.args }}
      run: |
        set -f
        args=($JLDOCTEST_ARGS)
        IFS=$'\n'
        node "$GITHUB_ACTION_PATH/dist/jldoctest.js" check --reporter github "${args[@]}" -- $JLDOCTEST_PATHS
