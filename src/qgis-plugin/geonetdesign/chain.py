"""What the algorithms that design a network share."""
from pathlib import Path

from qgis.core import (
    QgsProcessingFeedback,
    QgsProcessingOutputDefinition,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
    QgsProcessingOutputNumber,
)

from . import common_inputs as common
from .algorithm import EngineAlgorithm, Outcome
from .description import Json
from .inputs import Input, Run

# The layers are handed over as temporary files, and designing again needs them.
KEEP_INPUTS = "--keep-inputs"


class ChainAlgorithm(EngineAlgorithm):
    GEOPACKAGE = "design.gpkg"
    FOLDER_TITLE = "Design folder"

    # The start of the name of the group that a design is loaded as.
    TITLE = ""
    METHOD_LABELS = common.METHOD_LABELS

    def own_inputs(self) -> list[Input]:
        """Those that come before the ones that all chains have."""
        raise NotImplementedError

    def name(self) -> str:
        return self.COMMAND

    def tags(self) -> list[str]:
        return ["fibre", "fiber", "telecom", "trench", "network"]

    def inputs(self) -> list[Input]:
        chain = self.described()
        return [
            *self.own_inputs(),
            common.EARLIER_PHASE,
            *common.plant(chain.facility, advanced=True),
            *common.ROAD_PRICES,
            *common.road_joining(is_snap_advanced=True),
            common.settings_file(chain.settings_of),
            *common.search(self.METHOD_LABELS),
        ]

    def other_outputs(self) -> list[QgsProcessingOutputDefinition]:
        return [
            QgsProcessingOutputHtml("REPORT", "Report"),
            QgsProcessingOutputFile("PROJECT", "QGIS project"),
            QgsProcessingOutputNumber("TOTAL_COST", "Total cost"),
            QgsProcessingOutputNumber("UNSERVED", "Sites not served"),
        ]

    def command(self, run: Run) -> list[str]:
        return [self.COMMAND, KEEP_INPUTS]

    def report(self, index: Json, folder: Path, feedback: QgsProcessingFeedback) -> Outcome:
        total = index["total_cost"]
        served = index["sites"]["served"]
        unserved = index["sites"]["unserved"]
        feedback.pushInfo(f"Total cost {total:,.0f}. Sites served: {served:,}; not served: {unserved:,}.")
        outputs = {
            "REPORT": str(folder / "report.html"),
            "PROJECT": str(folder / "design.qgs"),
            "TOTAL_COST": total,
            "UNSERVED": unserved,
        }
        return Outcome(f"{self.TITLE} ({total:,.0f})", outputs)
