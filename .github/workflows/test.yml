# Runs the tests and the lints. On main and on a release's tag, the workflow that publishes calls this one first.
name: Test

on:
  push:
    branches-ignore: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

concurrency:
  group: test-${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    # Debian has all three browsers as packages, and Ubuntu has Chromium and Firefox only as snaps.
    # Rust's version is fixed, so that a new lint in a later one does not hold up a deployment.
    container:
      image: rust:1.95-bookworm
      options: --init --shm-size=2g
    env:
      # Firefox refuses to run as root in a home that belongs to another user, as the runner's does.
      HOME: /root
      # With an empty folder the build downloads no term list, so the tests do not depend on the publishers' servers.
      HUBCHECK_VOCABULARIES: /tmp/no-lists
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 20
          cache: npm
      - uses: Swatinem/rust-cache@v2
        with:
          cache-on-failure: true
      - uses: actions/cache@v5
        with:
          path: ~/.cache/hubcheck
          key: test-tools-${{ hashFiles('scripts/lib/tools.sh', 'www/Cargo.toml') }}
      - run: mkdir "$HUBCHECK_VOCABULARIES"
      - run: .ci/run
