@echo off
rem Runs Layercast. JAVA_HOME picks the Java; JAVA_OPTS adds options, such as -Xmx1g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem The script for POSIX shells, beside this one, explains these options.
set "OPTIONS=-XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr -XX:CICompilerCount=3 -XX:LoopUnrollLimit=20 -XX:FreqInlineSize=100 -XX:CompileCommand=quiet"
set "OPTIONS=%OPTIONS% -XX:CompileCommand=BackgroundCompilation,dev.layercast.dsp.*::*,false"
set "OPTIONS=%OPTIONS% -XX:CompileCommand=CompileThresholdScaling,dev.layercast.dsp.*::*,0.05"
"%JAVA%" %OPTIONS% %JAVA_OPTS% -jar "%~dp0..\layercast.jar" %*
exit /b %ERRORLEVEL%
