"""The parameters that several algorithms have."""
from .compat import LINES, POINTS, POLYGONS
from .inputs import (
    SETTINGS,
    ChoiceInput,
    DesignInput,
    FieldInput,
    Input,
    LayerInput,
    MethodInput,
    NumberInput,
    OptionalNumberInput,
    PointInput,
    SettingsInput,
    TextInput,
)

METHOD_LABELS = {"best": "Best", "published": "As published"}

TRENCH_COST = NumberInput(
    "TRENCH_COST", "--trench-cost", "Trench cost per metre",
    help="Digging and duct, in your currency.",
)
LIMITS = [
    OptionalNumberInput(
        "COVERAGE_SHARE", "--coverage", "Share to serve (%)",
        help="The cheapest network for this share of the demand. If not set, all sites are served.",
        unit="%",
    ),
    OptionalNumberInput(
        "BUDGET", "--budget", "Budget",
        help="Serve as much as this total cost allows.",
    ),
    FieldInput(
        "MUST_SERVE_FIELD", "--must-serve-field", "Must serve field",
        help="It says yes or true for each site that no limit may leave out.",
    ),
]
BUILDING_LATERAL = NumberInput(
    "MAX_LATERAL", "--max-lateral", "Longest lateral (m)",
    help="A building further than this from a road is left unserved.",
    unit="m",
)
NAME_FIELD = FieldInput(
    "NAME_FIELD", "--name-field", "Site name field",
    help="If not set, one with a usual name such as name or town.",
)
ID_FIELD = FieldInput(
    "ID_FIELD", "--id-field", "Site id field",
    help="If not set, one with a usual name such as id.",
)
LINES_FIELD = FieldInput(
    "DEMAND_FIELD", "--demand-field", "Lines field",
    help="If not set, one called lines or demand.",
)
EARLIER_PHASE = DesignInput(
    "EARLIER", "--existing", "Earlier phase",
    help="A design folder. What it built is in place, and the bill shows what is new.",
    advanced=True,
)
ROAD_PRICES = [
    FieldInput(
        "COST_FIELD", "--cost-field", "Road field with the trench cost",
        help="For each metre. Where it is empty, the usual cost holds.",
        layer="ROADS",
    ),
    TextInput(
        "ROADS_PRICE", "--roads-price", "Dearer or cheaper roads",
        help="A rule and a factor on the trench cost, such as surface=asphalt,concrete:1.5",
        advanced=True,
    ),
]


def main_inputs(sites: str, hub: str = "Exchange", second_hub: str = "this is a second exchange") -> list[Input]:
    """The roads, the sites and the hub, in a chain's own words."""
    return [
        LayerInput(
            "ROADS", "--roads", "Roads",
            help="Centre lines that may be dug along, in any coordinate system.",
            kinds=[LINES], required=True,
        ),
        LayerInput(
            "SITES", "--sites", sites,
            help="Points or building outlines. Their attributes come through to the result.",
            kinds=[POINTS, POLYGONS], required=True,
        ),
        TextInput(
            "HUB", "--hub", f"{hub}: a site's name or id",
            help="The site that all others connect to.",
        ),
        PointInput(
            "HUB_POINT", "--hub", f"{hub}: a place on the map",
            help=f"Press the button and click the map. If one is named too, {second_hub}.",
        ),
    ]


def more_hubs(title: str, help: str) -> Input:
    return LayerInput("HUBS", "--hubs", title, help, kinds=[POINTS], advanced=True)


def plant(facilities: str, advanced: bool) -> list[Input]:
    """What is there already, and what to avoid or keep."""
    return [
        LayerInput(
            "DUCTS", "--existing", "Existing ducts",
            help="On or off the roads. A field called cost_per_m gives each one's price.",
            kinds=[LINES], advanced=advanced,
        ),
        LayerInput(
            "FACILITIES", "--existing", f"Existing {facilities}",
            help="They are free to use.",
            kinds=[POINTS, POLYGONS], advanced=advanced,
        ),
        LayerInput(
            "AVOID_AREAS", "--avoid", "Areas to avoid",
            help="Forbidden, unless a field called factor or surcharge (for each metre) makes them dearer.",
            kinds=[POLYGONS], advanced=advanced,
        ),
        LayerInput(
            "AVOID_LINES", "--avoid", "Lines to avoid",
            help="Roads not to dig along, or rivers and railways not to cross. "
            "A field called surcharge prices a crossing.",
            kinds=[LINES], advanced=advanced,
        ),
        LayerInput(
            "KEEP_TRENCHES", "--keep", "Trenches to keep",
            help="They are in the design whether it needs them or not.",
            kinds=[LINES], advanced=advanced,
        ),
        LayerInput(
            "KEEP_FACILITIES", "--keep", f"{facilities.capitalize()} to keep",
            help="They are built in any case.",
            kinds=[POINTS], advanced=advanced,
        ),
    ]


def road_joining(is_snap_advanced: bool) -> list[Input]:
    return [
        NumberInput(
            "SNAP", "--snap", "Close gaps between roads up to (m)",
            help="Line ends this close to another line join it. Inspect roads tells whether more would help.",
            unit="m", advanced=is_snap_advanced,
        ),
        ChoiceInput(
            "CROSSINGS", "--crossings", "Crossing roads join",
            help="Bridges and tunnels are known by fields called bridge, tunnel or layer.",
            labels={"level": "Unless one is a bridge or a tunnel", "shared-vertex": "Only at a shared vertex"},
        ),
    ]


def settings_file(chain: str) -> Input:
    return SettingsInput(
        SETTINGS, "--settings", "Settings file",
        help=f"Prices, catalogues and rules, as 'geonet settings {chain}' prints them. "
        "A value that you change in this dialog wins over the file; one left at its default does not.",
        advanced=True,
    )


def search(method_labels: dict[str, str]) -> list[Input]:
    return [
        MethodInput(
            "METHOD", "--method", "Method",
            help="The published method is there for comparison.",
            labels=method_labels,
        ),
        OptionalNumberInput(
            "TIME_LIMIT", "--time-limit", "Search for (s)",
            help="If not set, the search takes a fixed number of steps and always gives the same design.",
            unit="s", whole=True,
        ),
    ]
