name: Windows installer

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installer:
    runs-on: windows-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: pwsh
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Fetch Electron
        run: node node_modules/electron/install.js
      - name: Build the installer and the portable zip
        run: npm run dist

      - name: Install silently
        run: |
          $setup = Start-Process (Get-Item release/Headroom-*-setup.exe).FullName -ArgumentList '/S' -Wait -PassThru
          if ($setup.ExitCode -ne 0) { throw "The installer exited with $($setup.ExitCode)." }
      - name: Run the installed command line
        run: |
          $result = & "$env:ProgramFiles\Headroom\bin\headroom.cmd" compare representative --json | Out-String | ConvertFrom-Json
          $targeted = $result.policies | Where-Object id -eq 'targeted'
          if ($targeted.infeasibleS -ne 0) { throw 'The installed command line did not restore the example.' }
      - name: Drive the window, from the checkout and as installed
        run: |
          $env:HEADROOM_INSTALLED = "$env:ProgramFiles\Headroom\Headroom.exe"
          npm test '--' test/shell/package.test.ts -t 'under Electron'
      - name: Uninstall, and find the data still there
        run: |
          Start-Process "$env:ProgramFiles\Headroom\Uninstall Headroom.exe" -ArgumentList '/S', '/allusers' -Wait
          if (Test-Path "$env:ProgramFiles\Headroom\Headroom.exe") { throw 'Headroom is still installed.' }
          if (-not (Test-Path "$env:LOCALAPPDATA\Headroom\headroom.db")) { throw 'The database is gone.' }

      - uses: actions/upload-artifact@v4
        with:
          name: headroom-windows
          path: |
            release/Headroom-*-setup.exe
            release/Headroom-*-portable.zip
