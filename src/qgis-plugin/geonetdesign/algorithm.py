"""What the algorithms share: parameters that stand for the engine's flags, running it, and returning its layers."""
import tempfile
from pathlib import Path
from typing import Any, Callable, Optional

from qgis.core import (QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
                       QgsProcessingOutputVectorLayer, QgsProcessingParameterBoolean, QgsProcessingParameterDefinition,
                       QgsProcessingParameterEnum, QgsProcessingParameterFeatureSource, QgsProcessingParameterField,
                       QgsProcessingParameterFile, QgsProcessingParameterFolderDestination, QgsProcessingParameterNumber,
                       QgsProcessingParameterString)
from qgis.PyQt.QtCore import QThread
from qgis.PyQt.QtGui import QIcon

from . import compat, engine, handover, results

ICON = str(Path(__file__).with_name("icon.svg"))
REVISING = "Revise a design"
Parameters = dict[str, Any]

# Gives a parameter's part of the command line. It may write files into the scratch folder.
Arguments = Callable[[Parameters, QgsProcessingContext, QgsProcessingFeedback, Path], list[str]]


class EngineAlgorithm(QgsProcessingAlgorithm):
    """A subclass names its command, its GeoPackage and its layers, and declares its parameters with the add methods."""

    COMMAND = ""
    GEOPACKAGE = ""
    LAYERS: dict[str, tuple[str, Any]] = {}

    def __init__(self) -> None:
        super().__init__()
        self.arguments: list[Arguments] = []
        self.designs: list[str] = []
        self.to_load: Optional[tuple[Path, list[dict[str, Any]], str]] = None

    def createInstance(self) -> "EngineAlgorithm":
        return type(self)()

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def add(self, parameter: QgsProcessingParameterDefinition, help_text: str, advanced: bool = False) -> None:
        parameter.setHelp(help_text)
        if advanced:
            parameter.setFlags(parameter.flags() | compat.ADVANCED)
        self.addParameter(parameter)

    def add_layer(self, name: str, flag: str, title: str, help_text: str, kinds: list[Any], optional: bool = False,
                  advanced: bool = False) -> None:
        """The flag is empty for the command's own argument."""
        def arguments(parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback, scratch: Path) -> list[str]:
            source = self.parameterAsSource(parameters, name, context)
            if source is None:
                if optional and not parameters.get(name):
                    return []
                raise QgsProcessingException(self.invalidSourceError(parameters, name))
            feedback.setProgressText(f"Handing over {source.sourceName()}")
            path = (handover.write_table(source, scratch / name, feedback) if kinds == [compat.TABLE]
                    else handover.write_features(source, scratch / name, context, feedback))
            return [f"{flag}={path}" if flag else str(path)]

        self.add(QgsProcessingParameterFeatureSource(name, title, kinds, optional=optional), help_text, advanced)
        self.arguments.append(arguments)

    def add_number(self, name: str, flag: str, title: str, help_text: str, default: Optional[float], unit: str = "",
                   advanced: bool = False, whole: bool = False) -> None:
        def text(parameters: Parameters, context: QgsProcessingContext) -> str:
            if default is None and parameters.get(name) in (None, ""):
                return ""
            value = self.parameterAsDouble(parameters, name, context)
            return "" if value == default and parameters.get("SETTINGS") else f"{value:.15g}{unit}"

        parameter = QgsProcessingParameterNumber(name, title, compat.INTEGER if whole else compat.DOUBLE, default, default is None, 0)
        parameter.setMetadata({"widget_wrapper": {"decimals": 2}})
        self.add(parameter, help_text, advanced)
        self.pass_on(flag, text)

    def add_choice(self, name: str, flag: str, title: str, help_text: str, choices: dict[str, str]) -> None:
        """The choices map the engine's word to the user's. The first is the engine's default, and so is never passed."""
        self.add(QgsProcessingParameterEnum(name, title, list(choices.values()), defaultValue=0), help_text, advanced=True)
        self.pass_on(flag, lambda parameters, context: ["", *list(choices)[1:]][self.parameterAsEnum(parameters, name, context)])

    def add_text(self, name: str, flag: str, title: str, help_text: str, field_of: str = "", advanced: bool = False) -> None:
        self.add(QgsProcessingParameterField(name, title, parentLayerParameterName=field_of, optional=True) if field_of
                 else QgsProcessingParameterString(name, title, optional=True), help_text, advanced)
        self.pass_on(flag, lambda parameters, context: self.parameterAsString(parameters, name, context))

    def pass_on(self, flag: str, text: Callable[[Parameters, QgsProcessingContext], str]) -> None:
        # Joined to its flag, a value that starts with a dash cannot be taken for one.
        self.arguments.append(lambda parameters, context, *_: [f"{flag}={value}"] if (value := text(parameters, context)) else [])

    def add_road_settings(self, advanced: bool, chain: str = "backbone") -> None:
        self.add_number("SNAP", "--snap", "Close gaps between roads up to (m)",
                        "Line ends this close to another line join it. Inspect roads tells whether more would help.", 1, "m", advanced)
        self.add_choice("CROSSINGS", "--crossings", "Crossing roads join", "Bridges and tunnels are known by fields called bridge, tunnel or layer.",
                        {"level": "Unless one is a bridge or a tunnel", "shared-vertex": "Only at a shared vertex"})
        self.add(QgsProcessingParameterFile("SETTINGS", "Settings file", extension="toml", optional=True),
                 f"Prices, catalogues and rules, as 'geonet settings {chain}' prints them. A value that you change in this dialog wins "
                 "over the file; one left at its default does not.", advanced=True)
        self.pass_on("--settings", lambda parameters, context: self.parameterAsFile(parameters, "SETTINGS", context))

    def add_design(self, name: str, flag: str, title: str, help_text: str, optional: bool = False, advanced: bool = False) -> None:
        """A design folder. It is read from disk, so it may have no unsaved edits."""
        def arguments(parameters: Parameters, context: QgsProcessingContext, *_: Any) -> list[str]:
            folder = self.design_folder(parameters, name, context)
            return [] if folder is None else [f"{flag}={folder}" if flag else str(folder)]

        self.add(QgsProcessingParameterFile(name, title, compat.FOLDER, optional=optional), help_text, advanced)
        self.arguments.append(arguments)
        self.designs.append(name)

    def design_folder(self, parameters: Parameters, name: str, context: QgsProcessingContext) -> Optional[Path]:
        chosen = self.parameterAsFile(parameters, name, context)
        return Path(chosen).absolute() if chosen else None

    def add_results(self, folder_title: str) -> None:
        self.add(QgsProcessingParameterBoolean("LOAD", "Load the result into the project", True), "As one group of styled layers.")
        self.add(QgsProcessingParameterFolderDestination("OUTPUT", folder_title),
                 "An earlier result in this folder is replaced; other files are left alone. A temporary folder is lost when QGIS closes.")
        for name, (title, kind) in self.LAYERS.items():
            self.addOutput(QgsProcessingOutputVectorLayer(name.upper(), title, kind))

    def report(self, index: dict[str, Any], folder: Path, feedback: QgsProcessingFeedback) -> tuple[str, Parameters]:
        """Tells the user the outcome, and returns the group's title and the outputs other than layers."""
        raise NotImplementedError

    def geopackage(self, parameters: Parameters, context: QgsProcessingContext) -> Path:
        return Path(self.parameterAsString(parameters, "OUTPUT", context)).absolute() / self.GEOPACKAGE

    def prepareAlgorithm(self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> bool:
        project = context.project()
        if not project or QThread.currentThread() != project.thread():
            return True
        for folder in filter(None, (self.design_folder(parameters, name, context) for name in self.designs)):
            if unsaved := results.unsaved_in(project, folder):
                raise QgsProcessingException(f"The layer {unsaved} of {folder} has unsaved edits. Save or discard them first.")
        if results.is_being_edited(project, self.geopackage(parameters, context)):
            raise QgsProcessingException("A layer of the earlier result in this folder is being edited. Finish that, or choose another folder.")
        return True

    def command(self, parameters: Parameters, context: QgsProcessingContext) -> list[str]:
        return [self.COMMAND]

    def processAlgorithm(self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Parameters:
        command, geopackage = engine.find(), self.geopackage(parameters, context)
        with tempfile.TemporaryDirectory(prefix="geonet-") as scratch:
            arguments = self.command(parameters, context)
            arguments += [part for parts in self.arguments for part in parts(parameters, context, feedback, Path(scratch))]
            index = None if feedback.isCanceled() else engine.run(command, [*arguments, f"--out={geopackage.parent}"], feedback)
        if index is None:
            return {}
        title, outputs = self.report(index, geopackage.parent, feedback)
        if self.parameterAsBoolean(parameters, "LOAD", context):
            self.to_load = (geopackage, index["layers"], title)
        feedback.setProgress(100)
        return {"OUTPUT": str(geopackage.parent), **outputs, **{name.upper(): results.uri_of(geopackage, name) for name in self.LAYERS}}

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Parameters:
        if self.to_load:
            results.load(*self.to_load, context)
        return {}
