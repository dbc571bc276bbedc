# Builds the site, and the command for Linux, macOS and Windows, and attaches them to the release of a tag such as v1.2.0.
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
  test:
    uses: ./.github/workflows/test.yml

  site:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - run: scripts/build
      - run: scripts/pack-site "hubcheck-$GITHUB_REF_NAME-site.zip"
      - uses: actions/upload-artifact@v7
        with:
          name: release-site
          path: hubcheck-*.zip
      - uses: actions/upload-artifact@v7
        with:
          name: lists
          path: dist/lists

  build:
    needs: site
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
      - uses: actions/download-artifact@v8
        with:
          name: lists
          path: target/lists
      - name: Build it with the site's term lists inside
        run: cargo build --locked --release --target "$TARGET"
        env:
          HUBCHECK_VOCABULARIES: target/lists
      - name: See that it has them
        if: matrix.target != 'x86_64-apple-darwin'
        run: scripts/has-lists "target/$TARGET/release/$PROGRAM"
      - name: Pack it with its licences
        run: |
          folder=hubcheck-$GITHUB_REF_NAME-$TARGET
          mkdir "$folder"
          cp "target/$TARGET/release/$PROGRAM" LICENSE schemas/lists/english.licence "$folder"
          cp schemas/lists/catalog.toml "$folder/credits.toml"
          tar -czf "$folder.tar.gz" "$folder"
      - uses: actions/upload-artifact@v7
        with:
          name: release-${{ matrix.target }}
          path: hubcheck-*.tar.gz

  publish:
    needs: [test, build]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: release-*
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes hubcheck-*
        env:
          GH_TOKEN: ${{ github.token }}
