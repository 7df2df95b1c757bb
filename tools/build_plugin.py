#!/usr/bin/env python3
"""Builds the zip that QGIS installs: dist/geonetdesign.zip, or the path given."""
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PLUGIN = ROOT / "src/qgis-plugin/geonetdesign"


def build(target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    sources = sorted(path for path in PLUGIN.iterdir() if path.is_file())
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in [ROOT / "LICENSE", *sources]:
            archive.write(file, f"{PLUGIN.name}/{file.name}")
    print(target)


if __name__ == "__main__":
    build(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "dist/geonetdesign.zip")
