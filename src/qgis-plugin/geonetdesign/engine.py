"""Finds the geonet command and runs it, always with an argument list and never through a shell."""
import json
import os
import queue
import re
import shutil
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import IO, Any, Optional

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingException, QgsProcessingFeedback

PATH_SETTING = "GEONETDESIGN_COMMAND"
OLDEST_VERSION = (0, 1, 0)
HOW_TO_INSTALL = (
    "To install it, unpack the download for your system, or install the .NET tool, as docs/install.md of GeoNetDesign says. "
    "Then put its folder on PATH, or choose the geonet program under Settings > Options > Processing > Providers > GeoNetDesign.")

# Where each of the engine's activities starts and ends on the progress bar.
ACTIVITIES = {
    "Reading": (10, 14), "Joining roads": (14, 22), "Attaching sites": (22, 25), "Routing": (25, 55),
    "Weighing shelters": (55, 72), "Choosing hubs": (72, 78), "Equipping": (72, 80), "Protecting": (80, 86), "Revising": (80, 92),
    "Bundling": (55, 72), "Covering": (72, 92),
    "Grouping premises": (25, 35), "Placing cabinets": (35, 45), "Laying cables": (72, 92), "Searching": (25, 72), "Bounding": (72, 92),
    "Comparing": (25, 92), "Verifying": (92, 95), "Writing": (95, 100),
}
PROGRESS = re.compile(r"([A-Z][\w ]*)\.\.\.(?: (\d+)%)?")
SECONDS_TO_STOP = 5
VIOLATIONS_FOUND = 1


def find() -> str:
    """The command's path, once it has shown that it runs and is new enough."""
    chosen = str(ProcessingConfig.getSetting(PATH_SETTING) or "").strip()
    if chosen:
        path = shutil.which("geonet", path=chosen) if os.path.isdir(chosen) else shutil.which(chosen)
        if not path:
            raise QgsProcessingException(f"The setting for the geonet command names {chosen}, which is no program. {HOW_TO_INSTALL}")
    else:
        tools = Path(os.environ.get("DOTNET_CLI_HOME") or Path.home(), ".dotnet", "tools")
        path = shutil.which("geonet") or shutil.which("geonet", path=str(tools))
        if not path:
            raise QgsProcessingException(f"The geonet command, which does the designing, was not found. {HOW_TO_INSTALL}")
    _check_version(path)
    return path


def run(command: str, arguments: list[str], feedback: QgsProcessingFeedback) -> Optional[dict[str, Any]]:
    """What the command prints with --json, or None if it was cancelled. Its error becomes the exception, word for word."""
    with tempfile.TemporaryFile() as output, _start([command, *arguments, "--json"], output) as process:
        lines: queue.Queue[Optional[str]] = queue.Queue()
        reader = threading.Thread(target=_forward, args=(process.stderr, lines), daemon=True)
        reader.start()
        try:
            errors = _relay(lines, feedback)
            if not feedback.isCanceled():
                process.wait()
        finally:
            _stop(process)
            reader.join(SECONDS_TO_STOP)
        if feedback.isCanceled() and process.returncode != 0:
            return None
        if process.returncode != 0 and (arguments[0], process.returncode) != ("check", VIOLATIONS_FOUND):
            raise QgsProcessingException("\n".join(errors) or f"geonet stopped with exit code {process.returncode}.")
        output.seek(0)
        result: dict[str, Any] = json.load(output)
        return result


def _start(arguments: list[str], output: Any) -> "subprocess.Popen[str]":
    try:
        return subprocess.Popen(arguments, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE, encoding="utf-8",
                                errors="replace", creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
    except (OSError, ValueError) as error:
        raise QgsProcessingException(f"{arguments[0]} cannot be started: {error}. {HOW_TO_INSTALL}") from error


def _check_version(path: str) -> None:
    with _start([path, "--version"], subprocess.PIPE) as process:
        try:
            output, errors = process.communicate(timeout=30)
        except subprocess.TimeoutExpired:
            process.kill()
            output, errors = "", "it did not answer."
    version = re.match(r"(\d+)\.(\d+)\.(\d+)", output)
    if process.returncode != 0 or not version:
        raise QgsProcessingException(f"{path} does not run as geonet should: {(errors or output).strip()[:600]} {HOW_TO_INSTALL}")
    if tuple(map(int, version.groups())) < OLDEST_VERSION:
        needed = ".".join(map(str, OLDEST_VERSION))
        raise QgsProcessingException(f"{path} is version {version[0]}, and this plugin needs {needed} or later. {HOW_TO_INSTALL}")


def _forward(stream: IO[str], lines: "queue.Queue[Optional[str]]") -> None:
    for line in stream:
        lines.put(line.rstrip())
    lines.put(None)


def _relay(lines: "queue.Queue[Optional[str]]", feedback: QgsProcessingFeedback) -> list[str]:
    """Shows progress, notes and warnings until the engine ends or the user cancels. Returns the other lines."""
    errors: list[str] = []
    activity = ""
    while not feedback.isCanceled():
        try:
            line = lines.get(timeout=0.1)
        except queue.Empty:
            continue
        if line is None:
            break
        kind, _, message = line.partition(": ")
        if progress := PROGRESS.fullmatch(line):
            if progress[1] != activity:
                activity = progress[1]
                feedback.setProgressText(activity)
            start, end = ACTIVITIES.get(activity, (0, 0))
            feedback.setProgress(max(feedback.progress(), start + (end - start) * int(progress[2] or 0) / 100))
        elif kind == "note":
            feedback.pushInfo(message)
        elif kind == "warning":
            feedback.pushWarning(message)
        else:
            errors.append(message if kind == "error" else line)
    return errors


def _stop(process: "subprocess.Popen[str]") -> None:
    if process.poll() is None:
        process.terminate()
        try:
            process.wait(SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
