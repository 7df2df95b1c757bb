"""Writes what QGIS shows of a layer, with its selection, filter and unsaved edits, to a file that the engine reads."""
import csv
import json
import math
import re
from pathlib import Path
from typing import Any, Iterator

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsUnitTypes,
)
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime

from . import compat

WGS84 = "EPSG:4326"
DECIMALS_OF_DEGREES = 9
LONGEST_FILE_STEM = 60

# A line that is straight on a grid bows in degrees, by about a centimetre over this length.
STRAIGHT_METRES = 500


def write_features(
    source: QgsProcessingFeatureSource, folder: Path, context: QgsProcessingContext, feedback: QgsProcessingFeedback
) -> Path:
    """GeoJSON on WGS 84. QGIS does the transforming, so the design lies where the user sees the layer."""
    reprojection = Reprojection(source, context)
    names = source.fields().names()
    path = _path_for(source, folder, ".geojson")
    with open(path, "w", encoding="utf-8") as file:
        file.write('{"type":"FeatureCollection","features":[')
        separator = "\n"
        for feature in _features(source, feedback):
            geometry = reprojection.as_json(feature)
            properties = json.dumps(dict(zip(names, _values(feature))), default=str)
            file.write(f'{separator}{{"type":"Feature","properties":{properties},"geometry":{geometry}}}')
            separator = ",\n"
        file.write("\n]}\n")
    return path


def write_table(source: QgsProcessingFeatureSource, folder: Path, feedback: QgsProcessingFeedback) -> Path:
    path = _path_for(source, folder, ".csv")
    with open(path, "w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, quoting=csv.QUOTE_ALL)
        table.writerow(source.fields().names())
        table.writerows(_values(feature) for feature in _features(source, feedback))
    return path


class Reprojection:
    """Takes the geometries of one layer to WGS 84."""

    def __init__(self, source: QgsProcessingFeatureSource, context: QgsProcessingContext) -> None:
        self.layer_name = source.sourceName()
        self.crs = source.sourceCrs()
        wgs84 = QgsCoordinateReferenceSystem(WGS84)
        self.to_wgs84 = QgsCoordinateTransform(self.crs, wgs84, context.transformContext())
        if not self.crs.isValid() or not self.to_wgs84.isValid():
            raise QgsProcessingException(
                f"The layer {self.layer_name} has no coordinate system that is tied to the Earth. "
                "Set one under its Properties > Source."
            )

        # The longest segment that may stay straight, in the layer's units, or 0 for any.
        self.step = 0
        if not self.crs.isGeographic():
            self.step = STRAIGHT_METRES * QgsUnitTypes.fromUnitToUnitFactor(compat.METRES, self.crs.mapUnits())

    def as_json(self, feature: QgsFeature) -> str:
        geometry = feature.geometry()
        if geometry.isEmpty():
            return "null"
        geometry.convertToStraightSegment()
        if self.step and geometry.length() > self.step:
            geometry = geometry.densifyByDistance(self.step)

        try:
            geometry.transform(self.to_wgs84)
        except QgsCsException as error:
            system = self.crs.authid() or "its coordinate system"
            raise QgsProcessingException(
                f"Feature {feature.id()} of {self.layer_name} is no place in {system}. "
                "Correct it, or the layer's coordinate system."
            ) from error
        return str(geometry.asJson(DECIMALS_OF_DEGREES))


def _path_for(source: QgsProcessingFeatureSource, folder: Path, extension: str) -> Path:
    """The file is named after the layer, since the engine's messages name the file."""
    safe_name = re.sub(r"[^\w -]", "_", source.sourceName())
    stem = safe_name[:LONGEST_FILE_STEM].strip() or "layer"
    folder.mkdir()
    return folder / (stem + extension)


def _features(source: QgsProcessingFeatureSource, feedback: QgsProcessingFeedback) -> Iterator[QgsFeature]:
    # The engine copes with an outline that crosses itself, so QGIS need not stop at one.
    for feature in source.getFeatures(QgsFeatureRequest(), compat.SKIP_VALIDITY_CHECKS):
        if feedback.isCanceled():
            return
        yield feature


def _values(feature: QgsFeature) -> list[Any]:
    return [_plain(value) for value in feature.attributes()]


def _plain(value: Any) -> Any:
    if hasattr(value, "isNull") and value.isNull():
        return None
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if isinstance(value, (QDate, QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODate)
    if isinstance(value, QByteArray):
        return bytes(value.toBase64()).decode()
    return value
