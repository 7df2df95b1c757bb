"""The metro chain as a Processing algorithm."""
from . import common_inputs as common
from .chain import ChainAlgorithm
from .compat import POINTS
from .inputs import ChoiceInput, FieldInput, Input, LayerInput, NumberInput

HELP = (
    "Gives every street with demand two routes to an exchange that share no trench, as cheaply as it can. It places "
    "multiplexers and copper in the streets, chooses the trenches, and then the covers and welds.\n"
    "Pick the roads and the buildings, and give the exchange by name or by a click on the map. A building that states "
    "no lines gets an estimate from its floor area.\n"
    "Where the map offers no second way, as in a cul-de-sac, the stretch is drawn as unprotected.\n"
    "The default prices of all but covers and welds are illustrative. They go in a settings file, under the advanced "
    "parameters."
)

INPUTS = [
    *common.main_inputs(sites="Buildings"),
    common.TRENCH_COST,
    NumberInput(
        "COPPER_REACH", "--copper-reach", "Copper reach (m)",
        help="The longest copper cable from a low-speed building to a neighbour's multiplexer.",
        unit="m",
    ),
    common.BUILDING_LATERAL,
    common.more_hubs("More exchanges", help="A route may end at any exchange."),
    LayerInput(
        "MULTIPLEXER_SITES", "--multiplexers", "Multiplexer sites",
        help="Low-speed buildings may hold one only here. A field called cost gives the price of the room.",
        kinds=[POINTS], advanced=True,
    ),
    ChoiceInput(
        "DIVERSITY", "--diversity", "A street's two routes share",
        help="Keeping out of each other's vaults costs a little more.",
        labels={"trench": "No trench", "vault": "No trench and no vault"},
    ),
    NumberInput(
        "STREET_TUBE", "--street-tube", "Street tube (fibres)",
        help="Each street's fibres are rounded up to tubes of this size.",
        advanced=True,
    ),
    NumberInput(
        "VAULT_TUBE", "--vault-tube", "Vault tube (fibres)",
        help="The fibres that enter a cable at a vault are rounded up to tubes of this size.",
        advanced=True,
    ),
    NumberInput(
        "MAX_COVERS", "--max-covers", "Most covers on a cable",
        help="0 for no limit. A cable that needs more gets the fewest that work.",
        advanced=True,
    ),
    common.NAME_FIELD,
    common.ID_FIELD,
    common.LINES_FIELD,
    FieldInput(
        "CLASS_FIELD", "--class-field", "Speed class field",
        help="It says high or low. If not set, one called class or speed.",
    ),
]


class Metro(ChainAlgorithm):
    COMMAND = "metro"
    TITLE = "Metro"

    def displayName(self) -> str:
        return "Design a city-centre network"

    def shortHelpString(self) -> str:
        return HELP

    def own_inputs(self) -> list[Input]:
        return INPUTS
