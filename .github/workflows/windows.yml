name: Windows

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: pwsh

jobs:
  tests:
    runs-on: windows-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Fetch Electron
        run: node node_modules/electron/install.js
      - run: npm test

  installer:
    runs-on: windows-latest
    timeout-minutes: 30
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
      - name: It prints UTF-8, and puts the code page back
        run: |
          chcp 850
          cmd /d /c "`"$env:ProgramFiles\Headroom\bin\headroom.cmd`" compare representative --policies two-pass > printed.txt"
          if ((Get-Content printed.txt -Raw -Encoding utf8) -notmatch "66`u{2013}78") { throw 'The dash is garbled.' }
          if ("$(chcp)" -notmatch '850') { throw 'The code page was not put back.' }
      - name: Drive the installed program
        run: |
          $env:HEADROOM_INSTALLED = "$env:ProgramFiles\Headroom\Headroom.exe"
          npm test '--' test/shell/desktop.test.ts
      - name: An upgrade and an uninstall refuse while it runs
        run: |
          $folder = "$env:ProgramFiles\Headroom"
          $running = Start-Process "$folder\Headroom.exe" -PassThru
          Copy-Item "$folder\Uninstall Headroom.exe" "$env:RUNNER_TEMP\remove.exe"
          $upgrade = Start-Process (Get-Item release/Headroom-*-setup.exe).FullName -ArgumentList '/S' -Wait -PassThru
          $removal = Start-Process "$env:RUNNER_TEMP\remove.exe" -ArgumentList "/S /allusers _?=$folder" -Wait -PassThru
          if ($running.HasExited) { throw 'Headroom was killed.' }
          if ($upgrade.ExitCode -ne 32 -or $removal.ExitCode -ne 32) { throw "They exited with $($upgrade.ExitCode) and $($removal.ExitCode)." }
          taskkill /F /T /PID $running.Id
          $running.WaitForExit()
      - name: Uninstall, and find the data still there
        run: |
          $folder = "$env:ProgramFiles\Headroom"
          $removal = Start-Process "$env:RUNNER_TEMP\remove.exe" -ArgumentList "/S /allusers _?=$folder" -Wait -PassThru
          if ($removal.ExitCode -ne 0 -or (Test-Path "$folder\Headroom.exe")) { throw 'Headroom is still installed.' }
          if (-not (Test-Path "$env:LOCALAPPDATA\Headroom\headroom.db")) { throw 'The database is gone.' }

      - uses: actions/upload-artifact@v4
        with:
          name: headroom-windows
          path: |
            release/Headroom-*-setup.exe
            release/Headroom-*-portable.zip
