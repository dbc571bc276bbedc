# Builds the command for Linux, macOS and Windows, and attaches it to the release of a tag such as v1.2.0.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, target: x86_64-unknown-linux-musl }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: macos-latest, target: x86_64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, ending: .exe }
    runs-on: ${{ matrix.os }}
    env:
      TARGET: ${{ matrix.target }}
      PROGRAM: hubcheck${{ matrix.ending }}
    steps:
      - uses: actions/checkout@v6
      - run: rustup target add "$TARGET"
      - name: Install the C compiler for musl, which the allocator and TLS need
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install --yes musl-tools
      - run: cargo build --locked --release --target "$TARGET"
      - name: Pack it with its licences
        run: |
          folder=hubcheck-$GITHUB_REF_NAME-$TARGET
          mkdir "$folder"
          cp "target/$TARGET/release/$PROGRAM" LICENSE schemas/lists/english.licence "$folder"
          cp schemas/lists/catalog.toml "$folder/credits.toml"
          tar -czf "$folder.tar.gz" "$folder"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
          path: hubcheck-*.tar.gz

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes hubcheck-*.tar.gz
        env:
          GH_TOKEN: ${{ github.token }}
