"""Loads a result into a project as one group. The engine's index gives the order, and the GeoPackage the styles."""
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from qgis.core import QgsLayerTreeGroup, QgsProcessingContext, QgsProcessingException, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QThread

from .description import Json

SOURCE_PROPERTY = "geonetdesign/source"


@dataclass(frozen=True)
class Result:
    geopackage: Path
    title: str

    # The layers to load as the engine's index lists them, the topmost first.
    entries: list[Json]


def uri_of(geopackage: Path, layer: str) -> str:
    return f"{geopackage}|layername={layer}"


def load(result: Result, context: QgsProcessingContext) -> None:
    project = context.project()
    if project is None:
        return
    if QThread.currentThread() != project.thread():
        _load_on_completion(result, context)
        return

    _remove_earlier(project, result.geopackage)
    group = project.layerTreeRoot().insertGroup(0, result.title)
    group.setCustomProperty(SOURCE_PROPERTY, str(result.geopackage))
    for entry in result.entries:
        layer = _open_layer(result.geopackage, entry)
        project.addMapLayer(layer, addToLegend=False)
        subgroup = group.findGroup(entry["group"]) or group.addGroup(entry["group"])
        node = subgroup.addLayer(layer)
        node.setItemVisibilityChecked(entry["visible"])
        node.setExpanded(entry["visible"])


def vector_layers(project: QgsProject) -> list[QgsVectorLayer]:
    return [layer for layer in project.mapLayers().values() if isinstance(layer, QgsVectorLayer)]


def is_being_edited(project: QgsProject, geopackage: Path) -> bool:
    return any(layer.isEditable() and _file_of(layer) == geopackage for layer in vector_layers(project))


def unsaved_in(project: QgsProject, folder: Path) -> Optional[str]:
    """The name of a layer of that folder with edits that are not on disk yet."""
    for layer in vector_layers(project):
        if layer.isModified() and _file_of(layer).parent == folder:
            return str(layer.name())
    return None


def design_shown(project: QgsProject) -> Optional[Path]:
    """The folder of the topmost design in the list of layers."""
    for node in project.layerTreeRoot().findLayers():
        if not isinstance(node.layer(), QgsVectorLayer):
            continue
        folder = _file_of(node.layer()).parent
        if folder.is_absolute() and os.path.isfile(folder / "summary.json"):
            return folder
    return None


def _load_on_completion(result: Result, context: QgsProcessingContext) -> None:
    """A model's steps finish on its worker thread, which must leave the project to Processing."""
    for entry in reversed(result.entries):
        if entry["visible"]:
            details = QgsProcessingContext.LayerDetails(entry["title"], context.project())
            context.addLayerToLoadOnCompletion(uri_of(result.geopackage, entry["name"]), details)


def _open_layer(geopackage: Path, entry: Json) -> QgsVectorLayer:
    layer = QgsVectorLayer(uri_of(geopackage, entry["name"]), entry["title"], "ogr")
    if not layer.isValid():
        raise QgsProcessingException(f"QGIS cannot open the layer {entry['name']} of {geopackage}.")

    # QGIS keeps connections open by path, and those would still read the file that this one replaced.
    layer.reload()
    return layer


def _file_of(layer: QgsVectorLayer) -> Path:
    return Path(layer.source().split("|")[0])


def _remove_earlier(project: QgsProject, geopackage: Path) -> None:
    """Takes out what an earlier run into this folder loaded, and leaves whatever the user has put in its group."""
    for group in project.layerTreeRoot().findGroups():
        if group.customProperty(SOURCE_PROPERTY) != str(geopackage):
            continue
        _remove_layers(project, group, geopackage)
        group.removeChildrenGroupWithoutLayers()
        if not group.children():
            group.parent().removeChildNode(group)


def _remove_layers(project: QgsProject, group: QgsLayerTreeGroup, geopackage: Path) -> None:
    for node in group.findLayers():
        if node.layer() and _file_of(node.layer()) == geopackage:
            layer_id = node.layerId()
            node.parent().removeChildNode(node)
            project.removeMapLayer(layer_id)
