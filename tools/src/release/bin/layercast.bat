@echo off
rem Runs Layercast. JAVA_HOME picks the Java; JAVA_OPTS adds options, such as -Xmx1g.
setlocal
set "JAVA="
for %%J in (java.exe) do set "JAVA=%%~$PATH:J"
if not defined JAVA_HOME goto check
rem People often put quotes into JAVA_HOME.
set JAVA_HOME=%JAVA_HOME:"=%
set "JAVA=%JAVA_HOME%\bin\java.exe"

:check
if exist "%JAVA%" goto run
echo layercast: cannot find java.exe; install Java, 17 or newer, or set JAVA_HOME to it 1>&2
exit /b 1

:run
"%JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -jar "%~dp0..\layercast.jar" %*
exit /b %ERRORLEVEL%
