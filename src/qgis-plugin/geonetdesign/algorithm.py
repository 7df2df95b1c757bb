"""What the algorithms share: turning their parameters into a command line, running it, and returning its layers."""
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputDefinition,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFolderDestination,
)
from qgis.PyQt.QtCore import QThread
from qgis.PyQt.QtGui import QIcon

from . import compat, engine, process, results
from .description import Command, Description, Json, Layer
from .inputs import DesignInput, Input, Parameters, Run

ICON = str(Path(__file__).with_name("icon.svg"))
REVISING = "Revise a design"
REVISING_ID = "revise"
GEOMETRIES = {"points": compat.POINTS, "lines": compat.LINES, "polygons": compat.POLYGONS}


@dataclass(frozen=True)
class Outcome:
    # The name of the group that the result is loaded as.
    title: str

    # The outputs other than layers.
    outputs: Parameters


class EngineAlgorithm(QgsProcessingAlgorithm):
    """A subclass names its command and its GeoPackage, lists its inputs, and reports the result."""

    COMMAND = ""
    GEOPACKAGE = ""
    FOLDER_TITLE = "Result folder"

    def __init__(self, description: Description) -> None:
        super().__init__()
        self.description = description
        self.to_load: Optional[results.Result] = None

    def inputs(self) -> list[Input]:
        """In the order of the dialog."""
        raise NotImplementedError

    def other_outputs(self) -> list[QgsProcessingOutputDefinition]:
        """Those beside the folder and the layers."""
        raise NotImplementedError

    def report(self, index: Json, folder: Path, feedback: QgsProcessingFeedback) -> Outcome:
        """Tells the user the outcome. The index is what the command printed."""
        raise NotImplementedError

    def described(self) -> Command:
        return self.description.commands[self.COMMAND]

    def command(self, run: Run) -> list[str]:
        """The start of the command line."""
        return [self.COMMAND]

    def design_folder(self, parameters: Parameters, name: str, context: QgsProcessingContext) -> Optional[Path]:
        chosen = self.parameterAsFile(parameters, name, context)
        return Path(chosen).absolute() if chosen else None

    def createInstance(self) -> "EngineAlgorithm":
        return type(self)(self.description)

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def initAlgorithm(self, configuration: Optional[Parameters] = None) -> None:
        for each in self.inputs():
            self._add(each.define(self.described()), each.help, each.advanced)
        self._add(
            QgsProcessingParameterBoolean("LOAD", "Load the result into the project", defaultValue=True),
            "As one group of styled layers.",
        )
        self._add(
            QgsProcessingParameterFolderDestination("OUTPUT", self.FOLDER_TITLE),
            "An earlier result in this folder is replaced; other files are left alone. "
            "A temporary folder is lost when QGIS closes.",
        )

        for layer in self._output_layers():
            kind = GEOMETRIES.get(layer.geometry, compat.TABLE)
            self.addOutput(QgsProcessingOutputVectorLayer(layer.name.upper(), layer.title, kind))
        for output in self.other_outputs():
            self.addOutput(output)

    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        project = context.project()
        if not project or QThread.currentThread() != project.thread():
            return True

        for folder in self._design_folders(parameters, context):
            unsaved = results.unsaved_in(project, folder)
            if unsaved:
                raise QgsProcessingException(
                    f"The layer {unsaved} of {folder} has unsaved edits. Save or discard them first."
                )
        if results.is_being_edited(project, self._geopackage(parameters, context)):
            raise QgsProcessingException(
                "A layer of the earlier result in this folder is being edited. Finish that, or choose another folder."
            )
        return True

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        program = engine.find()
        geopackage = self._geopackage(parameters, context)
        folder = geopackage.parent
        with tempfile.TemporaryDirectory(prefix="geonet-") as scratch:
            run = Run(self, parameters, context, feedback, Path(scratch))
            index = self._run_engine(program, run, folder)
        if index is None:
            return {}

        outcome = self.report(index, folder, feedback)
        if self.parameterAsBoolean(parameters, "LOAD", context):
            self.to_load = results.Result(geopackage, outcome.title, self._entries_to_load(index))
        feedback.setProgress(100)

        layers = {layer.name.upper(): results.uri_of(geopackage, layer.name) for layer in self._output_layers()}
        return {"OUTPUT": str(folder), **outcome.outputs, **layers}

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Parameters:
        if self.to_load:
            results.load(self.to_load, context)
        return {}

    def _add(self, parameter: QgsProcessingParameterDefinition, help_text: str, advanced: bool = False) -> None:
        parameter.setHelp(help_text)
        if advanced:
            parameter.setFlags(parameter.flags() | compat.ADVANCED)
        self.addParameter(parameter)

    def _output_layers(self) -> list[Layer]:
        return [layer for layer in self.described().layers if layer.is_output]

    def _geopackage(self, parameters: Parameters, context: QgsProcessingContext) -> Path:
        return Path(self.parameterAsString(parameters, "OUTPUT", context)).absolute() / self.GEOPACKAGE

    def _design_folders(self, parameters: Parameters, context: QgsProcessingContext) -> list[Path]:
        names = [each.name for each in self.inputs() if isinstance(each, DesignInput)]
        folders = [self.design_folder(parameters, name, context) for name in names]
        return [folder for folder in folders if folder is not None]

    def _run_engine(self, program: str, run: Run, folder: Path) -> Optional[Json]:
        arguments = self.command(run)
        for each in self.inputs():
            arguments += each.arguments(run)
        if run.feedback.isCanceled():
            return None
        return process.run(program, [*arguments, f"--out={folder}"], run.feedback)

    def _entries_to_load(self, index: Json) -> list[Json]:
        # The project has the user's own roads already.
        background = {layer.name for layer in self.described().layers if layer.is_background}
        return [entry for entry in index["layers"] if entry["listed"] and entry["name"] not in background]
