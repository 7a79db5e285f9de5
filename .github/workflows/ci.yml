name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  schedule:
    - cron: "17 4 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  checks:
    name: .ci/run, or weekly .ci/deep
    runs-on: ubuntu-latest
    # The scripts install Debian's packages, as root. Rust is pinned so that a new clippy lint cannot fail an
    # unrelated change. The other job follows the newest Rust.
    container: rust:1.95-bookworm
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: rustup component add clippy rustfmt
      - run: >-
          rustup target add aarch64-unknown-linux-gnu i686-unknown-linux-gnu s390x-unknown-linux-gnu
          x86_64-unknown-linux-musl x86_64-pc-windows-gnu x86_64-pc-windows-msvc aarch64-apple-darwin
          wasm32-unknown-unknown wasm32-wasip1
      - if: github.event_name != 'schedule'
        run: bash .ci/run
      - if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
        run: bash .ci/deep

  readme:
    name: The README's two commands, on the newest Rust
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 40
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
      - run: rustup update stable --no-self-update
      - run: test "$(cargo run --release -- rank --subset -n 5 -k 3 2,4,5)" = 4
      - run: cargo test

  artefacts:
    name: The archive, the Debian package, the wheel and the page
    if: startsWith(github.ref, 'refs/tags/v')
    needs: checks
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: rustup target add wasm32-wasip1
      - run: bash .ci/release dist
      - uses: actions/upload-artifact@v6
        with:
          name: ucycle
          path: dist/ucycle*
