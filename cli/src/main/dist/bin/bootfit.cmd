@echo off
rem Starts the bootfit jar. JAVA_HOME chooses the JVM, and BOOTFIT_OPTS adds options to it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=70 %BOOTFIT_OPTS% -jar "%~dp0..\lib\bootfit.jar" %*
exit /b %ERRORLEVEL%
