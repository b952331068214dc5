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
      - uses: actions/checkout@v4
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
        uses: actions/upload-artifact@v4
        with:
          name: reports
          path: |
            reports/
            results/*/claims.csv
            logs/
            uv.lock
