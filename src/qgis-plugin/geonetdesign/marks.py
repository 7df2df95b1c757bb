"""Locking and forbidding the selected features of a design."""
from typing import Any, Optional

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon

from . import compat, results
from .algorithm import ICON, REVISING, REVISING_ID
from .inputs import Parameters

FIELDS = ("locked", "forbidden")


class Mark(QgsProcessingAlgorithm):
    """Sets one of the two fields, and clears the other."""

    VERB = ""
    FIELD = ""
    EFFECT = ""

    def createInstance(self) -> "Mark":
        return type(self)()

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def name(self) -> str:
        return f"{self.VERB.lower()}selected"

    def displayName(self) -> str:
        return f"{self.VERB} selected"

    def group(self) -> str:
        return REVISING

    def groupId(self) -> str:
        return REVISING_ID

    def flags(self) -> Any:
        return super().flags() | compat.NO_THREADING

    def shortHelpString(self) -> str:
        return (
            f"Select trenches or facilities of a design, in any of its layers, and run this. {self.EFFECT}\n"
            "The mark is saved at once, unless the layer is being edited. Then run Design again."
        )

    def initAlgorithm(self, configuration: Optional[Parameters] = None) -> None:
        clear = QgsProcessingParameterBoolean("CLEAR", "Take the mark off instead", defaultValue=False)
        clear.setHelp("The optimiser is free to choose again.")
        self.addParameter(clear)
        self.addOutput(QgsProcessingOutputNumber("MARKED", "Features changed"))

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        shown = results.vector_layers(context.project()) if context.project() else []
        layers = [layer for layer in shown if _has_selection_to_mark(layer)]
        if not layers:
            raise QgsProcessingException(
                "No trench or facility of a design is selected. "
                "Select some in Trenches, or in a layer such as Shelters."
            )

        if self.parameterAsBoolean(parameters, "CLEAR", context):
            values = {self.FIELD: False}
        else:
            values = {field: field == self.FIELD for field in FIELDS}

        count = 0
        for layer in layers:
            selected = layer.selectedFeatureIds()
            _mark(layer, selected, values)
            feedback.pushInfo(f"{layer.name()}: {len(selected):,} changed.")
            layer.removeSelection()
            count += len(selected)
        return {"MARKED": count}


class Lock(Mark):
    VERB = "Lock"
    FIELD = "locked"
    EFFECT = "They will be in the next design."


class Forbid(Mark):
    VERB = "Forbid"
    FIELD = "forbidden"
    EFFECT = "The next design will do without them."


def _has_selection_to_mark(layer: QgsVectorLayer) -> bool:
    return layer.selectedFeatureCount() > 0 and set(FIELDS) <= set(layer.fields().names())


def _mark(layer: QgsVectorLayer, features: list[int], values: dict[str, bool]) -> None:
    # An open edit session is the user's to save or discard.
    is_our_session = not layer.isEditable()
    if is_our_session:
        is_done = layer.startEditing() and _change(layer, features, values) and layer.commitChanges()
    else:
        is_done = _change(layer, features, values)

    if not is_done:
        reason = " ".join(layer.commitErrors())
        if is_our_session:
            layer.rollBack()
        raise QgsProcessingException(f"The layer {layer.name()} cannot be changed. Is its folder read-only? {reason}")
    layer.triggerRepaint()


def _change(layer: QgsVectorLayer, features: list[int], values: dict[str, bool]) -> bool:
    changes = {layer.fields().indexOf(field): value for field, value in values.items()}
    return all(layer.changeAttributeValues(feature, changes) for feature in features)
