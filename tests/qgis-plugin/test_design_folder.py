import csv
import json
import shutil
import sqlite3
import subprocess

import openpyxl
import pytest
from conftest import AWKWARD
from osgeo import ogr
from osgeo_utils.samples import validate_gpkg
from qgis.core import (
    QgsExpressionContextUtils,
    QgsFeatureRequest,
    QgsGeometry,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsPointXY,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from support import is_styled

SPATIAL = ["sites", "shelters", "closures", "problems", "links", "spans", "cables", "trenches"]


def render(layers, crs, extent):
    """The image, and the texts of its labels."""
    settings = QgsMapSettings()
    settings.setDestinationCrs(crs)
    settings.setLayers(layers)
    settings.setOutputSize(QSize(900, 600))
    settings.setExtent(extent)
    settings.expressionContext().appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    labels = job.takeLabelingResults().labelsWithinRect(settings.visibleExtent())
    return job.renderedImage(), {label.labelText for label in labels}


def design_in(folder, *flags):
    """Designs from the folder's road.geojson and sites.csv into its subfolder o."""
    inputs = ["--roads", "road.geojson", "--sites", "sites.csv"]
    subprocess.run(["geonet", "backbone", *inputs, *flags, "--out", "o"], cwd=folder, check=True)


def test_geopackage_is_valid_indexed_and_equal_to_the_geojson(design):
    path = str(design / "design.gpkg")
    assert not validate_gpkg.check(path, abort_at_first_error=False, extra_checks=True, warning_as_error=True)
    package = ogr.Open(path)
    for name in SPATIAL:
        layer = package.GetLayerByName(name)
        written = json.loads((design / f"{name}.geojson").read_text(encoding="utf-8"))["features"]
        assert layer.TestCapability(ogr.OLCFastSpatialFilter)
        packaged = [(f.items(), json.loads(f.geometry().ExportToJson())) for f in layer]
        assert packaged == [(f["properties"], f["geometry"]) for f in written]
    assert package.GetLayerByName("connections").GetFeatureCount() == 191


def test_spatial_index_follows_edits(design, project, tmp_path):
    sites = QgsVectorLayer(f"{shutil.copy(design / 'design.gpkg', tmp_path)}|layername=sites")
    assert sites.dataProvider().changeGeometryValues({1: QgsGeometry.fromPointXY(QgsPointXY(5, 5))})
    assert [f["name"] for f in sites.getFeatures(QgsFeatureRequest(QgsRectangle(4, 4, 6, 6)))] == [AWKWARD]


def test_project_opens_grouped_ordered_styled_and_zoomed(design, project):
    assert project.read(str(design / "design.qgs"))
    groups = project.layerTreeRoot().findGroups()
    tree = {group.name(): [node.name() for node in group.findLayers()] for group in groups}
    assert list(tree.items()) == [
        ("Sites and facilities", ["Sites", "Shelters", "Closures", "Problems"]),
        ("Network", ["Loss if cut", "Spans", "Cables", "Trenches"]),
        ("Background", ["Roads"]),
        ("Tables", ["Connections", "Bill of materials"]),
    ]
    for layer in project.mapLayers().values():
        assert layer.isValid()
        assert layer.featureCount() > 0
        if layer.isSpatial():
            assert is_styled(layer)
            assert layer.crs().authid() == "EPSG:4326"

    shown = [layer for layer in project.layerTreeRoot().checkedLayers() if layer.isSpatial()]
    image, labels = render(shown, project.crs(), project.viewSettings().defaultViewExtent())
    colours = {image.pixelColor(x, y).name() for x in range(image.width()) for y in range(image.height())}
    assert {"#56b4e9", "#0060a0", "#d55e00"} <= colours
    assert labels == {"Ottawa", AWKWARD + " far"}


def test_labels_appear_on_zooming_in(design, project):
    sites = QgsVectorLayer(str(design / "sites.geojson"))
    assert AWKWARD in render([sites], sites.crs(), QgsRectangle(-73.3, 45.9, -72.9, 46.2))[1]


@pytest.mark.parametrize("name", SPATIAL)
def test_a_layer_dragged_in_is_styled(design, project, name):
    for source in (design / f"{name}.geojson", f"{design / 'design.gpkg'}|layername={name}"):
        layer = QgsVectorLayer(str(source))
        assert layer.isValid()
        if layer.renderer():
            assert is_styled(layer)
        else:
            assert layer.featureCount() == 0


def test_parallel_cables_lie_side_by_side_and_wider_for_more_fibres(project, tmp_path):
    (tmp_path / "road.geojson").write_text('{"type":"LineString","coordinates":[[10,0],[10.1,0]]}')
    (tmp_path / "sites.csv").write_text("name,lon,lat,gbps\nHub,10,0,0\nA,10.1,0,385\n")
    design_in(tmp_path, "--hub", "Hub", "--shelter-cost", "1e9")
    cables = QgsVectorLayer(str(tmp_path / "o/cables.geojson"))
    assert [f["fibres"] for f in cables.getFeatures()] == [144, 12]
    image, _ = render([cables], cables.crs(), QgsRectangle(10, -0.03, 10.1, 0.03))
    column = "".join("#" if image.pixelColor(100, y).red() < 170 else " " for y in range(image.height()))
    thin, thick = sorted(map(len, column.split()))
    assert thick > 2 * thin


def test_project_over_the_date_line_opens_on_its_design(project, tmp_path):
    (tmp_path / "road.geojson").write_text('{"type":"LineString","coordinates":[[179.9,-16.8],[-179.9,-16.8]]}')
    (tmp_path / "sites.csv").write_text("name,lon,lat\nWest,179.9,-16.8\nEast,-179.9,-16.8\n")
    design_in(tmp_path)
    assert project.read(str(tmp_path / "o/design.qgs"))
    _, labels = render(project.mapLayersByName("Sites"), project.crs(), project.viewSettings().defaultViewExtent())
    assert {"West", "East"} <= labels


def test_bill_adds_up_in_both_formats(design):
    summary = json.loads((design / "summary.json").read_text(encoding="utf-8"))
    items = list(csv.DictReader(open(design / "bom.csv", encoding="utf-8-sig")))
    assert sum(float(item["cost"]) for item in items) == pytest.approx(summary["total_cost"], abs=0.01)
    for item in items:
        assert float(item["quantity"]) * float(item["unit_price"]) == pytest.approx(float(item["cost"]), abs=1)

    *rows, total = list(openpyxl.load_workbook(design / "bom.xlsx").active.values)[1:]
    assert [(row[0], row[4]) for row in rows] == [(item["item"], float(item["cost"])) for item in items]
    assert (total[0], total[4], total[5]) == ("Total", summary["total_cost"], round(summary["total_cost"] / 191, 2))


def test_awkward_text_stays_text(design):
    with sqlite3.connect(f"file:{design / 'design.gpkg'}?immutable=1", uri=True) as database:
        query = 'select name, source_id, "note""; drop table sites; --" from sites where fid = 1'
        row = database.execute(query).fetchone()
    assert row == (AWKWARD, "=1+1", "</script><img src=x>{{data}}")

    cells = []
    for table in design.glob("*.csv"):
        for row in csv.reader(open(table, encoding="utf-8-sig")):
            cells += row
    assert cells
    assert not [cell for cell in cells if cell.startswith(("=", "+", "@"))]
    assert "f" not in {cell.data_type for row in openpyxl.load_workbook(design / "bom.xlsx").active for cell in row}
