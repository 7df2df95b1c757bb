"""The access chain as a Processing algorithm."""
from . import common_inputs as common
from .chain import ChainAlgorithm
from .compat import POINTS
from .inputs import FieldInput, Input, LayerInput

HELP = (
    "Decides where fibre should hand over to copper, and routes both, as cheaply as it can.\n"
    "Pick the roads and the buildings, and give the exchange by name or by a click on the map. A building that states "
    "no lines gets an estimate from its floor area, and needs copper unless a field says otherwise. A concentrator "
    "may stand at any junction, unless you give its possible sites.\n"
    "The default prices are illustrative. They, and further levels, go in a settings file, under the advanced "
    "parameters."
)

INPUTS = [
    *common.main_inputs(sites="Buildings"),
    LayerInput(
        "CONCENTRATOR_SITES", "--concentrators", "Concentrator sites",
        help="Use these only. Fields called cost and level give each one's price and the level that it feeds.",
        kinds=[POINTS],
    ),
    common.BUILDING_LATERAL,
    common.more_hubs("More exchanges", help="Any of them may feed the first level."),
    common.NAME_FIELD,
    common.ID_FIELD,
    common.LINES_FIELD,
    FieldInput(
        "LEVEL_FIELD", "--level-field", "Level field",
        help="It names the level that a building needs. If not set, one called level or medium.",
    ),
]


class Access(ChainAlgorithm):
    COMMAND = "access"
    TITLE = "Access"

    def displayName(self) -> str:
        return "Design a fibre and copper access network"

    def shortHelpString(self) -> str:
        return HELP

    def own_inputs(self) -> list[Input]:
        return INPUTS
