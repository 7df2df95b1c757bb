#!/usr/bin/python3
"""Renders a design's project with QGIS, with its legend and a credit."""
import argparse
import os
import sys

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsLayoutExporter,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsPointXY,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
)
from qgis.PyQt.QtGui import QFont

# Sizes on the page are in millimetres.
WIDTH = 340
HEIGHT = 200
LEGEND_WIDTH = 44
DPI = 120


def add_map(layout: QgsPrintLayout) -> QgsLayoutItemMap:
    view = QgsLayoutItemMap(layout)
    view.attemptResize(QgsLayoutSize(WIDTH - LEGEND_WIDTH, HEIGHT))
    view.zoomToExtent(layout.project().viewSettings().defaultViewExtent())
    layout.addLayoutItem(view)
    return view


def look_at(view: QgsLayoutItemMap, place: str, scale: float) -> None:
    longitude, latitude = map(float, place.split(","))
    to_map = QgsCoordinateTransform(QgsCoordinateReferenceSystem("EPSG:4326"), view.crs(), view.layout().project())
    centre = to_map.transform(QgsPointXY(longitude, latitude))
    view.zoomToExtent(QgsRectangle.fromCenterAndSize(centre, view.extent().width(), view.extent().height()))
    view.setScale(scale)


def add_legend(layout: QgsPrintLayout, view: QgsLayoutItemMap) -> None:
    legend = QgsLayoutItemLegend(layout)
    legend.setLinkedMap(view)
    legend.setLegendFilterByMapEnabled(True)
    legend.setStyleFont(QgsLegendStyle.Style.Subgroup, QFont("sans-serif", 10, QFont.Weight.Bold))
    legend.setStyleFont(QgsLegendStyle.Style.SymbolLabel, QFont("sans-serif", 10))
    for group in layout.project().layerTreeRoot().findGroups():
        QgsLegendRenderer.setNodeLegendStyle(group, QgsLegendStyle.Style.Hidden)
    layout.addLayoutItem(legend)
    legend.attemptMove(QgsLayoutPoint(WIDTH - LEGEND_WIDTH, 4))


def add_credit(layout: QgsPrintLayout, credit: str) -> None:
    label = QgsLayoutItemLabel(layout)
    label.setText(credit)
    label.setFont(QFont("sans-serif", 8))
    layout.addLayoutItem(label)
    label.attemptResize(QgsLayoutSize(WIDTH - 6, 5))
    label.attemptMove(QgsLayoutPoint(3, HEIGHT - 6))


def render(project_path: str, image_path: str, credit: str, at: str | None, scale: float) -> None:
    project = QgsProject.instance()
    if not project.read(project_path):
        sys.exit(f"{project_path} cannot be opened: {project.error()}")

    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(WIDTH, HEIGHT))
    view = add_map(layout)
    if at:
        look_at(view, at, scale)
    add_legend(layout, view)
    add_credit(layout, credit)

    settings = QgsLayoutExporter.ImageExportSettings()
    settings.dpi = DPI
    outcome = QgsLayoutExporter(layout).exportToImage(image_path, settings)
    if outcome != QgsLayoutExporter.ExportResult.Success:
        sys.exit(f"{image_path} cannot be written.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", help="a design.qgs")
    parser.add_argument("image")
    parser.add_argument("credit", nargs="?", default="")
    parser.add_argument("--at", metavar="LON,LAT", help="show this place, and not the whole design")
    parser.add_argument("--scale", type=float, default=1000, help="the scale at that place")
    arguments = parser.parse_args()
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QgsApplication([], False)
    application.initQgis()
    render(arguments.project, arguments.image, arguments.credit, arguments.at, arguments.scale)
    application.exitQgis()
