@echo off
rem Runs Layercast. JAVA_HOME picks the Java; JAVA_OPTS adds options, such as -Xmx1g.
setlocal
set "JAVA=java.exe"
if not defined JAVA_HOME goto run
rem People often put quotes into JAVA_HOME.
set JAVA_HOME=%JAVA_HOME:"=%
set "JAVA=%JAVA_HOME%\bin\java.exe"
if not exist "%JAVA%" goto missing

:run
"%JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -jar "%~dp0..\layercast.jar" %*
rem 9009 is the shell's status for a command that it cannot find.
if %ERRORLEVEL% neq 9009 exit /b %ERRORLEVEL%

:missing
echo layercast: cannot find java.exe; install Java, 17 or newer, or set JAVA_HOME to it 1>&2
exit /b 1
