"""The algorithms that start from a design: designing again, checking and comparing."""
import json
from pathlib import Path
from typing import Optional

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputDefinition,
    QgsProcessingOutputNumber,
)

from . import common_inputs as common
from . import results
from .algorithm import REVISING, REVISING_ID, EngineAlgorithm, Outcome
from .chain import KEEP_INPUTS, ChainAlgorithm
from .description import Command, Description, Json
from .inputs import ARGUMENT, DesignInput, Input, Parameters, Run, SwitchInput

MOST_LOGGED = 30
IF_NOT_SET = "If not set, the topmost design in the list of layers."


class Revising(EngineAlgorithm):
    """Its parameter DESIGN is the design on the map, unless another is named."""

    def __init__(self, description: Description) -> None:
        super().__init__(description)
        self.shown: Optional[Path] = None

    def group(self) -> str:
        return REVISING

    def groupId(self) -> str:
        return REVISING_ID

    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        self.shown = results.design_shown(context.project()) if context.project() else None
        return super().prepareAlgorithm(parameters, context, feedback)

    def design_folder(self, parameters: Parameters, name: str, context: QgsProcessingContext) -> Path:
        folder = super().design_folder(parameters, name, context) or self.shown
        if folder is None:
            raise QgsProcessingException("The project shows no design. Choose its folder.")
        return folder


class DesignAgain(Revising, ChainAlgorithm):
    TITLE = "Design again"

    def name(self) -> str:
        return "designagain"

    def displayName(self) -> str:
        return "Design again"

    def shortHelpString(self) -> str:
        return (
            "Revises a design, changing as little as your edits need. It keeps what you have locked, drawn or moved, "
            "and leaves out what you have forbidden. Its inputs and settings are the same.\n"
            "You may add ducts, areas to avoid and things to keep. Choose a new folder, so that you can compare the "
            "two designs."
        )

    def described(self) -> Command:
        """The chain is not known until a design is chosen."""
        return self.description.any_chain()

    def inputs(self) -> list[Input]:
        return [
            DesignInput("DESIGN", "--from", "Design to start from", help=IF_NOT_SET),
            SwitchInput(
                "AFRESH", "--afresh", "Design all anew",
                help="Anything that is not locked may change. The result is never dearer than a repair.",
            ),
            *common.plant("facilities", advanced=False),
        ]

    def command(self, run: Run) -> list[str]:
        folder = self.design_folder(run.parameters, "DESIGN", run.context)
        chain = _chain_of(folder)
        if chain not in self.description.chains:
            raise QgsProcessingException(
                f"{folder} is no design folder. Choose the one that holds summary.json and design.gpkg."
            )
        return [chain, KEEP_INPUTS]


class Check(Revising):
    COMMAND = "check"
    GEOPACKAGE = "check.gpkg"

    def name(self) -> str:
        return "check"

    def displayName(self) -> str:
        return "Check a design"

    def shortHelpString(self) -> str:
        return (
            "Reads a design as you have saved it, measures and prices it anew, and tests every rule of its chain.\n"
            "Each violation is listed in the log, and marked on the map if it has a place."
        )

    def inputs(self) -> list[Input]:
        return [DesignInput("DESIGN", ARGUMENT, "Design", help=IF_NOT_SET)]

    def other_outputs(self) -> list[QgsProcessingOutputDefinition]:
        return [
            QgsProcessingOutputNumber("COUNT", "Number of violations"),
            QgsProcessingOutputNumber("TOTAL_COST", "Total cost as measured"),
        ]

    def report(self, index: Json, folder: Path, feedback: QgsProcessingFeedback) -> Outcome:
        for violation in index["violations"][:MOST_LOGGED]:
            culprit = f"{violation['layer']} {violation['feature']}"
            feedback.pushWarning(f"{culprit} breaks the rule: {violation['rule']}. {violation['detail']}".strip())

        count = len(index["violations"])
        total = index["total_cost"]
        feedback.pushInfo(f"Violations: {count:,}. Total cost as measured: {total:,.0f}.")
        return Outcome(f"Check ({count:,} violations)", {"COUNT": count, "TOTAL_COST": total})


class Compare(Revising):
    COMMAND = "compare"
    GEOPACKAGE = "comparison.gpkg"

    def name(self) -> str:
        return "compare"

    def displayName(self) -> str:
        return "Compare two designs"

    def shortHelpString(self) -> str:
        return (
            "Shows what design B adds to design A, removes from it and changes, and the difference in cost for each "
            "item of the bill."
        )

    def inputs(self) -> list[Input]:
        return [
            DesignInput("BEFORE", ARGUMENT, "Design A", help="The folder of the design to start from.", required=True),
            DesignInput("DESIGN", ARGUMENT, "Design B", help=IF_NOT_SET),
        ]

    def other_outputs(self) -> list[QgsProcessingOutputDefinition]:
        return [QgsProcessingOutputNumber("DIFFERENCE", "Cost of B less that of A")]

    def report(self, index: Json, folder: Path, feedback: QgsProcessingFeedback) -> Outcome:
        for line in index["in_words"]:
            feedback.pushInfo(line)
        difference = index["difference"]
        return Outcome(f"Comparison ({difference:+,.0f})", {"DIFFERENCE": difference})


def _chain_of(folder: Path) -> str:
    """The chain that a folder's summary names, or an empty text."""
    try:
        summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
        return str(summary["chain"])
    except (OSError, ValueError, KeyError, TypeError):
        return ""
