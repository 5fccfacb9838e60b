@echo off
rem The command line of an installed workstation. After "--", Chromium takes no argument for its own.
"%~dp0..\Headroom.exe" --command-line -- %*
exit /b %errorlevel%
