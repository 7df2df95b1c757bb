"""Enums that QGIS has moved between 3.22 and 4: the new place if it exists, and otherwise the old."""
from functools import reduce
from typing import Any

import qgis.core


def _find(path: str) -> Any:
    return reduce(getattr, path.split("."), qgis.core)


def _either(new: str, old: str) -> Any:
    try:
        return _find(new)
    except AttributeError:
        return _find(old)


LINES = _either("Qgis.ProcessingSourceType.VectorLine", "QgsProcessing.SourceType.TypeVectorLine")
POINTS = _either("Qgis.ProcessingSourceType.VectorPoint", "QgsProcessing.SourceType.TypeVectorPoint")
POLYGONS = _either("Qgis.ProcessingSourceType.VectorPolygon", "QgsProcessing.SourceType.TypeVectorPolygon")
TABLE = _either("Qgis.ProcessingSourceType.Vector", "QgsProcessing.SourceType.TypeVector")
DOUBLE = _either("Qgis.ProcessingNumberParameterType.Double", "QgsProcessingParameterNumber.Type.Double")
INTEGER = _either("Qgis.ProcessingNumberParameterType.Integer", "QgsProcessingParameterNumber.Type.Integer")
ADVANCED = _either("Qgis.ProcessingParameterFlag.Advanced", "QgsProcessingParameterDefinition.Flag.FlagAdvanced")
SKIP_VALIDITY_CHECKS = _either(
    "Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks",
    "QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks",
)
FOLDER = _either("Qgis.ProcessingFileParameterBehavior.Folder", "QgsProcessingParameterFile.Behavior.Folder")
NO_THREADING = _either("Qgis.ProcessingAlgorithmFlag.NoThreading", "QgsProcessingAlgorithm.Flag.FlagNoThreading")
METRES = _either("Qgis.DistanceUnit.Meters", "QgsUnitTypes.DistanceUnit.DistanceMeters")
