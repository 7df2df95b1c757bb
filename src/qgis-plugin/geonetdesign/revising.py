"""The algorithms that start from a design: designing again, checking and comparing."""
import json
from pathlib import Path
from typing import Any, Optional

from qgis.core import QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback, QgsProcessingOutputNumber

from . import compat, results
from .algorithm import REVISING, EngineAlgorithm, Parameters
from .chain import COMMON_LAYERS, ChainAlgorithm

MOST_LOGGED = 30
IF_NOT_SET = "If not set, the topmost design in the list of layers."


class Revising(EngineAlgorithm):
    """Its parameter DESIGN is the design on the map, unless another is named."""

    def __init__(self) -> None:
        super().__init__()
        self.shown: Optional[Path] = None

    def group(self) -> str:
        return REVISING

    def groupId(self) -> str:
        return "revise"

    def prepareAlgorithm(self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> bool:
        self.shown = results.design_shown(context.project()) if context.project() else None
        return super().prepareAlgorithm(parameters, context, feedback)

    def design_folder(self, parameters: Parameters, name: str, context: QgsProcessingContext) -> Path:
        if folder := super().design_folder(parameters, name, context) or self.shown:
            return folder
        raise QgsProcessingException("The project shows no design. Choose its folder.")


class DesignAgain(Revising, ChainAlgorithm):
    TITLE = "Design again"
    LAYERS = COMMON_LAYERS

    def name(self) -> str:
        return "designagain"

    def displayName(self) -> str:
        return "Design again"

    def shortHelpString(self) -> str:
        return (
            "Makes a new design that has all the locked trenches and facilities of an earlier one, and none of the forbidden. Its inputs "
            "and settings are the same. Other edits are not carried over.\n"
            "You may add ducts, areas to avoid and things to keep. Choose a new folder, so that you can compare the two designs.")

    def initAlgorithm(self, configuration: Optional[Parameters] = None) -> None:
        self.add_design("DESIGN", "--from", "Design to start from", IF_NOT_SET, optional=True)
        self.add_plant(advanced=False)
        self.add_design_results()

    def command(self, parameters: Parameters, context: QgsProcessingContext) -> list[str]:
        folder = self.design_folder(parameters, "DESIGN", context)
        try:
            chain = json.loads((folder / "summary.json").read_text(encoding="utf-8"))["chain"]
        except (OSError, ValueError, KeyError, TypeError):
            chain = None
        if chain not in ("backbone", "metro", "ftth", "access"):
            raise QgsProcessingException(f"{folder} is no design folder. Choose the one that holds summary.json and design.gpkg.")
        return [chain, "--keep-inputs"]


class Check(Revising):
    COMMAND = "check"
    GEOPACKAGE = "check.gpkg"
    LAYERS = {"violations": ("Violations", compat.POINTS)}

    def name(self) -> str:
        return "check"

    def displayName(self) -> str:
        return "Check a design"

    def shortHelpString(self) -> str:
        return (
            "Reads a design as you have saved it, measures and prices it anew, and tests every rule of its chain.\n"
            "Each violation is listed in the log, and marked on the map if it has a place.")

    def initAlgorithm(self, configuration: Optional[Parameters] = None) -> None:
        self.add_design("DESIGN", "", "Design", IF_NOT_SET, optional=True)
        self.add_results("Result folder")
        self.addOutput(QgsProcessingOutputNumber("COUNT", "Number of violations"))
        self.addOutput(QgsProcessingOutputNumber("TOTAL_COST", "Total cost as measured"))

    def report(self, index: dict[str, Any], folder: Path, feedback: QgsProcessingFeedback) -> tuple[str, Parameters]:
        violations, total = index["violations"], index["total_cost"]
        for each in violations[:MOST_LOGGED]:
            feedback.pushWarning(f"{each['layer']} {each['feature']} breaks the rule: {each['rule']}. {each['detail']}".strip())
        feedback.pushInfo(f"Violations: {len(violations):,}. Total cost as measured: {total:,.0f}.")
        return f"Check ({len(violations):,} violations)", {"COUNT": len(violations), "TOTAL_COST": total}


class Compare(Revising):
    COMMAND = "compare"
    GEOPACKAGE = "comparison.gpkg"
    LAYERS = {
        "trench_changes": ("Trenches and cables", compat.LINES), "facility_changes": ("Facilities and sites", compat.POINTS),
        "differences": ("Cost by item", compat.TABLE),
    }

    def name(self) -> str:
        return "compare"

    def displayName(self) -> str:
        return "Compare two designs"

    def shortHelpString(self) -> str:
        return "Shows what design B adds to design A, removes from it and changes, and the difference in cost for each item of the bill."

    def initAlgorithm(self, configuration: Optional[Parameters] = None) -> None:
        self.add_design("BEFORE", "", "Design A", "The folder of the design to start from.")
        self.add_design("DESIGN", "", "Design B", IF_NOT_SET, optional=True)
        self.add_results("Result folder")
        self.addOutput(QgsProcessingOutputNumber("DIFFERENCE", "Cost of B less that of A"))

    def report(self, index: dict[str, Any], folder: Path, feedback: QgsProcessingFeedback) -> tuple[str, Parameters]:
        for line in index["in_words"]:
            feedback.pushInfo(line)
        return f"Comparison ({index['difference']:+,.0f})", {"DIFFERENCE": index["difference"]}
