"""Starts a headless QGIS with a profile of its own, and installs the plugin's zip into it as a user would."""
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

ROOT = Path(__file__).resolve().parents[2]
ENGINE = ROOT / "src/GeoNetDesign.Cli/bin/Debug/net10.0"
SAMPLE = ROOT / "sample-data/ontario-quebec"
TOWN = ROOT / "sample-data/astana"
AWKWARD = '<b>=1+1</b>, "x"'
HOME = tempfile.TemporaryDirectory(prefix="geonet-qgis-")
CHROMIUM_FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-sync",
    "--disable-component-update",
    "--window-size=1300,1100",
]

os.environ.update(
    QT_QPA_PLATFORM="offscreen",
    QGIS_CUSTOM_CONFIG_PATH=HOME.name,
    XDG_RUNTIME_DIR=HOME.name,
    XDG_CONFIG_HOME=HOME.name,
    XDG_DATA_HOME=HOME.name,
    PATH=os.pathsep.join([str(ENGINE), "/usr/bin", os.environ["PATH"]]),
)
sys.path.append("/usr/share/qgis/python/plugins")


@pytest.fixture(scope="session")
def qgis():
    import qgis.utils
    from qgis.core import QgsApplication, QgsZipUtils
    application = QgsApplication([], True)
    application.initQgis()
    from processing.core.Processing import Processing
    Processing.initialize()

    archive = Path(HOME.name, "plugin.zip")
    plugins = Path(QgsApplication.qgisSettingsDirPath(), "python/plugins")
    subprocess.run([sys.executable, ROOT / "tools/build_plugin.py", archive], check=True)
    plugins.mkdir(parents=True, exist_ok=True)
    assert QgsZipUtils.unzip(str(archive), str(plugins))[0]
    sys.path.insert(0, str(plugins))
    qgis.utils.plugin_paths = [str(plugins)]
    qgis.utils.updateAvailablePlugins()
    assert qgis.utils.loadPlugin("geonetdesign")
    assert qgis.utils.startProcessingPlugin("geonetdesign")
    yield application
    qgis.utils.plugins["geonetdesign"].unload()
    application.exitQgis()


@pytest.fixture
def project(qgis):
    from qgis.core import QgsProject
    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture(scope="session")
def design(tmp_path_factory):
    """The sample with awkward names and a town that no road reaches, designed by the command and then moved."""
    folder = tmp_path_factory.mktemp("design")
    towns = json.loads((SAMPLE / "towns.geojson").read_text(encoding="utf-8"))
    awkward = {"name": AWKWARD, "id": "=1+1", 'note"; drop table sites; --': "</script><img src=x>{{data}}"}
    towns["features"][0]["properties"].update(awkward)
    far_away = {"type": "Point", "coordinates": [-73, 47]}
    towns["features"].append({"type": "Feature", "properties": {"name": AWKWARD + " far"}, "geometry": far_away})
    (folder / "towns.geojson").write_text(json.dumps(towns), encoding="utf-8")

    inputs = ["--roads", SAMPLE / "roads.shp", "--sites", folder / "towns.geojson", "--hub", "Ottawa"]
    subprocess.run(["geonet", "backbone", *inputs, "--method", "published", "--out", folder / "first"], check=True)
    return (folder / "first").rename(folder / "moved & renamed")


@pytest.fixture(scope="session")
def quarter(tmp_path_factory):
    """The roads of the town sample, and every tenth of its buildings."""
    path = tmp_path_factory.mktemp("quarter") / "buildings.geojson"
    buildings = json.loads((TOWN / "buildings.geojson").read_text(encoding="utf-8"))
    buildings["features"] = buildings["features"][::10]
    buildings["features"][0]["properties"]["name"] = AWKWARD
    path.write_text(json.dumps(buildings), encoding="utf-8")
    return {"ROADS": str(TOWN / "roads.geojson"), "SITES": str(path), "HUB_POINT": "71.425,51.165 [EPSG:4326]"}


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in CHROMIUM_FLAGS:
        options.add_argument(flag)
    options.add_argument(f"--user-data-dir={tmp_path_factory.mktemp('chromium')}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield driver
