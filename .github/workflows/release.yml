# Pushing a tag such as v0.2.0 makes a release with the built site, the JavaScript module and the command.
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
  site:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - name: Check that the tag is the package's version
        run: grep -qx "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
      - run: |
          scripts/build
          scripts/pack
          mkdir assets
          mv target/npm/*.tgz assets
          mv dist panjara
          zip -qr "assets/panjara-$GITHUB_REF_NAME-site.zip" panjara
      - uses: actions/upload-artifact@v6
        with:
          name: site
          path: assets

  command:
    strategy:
      matrix:
        include:
          # An older Linux, so that the binary runs on more of them.
          - { runner: ubuntu-22.04, system: linux-x86_64 }
          - { runner: macos-latest, system: macos-arm64 }
          - { runner: windows-latest, system: windows-x86_64, extension: .exe }
    runs-on: ${{ matrix.runner }}
    env:
      BINARY: target/release/panjara${{ matrix.extension }}
      FOLDER: panjara-${{ github.ref_name }}-${{ matrix.system }}
    steps:
      - uses: actions/checkout@v5
      - run: |
          cargo build --release --locked
          mkdir assets "$FOLDER"
          cp "$BINARY" README.md CHANGELOG.md LICENSE-* "$FOLDER"
          "$BINARY" manual >"$FOLDER/panjara.1"
          tar -czf "assets/$FOLDER.tar.gz" "$FOLDER"
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.system }}
          path: assets

  publish:
    needs: [site, command]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v7
        with:
          path: assets
          merge-multiple: true
      - env:
          GH_TOKEN: ${{ github.token }}
        run: |
          awk '/^## / { sections++; next } sections == 1' CHANGELOG.md >notes.md
          gh release create "$GITHUB_REF_NAME" --verify-tag --title "Panjara ${GITHUB_REF_NAME#v}" --notes-file notes.md assets/*
