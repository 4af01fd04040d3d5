@echo off
rem Runs flowrel. It reads JAVA_HOME, JAVA_OPTS, FLOWREL_PLUGINS and FLOWREL_SPARK: see docs\command-line.md.
setlocal
for %%H in ("%~dp0..") do set "FLOWREL_HOME=%%~fH"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if not defined FLOWREL_SPARK set "FLOWREL_SPARK=%FLOWREL_HOME%\spark"
set "JARS=%FLOWREL_HOME%\lib\*"
set "SPARK_OPTIONS="
if exist "%FLOWREL_SPARK%\java.options" set "JARS=%JARS%;%FLOWREL_SPARK%\flowrel-spark.jar;%FLOWREL_SPARK%\jars\*"
if exist "%FLOWREL_SPARK%\java.options" set SPARK_OPTIONS="@%FLOWREL_SPARK%\java.options"
"%JAVA%" %SPARK_OPTIONS% -XX:MaxRAMPercentage=70 %JAVA_OPTS% "-Dflowrel.plugins=%FLOWREL_HOME%\plugins;%FLOWREL_PLUGINS%" -cp "%JARS%" org.flowrel.cli.Main %*
exit /b %ERRORLEVEL%
