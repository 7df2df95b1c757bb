"""Enums that QGIS has moved between 3.22 and 4: the new place if it exists, and otherwise the old."""
from functools import reduce
from typing import Any

import qgis.core


def _first(*paths: str) -> Any:
    for path in paths[:-1]:
        try:
            return reduce(getattr, path.split("."), qgis.core)
        except AttributeError:
            continue
    return reduce(getattr, paths[-1].split("."), qgis.core)


LINES = _first("Qgis.ProcessingSourceType.VectorLine", "QgsProcessing.SourceType.TypeVectorLine")
POINTS = _first("Qgis.ProcessingSourceType.VectorPoint", "QgsProcessing.SourceType.TypeVectorPoint")
POLYGONS = _first("Qgis.ProcessingSourceType.VectorPolygon", "QgsProcessing.SourceType.TypeVectorPolygon")
TABLE = _first("Qgis.ProcessingSourceType.Vector", "QgsProcessing.SourceType.TypeVector")
DOUBLE = _first("Qgis.ProcessingNumberParameterType.Double", "QgsProcessingParameterNumber.Type.Double")
INTEGER = _first("Qgis.ProcessingNumberParameterType.Integer", "QgsProcessingParameterNumber.Type.Integer")
ADVANCED = _first("Qgis.ProcessingParameterFlag.Advanced", "QgsProcessingParameterDefinition.Flag.FlagAdvanced")
SKIP_VALIDITY_CHECKS = _first(
    "Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks", "QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks")
FOLDER = _first("Qgis.ProcessingFileParameterBehavior.Folder", "QgsProcessingParameterFile.Behavior.Folder")
NO_THREADING = _first("Qgis.ProcessingAlgorithmFlag.NoThreading", "QgsProcessingAlgorithm.Flag.FlagNoThreading")
METRES = _first("Qgis.DistanceUnit.Meters", "QgsUnitTypes.DistanceUnit.DistanceMeters")
