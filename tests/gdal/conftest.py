"""A small town in a GeoPackage, to convert with GDAL, and a PostGIS server of the tests' own."""
import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
GEONET = ROOT / "src/GeoNetDesign.Cli/bin/Debug/net10.0/geonet"
PASSWORD = "s3c ret'x"
HUB = "--hub=9.0,50.0123155"

# In UTM 32N: 600 m of road, and five homes.
ROADS = """WKT,name
"LINESTRING (500000 5540000,500400 5540000)",Straße
"LINESTRING (500200 5540000,500200 5540200)",B
"""
SITES = 'WKT,name,homes\n"POINT (500100 5540020)",A,2\n"POINT (500220 5540150)",B,3\n'


def geonet(*arguments, **environment):
    command = [GEONET, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env={**os.environ, **environment})


def result(*arguments, **environment):
    run = geonet(*arguments, "--json", **environment)
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


def ogr2ogr(*arguments, **environment):
    subprocess.run(["ogr2ogr", *map(str, arguments)], check=True, env={**os.environ, **environment})


@pytest.fixture(scope="session")
def town(tmp_path_factory):
    folder = tmp_path_factory.mktemp("town")
    for name, kind, text in (("roads", "LINESTRING", ROADS), ("sites", "POINT", SITES)):
        table = folder / f"{name}.csv"
        table.write_text(text, encoding="utf-8")
        options = ["-oo", "KEEP_GEOM_COLUMNS=NO", "-oo", "AUTODETECT_TYPE=YES", "-a_srs", "EPSG:25832", "-nlt", kind]
        ogr2ogr("-append", *options, folder / "town.gpkg", table)
    return folder / "town.gpkg"


@pytest.fixture(scope="session")
def postgis(town):
    """The address of a database with the town, without its password. The server listens on its own socket only."""
    programs = max(Path("/usr/lib/postgresql").glob("*/bin"))
    owner = "postgres" if os.geteuid() == 0 else None

    def run(program, *arguments):
        environment = {**os.environ, "PGPASSWORD": PASSWORD}
        subprocess.run([programs / program, *arguments], check=True, user=owner, cwd="/", env=environment)

    with tempfile.TemporaryDirectory(prefix="geonet-postgis-") as folder:
        if owner:
            shutil.chown(folder, owner)
        Path(folder, "password").write_text(PASSWORD)
        data = f"{folder}/data"
        login = ["-A", "scram-sha-256", "-U", "ann", f"--pwfile={folder}/password"]
        run("initdb", "--no-sync", "-E", "UTF8", *login, data)
        run("pg_ctl", "-D", data, "-l", f"{folder}/log", "-o", f"-k {folder} -h ''", "--wait", "start")
        try:
            address = f"host={folder} user=ann dbname=postgres"
            run("psql", "-c", "create extension postgis", address)
            ogr2ogr("-f", "PostgreSQL", f"PG:{address}", town, PGPASSWORD=PASSWORD)
            yield f"PG:{address}"
        finally:
            run("pg_ctl", "-D", data, "-m", "immediate", "stop")
