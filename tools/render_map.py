#!/usr/bin/python3
"""Renders a design's project with QGIS, with its legend and a credit: render_map.py design.qgs map.png [CREDIT]"""
import os
import sys

from qgis.core import (
    QgsApplication,
    QgsLayoutExporter,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsPrintLayout,
    QgsProject,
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


def render(project_path: str, image_path: str, credit: str = "") -> None:
    project = QgsProject.instance()
    if not project.read(project_path):
        sys.exit(f"{project_path} cannot be opened: {project.error()}")

    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(WIDTH, HEIGHT))
    view = add_map(layout)
    add_legend(layout, view)
    add_credit(layout, credit)

    settings = QgsLayoutExporter.ImageExportSettings()
    settings.dpi = DPI
    outcome = QgsLayoutExporter(layout).exportToImage(image_path, settings)
    if outcome != QgsLayoutExporter.ExportResult.Success:
        sys.exit(f"{image_path} cannot be written.")


if __name__ == "__main__":
    if not 3 <= len(sys.argv) <= 4:
        sys.exit(__doc__)
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QgsApplication([], False)
    application.initQgis()
    render(*sys.argv[1:])
    application.exitQgis()
