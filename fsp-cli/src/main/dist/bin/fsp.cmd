@echo off
rem Runs FluxFSP. Reads JAVA_HOME, JAVA_OPTS and FSP_JAVA_OPTS.
setlocal DisableDelayedExpansion
set "FSP_HOME=%~dp0.."
set "FSP_JAVA=java"
if defined JAVA_HOME set "FSP_JAVA=%JAVA_HOME:"=%\bin\java"

"%FSP_JAVA%" "@%FSP_HOME%\conf\jvm.options" %JAVA_OPTS% %FSP_JAVA_OPTS% -jar "%FSP_HOME%\lib\fsp-cli.jar" %*
set "FSP_EXIT=%ERRORLEVEL%"
if not "%FSP_EXIT%"=="9009" if not "%FSP_EXIT%"=="3" exit /b %FSP_EXIT%

rem 9009 and 3 are also what the shell gives when it cannot find Java.
"%FSP_JAVA%" -version >nul 2>&1 && exit /b %FSP_EXIT%
echo error: FluxFSP needs Java 17 or later. Install it, or set JAVA_HOME. 1>&2
exit /b 1
