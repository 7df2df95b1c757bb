"""Finds the geonet command, and asks it what it can do."""
import json
import os
import re
import shutil
from pathlib import Path

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingException

from . import process
from .description import Description, shipped

PATH_SETTING = "GEONETDESIGN_COMMAND"
HOW_TO_INSTALL = (
    "To install it, unpack the download for your system, or install the .NET tool, as docs/install.md of GeoNetDesign "
    "says. Then put its folder on PATH, or choose the geonet program under "
    "Settings > Options > Processing > Providers > GeoNetDesign."
)
HOW_TO_UPDATE = f"It must be updated to the build that this plugin came with, or a later one. {HOW_TO_INSTALL}"
MOST_CHARACTERS_QUOTED = 600
BAD_USAGE = 2

# QGIS stands still while it builds the toolbox, whereas a run waits in the background.
SECONDS_FOR_TOOLBOX = 5
SECONDS_FOR_RUN = 30

# Each program's description, by its path, its time of change and its size.
_described: dict[tuple[str, int, int], Description] = {}


def find() -> str:
    """The command's path, once it has shown that it runs and is new enough."""
    path = _locate()
    _description_of(path, SECONDS_FOR_RUN)
    return path


def describe() -> Description:
    """The installed engine's description, or else the shipped one. What is wrong is told when an algorithm runs."""
    try:
        return _description_of(_locate(), SECONDS_FOR_TOOLBOX)
    except QgsProcessingException:
        return shipped()


def _locate() -> str:
    chosen = str(ProcessingConfig.getSetting(PATH_SETTING) or "").strip()
    if chosen:
        path = shutil.which("geonet", path=chosen) if os.path.isdir(chosen) else shutil.which(chosen)
        complaint = f"The setting for the geonet command names {chosen}, which is no program."
    else:
        tools = Path(os.environ.get("DOTNET_CLI_HOME") or Path.home(), ".dotnet", "tools")
        path = shutil.which("geonet") or shutil.which("geonet", path=str(tools))
        complaint = "The geonet command, which does the designing, was not found."
    if not path:
        raise QgsProcessingException(f"{complaint} {HOW_TO_INSTALL}")
    return path


def _description_of(path: str, seconds: float) -> Description:
    """A program is asked once, until its file changes. One that failed is asked again, as it may have been mended."""
    try:
        file = os.stat(path)
        stamp = (path, file.st_mtime_ns, file.st_size)
        if stamp not in _described:
            _described[stamp] = _ask_for_description(path, seconds)
    except OSError as error:
        raise QgsProcessingException(f"{path} cannot be started: {error}. {HOW_TO_INSTALL}") from error
    return _described[stamp]


def _ask_for_description(path: str, seconds: float) -> Description:
    answer = _ask(path, ["describe", "--json"], seconds)
    try:
        described = json.loads(answer)
    except ValueError as error:
        raise _too_old_to_describe(path, seconds) from error

    try:
        description = Description(described)
    except (KeyError, TypeError, ValueError) as error:
        raise QgsProcessingException(
            f"{path} does not fit this plugin: {error}. Install the plugin and geonet from the same build."
        ) from error

    missing = shipped().features() - description.features()
    if missing:
        raise QgsProcessingException(f"{path} is older than this plugin, and lacks {min(missing)}. {HOW_TO_UPDATE}")
    return description


def _too_old_to_describe(path: str, seconds: float) -> QgsProcessingException:
    """Builds with and without `describe` may state the same version, so the version only shows that it is geonet."""
    answer = _ask(path, ["--version"], seconds)
    version = re.match(r"\d+\.\d+\.\d+", answer)
    if not version:
        return _misbehaves(path, answer or "it states no version.")
    return QgsProcessingException(
        f"{path} is version {version[0]}, from a build that is too old for this plugin: it has no `geonet describe`. "
        + HOW_TO_UPDATE
    )


def _ask(path: str, arguments: list[str], seconds: float) -> str:
    """What the program prints, which is nothing if it does not know these arguments."""
    answer = process.ask([path, *arguments], seconds)
    if answer is None:
        raise _misbehaves(path, "it did not answer.")
    if answer.returncode not in (0, BAD_USAGE):
        raise _misbehaves(path, answer.stderr or answer.stdout or f"its exit code is {answer.returncode}.")
    return answer.stdout


def _misbehaves(path: str, evidence: str) -> QgsProcessingException:
    quoted = evidence.strip()[:MOST_CHARACTERS_QUOTED]
    return QgsProcessingException(f"{path} does not run as geonet should: {quoted} {HOW_TO_INSTALL}")
