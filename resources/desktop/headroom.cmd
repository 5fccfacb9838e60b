@echo off
rem The command line of an installed workstation. After "--", Chromium takes no argument for its own.
setlocal DisableDelayedExpansion
rem Headroom prints UTF-8, so the console is set to that for the command. Without "<nul", chcp would use up the input.
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul') do set "HEADROOM_CODE_PAGE=%%p"
chcp 65001 <nul >nul 2>&1
"%~dp0..\Headroom.exe" --command-line -- %*
set "HEADROOM_EXIT_CODE=%errorlevel%"
chcp %HEADROOM_CODE_PAGE% <nul >nul 2>&1
exit /b %HEADROOM_EXIT_CODE%
