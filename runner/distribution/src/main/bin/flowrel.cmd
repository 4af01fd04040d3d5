@echo off
rem Runs flowrel. It reads JAVA_HOME, JAVA_OPTS and FLOWREL_PLUGINS: see docs\command-line.md.
setlocal
for %%H in ("%~dp0..") do set "FLOWREL_HOME=%%~fH"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" -XX:MaxRAMPercentage=70 %JAVA_OPTS% "-Dflowrel.plugins=%FLOWREL_HOME%\plugins;%FLOWREL_PLUGINS%" -cp "%FLOWREL_HOME%\lib\*" org.flowrel.cli.Main %*
exit /b %ERRORLEVEL%
