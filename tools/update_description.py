#!/usr/bin/env python3
"""Writes the QGIS plugin's copy of `geonet describe --json` anew, from the debug build or the program given."""
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
DEBUG_BUILD = ROOT / "src/GeoNetDesign.Cli/bin/Debug/net10.0/geonet"
TARGET = ROOT / "src/qgis-plugin/geonetdesign/description.json"

# Flags, settings and layers lie at this depth. A line for each keeps the file short and its changes readable.
DEPTH_OF_ONE_LINE = 4


def lay_out(value: Any, depth: int = 0) -> str:
    if depth == DEPTH_OF_ONE_LINE or not value or not isinstance(value, (dict, list)):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, dict):
        members = [f"{json.dumps(name)}: {lay_out(member, depth + 1)}" for name, member in value.items()]
        return "{" + indent(members, depth) + "}"
    return "[" + indent([lay_out(item, depth + 1) for item in value], depth) + "]"


def indent(lines: list[str], depth: int) -> str:
    margin = "\n" + "  " * depth
    return ",".join(f"{margin}  {line}" for line in lines) + margin


def main() -> None:
    program = sys.argv[1] if len(sys.argv) > 1 else str(DEBUG_BUILD)
    description = json.loads(subprocess.check_output([program, "describe", "--json"]))
    TARGET.write_bytes(f"{lay_out(description)}\n".encode())
    print(TARGET)


if __name__ == "__main__":
    main()
