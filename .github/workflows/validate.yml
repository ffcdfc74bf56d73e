name: Validate

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: |
            3.11
            3.14
      - run: .ci/run full

  hassfest:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - name: Leave only what a release installs
        run: |
          scripts/package --repository "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
          mv dist/hemopt.zip "$RUNNER_TEMP"
          find . -mindepth 1 -delete
          mkdir custom_components
          unzip -q "$RUNNER_TEMP/hemopt.zip" -d custom_components/hemopt
      - uses: home-assistant/actions/hassfest@master

  hacs:
    runs-on: ubuntu-latest
    steps:
      - uses: hacs/action@main
        with:
          category: integration
