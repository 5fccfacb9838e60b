# Upgrades find the installed copy by this id. It must never change.
appId: org.headroom.console
directories:
  output: release
  buildResources: resources/desktop
publish: null

files:
  - dist/{electron,renderer}/**
  - resources/examples/**
  - resources/desktop/icon.png
  - LICENSE
  # The Node that the npm package brings, and all of SQLite but its loader and its binary for the system that is built for.
  - '!**/node_modules/{node,node-*}{,/**}'
  - '!**/node_modules/better-sqlite3/{deps,src,build}{,/**}'
  - '!**/node_modules/better-sqlite3/prebuilds/!(${os}?(32)-${arch}.node)'
# SQLite's binary is Node-API, so the one that it ships with works under Electron.
npmRebuild: false

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  enableCookieEncryption: true
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true

win:
  icon: resources/desktop/icon.ico
  extraFiles:
    - { from: resources/desktop/headroom.cmd, to: bin/headroom.cmd }
  artifactName: Headroom-${version}-portable.${ext}
  target:
    - { target: nsis, arch: x64 }
    - { target: zip, arch: x64 }

linux:
  icon: resources/desktop/icon.png
  category: Science
  extraFiles:
    - { from: resources/desktop/headroom.sh, to: bin/headroom }
  target: dir

nsis:
  include: resources/desktop/installer.nsh
  artifactName: Headroom-${version}-setup.${ext}
  oneClick: false
  perMachine: true
  allowToChangeInstallationDirectory: true
  runAfterFinish: false
  differentialPackage: false
