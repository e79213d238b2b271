# From a tag such as v1.2.3: builds and tests the wheels, attaches them and the source archive to a
# release, and publishes the page. Started by hand, it only builds and tests.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  PYTHON: python

jobs:
  version:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - name: The tag and the citation have the version of Cargo.toml
        run: |
          version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
          if [ "$GITHUB_REF_TYPE" = tag ] && [ "$GITHUB_REF_NAME" != "v$version" ]; then
            echo "::error::the tag is $GITHUB_REF_NAME, and the version is $version"
            exit 1
          fi
          grep -Fx "version: $version" CITATION.cff

  wheel:
    needs: version
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2025]
    runs-on: ${{ matrix.system }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v6
      - run: rustup toolchain install stable --profile minimal --no-self-update && rustup default stable
      - uses: actions/setup-python@v6
        with:
          python-version: "3.10"
      - name: Build the wheel, and try it in the oldest Python
        run: .ci/release wheel
      - uses: actions/setup-python@v6
        with:
          python-version: "3.x"
      - name: Test the wheel in the newest Python
        env:
          MULT_IDEALS_REQUIRE: sympy
        run: |
          python -m pip install --constraint bindings/python/requirements-check.txt pytest sympy target/dist/*.whl
          python -m pytest
      - uses: actions/upload-artifact@v7
        with:
          name: package-${{ matrix.system }}
          path: target/dist/*.whl
          if-no-files-found: error

  source-and-page:
    needs: version
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - run: rustup toolchain install stable --profile minimal --no-self-update && rustup default stable
      - run: rustup target add wasm32-unknown-unknown
      - uses: actions/setup-python@v6
        with:
          python-version: "3.x"
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: .ci/release source page
      - uses: actions/upload-artifact@v7
        with:
          name: package-source
          path: target/dist/*.tar.gz
          if-no-files-found: error
      - uses: actions/upload-pages-artifact@v4
        with:
          path: target/dist/page

  publish-packages:
    if: github.event_name == 'push'
    needs: [wheel, source-and-page]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: package-*
          merge-multiple: true
          path: dist
      - env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" dist/* --verify-tag --generate-notes

  publish-page:
    if: github.event_name == 'push'
    needs: [wheel, source-and-page]
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
