# By default, electron-builder's installer and uninstaller kill a running copy. That could be a live day, so ours refuse.
!include LogicLib.nsh

# Windows' ERROR_SHARING_VIOLATION, which is also the exit code of the refusal.
!define HEADROOM_IN_USE 32

# Windows lets nobody open a running program for writing, whichever user runs it. $R0 gets the error, or 0.
!macro tryWritingProgram FOLDER
  System::Call 'kernel32::CreateFile(t "${FOLDER}\${APP_EXECUTABLE_FILENAME}", i 0x40000000, i 7, p 0, i 3, i 0, p 0) p .R1 ?e'
  Pop $R0
  ${If} $R1 <> -1
    System::Call 'kernel32::CloseHandle(p R1)'
    StrCpy $R0 0
  ${EndIf}
!macroend

!macro refuseIfRunningIn FOLDER
  # A virus scanner, or a Headroom that is closing, lets go within moments.
  ${For} $R2 1 10
    !insertmacro tryWritingProgram "${FOLDER}"
    ${If} $R0 <> ${HEADROOM_IN_USE}
      ${Break}
    ${EndIf}
    Sleep 300
  ${Next}
  ${If} $R0 = ${HEADROOM_IN_USE}
    MessageBox MB_OK|MB_ICONEXCLAMATION "Headroom is running, so nothing was changed. Quit it, and try again." /SD IDOK
    SetErrorLevel ${HEADROOM_IN_USE}
    Quit
  ${EndIf}
!macroend

!macro customCheckAppRunning
  !insertmacro refuseIfRunningIn "$INSTDIR"
  # An upgrade into another folder removes the copy in the old one.
  ReadRegStr $R3 HKLM "${INSTALL_REGISTRY_KEY}" InstallLocation
  ${If} $R3 != ""
    !insertmacro refuseIfRunningIn "$R3"
  ${EndIf}
!macroend
