"""Loads a result into a project as one group. The engine's index gives the order, and the GeoPackage the styles."""
import os
from pathlib import Path
from typing import Any, Optional

from qgis.core import QgsLayerTreeGroup, QgsProcessingContext, QgsProcessingException, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QThread

SOURCE_PROPERTY = "geonetdesign/source"


def uri_of(geopackage: Path, layer: str) -> str:
    return f"{geopackage}|layername={layer}"


def load(geopackage: Path, tree: list[dict[str, Any]], title: str, context: QgsProcessingContext) -> None:
    project = context.project()
    if project is None:
        return

    # The project has the user's own roads already.
    entries = [entry for entry in tree if entry["listed"] and entry["group"] != "Background"]
    if QThread.currentThread() != project.thread():
        # A model's steps finish on its worker thread, which must leave the project to Processing.
        for entry in reversed(entries):
            if entry["visible"]:
                context.addLayerToLoadOnCompletion(uri_of(geopackage, entry["name"]), QgsProcessingContext.LayerDetails(entry["title"], project))
        return

    _remove_earlier(project, geopackage)
    group = project.layerTreeRoot().insertGroup(0, title)
    group.setCustomProperty(SOURCE_PROPERTY, str(geopackage))
    for entry in entries:
        layer = QgsVectorLayer(uri_of(geopackage, entry["name"]), entry["title"], "ogr")
        if not layer.isValid():
            raise QgsProcessingException(f"QGIS cannot open the layer {entry['name']} of {geopackage}.")

        # QGIS keeps connections open by path, and those would still read the file that this one replaced.
        layer.reload()
        project.addMapLayer(layer, False)
        node = (group.findGroup(entry["group"]) or group.addGroup(entry["group"])).addLayer(layer)
        node.setItemVisibilityChecked(entry["visible"])
        node.setExpanded(entry["visible"])


def is_being_edited(project: QgsProject, geopackage: Path) -> bool:
    return any(isinstance(layer, QgsVectorLayer) and layer.isEditable() and _is_from(layer, geopackage) for layer in project.mapLayers().values())


def unsaved_in(project: QgsProject, folder: Path) -> Optional[str]:
    """The name of a layer of that folder with edits that are not on disk yet."""
    layers = (layer for layer in project.mapLayers().values() if isinstance(layer, QgsVectorLayer) and layer.isModified())
    return next((layer.name() for layer in layers if _file_of(layer).parent == folder), None)


def design_shown(project: QgsProject) -> Optional[Path]:
    """The folder of the topmost design in the list of layers."""
    folders = (_file_of(node.layer()).parent for node in project.layerTreeRoot().findLayers() if isinstance(node.layer(), QgsVectorLayer))
    return next((folder for folder in folders if folder.is_absolute() and os.path.isfile(folder / "summary.json")), None)


def _file_of(layer: QgsVectorLayer) -> Path:
    return Path(layer.source().split("|")[0])


def _is_from(layer: QgsVectorLayer, geopackage: Path) -> bool:
    return _file_of(layer) == geopackage


def _remove_earlier(project: QgsProject, geopackage: Path) -> None:
    """Takes out what an earlier run into this folder loaded, and leaves whatever the user has put in its group."""
    for group in project.layerTreeRoot().findGroups():
        if group.customProperty(SOURCE_PROPERTY) == str(geopackage):
            for node in group.findLayers():
                if node.layer() and _is_from(node.layer(), geopackage):
                    layer_id = node.layerId()
                    node.parent().removeChildNode(node)
                    project.removeMapLayer(layer_id)
            group.removeChildrenGroupWithoutLayers()
            _remove_if_empty(group)


def _remove_if_empty(group: QgsLayerTreeGroup) -> None:
    if not group.children():
        group.parent().removeChildNode(group)
