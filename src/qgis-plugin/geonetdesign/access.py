"""The access chain as a Processing algorithm."""
from typing import Optional

from . import compat
from .algorithm import Parameters
from .chain import COMMON_LAYERS, ChainAlgorithm


class Access(ChainAlgorithm):
    COMMAND = "access"
    TITLE = "Access"
    FACILITIES = "concentrators"
    LAYERS = {**COMMON_LAYERS, "concentrators": ("Concentrators", compat.POINTS)}

    def displayName(self) -> str:
        return "Design a fibre and copper access network"

    def shortHelpString(self) -> str:
        return (
            "Decides where fibre should hand over to copper, and routes both, as cheaply as it can.\n"
            "Pick the roads and the buildings, and give the exchange by name or by a click on the map. A building that states no lines "
            "gets an estimate from its floor area, and needs copper unless a field says otherwise. A concentrator may stand at any "
            "junction, unless you give its possible sites.\n"
            "The default prices are illustrative. They, and further levels, go in a settings file, under the advanced parameters.")

    def initAlgorithm(self, configuration: Optional[Parameters] = None) -> None:
        self.add_inputs("Buildings", "Exchange", "this is a second exchange")
        self.add_layer("CONCENTRATOR_SITES", "--concentrators", "Concentrator sites",
                       "Use these only. Fields called cost and level give each one's price and the level that it feeds.", [compat.POINTS], True)
        self.add_number("MAX_LATERAL", "--max-lateral", "Longest lateral (m)", "A building further than this from a road is left unserved.", 300, "m")

        self.add_layer("HUBS", "--hubs", "More exchanges", "Any of them may feed the first level.", [compat.POINTS], True, True)
        self.add_fields(("DEMAND", "Lines field", "If not set, one called lines or demand."),
                        ("LEVEL", "Level field", "It names the level that a building needs. If not set, one called level or medium."))
        self.add_search_and_results()
