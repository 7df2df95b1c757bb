"""The formats and coordinate systems that are read through GDAL."""
import os
import shutil
import signal
import subprocess
import time
import zipfile
from urllib.parse import quote

import pytest
from conftest import GEONET, HUB, PASSWORD, geonet, ogr2ogr, result

QUOTED_PASSWORD = "password='" + PASSWORD.replace("'", "\\'") + "'"


def assert_is_the_roads(seen):
    assert seen["length_m"] == pytest.approx(600.2, abs=0.1)
    assert seen["components"] == 1
    assert seen["bbox"][:2] == pytest.approx([9.0, 50.0123155], abs=1e-6)


@pytest.mark.parametrize("name, driver", [
    ("roads.fgb", "FlatGeobuf"),
    ("roads.gml", "GML"),
    ("roads.xml", "GML"),
    ("roads.tab", "MapInfo File"),
    ("roads.mif", "MapInfo File"),
    ("roads.gdb", "OpenFileGDB"),
    ("roads.sqlite", "SQLite"),
    ("-roads $(x).dxf", "DXF"),
])
def test_format_is_read_and_nothing_is_written_beside_it(town, tmp_path, name, driver):
    fields = ["-select", ""] if driver == "DXF" else []
    ogr2ogr("-f", driver, *fields, tmp_path / name, town, "roads")
    for schema in tmp_path.glob("*.xsd"):
        schema.unlink()
    before = set(tmp_path.iterdir())

    assert_is_the_roads(result("inspect", tmp_path / name, "--crs", "EPSG:25832"))
    assert set(tmp_path.iterdir()) == before


def test_zipped_geodatabase_gives_roads_and_sites(town, tmp_path):
    ogr2ogr("-f", "OpenFileGDB", tmp_path / "town.gdb", town)
    archive = shutil.make_archive(tmp_path / "town", "zip", tmp_path, "town.gdb")

    assert result("ftth", "--roads", archive, "--sites", archive, HUB, "--out", tmp_path / "out")["homes_passed"] == 5


def test_geodatabase_as_existing_plant_is_no_design_folder(town, tmp_path):
    ogr2ogr("-f", "OpenFileGDB", tmp_path / "ducts.gdb", town, "roads")
    flags = ["ftth", "--roads", town, "--sites", town, HUB, "--out", tmp_path / "out"]

    with_ducts = result(*flags, "--existing", tmp_path / "ducts.gdb")
    assert with_ducts["costs"]["trenches"] < 0.2 * result(*flags)["costs"]["trenches"]


def test_mapinfo_is_packed_with_its_sidecars(town, tmp_path):
    ogr2ogr("-f", "MapInfo File", tmp_path / "roads.tab", town, "roads")
    out = tmp_path / "out"
    first = result("ftth", "--roads", tmp_path / "roads.tab", "--sites", town, HUB, "--out", out, "--keep-inputs")
    for file in tmp_path.glob("roads.*"):
        file.unlink()

    assert result("ftth", "--from", out)["total_cost"] == first["total_cost"]


def test_osm_as_gdal_converts_it_needs_no_layer_flags(tmp_path):
    corners = [(1, 0), (40, 0), (10, 1), (12, 1), (12, 2), (10, 2), (5, 0.5), (30, 0.5), (30, 9)]
    nodes = [f"<node id='{n}' lon='{x / 1e4}' lat='{y / 1e4}'/>" for n, (x, y) in enumerate(corners, 1)]
    for n in (21, 22):
        nodes.append(f"<node id='{n}' lon='0.001{n - 20}' lat='0.00015'><tag k='addr:housenumber' v='{n}'/></node>")
    ways = [
        f"<way id='{n}'>" + "".join(f"<nd ref='{node}'/>" for node in refs) + f"<tag k='{key}' v='{value}'/></way>"
        for n, refs, key, value in [
            (1, [1, 2], "highway", "residential"),
            (2, [3, 4, 5, 6, 3], "building", "house"),
            (3, [7, 8, 9, 7], "leisure", "park"),
        ]
    ]
    (tmp_path / "town.osm").write_text(f"<osm version='0.6'>{''.join(nodes + ways)}</osm>")
    converted = tmp_path / "town.gpkg"
    ogr2ogr(converted, tmp_path / "town.osm")

    summary = result("ftth", "--roads", converted, "--sites", converted, "--hub", "0,0", "--out", tmp_path / "out")
    assert summary["sites"] == {"served": 1, "unserved": 0}
    assert summary["demand"]["by_source"]["addresses"] == 2


def test_damaged_file_is_refused_in_gdals_words(tmp_path):
    (tmp_path / "roads.fgb").write_text("not this format")
    run = geonet("inspect", tmp_path / "roads.fgb")

    assert run.returncode == 2
    assert "GDAL cannot read" in run.stderr and "roads.fgb" in run.stderr


def table_in(tmp_path, system, x, y):
    (tmp_path / "sites.csv").write_text(f"name,x,y\nA,{x},{y}\n")
    (tmp_path / "sites.prj").write_text(system)
    return tmp_path / "sites.csv"


@pytest.mark.parametrize("system, x, y, longitude, latitude", [
    ("Projection UTM\nZone 17\nDatum NAD83\nUnits METERS\nSpheroid GRS1980\nParameters\n", 500000, 4982950, -81, 45),
    ("+proj=utm +zone=32 +datum=WGS84", 500000, 5540000, 9, 50.0123155),
    # The origins of the New Zealand Map Grid and of Bogotá's urban grid, the first with its datum's shift.
    ("EPSG:27200", 2510000, 6023150, 173.0002, -40.9983),
    ("EPSG:6247", 92334.879, 109320.965, -74.1465917, 4.6804861),
])
def test_refused_system_is_placed(tmp_path, system, x, y, longitude, latitude):
    seen = result("inspect", table_in(tmp_path, system, x, y))

    assert seen["bbox"][:2] == pytest.approx([longitude, latitude], abs=1e-4)


@pytest.mark.parametrize("system, x, y, complaint", [
    ("+proj=utm +zone=32 +ellps=bessel", 500000, 5540000, "GDAL knows no shift"),
    ("EPSG:27200", 500000, 4800000, "far outside"),
    ("/some/file.prj", 500000, 5540000, "cannot be understood"),
])
def test_system_that_gdal_could_only_guess_is_still_refused(tmp_path, system, x, y, complaint):
    run = geonet("inspect", table_in(tmp_path, system, x, y))

    assert run.returncode == 2
    assert complaint in run.stderr


def test_sigterm_ends_gdal_too(tmp_path):
    marker = tmp_path / "pid"
    for name in ("ogr2ogr", "ogrinfo"):
        (tmp_path / name).write_text(f"#!/bin/sh\necho $$ > {marker}.new\nmv {marker}.new {marker}\nexec sleep 600\n")
        (tmp_path / name).chmod(0o755)
    (tmp_path / "roads.dxf").touch()
    run = subprocess.Popen([GEONET, "inspect", tmp_path / "roads.dxf"], env={**os.environ, "GEONET_GDAL": tmp_path})
    while not marker.exists() and run.poll() is None:
        time.sleep(0.05)
    run.send_signal(signal.SIGTERM)

    assert run.wait(timeout=120) == 130
    assert not os.path.exists(f"/proc/{marker.read_text().strip()}")


def test_postgis_is_designed_from_and_its_password_is_kept_nowhere(postgis, tmp_path):
    source, out = f"{postgis} {QUOTED_PASSWORD}", tmp_path / "out"
    run = geonet("ftth", "--roads", source, "--sites", f"{source}|layername=sites", HUB, "--out", out, "--keep-inputs")

    assert "5 homes passed" in run.stdout, run.stderr
    assert "s3c" not in run.stdout + run.stderr
    for file in out.iterdir():
        content = file.read_bytes()
        if zipfile.is_zipfile(file):
            with zipfile.ZipFile(file) as archive:
                content = b"".join(map(archive.read, archive.namelist()))
        assert b"s3c" not in content, file

    again = geonet("ftth", "--from", out)
    assert again.returncode == 2 and "PGPASSWORD" in again.stderr
    assert result("ftth", "--from", out, PGPASSWORD=PASSWORD)["homes_passed"] == 5


def test_postgis_by_uri(postgis):
    socket = postgis.split()[0].removeprefix("PG:host=")
    seen = result("inspect", f"postgresql://ann:{quote(PASSWORD)}@/postgres?host={socket}")

    assert_is_the_roads(seen)
    assert "Straße" in seen["fields"]["name"]
    assert "s3c" not in str(seen)


def test_wrong_password_is_told_but_not_shown(postgis):
    run = geonet("inspect", f"{postgis} password=wr0ng")

    assert run.returncode == 2
    assert "password authentication failed" in run.stderr
    assert "wr0ng" not in run.stderr
