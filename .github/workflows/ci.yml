---
name: CI

"on":
  push:
    branches: [main]
  pull_request:
  # A new release of ansible-core can break what no commit has touched.
  schedule:
    - cron: "17 4 * * 1"

permissions:
  contents: read

jobs:
  make:
    name: ${{ matrix.target }}, Python ${{ matrix.python }}
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        include:
          - {python: "3.11", target: demo lint import docs}
          - {python: "3.13", target: sanity}
          - {python: "3.10", target: test CORE=2.16}
          - {python: "3.10", target: test CORE=2.17}
          - {python: "3.11", target: test CORE=2.18}
          - {python: "3.11", target: test CORE=2.19}
          - {python: "3.12", target: test CORE=2.20}
          - {python: "3.12", target: test CORE=2.21}
          - {python: "3.13", target: test}
    steps:
      - uses: actions/checkout@v4
        with:
          # The tests of upgrades run the earlier releases.
          fetch-depth: 0
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: make ${{ matrix.target }}
