#!/usr/bin/env python3
"""Records all that a build of geonet prints and writes, to show that a change of the code changes no result.

    tools/record_outputs.py before --geonet OLD/geonet
    tools/record_outputs.py after --geonet NEW/geonet --against before

Times, timestamps and the working folder are masked. All else must be equal to the byte.
"""
import argparse
import configparser
import json
import os
import re
import shlex
import shutil
import sqlite3
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from contextlib import closing
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SCENARIOS = ROOT / "tools" / "scenarios.ini"
RELEASE = ROOT / "tests" / "released" / "bcb7118.tar.gz"

# The summary's hashes of files that hold a time are masked. Their content is compared like any other.
MASKS = [
    (r'("seconds": ?)[\d.eE+-]+', r"\g<1>0"),
    (r"/geonet-\w{6}/", "/UNPACKED/"),
    (r"\d{4}-\d\d-\d\dT[\d:.]+Z?", "TIMESTAMP"),
    (r" *\b\d+(\.\d+)? s\b", " SECONDS"),
    (r'((?:\.gpkg|\.xlsx|\.html|\.zip|summary\.json)",?:?\s*(?:"sha256": )?")[0-9a-f]{64}', r"\1HASH"),
    (r"(?m)^[^\n:]*\.\.\.( \d+%)?\n", ""),
]


def content(path: Path) -> str:
    if path.suffix == ".gpkg":
        with closing(sqlite3.connect(path)) as database:
            return "\n".join(database.iterdump())
    if path.suffix in (".xlsx", ".zip"):
        with zipfile.ZipFile(path) as archive:
            entries = [f"{name}\n{archive.read(name).decode('latin-1')}" for name in sorted(archive.namelist())]
        # A workbook's parts refer to each other by random ids.
        return re.sub(r"\bR[0-9a-f]{32}\b", "ID", "\n".join(entries))
    return path.read_bytes().decode("latin-1")


def masked(text: str, folder: Path) -> str:
    text = text.replace(str(folder), "FOLDER")
    for pattern, replacement in MASKS:
        text = re.sub(pattern, replacement, text)
    return text


def edit(folder: Path, verb: str, layer: str, *words: str) -> None:
    """Changes a GeoJSON layer as a planner would. See the head of scenarios.ini."""
    path = folder / f"{layer}.geojson"
    collection = json.loads(path.read_text(encoding="utf-8"))
    features = collection["features"]
    index = int(words[0]) % len(features)
    if verb == "set":
        features[index]["properties"][words[1]] = json.loads(words[2])
    elif verb == "delete":
        del features[index]
    elif verb == "repeat":
        features.append(features[index])
    elif verb == "move":
        coordinates = features[index]["geometry"]["coordinates"]
        point = coordinates[-1] if isinstance(coordinates[0], list) else coordinates
        point[0] += float(words[1])
    elif verb == "extract":
        collection["features"] = features[index::int(words[1])]
        path = folder / f"{words[2]}.geojson"
    else:
        raise ValueError(f"There is no step called {verb}.")
    path.write_text(json.dumps(collection), encoding="utf-8")


def run_step(step: str, geonet: str, folder: Path) -> str:
    verb, *words = shlex.split(step)
    if verb == "geonet":
        run = subprocess.run([geonet, *words], cwd=folder, capture_output=True, text=True)
        return f"$ {step}\nexit {run.returncode}\n{run.stdout}\n{run.stderr}\n"
    if verb == "write":
        (folder / words[0]).write_text("\n".join(words[1:]) + "\n", encoding="utf-8")
    else:
        edit(folder, verb, *words)
    return ""


def record(steps: str, geonet: str, target: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with tarfile.open(RELEASE) as release:
            release.extractall(folder)
        shutil.copytree(ROOT / "sample-data", folder / "samples")
        given = {path: path.stat().st_mtime_ns for path in folder.rglob("*")}

        printed = [run_step(step, geonet, folder) for step in steps.strip().splitlines()]

        shutil.rmtree(target, ignore_errors=True)
        target.mkdir(parents=True)
        (target / "terminal.txt").write_text(masked("".join(printed), folder), encoding="utf-8")
        for path in folder.rglob("*"):
            if path.is_file() and given.get(path) != path.stat().st_mtime_ns:
                copy = target / f"{path.relative_to(folder)}.txt"
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_text(masked(content(path), folder), encoding="utf-8")


def first_difference(before: Path, after: Path) -> str | None:
    if not before.exists() or not after.exists():
        return "is new" if after.exists() else "is gone"
    old_lines = before.read_text(encoding="utf-8").split("\n")
    new_lines = after.read_text(encoding="utf-8").split("\n")
    for number, (old, new) in enumerate(zip(old_lines, new_lines), start=1):
        if old != new:
            start = max(0, len(os.path.commonprefix([old, new])) - 80)
            return f"differs in line {number}\n    - {old[start:start + 240]}\n    + {new[start:start + 240]}"
    return None if len(old_lines) == len(new_lines) else "has another number of lines"


def differences(before: Path, after: Path) -> list[str]:
    names = {path.relative_to(folder) for folder in (before, after) for path in folder.rglob("*.txt")}
    found = {name: first_difference(before / name, after / name) for name in sorted(names)}
    return [f"  {name} {difference}" for name, difference in found.items() if difference]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("out", type=Path, help="the folder for this recording")
    parser.add_argument("--geonet", type=Path, required=True, help="the command to record")
    parser.add_argument("--against", type=Path, help="an earlier recording to compare with")
    parser.add_argument("--only", default="", help="a regular expression for the names of scenarios")
    parser.add_argument("--scenarios", type=Path, default=SCENARIOS, help="another file of scenarios")
    arguments = parser.parse_args()

    scenarios = configparser.ConfigParser(interpolation=configparser.ExtendedInterpolation())
    scenarios.read_string(arguments.scenarios.read_text(encoding="utf-8"))
    names = [name for name in scenarios.sections() if re.search(arguments.only, name)]
    changed = 0
    for name in names:
        record(scenarios[name]["steps"], str(arguments.geonet.resolve()), arguments.out / name)
        found = differences(arguments.against / name, arguments.out / name) if arguments.against else []
        print(f"{name}: {len(found)} files differ" if found else name, *found[:4], sep="\n", flush=True)
        changed += bool(found)
    print(f"{len(names)} scenarios, {changed} differ")
    return 1 if changed or not names else 0


if __name__ == "__main__":
    sys.exit(main())
