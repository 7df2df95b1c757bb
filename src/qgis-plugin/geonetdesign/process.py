"""Runs the geonet command, always with an argument list and never through a shell, and relays what it reports."""
import json
import queue
import subprocess
import tempfile
import threading
from typing import IO, Any, Optional

from qgis.core import QgsProcessingException, QgsProcessingFeedback

SECONDS_TO_STOP = 5
SECONDS_BETWEEN_LOOKS = 0.1
VIOLATIONS_FOUND = 1

# The start of the progress bar stands for handing the layers over.
HANDOVER_PERCENT = 10

# None follows the last line.
Lines = queue.Queue[Optional[str]]


def ask(arguments: list[str], seconds: float) -> Optional[subprocess.CompletedProcess[str]]:
    """The answer of a quick command, or None if it takes longer. It raises an OSError if it cannot start."""
    with _start(arguments, subprocess.PIPE) as process:
        try:
            output, errors = process.communicate(timeout=seconds)
        except subprocess.TimeoutExpired:
            process.kill()
            return None
    return subprocess.CompletedProcess(arguments, process.returncode, output, errors)


def run(program: str, arguments: list[str], feedback: QgsProcessingFeedback) -> Optional[dict[str, Any]]:
    """What the command prints with --json, or None if it was cancelled. Its error becomes the exception."""
    relay = Relay(feedback)
    with tempfile.TemporaryFile() as output:
        try:
            process = _start([program, *arguments, "--json", "--progress=json"], output)
        except (OSError, ValueError) as error:
            raise QgsProcessingException(f"{program} cannot be started: {error}.") from error
        with process:
            _follow(process, relay)

        code = process.returncode
        if code != 0 and feedback.isCanceled():
            return None
        found_violations = arguments[0] == "check" and code == VIOLATIONS_FOUND
        if code != 0 and not found_violations:
            raise QgsProcessingException("\n".join(relay.errors) or f"geonet stopped with exit code {code}.")

        output.seek(0)
        result: dict[str, Any] = json.load(output)
        return result


class Relay:
    """Shows the engine's progress, notes and warnings, and keeps its errors."""

    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self.feedback = feedback
        self.errors: list[str] = []
        self.title = ""

    def take(self, line: str) -> None:
        event = _parse_event(line)
        if event is None:
            # The .NET runtime or a native library may write here when it crashes.
            self.errors.append(line)
        elif event["type"] == "progress":
            self.show_progress(event["title"], event["overall"])
        elif event["type"] == "note":
            self.feedback.pushInfo(event["message"])
        elif event["type"] == "warning":
            self.feedback.pushWarning(event["message"])
        elif event["type"] == "error":
            self.errors.append(event["message"])
            self.errors.extend(event.get("trace", "").splitlines())

    def show_progress(self, title: str, overall: float) -> None:
        if title != self.title:
            self.title = title
            self.feedback.setProgressText(title)
        self.feedback.setProgress(HANDOVER_PERCENT + (100 - HANDOVER_PERCENT) * overall)


def _parse_event(line: str) -> Optional[dict[str, Any]]:
    try:
        event = json.loads(line)
    except ValueError:
        return None
    return event if isinstance(event, dict) and "type" in event else None


def _start(arguments: list[str], output: Any) -> subprocess.Popen[str]:
    return subprocess.Popen(
        arguments,
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _follow(process: subprocess.Popen[str], relay: Relay) -> None:
    """Returns when the process has ended. A thread reads from it, so that a silent one can be cancelled too."""
    lines: Lines = queue.Queue()
    reader = threading.Thread(target=_forward, args=(process.stderr, lines), daemon=True)
    reader.start()
    try:
        while not relay.feedback.isCanceled():
            try:
                line = lines.get(timeout=SECONDS_BETWEEN_LOOKS)
            except queue.Empty:
                continue
            if line is None:
                process.wait()
                break
            relay.take(line)
    finally:
        _stop(process)
        reader.join(SECONDS_TO_STOP)


def _forward(stream: IO[str], lines: Lines) -> None:
    for line in stream:
        lines.put(line.rstrip())
    lines.put(None)


def _stop(process: subprocess.Popen[str]) -> None:
    if process.poll() is not None:
        return
    process.terminate()
    try:
        process.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
