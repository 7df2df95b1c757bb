#!/usr/bin/env python3
"""Builds into dist/ what users install: the NuGet packages, the QGIS plugin, and a download for each system.

release.py [--out DIR] [SYSTEM ...]    By default, all of linux-x64, win-x64, osx-arm64 and osx-x64.
"""
import argparse
import shutil
import subprocess
import tempfile
from pathlib import Path

import build_plugin

ROOT = Path(__file__).resolve().parent.parent
SYSTEMS = ["linux-x64", "win-x64", "osx-arm64", "osx-x64"]


def dotnet(*arguments: object) -> None:
    subprocess.run(["dotnet", *map(str, arguments), "--nologo", "--verbosity", "quiet"], cwd=ROOT, check=True)


def build_download(system: str, out: Path, scratch: Path) -> None:
    """A folder with the runtime and precompiled code.

    Nothing is merged or trimmed, so that the LGPL assembly can be exchanged.
    """
    folder = scratch / system / "geonet"
    dotnet(
        "publish", "src/GeoNetDesign.Cli",
        "--runtime", system,
        "--self-contained",
        "-p:PublishReadyToRun=true",
        "-p:DebugType=none",
        "--artifacts-path", scratch / "build",
        "--output", folder,
    )
    for name in ("README.md", "LICENSE", "THIRD-PARTY.md"):
        shutil.copy(ROOT / name, folder)
    shutil.copytree(ROOT / "docs", folder / "docs")

    archive_format = "zip" if system.startswith("win") else "gztar"
    print(shutil.make_archive(str(out / f"geonet-{system}"), archive_format, folder.parent))


def build_packages(out: Path, scratch: Path) -> None:
    for project in ("Solvers", "Gis", "Planning", "Cli"):
        dotnet("pack", f"src/GeoNetDesign.{project}", "--artifacts-path", scratch / "build", "--output", out)
    print(*sorted(out.glob("*.nupkg")), sep="\n")


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--out", type=Path, default=ROOT / "dist")
    parser.add_argument("systems", nargs="*", default=SYSTEMS)
    options = parser.parse_args()
    out = options.out.absolute()
    build_plugin.build(out / "geonetdesign.zip")

    # A build folder of its own keeps these restores apart from the checkout's.
    with tempfile.TemporaryDirectory(prefix="geonet-release-") as scratch:
        build_packages(out, Path(scratch))
        for system in options.systems:
            build_download(system, out, Path(scratch))


if __name__ == "__main__":
    main()
