"""What the engine says of itself in `geonet describe --json`: the source of every default, method and layer here."""
import json
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

FORMAT = 1

# A copy that tools/update_description.py writes. Without an engine, it keeps the toolbox and saved models whole.
SHIPPED = Path(__file__).with_name("description.json")

Json = dict[str, Any]


@dataclass(frozen=True)
class Setting:
    type: str

    # A length's default is in metres.
    default: Any
    choices: list[Any]


@dataclass(frozen=True)
class Layer:
    name: str
    title: str
    geometry: str
    is_priced: bool
    is_optional: bool
    is_background: bool

    @property
    def is_output(self) -> bool:
        """Background roads and the optional layers without a cost only repeat what the user gave."""
        return not self.is_background and (self.is_priced or not self.is_optional)


@dataclass(frozen=True)
class Command:
    name: str
    flags: list[str]
    layers: list[Layer]
    methods: list[str]

    # In the plural, as in "shelters". Only a chain has one.
    facility: str

    # The chain whose settings file it takes, if any.
    settings_of: str

    # The setting that each shortcut flag stands for.
    shortcuts: dict[str, Setting]


class Description:
    """JSON of another shape raises a KeyError, a TypeError or a ValueError."""

    def __init__(self, described: Json) -> None:
        if described["format"] != FORMAT:
            raise ValueError(f"its description has the format {described['format']}, and this plugin reads {FORMAT}")
        settings = {chain["name"]: _read_settings(chain) for chain in described["chains"]}
        self.chains = {chain["name"]: _read_command(chain, chain["name"], settings) for chain in described["chains"]}
        self.commands = dict(self.chains)
        for command in described["commands"]:
            self.commands[command["name"]] = _read_command(command, command.get("settings_of", ""), settings)

    def any_chain(self) -> Command:
        """Stands for a chain that is not known yet. It has only the layers that every chain writes."""
        first, *others = self.chains.values()
        common = {layer.name for layer in first.layers}
        for chain in others:
            common &= {layer.name for layer in chain.layers}
        layers = [layer for layer in first.layers if layer.name in common]
        return Command(name="", flags=[], layers=layers, methods=[], facility="", settings_of="", shortcuts={})

    def features(self) -> set[str]:
        """Each command, flag, method and layer in words, to tell whether one engine can do all that another can."""
        features = set()
        for name, command in self.commands.items():
            features.add(f"geonet {name}")
            features.update(f"geonet {name} {flag}" for flag in command.flags)
            features.update(f"geonet {name} --method {method}" for method in command.methods)
            features.update(f"the layer {layer.name} of geonet {name}" for layer in command.layers)
        return features


@lru_cache(maxsize=None)
def shipped() -> Description:
    return Description(json.loads(SHIPPED.read_text(encoding="utf-8")))


def _read_settings(chain: Json) -> dict[str, Setting]:
    settings = {}
    for setting in chain["settings"]:
        default = setting.get("default_m", setting["default"])
        settings[setting["key"]] = Setting(setting["type"], default, setting.get("choices", []))
    return settings


def _read_command(command: Json, settings_of: str, settings: dict[str, dict[str, Setting]]) -> Command:
    flags = command["flags"]
    return Command(
        name=command["name"],
        flags=[flag["name"] for flag in flags],
        layers=[_read_layer(layer) for layer in command.get("layers", [])],
        methods=command.get("methods", []),
        facility=command.get("facility", ""),
        settings_of=settings_of,
        shortcuts={flag["name"]: settings[settings_of][flag["setting"]] for flag in flags if "setting" in flag},
    )


def _read_layer(layer: Json) -> Layer:
    return Layer(
        name=layer["name"],
        title=layer["title"],
        geometry=layer["geometry"],
        is_priced=layer["priced"],
        is_optional=layer["optional"],
        is_background=layer["background"],
    )
