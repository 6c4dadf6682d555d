@echo off
rem Starts babel-bridge on the JDK in JAVA_HOME, or else on the PATH. JAVA_OPTS is passed to Java.
setlocal
set "BB_LIB=%~dp0..\lib"
set "BB_JAVA=java"
if defined JAVA_HOME set "BB_JAVA=%JAVA_HOME%\bin\java"

set BB_MAJOR=0
for /f "tokens=2 delims== " %%v in ('call "%BB_JAVA%" -XshowSettings:properties -version 2^>^&1 ^| findstr /c:"java.specification.version"') do set /a BB_MAJOR=%%v
if %BB_MAJOR% lss 17 (
  echo babel-bridge: needs JDK 17 or later. Install it, or set JAVA_HOME. 1>&2
  exit /b 2
)

set BB_UPDATE=0
if %BB_MAJOR%==25 for /f "tokens=5 delims==.- " %%v in ('call "%BB_JAVA%" -XshowSettings:properties -version 2^>^&1 ^| findstr /c:"java.version = "') do set /a BB_UPDATE=%%v

set BB_JIT=no
if "%~1"=="serve" set BB_JIT=wanted
if "%~1"=="preview" set BB_JIT=wanted
:arguments
if "%~1"=="" goto start
if "%~1"=="--jit" set BB_JIT=required
if "%~1"=="--no-jit" set BB_JIT=never
if %BB_JIT%==wanted if "%~1"=="--dev" set BB_JIT=never
if %BB_JIT%==wanted if "%~1"=="--server" set BB_JIT=never
if %BB_JIT%==no if "%~1"=="--watch" set BB_JIT=wanted
if %BB_JIT%==no if "%~1"=="-w" set BB_JIT=wanted
shift
goto arguments

:start
set "BB_FLAGS=-XX:-UsePerfData"
if %BB_MAJOR% geq 23 set "BB_FLAGS=%BB_FLAGS% --sun-misc-unsafe-memory-access=allow"
if %BB_JIT%==never set "BB_FLAGS=%BB_FLAGS% -Dbabel-bridge.jit=false"
if %BB_MAJOR%==25 if %BB_UPDATE% geq 3 if %BB_JIT%==wanted goto jit
if %BB_MAJOR%==25 if %BB_UPDATE% geq 3 if %BB_JIT%==required goto jit
if %BB_JIT%==required (
  echo babel-bridge: --jit needs JDK 25.0.3 or a later update of 25. Install it, and set JAVA_HOME to it. 1>&2
  exit /b 2
)
set "BB_FLAGS=%BB_FLAGS% -XX:MaxInlineLevel=6 -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000"
if %BB_MAJOR% geq 22 set "BB_FLAGS=%BB_FLAGS% --enable-native-access=ALL-UNNAMED"
"%BB_JAVA%" %BB_FLAGS% %JAVA_OPTS% -cp "%BB_LIB%\*;%BB_LIB%\engine\*" dev.babelbridge.cli.Main %*
exit /b %ERRORLEVEL%

:jit
"%BB_JAVA%" %BB_FLAGS% -XX:+UnlockExperimentalVMOptions -XX:+EnableJVMCI ^
  --upgrade-module-path "%BB_LIB%\jit" --module-path "%BB_LIB%\engine" ^
  --add-modules org.graalvm.polyglot --enable-native-access=org.graalvm.truffle ^
  %JAVA_OPTS% -cp "%BB_LIB%\*" dev.babelbridge.cli.Main %*
exit /b %ERRORLEVEL%
