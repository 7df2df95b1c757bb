"""The inspection of roads as a Processing algorithm."""
from pathlib import Path

from qgis.core import QgsProcessingFeedback, QgsProcessingOutputDefinition, QgsProcessingOutputNumber

from . import common_inputs as common
from .algorithm import EngineAlgorithm, Outcome
from .compat import LINES
from .description import Json
from .inputs import ARGUMENT, Input, LayerInput


class InspectRoads(EngineAlgorithm):
    COMMAND = "inspect"
    GEOPACKAGE = "inspection.gpkg"

    def name(self) -> str:
        return "inspectroads"

    def displayName(self) -> str:
        return "Inspect roads"

    def tags(self) -> list[str]:
        return ["topology", "gaps", "islands", "snap", "network"]

    def shortHelpString(self) -> str:
        return (
            "Shows a road layer as a design will see it: the connected network, the islands that are cut off from it, "
            "the gaps that keep them apart, and what was mended.\n"
            "Run it first on new data. If a larger gap distance would connect much more, the log says which."
        )

    def inputs(self) -> list[Input]:
        return [
            LayerInput(
                "ROADS", ARGUMENT, "Roads",
                help="Centre lines, in any coordinate system.",
                kinds=[LINES], required=True,
            ),
            *common.road_joining(is_snap_advanced=False),
            common.settings_file(self.described().settings_of),
        ]

    def other_outputs(self) -> list[QgsProcessingOutputDefinition]:
        return [
            QgsProcessingOutputNumber("COMPONENTS", "Number of pieces"),
            QgsProcessingOutputNumber("LARGEST_SHARE", "Share of the length in the largest piece"),
        ]

    def report(self, index: Json, folder: Path, feedback: QgsProcessingFeedback) -> Outcome:
        for line in index["in_words"]:
            feedback.pushInfo(line)
        return Outcome("Road inspection", {"COMPONENTS": index["components"], "LARGEST_SHARE": index["largest_share"]})
