"""The metro chain as a Processing algorithm."""
from typing import Optional

from . import compat
from .algorithm import Parameters
from .chain import COMMON_LAYERS, ChainAlgorithm


class Metro(ChainAlgorithm):
    COMMAND = "metro"
    TITLE = "Metro"
    FACILITIES = "vaults"
    LAYERS = {
        **COMMON_LAYERS, "streets": ("Streets", compat.LINES), "routes": ("Routes", compat.LINES), "covers": ("Covers", compat.LINES),
        "copper": ("Copper", compat.LINES), "unprotected": ("Unprotected", compat.LINES),
        "multiplexers": ("Multiplexers", compat.POINTS), "vaults": ("Vaults", compat.POINTS), "welds": ("Welds", compat.TABLE),
    }

    def displayName(self) -> str:
        return "Design a city-centre network"

    def shortHelpString(self) -> str:
        return (
            "Gives every street with demand two routes to an exchange that share no trench, as cheaply as it can. It places multiplexers "
            "and copper in the streets, chooses the trenches, and then the covers and welds.\n"
            "Pick the roads and the buildings, and give the exchange by name or by a click on the map. A building that states no lines "
            "gets an estimate from its floor area.\n"
            "Where the map offers no second way, as in a cul-de-sac, the stretch is drawn as unprotected.\n"
            "The default prices of all but covers and welds are illustrative. They go in a settings file, under the advanced parameters.")

    def initAlgorithm(self, configuration: Optional[Parameters] = None) -> None:
        self.add_inputs("Buildings", "Exchange", "this is a second exchange")
        self.add_number("TRENCH_COST", "--trench-cost", "Trench cost per metre", "Digging and duct, in your currency.", 60)
        self.add_number("COPPER_REACH", "--copper-reach", "Copper reach (m)",
                        "The longest copper cable from a low-speed building to a neighbour's multiplexer.", 300, "m")
        self.add_number("MAX_LATERAL", "--max-lateral", "Longest lateral (m)", "A building further than this from a road is left unserved.", 300, "m")

        self.add_layer("HUBS", "--hubs", "More exchanges", "A route may end at any exchange.", [compat.POINTS], True, True)
        self.add_layer("MULTIPLEXER_SITES", "--multiplexers", "Multiplexer sites",
                       "Low-speed buildings may hold one only here. A field called cost gives the price of the room.", [compat.POINTS], True, True)
        self.add_choice("DIVERSITY", "--diversity", "A street's two routes share", "Keeping out of each other's vaults costs a little more.",
                        {"trench": "No trench", "vault": "No trench and no vault"})
        for name, title, help_text, default in (
                ("STREET_TUBE", "Street tube (fibres)", "Each street's fibres are rounded up to tubes of this size.", 1),
                ("VAULT_TUBE", "Vault tube (fibres)", "The fibres that enter a cable at a vault are rounded up to tubes of this size.", 1),
                ("MAX_COVERS", "Most covers on a cable", "0 for no limit. A cable that needs more gets the fewest that work.", 0)):
            self.add_number(name, f"--{name.lower().replace('_', '-')}", title, help_text, default, advanced=True, whole=True)
        self.add_fields(("DEMAND", "Lines field", "If not set, one called lines or demand."),
                        ("CLASS", "Speed class field", "It says high or low. If not set, one called class or speed."))
        self.add_search_and_results()
