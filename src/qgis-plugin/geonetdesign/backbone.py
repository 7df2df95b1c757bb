"""The backbone chain as a Processing algorithm."""
from typing import Optional

from . import compat
from .algorithm import Parameters
from .chain import COMMON_LAYERS, ChainAlgorithm


class Backbone(ChainAlgorithm):
    COMMAND = "backbone"
    TITLE = "Backbone"
    FACILITIES = "shelters"
    METHODS = {**ChainAlgorithm.METHODS, "staged": "In two stages", "integrated": "Exact, for a handful of sites"}
    LAYERS = {
        **COMMON_LAYERS, "spans": ("Spans", compat.LINES), "shelters": ("Shelters", compat.POINTS), "closures": ("Closures", compat.POINTS),
        "links": ("Radio links", compat.LINES), "cuts": ("Loss if cut", compat.LINES), "connections": ("Connections", compat.TABLE),
    }

    def displayName(self) -> str:
        return "Design a backbone"

    def shortHelpString(self) -> str:
        return (
            "Connects sites to a hub with fibre along roads, as cheaply as it can. It chooses the trenches, the shelters that keep "
            "every span of light within the reach, and then the equipment and cables.\n"
            "Pick the roads and the sites, and give the hub by name or by a click on the map. With neither, the most central site "
            "is the hub. Selections, filters and unsaved edits count.\n"
            "You get a group of styled layers, and in the design folder a QGIS project, a bill of materials and a report that opens "
            "in any browser. Sites that cannot be reached are marked with the reason.\n"
            "The default prices are illustrative. Cable and equipment prices go in a settings file, under the advanced parameters.")

    def initAlgorithm(self, configuration: Optional[Parameters] = None) -> None:
        self.add_inputs("Sites to connect", "Hub", "this one is a second-tier hub")
        self.add_number("REACH", "--reach", "Reach (km)", "The furthest that light may run between two shelters.", 70, "km")
        self.add_number("TRENCH_COST", "--trench-cost", "Trench cost per metre", "Digging and duct, in your currency.", 20)
        self.add_number("SHELTER_COST", "--shelter-cost", "Shelter cost", "The building alone, without equipment.", 100000)
        self.add_number("MAX_LATERAL", "--max-lateral", "Longest lateral (km)", "A site further than this from a road is left unserved.", 20, "km")

        self.add_layer("HUBS", "--hubs", "More hubs", "Sites go to these, and they go to the first hub.", [compat.POINTS], True, True)
        self.add_layer("PAIRS", "--pairs", "Pairs to connect", "A table with the fields from, to and optionally gbps, instead of a hub.",
                       [compat.TABLE], True, True)
        self.add_layer("LEASED", "--leased", "Fibre to lease",
                       "Routes that are entered at their ends. Each needs a field strands, and cost or cost_per_m.", [compat.LINES], True, True)
        self.add_choice("PROTECT", "--protect", "Second routes for", "A second route shares no trench with the first.",
                        {"none": "No site", "hubs": "The hubs", "all": "Every site"})
        self.add_number("PROTECT_BUDGET", "--protect-budget", "Budget for second routes (% more)",
                        "Protects as much traffic as that pays for, among the sites chosen or else among all.", None, "%", True)
        self.add_number("RADIO_RANGE", "--radio-range", "Radio range (km)",
                        "A site may hang on a wired one this close. Line of sight is not checked. If not set, there is no radio.", None, "km", True)
        self.add_number("RADIO_COST", "--radio-cost", "Cost of a radio link", "With the masts and radios of both ends.", 150000, advanced=True)
        self.add_layer("SHELTER_SITES", "--shelters", "Shelter sites", "Use these only. A field called cost gives each one's price.",
                       [compat.POINTS], True, True)
        self.add_fields(("DEMAND", "Demand field (Gbps)", "If not set, one called gbps or demand; without one, each site asks for 1 Gbps."),
                        ("HUB", "Hub field", "With several hubs, names the one that each site must go to."),
                        ("PROTECT", "Second route field", "It says yes or true for each site that needs one."))
        self.add_search_and_results()
