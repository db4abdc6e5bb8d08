@echo off
rem Starts the bootfit jar. JAVA_HOME chooses the JVM, and BOOTFIT_OPTS adds options to it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "COLLECTOR=-XX:+UseSerialGC -XX:NewRatio=10"
set "GIVEN=%JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS% %BOOTFIT_OPTS%"
if not "%GIVEN:GC=%"=="%GIVEN%" set "COLLECTOR="
"%JAVA%" %COLLECTOR% -XX:MaxRAMPercentage=70 %BOOTFIT_OPTS% -jar "%~dp0..\lib\bootfit.jar" %*
exit /b %ERRORLEVEL%
