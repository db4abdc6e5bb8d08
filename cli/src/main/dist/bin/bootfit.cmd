@echo off
rem Starts the bootfit jar. JAVA_HOME chooses the JVM, and BOOTFIT_OPTS adds options to it.
setlocal DisableDelayedExpansion

rem Java refuses to start with two collectors. Quotes are taken out of the options first, or they would end ours.
set "GIVEN=options"
if defined JAVA_TOOL_OPTIONS set "GIVEN=%GIVEN% %JAVA_TOOL_OPTIONS:"=%"
if defined JDK_JAVA_OPTIONS set "GIVEN=%GIVEN% %JDK_JAVA_OPTIONS:"=%"
if defined _JAVA_OPTIONS set "GIVEN=%GIVEN% %_JAVA_OPTIONS:"=%"
if defined BOOTFIT_OPTS set "GIVEN=%GIVEN% %BOOTFIT_OPTS:"=%"
set "COLLECTOR=-XX:+UseSerialGC -XX:NewRatio=10"
if not "%GIVEN:+Use=%"=="%GIVEN%" if not "%GIVEN:GC=%"=="%GIVEN%" set "COLLECTOR="

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java"

rem Java would put the names of files in place of a word with a star, such as k*x, so the words go by another way.
set BOOTFIT_ARGUMENTS=%*
"%JAVA%" %COLLECTOR% -XX:MaxRAMPercentage=70 "@%~dp0..\lib\jvm.options" -Dbootfit.arguments=BOOTFIT_ARGUMENTS %BOOTFIT_OPTS% -jar "%~dp0..\lib\bootfit.jar"
set "STATUS=%ERRORLEVEL%"
if not "%STATUS%"=="1" goto end

rem A Java that works, but cannot load the jar, is too old. Asking only now costs a sound run nothing.
"%JAVA%" -version >nul 2>nul
if errorlevel 1 goto end
"%JAVA%" --dry-run -jar "%~dp0..\lib\bootfit.jar" >nul 2>nul
if errorlevel 1 echo bootfit: Java 17 or later is needed; install it or set JAVA_HOME 1>&2

:end
exit /b %STATUS%
