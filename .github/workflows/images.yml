# Builds the sample images and fans the pairwise matrix out (docs/matrix.md). This workflow has not run on GitHub.
name: images

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  plan:
    runs-on: ubuntu-latest
    outputs:
      samples: ${{ steps.list.outputs.samples }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm run build
      - id: list
        run: |
          samples=$(node dist/sysgen.js matrix matrices/samples.yaml --list)
          echo "samples=$samples" >> "$GITHUB_OUTPUT"

  image:
    needs: plan
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix: ${{ fromJSON(needs.plan.outputs.samples) }}
    env:
      SITE: matrices/${{ matrix.site }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm run build
      - run: node dist/sysgen.js build "$SITE" --bundle "images/$(basename "$SITE" .yaml).tgz"
      - run: node dist/sysgen.js verify images/*.tgz --junit images/verification.xml
      - uses: actions/upload-artifact@v4
        with:
          name: image-${{ matrix.id }}
          path: images/

  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    env:
      SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm run build
      - run: node dist/sysgen.js matrix matrices/pairwise.yaml --shard "$SHARD" --out results
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: results/

  merge:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm run build
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          merge-multiple: true
          path: results
      - run: node dist/sysgen.js matrix --merge results/results-*.json --json --junit pairwise.xml > pairwise.json
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: pairwise
          path: pairwise.*
