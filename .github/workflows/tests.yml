# Runs the tests and the linters. The corpora are not here, so the models are not rebuilt.
name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/cache@v5
        with:
          path: ~/.cache/panjara
          key: test-tools-${{ hashFiles('Cargo.lock', 'scripts/lib/setup.sh', '**/*requirements.txt') }}
      - run: CHROMIUM=$(command -v google-chrome) .ci/run
