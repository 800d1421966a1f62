name: Release

on:
  push:
    tags: ["v*"]
  # A run by hand builds and tries the binaries, and publishes nothing.
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: x86_64-unknown-linux-gnu, runner: ubuntu-24.04 }
          - { target: aarch64-unknown-linux-gnu, runner: ubuntu-24.04-arm }
          - { target: x86_64-apple-darwin, runner: macos-15-intel }
          - { target: aarch64-apple-darwin, runner: macos-15 }
          - { target: x86_64-pc-windows-msvc, runner: windows-2025, suffix: .exe }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 20
    defaults:
      run:
        shell: bash
    env:
      WARD: dist/ward-${{ matrix.target }}${{ matrix.suffix }}
    steps:
      - name: Keep line ends as committed
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v6
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task compile --target ${{ matrix.target }} "$WARD"
      - name: Run the smoke script, away from the checkout
        run: |
          cp "$WARD" tests/packaging/smoke.lua "$RUNNER_TEMP"
          cd "$RUNNER_TEMP"
          ward=./${WARD#dist/}
          test "$("$ward" run --engine fengari smoke.lua)" = "Lua 5.3"
          test "$("$ward" run --engine lua54 smoke.lua)" = "Lua 5.4"
          test "$("$ward" eval --sandbox -e 'print(require("ward.convert.yaml").decode("a: 1").a)')" = 1
          test "$GITHUB_REF_TYPE" != tag || test "v$("$ward" --version)" = "$GITHUB_REF_NAME"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
          path: ${{ env.WARD }}
          if-no-files-found: error

  publish:
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v7
        with:
          path: dist
          merge-multiple: true
      - run: sha256sum ward-* > SHA256SUMS
        working-directory: dist
      - run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes dist/* NOTICES.txt
        env:
          GH_TOKEN: ${{ github.token }}
