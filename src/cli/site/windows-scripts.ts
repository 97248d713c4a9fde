// Batch files, which start at a double click where a PowerShell script would be refused. They do what Microsoft's
// office-addin-debugging does: name the manifest in the user's registry.
import { ADD_IN_IDS } from "../../workbook/add-in-ids";
import { MANIFEST_NAME, WINDOWS_KEY } from "../serve/sideload";

const SETTINGS = String.raw`setlocal
set "KEY=${WINDOWS_KEY}"
set "ADD_IN=${ADD_IN_IDS.bare}"
set "FOLDER=%LOCALAPPDATA%\Rainfade"
set "MANIFEST=%FOLDER%\site-manifest.xml"`;

const withWindowsLines = (text: string): string => text.replaceAll("\n", "\r\n");

export const REGISTER_SCRIPT = withWindowsLines(`@echo off
rem Registers Rainfade with Excel, for this user only. It needs no administrator, and downloads nothing.
rem It moves ${MANIFEST_NAME} from beside this file to a lasting place, and tells Excel where that is.
${SETTINGS}
set "DOWNLOADED=%~dp0${MANIFEST_NAME}"

if not exist "%DOWNLOADED%" goto missing
if not exist "%FOLDER%" mkdir "%FOLDER%"
move /y "%DOWNLOADED%" "%MANIFEST%" >nul
if errorlevel 1 goto failed
reg add "%KEY%" /v "%ADD_IN%" /t REG_SZ /d "%MANIFEST%" /f >nul
if errorlevel 1 goto failed
echo Rainfade is registered. Restart Excel, and choose Rainfade under Home, Add-ins.
pause
exit /b 0

:missing
echo Nothing was changed. Save ${MANIFEST_NAME} in the same folder as this file, and run it again.
pause
exit /b 1

:failed
echo Rainfade is not registered. A policy may forbid that: ask your administrator to deploy it.
pause
exit /b 1
`);

export const REMOVE_SCRIPT = withWindowsLines(`@echo off
rem Takes Rainfade out of Excel for this user. Workbooks are not touched.
${SETTINGS}

reg delete "%KEY%" /v "%ADD_IN%" /f >nul 2>&1
if errorlevel 1 goto absent
if exist "%MANIFEST%" del "%MANIFEST%"
echo Rainfade is removed. Restart Excel.
pause
exit /b 0

:absent
echo Nothing was changed: Rainfade is not registered for this user, or a policy forbids the change.
pause
exit /b 1
`);
