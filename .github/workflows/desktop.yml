name: Desktop app

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-24.04
            app: release/linux-unpacked/tiltwise-app
            display: xvfb-run --auto-servernum
          - os: macos-15
            app: release/mac-arm64/Tiltwise.app/Contents/MacOS/Tiltwise
          - os: windows-2025
            app: release/win-unpacked/Tiltwise.exe
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - name: Build the installers
        # A Debian package must name a home page.
        run: npm run package -- -c.extraMetadata.homepage="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      - name: Run the packaged app
        run: ${{ matrix.display }} npx playwright test -c build/playwright.config.ts electron.spec
        env:
          TILTWISE_APP: ${{ matrix.app }}
      - uses: actions/upload-artifact@v4
        with:
          name: tiltwise-${{ matrix.os }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.dmg
            release/*.exe
