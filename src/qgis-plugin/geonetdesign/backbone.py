"""The backbone chain as a Processing algorithm."""
from . import common_inputs as common
from .chain import ChainAlgorithm
from .compat import LINES, POINTS, TABLE
from .inputs import ChoiceInput, FieldInput, Input, LayerInput, NumberInput, OptionalNumberInput

HELP = (
    "Connects sites to a hub with fibre along roads, as cheaply as it can. It chooses the trenches, the shelters that "
    "keep every span of light within the reach, and then the equipment and cables.\n"
    "Pick the roads and the sites, and give the hub by name or by a click on the map. With neither, the most central "
    "site is the hub. Selections, filters and unsaved edits count.\n"
    "You get a group of styled layers, and in the design folder a QGIS project, a bill of materials and a report that "
    "opens in any browser. Sites that cannot be reached are marked with the reason.\n"
    "The default prices are illustrative. Cable and equipment prices go in a settings file, under the advanced "
    "parameters."
)

INPUTS = [
    *common.main_inputs(sites="Sites to connect", hub="Hub", second_hub="this one is a second-tier hub"),
    NumberInput(
        "REACH", "--reach", "Reach (km)",
        help="The furthest that light may run between two shelters.",
        unit="km",
    ),
    common.TRENCH_COST,
    NumberInput(
        "SHELTER_COST", "--shelter-cost", "Shelter cost",
        help="The building alone, without equipment.",
    ),
    NumberInput(
        "MAX_LATERAL", "--max-lateral", "Longest lateral (km)",
        help="A site further than this from a road is left unserved.",
        unit="km",
    ),
    common.more_hubs("More hubs", help="Sites go to these, and they go to the first hub."),
    LayerInput(
        "PAIRS", "--pairs", "Pairs to connect",
        help="A table with the fields from, to and optionally gbps, instead of a hub.",
        kinds=[TABLE], advanced=True,
    ),
    LayerInput(
        "LEASED", "--leased", "Fibre to lease",
        help="Routes that are entered at their ends. Each needs a field strands, and cost or cost_per_m.",
        kinds=[LINES], advanced=True,
    ),
    ChoiceInput(
        "PROTECT", "--protect", "Second routes for",
        help="A second route shares no trench with the first.",
        labels={"none": "No site", "hubs": "The hubs", "all": "Every site"},
    ),
    OptionalNumberInput(
        "PROTECT_BUDGET", "--protect-budget", "Budget for second routes (% more)",
        help="Protects as much traffic as that pays for, among the sites chosen or else among all.",
        unit="%",
    ),
    OptionalNumberInput(
        "RADIO_RANGE", "--radio-range", "Radio range (km)",
        help="A site may hang on a wired one this close. Line of sight is not checked. If not set, there is no radio.",
        unit="km",
    ),
    NumberInput(
        "RADIO_COST", "--radio-cost", "Cost of a radio link",
        help="With the masts and radios of both ends.",
        advanced=True,
    ),
    LayerInput(
        "SHELTER_SITES", "--shelters", "Shelter sites",
        help="Use these only. A field called cost gives each one's price.",
        kinds=[POINTS], advanced=True,
    ),
    common.NAME_FIELD,
    common.ID_FIELD,
    FieldInput(
        "DEMAND_FIELD", "--demand-field", "Demand field (Gbps)",
        help="If not set, one called gbps or demand; without one, each site asks for 1 Gbps.",
    ),
    FieldInput(
        "HUB_FIELD", "--hub-field", "Hub field",
        help="With several hubs, names the one that each site must go to.",
    ),
    FieldInput(
        "PROTECT_FIELD", "--protect-field", "Second route field",
        help="It says yes or true for each site that needs one.",
    ),
    *common.LIMITS,
    FieldInput(
        "WEIGHT_FIELD", "--weight-field", "Weight field",
        help="Such as population. Sites count by it towards a share or a budget.",
    ),
]


class Backbone(ChainAlgorithm):
    COMMAND = "backbone"
    TITLE = "Backbone"
    METHOD_LABELS = {**common.METHOD_LABELS, "staged": "In two stages", "integrated": "Exact, for a handful of sites"}

    def displayName(self) -> str:
        return "Design a backbone"

    def shortHelpString(self) -> str:
        return HELP

    def own_inputs(self) -> list[Input]:
        return INPUTS
