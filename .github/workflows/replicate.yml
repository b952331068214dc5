name: replicate

on:
  push:
  pull_request:
  schedule:
    - cron: "17 4 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  replicate:
    name: ${{ github.event_name == 'schedule' && 'newest dependencies' || 'locked environment' }}
    runs-on: ubuntu-latest
    # Debian, because .ci/run installs its Chromium package.
    container: python:3.11-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - name: Take the newest dependencies
        if: github.event_name == 'schedule'
        run: |
          python -m pip install uv
          python -m uv lock --upgrade
      - name: Verify the results, and run the tests and the checks
        run: bash .ci/run
      - name: Show what moved
        if: ${{ !cancelled() && hashFiles('reports/verify.md') != '' }}
        run: cat reports/verify.md >> "$GITHUB_STEP_SUMMARY"
      - name: Upload the reports
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v6
        with:
          name: reports
          path: |
            reports/
            results/*/claims.csv
            logs/
            uv.lock

  portable:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python -m pip install uv
      - name: Verify the results
        run: python -m uv run --locked lifeaudit run verify --cores 4
      - name: Test the readers and the promises
        run: python -m uv run --locked pytest tests/data tests/paper/test_yaml_forms.py tests/released
