"""How the plugin finds the engine and follows its description, and what it does without one that fits."""
import configparser
import json
import subprocess

import pytest
import tomllib
from conftest import ENGINE, ROOT, SAMPLE
from qgis.core import QgsProcessingException
from support import BACKBONE, provider, run
from test_released import signatures

PLUGIN = ROOT / "src/qgis-plugin/geonetdesign"

# What the released engine answers: it states the present version, and does not know `describe`.
RELEASED_ENGINE = """[ "$1" = --version ] && echo 0.1.0 && exit 0; echo "error: '$1' is not understood" >&2; exit 2"""


def described():
    return json.loads(subprocess.check_output(["geonet", "describe", "--json"]))


def write_program(path, script):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return path


def program_describing(folder, description):
    """It adds a line to the file `calls` each time that it is started."""
    (folder / "description.json").write_text(json.dumps(description))
    return write_program(folder / "geonet", f"echo >> '{folder}/calls'; cat '{folder}/description.json'")


def named(items, name, key="name"):
    return next(item for item in items if item[key] == name)


def run_the_sample(folder):
    run(BACKBONE, {"ROADS": str(SAMPLE / "roads.shp"), "SITES": str(SAMPLE / "towns.geojson"), "OUTPUT": str(folder)})


@pytest.fixture
def choose_engine(qgis):
    """Sets the path and refreshes the algorithms, as saving Processing's options does."""
    from geonetdesign import engine
    from processing.core.ProcessingConfig import ProcessingConfig

    def choose(path):
        ProcessingConfig.settings[engine.PATH_SETTING].value = str(path)
        provider().refreshAlgorithms()

    yield choose
    choose("")


def test_the_engine_is_found_by_setting_path_or_tools_folder(qgis, tmp_path, monkeypatch):
    from geonetdesign import engine
    from processing.core.ProcessingConfig import ProcessingConfig
    monkeypatch.setenv("PATH", "/usr/bin")
    monkeypatch.setenv("DOTNET_CLI_HOME", str(tmp_path))
    with pytest.raises(QgsProcessingException, match="was not found. To install it"):
        engine.find()

    write_program(tmp_path / ".dotnet/tools/geonet", "echo 0.0.9")
    with pytest.raises(QgsProcessingException, match="is version 0.0.9"):
        engine.find()

    monkeypatch.setattr(ProcessingConfig.settings[engine.PATH_SETTING], "value", str(ENGINE / "geonet"))
    assert engine.find() == str(ENGINE / "geonet")


def test_the_shipped_description_is_the_engines():
    shipped = json.loads((PLUGIN / "description.json").read_text(encoding="utf-8"))
    is_same = shipped == described()
    assert is_same, "Run tools/update_description.py."


@pytest.mark.parametrize("script, complaint", [
    (None, "which is no program. To install it"),
    (RELEASED_ENGINE, "is version 0.1.0, from a build that is too old for this plugin.* must be updated"),
    ("echo You must install .NET >&2; exit 131", "does not run as geonet should: You must install .NET"),
    ("echo hello", "does not run as geonet should: hello"),
    ("""echo '{"format": 2}'""", "does not fit this plugin: its description has the format 2"),
    ("echo '[]'", "does not fit this plugin"),
])
def test_without_a_fit_engine_the_algorithms_are_whole_and_explain_when_run(choose_engine, tmp_path, script, complaint):
    with_engine = signatures()
    if script:
        write_program(tmp_path / "geonet", script)
    choose_engine(tmp_path / "geonet")

    assert signatures() == with_engine
    with pytest.raises(QgsProcessingException, match=complaint):
        run_the_sample(tmp_path / "out")


def test_an_engine_that_hangs_does_not_hold_up_the_toolbox(choose_engine, tmp_path, monkeypatch):
    monkeypatch.setattr("geonetdesign.engine.SECONDS_FOR_TOOLBOX", 0.1)
    monkeypatch.setattr("geonetdesign.engine.SECONDS_FOR_RUN", 0.1)
    choose_engine(write_program(tmp_path / "geonet", "exec sleep 600"))

    assert len(provider().algorithms()) == 10
    with pytest.raises(QgsProcessingException, match="it did not answer"):
        run_the_sample(tmp_path / "out")


def test_an_engine_that_lacks_a_flag_must_be_updated(choose_engine, tmp_path):
    with_engine = signatures()
    description = described()
    flags = named(description["chains"], "backbone")["flags"]
    flags.remove(named(flags, "--reach"))
    choose_engine(program_describing(tmp_path, description))

    assert signatures() == with_engine
    with pytest.raises(QgsProcessingException, match="lacks geonet backbone --reach. It must be updated"):
        run_the_sample(tmp_path / "out")


def test_a_newly_chosen_engine_gives_its_own_defaults_methods_and_layers(choose_engine, tmp_path):
    description = described()
    chain = named(description["chains"], "backbone")
    named(chain["settings"], "route.reach", key="key").update(default="82.5km", default_m=82_500)
    named(chain["settings"], "protect.sites", key="key").update(default="hubs")
    chain["methods"].insert(1, "novel")
    chain["layers"].append({**named(chain["layers"], "shelters"), "name": "masts"})
    choose_engine(program_describing(tmp_path, description))

    backbone = provider().algorithm("backbone")
    methods = backbone.parameterDefinition("METHOD").options()
    assert backbone.parameterDefinition("REACH").defaultValue() == 82.5
    assert backbone.parameterDefinition("PROTECT").defaultValue() == 1
    assert methods[:2] == ["Best", "As published"]
    assert "novel" in methods
    assert backbone.outputDefinition("MASTS")


def test_an_engine_is_asked_once_until_it_changes(choose_engine, tmp_path):
    from geonetdesign import engine
    program = program_describing(tmp_path, described())
    choose_engine(program)
    provider().refreshAlgorithms()
    for algorithm in provider().algorithms():
        algorithm.create()
    engine.find()
    assert (tmp_path / "calls").read_text() == "\n"

    write_program(program, RELEASED_ENGINE)
    with pytest.raises(QgsProcessingException, match="must be updated"):
        engine.find()


def test_what_a_crashing_engine_says_becomes_the_error(choose_engine, tmp_path):
    script = f"""[ "$1" = describe ] && exec '{ENGINE}/geonet' "$@"; echo Stack overflow. >&2; exit 134"""
    choose_engine(write_program(tmp_path / "geonet", script))
    with pytest.raises(QgsProcessingException, match="Stack overflow."):
        run_the_sample(tmp_path / "out")


def test_every_parameter_stands_for_a_flag_of_the_engine(qgis):
    for name in ("backbone", "metro", "ftth", "access", "inspectroads", "check", "compare"):
        algorithm = provider().algorithm(name)
        flags = {each.flag for each in algorithm.inputs() if each.flag}
        assert flags <= set(algorithm.described().flags)


@pytest.mark.parametrize("chain, units", [
    ("backbone", {"REACH": "km", "MAX_LATERAL": "km", "SNAP": "m"}),
    ("metro", {"COPPER_REACH": "m", "MAX_LATERAL": "m", "SNAP": "m"}),
    ("ftth", {"MAX_DROP": "m", "MAX_DISTANCE": "km", "MAX_LATERAL": "m", "SNAP": "m"}),
    ("access", {"MAX_LATERAL": "m", "SNAP": "m"}),
])
def test_defaults_match_the_engine(qgis, chain, units):
    sections = tomllib.loads(subprocess.check_output(["geonet", "settings", chain], text=True))
    settings = {key.upper(): value for section in sections.values() for key, value in section.items()}
    settings["RADIO_COST"] = sections.get("radio", {}).get("cost")

    defaults = {}
    for parameter in provider().algorithm(chain).parameterDefinitions():
        if parameter.type() == "number" and parameter.defaultValue() is not None:
            defaults[parameter.name()] = f"{parameter.defaultValue()}{units.get(parameter.name(), '')}"
    assert set(units) <= set(defaults)
    assert defaults == {name: str(settings[name]) for name in defaults}


def test_version_and_help_match_the_engine(qgis):
    metadata = configparser.ConfigParser()
    metadata.read(PLUGIN / "metadata.txt")
    assert metadata["general"]["version"] == subprocess.check_output(["geonet", "--version"], text=True).strip()
    algorithms = provider().algorithms()
    assert len(algorithms) == 10
    assert all(parameter.help() for algorithm in algorithms for parameter in algorithm.parameterDefinitions())
