"""The FTTH chain as a Processing algorithm."""
from typing import Optional

from . import compat
from .algorithm import Parameters
from .chain import COMMON_LAYERS, ChainAlgorithm


class Ftth(ChainAlgorithm):
    COMMAND = "ftth"
    TITLE = "FTTH"
    FACILITIES = "cabinets"
    LAYERS = {
        **COMMON_LAYERS, "drops": ("Drops", compat.LINES), "cabinets": ("Cabinets", compat.POINTS), "closures": ("Closures", compat.POINTS),
        "distribution_points": ("Distribution points", compat.POINTS),
        "splices": ("Splices", compat.TABLE), "splitters": ("Splitters", compat.TABLE), "homes": ("Homes", compat.TABLE),
    }

    def displayName(self) -> str:
        return "Design fibre to the home"

    def shortHelpString(self) -> str:
        return (
            "Gives every home a fibre from a splitter cabinet, as cheaply as it can. It groups the premises at distribution points, places "
            "the cabinets, and chooses the trenches, cables and splices.\n"
            "Pick the roads and the premises, and give the exchange by name or by a click on the map. Premises that state no homes get an "
            "estimate from their floor area.\n"
            "You get the layers, a splicing schedule, and each home's fibre and optical loss. Homes over the budget are flagged.\n"
            "The default prices are illustrative. They go in a settings file, under the advanced parameters.")

    def initAlgorithm(self, configuration: Optional[Parameters] = None) -> None:
        self.add_inputs("Premises", "Exchange", "this is a second exchange")
        self.add_number("TRENCH_COST", "--trench-cost", "Trench cost per metre", "Digging and duct, in your currency.", 40)
        self.add_number("PORTS", "--ports", "Homes on a distribution point", "A larger block gets a point of its own, inside.", 10, whole=True)
        self.add_number("MAX_DROP", "--max-drop", "Longest drop (m)", "Along the street and then to the premises.", 100, "m")
        self.add_number("CAPACITY", "--cabinet-capacity", "Homes on a cabinet", "The most that one may hold.", 512, whole=True)
        self.add_number("MAX_DISTANCE", "--max-distance", "Cabinet reach (km)", "Along the cables, to a distribution point.", 1.5, "km")
        self.add_number("SPLIT_RATIO", "--split-ratio", "Split ratio", "The homes on one feeder fibre.", 32, whole=True)

        self.add_layer("CABINET_SITES", "--cabinets", "Cabinet sites", "Use these only. A field called capacity gives each one's homes.",
                       [compat.POINTS], True, True)
        self.add_layer("HUBS", "--hubs", "More exchanges", "Each cabinet is fed from the one that suits it.", [compat.POINTS], True, True)
        self.add_number("MAX_LATERAL", "--max-lateral", "Longest lateral (m)", "Premises further from a road are left unserved.", 300, "m", True)
        self.add_choice("RULE", "--maintenance-rule", "Maintenance rule", "All cables in a duct are born in one place, and mended from there.",
                        {"true": "Keep it", "false": "Drop it", "both": "Keep it, and tell what it costs"})
        self.add_fields(("DEMAND", "Homes field", "If not set, one with a usual name such as homes or households."))
        self.add_search_and_results()
