"""The FTTH chain as a Processing algorithm."""
from . import common_inputs as common
from .chain import ChainAlgorithm
from .compat import LINES, POINTS, POLYGONS
from .inputs import ChoiceInput, FieldInput, Input, LayerInput, NumberInput, OptionalNumberInput

HELP = (
    "Gives every home a fibre from a splitter cabinet, as cheaply as it can. It groups the premises at distribution "
    "points, places the cabinets, and chooses the trenches, cables and splices.\n"
    "Pick the roads and the premises, and give the exchange by name or by a click on the map. Premises that state no "
    "homes get an estimate from their use and size, and sheds and land are left out.\n"
    "You get the layers, a splicing schedule, and each home's fibre and optical loss. Homes over the budget are "
    "flagged.\n"
    "For a design to dig and order from, set the detail to construction. It can also use your poles.\n"
    "The default prices are illustrative. They go in a settings file, under the advanced parameters."
)

INPUTS = [
    *common.main_inputs(sites="Premises"),
    ChoiceInput(
        "DETAIL", "--detail", "Detail",
        help="A design for construction has street sides, crossings, ducts, chambers and a bill to order from.",
        labels={"estimate": "Estimate, on the centre lines", "construction": "For construction"}, advanced=False,
    ),
    LayerInput(
        "POLES", "--poles", "Poles (for construction)",
        help="Points, or lines with a pole at each vertex. A field called cost gives the price of making one ready.",
        kinds=[POINTS, LINES],
    ),
    common.TRENCH_COST,
    NumberInput(
        "PORTS", "--ports", "Homes on a distribution point",
        help="A larger block gets a point of its own, inside.",
    ),
    NumberInput(
        "MAX_DROP", "--max-drop", "Longest drop (m)",
        help="Along the street and then to the premises.",
        unit="m",
    ),
    NumberInput(
        "CAPACITY", "--cabinet-capacity", "Homes on a cabinet",
        help="The most that one may hold.",
    ),
    NumberInput(
        "MAX_DISTANCE", "--max-distance", "Cabinet reach (km)",
        help="Along the cables, to a distribution point.",
        unit="km",
    ),
    NumberInput(
        "SPLIT_RATIO", "--split-ratio", "Split ratio",
        help="The homes on one feeder fibre.",
    ),
    LayerInput(
        "CABINET_SITES", "--cabinets", "Cabinet sites",
        help="Use these only. A field called capacity gives each one's homes.",
        kinds=[POINTS], advanced=True,
    ),
    LayerInput(
        "CABINET_AREAS", "--areas", "Cabinet areas",
        help="The premises in each outline get a cabinet of their own.",
        kinds=[POLYGONS], advanced=True,
    ),
    LayerInput(
        "FOOTWAYS", "--footways", "Footways (for construction)",
        help="Surveyed lines, which take the place of the generated street sides beside them.",
        kinds=[LINES], advanced=True,
    ),
    LayerInput(
        "OUTLINES", "--buildings", "Buildings (for construction)",
        help="Outlines to keep clear of and to stop at, beside those of the premises.",
        kinds=[POLYGONS], advanced=True,
    ),
    LayerInput(
        "RAILWAYS", "--railways", "Railways (for construction)",
        help="Tracks, which are dear to cross.",
        kinds=[LINES], advanced=True,
    ),
    common.more_hubs("More exchanges", help="Each cabinet is fed from the one that suits it."),
    NumberInput(
        "MAX_LATERAL", "--max-lateral", "Longest lateral (m)",
        help="Premises further from a road are left unserved.",
        unit="m", advanced=True,
    ),
    ChoiceInput(
        "RULE", "--maintenance-rule", "Maintenance rule",
        help="All cables in a duct are born in one place, and mended from there.",
        labels={"true": "Keep it", "false": "Drop it", "both": "Keep it, and tell what it costs"},
    ),
    common.NAME_FIELD,
    common.ID_FIELD,
    FieldInput(
        "DEMAND_FIELD", "--demand-field", "Homes field",
        help="If not set, one with a usual name such as homes or households.",
    ),
    OptionalNumberInput(
        "TOTAL_HOMES", "--total-homes", "Known total of homes",
        help="As from a census. The estimates are scaled so that all premises together have so many.",
        whole=True,
    ),
    *common.LIMITS,
    OptionalNumberInput(
        "MAX_COST_PER_HOME", "--max-cost-per-home", "Highest cost for a home",
        help="Premises that add more than this for each home are left out.",
    ),
    ChoiceInput(
        "GOAL", "--goal", "Goal",
        help="The business case that gives the value is in the settings file.",
        labels={"homes": "As many homes as the limits allow", "value": "The highest net present value"},
    ),
]


class Ftth(ChainAlgorithm):
    COMMAND = "ftth"
    TITLE = "FTTH"

    def displayName(self) -> str:
        return "Design fibre to the home"

    def shortHelpString(self) -> str:
        return HELP

    def own_inputs(self) -> list[Input]:
        return INPUTS
