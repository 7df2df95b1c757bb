import configparser
import json
import os
import re
import subprocess
from pathlib import Path

import pytest
import tomllib
from conftest import AWKWARD, ENGINE, HOME, ROOT, SAMPLE
from qgis.core import (QgsApplication, QgsFeature, QgsGeometry, QgsProcessingAlgRunnerTask, QgsProcessingContext, QgsProcessingException,
                       QgsProcessingFeatureSourceDefinition, QgsProcessingFeedback, QgsProcessingModelAlgorithm,
                       QgsProcessingModelChildAlgorithm, QgsProcessingModelChildParameterSource, QgsVectorLayer)
from qgis.PyQt.QtCore import QDate, QEventLoop
from test_design_folder import is_styled

BACKBONE = "geonetdesign:backbone"


class Feedback(QgsProcessingFeedback):
    def __init__(self, cancel_at=None):
        super().__init__()
        self.cancel_at, self.texts, self.warnings, self.steps = cancel_at, [], [], []
        self.progressChanged.connect(self.steps.append)

    def setProgressText(self, text):
        self.texts.append(text)
        if text == self.cancel_at:
            self.cancel()

    def pushWarning(self, text):
        self.warnings.append(text)


def run(algorithm, parameters, feedback=None):
    import processing
    return processing.run(algorithm, parameters, feedback=feedback or Feedback())


def feature(layer, wkt, *values):
    made = QgsFeature(layer.fields())
    made.setGeometry(QgsGeometry.fromWkt(wkt))
    made.setAttributes(list(values))
    return made


def memory_layer(project, definition, name, *rows):
    layer = QgsVectorLayer(definition, name, "memory")
    layer.dataProvider().addFeatures([feature(layer, *row) for row in rows])
    return project.addMapLayer(layer)


def values(uri, field):
    return [each[field] for each in QgsVectorLayer(uri).getFeatures()]


@pytest.fixture
def inputs(project, tmp_path):
    """A 30 km road on the British grid, with a shortcut that is only a track, and three towns."""
    roads = memory_layer(
        project, "LineString?crs=EPSG:27700&field=kind:string", "roads: <a/b>",
        ("LineString (400000 300000, 410000 300000, 410000 310000, 400000 310000)", "road"), ("LineString (400000 300000, 400000 310000)", "track"))
    sites = memory_layer(
        project, "Point?crs=EPSG:27700&field=label:string&field=fid:integer&field=opened:date", "towns",
        ("Point (400000 300000)", "--hub", 7, QDate(2026, 1, 2)),
        ("Point (400000 310000)", AWKWARD, 7, None), ("Point (410000 305000)", "C", 9, None))
    return {"ROADS": roads, "SITES": sites, "HUB": "--hub", "OUTPUT": str(tmp_path / "a $(folder) é")}


def test_the_sample_is_designed_and_loaded_as_a_styled_group(project, tmp_path):
    feedback = Feedback()
    result = run(BACKBONE, {"ROADS": str(SAMPLE / "roads.shp"), "SITES": str(SAMPLE / "towns.geojson"), "HUB": "Ottawa", "METHOD": 1,
                            "OUTPUT": "TEMPORARY_OUTPUT"}, feedback)
    assert result["UNSERVED"] == 0 and 55e6 < result["TOTAL_COST"] < 70e6 and Path(result["REPORT"]).exists()
    assert {"Routing", "Equipping"} <= set(feedback.texts) and feedback.steps == sorted(feedback.steps) and len(set(feedback.steps)) > 4
    group, = project.layerTreeRoot().children()
    assert [node.name() for node in group.findLayers()][:8] == [
        "Sites", "Shelters", "Closures", "Problems", "Loss if cut", "Spans", "Cables", "Trenches"]
    assert all(node.layer().isValid() and (not node.layer().isSpatial() or is_styled(node.layer())) for node in group.findLayers())


def test_filter_selection_and_unsaved_edits_count(inputs):
    roads, sites = inputs["ROADS"], inputs["SITES"]
    roads.setSubsetString("kind = 'road'")
    sites.startEditing()
    sites.addFeature(feature(sites, "Point (405000 311000)", "Unsaved", 1, None))
    sites.selectByExpression("label != 'C'")
    result = run(BACKBONE, {**inputs, "SITES": QgsProcessingFeatureSourceDefinition(sites.id(), True)})
    assert sorted(values(result["SITES"], "name")) == ["--hub", AWKWARD, "Unsaved"]
    assert sorted(values(result["SITES"], "source_fid")) == [1, 7, 7] and "2026-01-02" in values(result["SITES"], "opened")
    assert sum(values(result["TRENCHES"], "length_m")) == pytest.approx(31_000 / 0.9996, abs=2)


def test_a_clicked_hub_in_another_system_and_changed_prices(inputs):
    result = run(BACKBONE, {**inputs, "HUB": None, "HUB_POINT": "405000,300000 [EPSG:27700]", "TRENCH_COST": 3.5, "REACH": 12})
    assert values(result["SITES"], "role").count("hub") == 1 and len(values(result["SITES"], "role")) == 4
    assert set(values(result["TRENCHES"], "kind")) == {"dig"} and set(values(result["TRENCHES"], "cost_per_m")) == {3.5}
    assert max(values(result["SPANS"], "length_m")) <= 12_000


def test_pairs_curves_and_a_settings_file(project, inputs, tmp_path):
    (tmp_path / "s.toml").write_text("[route]\ntrench_cost = 5\nshelter_cost = 1\n")
    arc = memory_layer(project, "CompoundCurve?crs=EPSG:27700", "arc", ("CircularString (400000 300000, 395000 305000, 400000 310000)",))
    pairs = memory_layer(project, "None?field=from:string&field=to:string&field=gbps:double", "pairs", ("", "--hub", AWKWARD, 1.125))
    result = run(BACKBONE, {**inputs, "ROADS": arc, "HUB": "", "PAIRS": pairs, "SETTINGS": str(tmp_path / "s.toml"), "SHELTER_COST": 9})
    settings = json.loads(Path(result["OUTPUT"], "summary.json").read_text(encoding="utf-8"))["settings"]["route"]
    assert (settings["trench_cost"], settings["shelter_cost"]) == (5, 9)
    assert values(result["CONNECTIONS"], "gbps") == [1.125]
    assert values(result["CONNECTIONS"], "length_m") == [pytest.approx(5000 * 3.14159 / 0.9996, abs=3)]


def test_running_again_replaces_the_group_with_fresh_layers(project, inputs):
    for price in (20, 7):
        feedback = Feedback()
        run(BACKBONE, {**inputs, "TRENCH_COST": price}, feedback)
        trenches, = project.mapLayersByName("Trenches")
        assert {each["cost_per_m"] for each in trenches.getFeatures()} == {price}
        assert len(project.layerTreeRoot().findGroups()) == 1 and not [text for text in feedback.warnings if "edited" in text]
    trenches.startEditing()
    with pytest.raises(QgsProcessingException):
        run(BACKBONE, inputs)


def test_it_runs_in_the_background_as_the_toolbox_does(project, inputs):
    context, feedback, loop = QgsProcessingContext(), QgsProcessingFeedback(), QEventLoop()
    context.setProject(project)
    task = QgsProcessingAlgRunnerTask(QgsApplication.processingRegistry().algorithmById(BACKBONE), inputs, context, feedback)
    outcomes = []
    task.executed.connect(lambda ok, result: (outcomes.append((ok, result.get("UNSERVED"))), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert outcomes == [(True, 0)] and project.layerTreeRoot().findGroups()[0].name().startswith("Backbone")


def test_cancelling_stops_the_engine_and_keeps_the_earlier_design(project, inputs):
    summary = Path(run(BACKBONE, {**inputs, "LOAD": False})["OUTPUT"], "summary.json")
    before = summary.read_bytes()
    long_job = {"ROADS": str(SAMPLE / "roads.shp"), "SITES": str(SAMPLE / "towns.geojson"), "TIME_LIMIT": 600, "OUTPUT": inputs["OUTPUT"]}
    assert not run(BACKBONE, long_job, Feedback(cancel_at="Routing"))
    assert summary.read_bytes() == before and not project.layerTreeRoot().findGroups()
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


def test_errors_are_the_engines_own(project, inputs):
    with pytest.raises(QgsProcessingException, match=r"--hub: no site is called 'Nowhere'\."):
        run(BACKBONE, {**inputs, "HUB": "Nowhere"})
    with pytest.raises(QgsProcessingException, match="no coordinate system"):
        run(BACKBONE, {**inputs, "ROADS": memory_layer(project, "LineString?crs=", "bare", ("LineString (0 0, 1 1)",))})


def test_inspection_feeds_a_design_which_feeds_a_buffer_in_a_model(inputs):
    source = QgsProcessingModelChildParameterSource
    model = QgsProcessingModelAlgorithm()
    for name, algorithm, parameters in (
            ("inspect", "geonetdesign:inspectroads", {"ROADS": source.fromStaticValue(inputs["ROADS"].id())}),
            ("design", BACKBONE, {"ROADS": source.fromChildOutput("inspect", "NETWORK"), "SITES": source.fromStaticValue(inputs["SITES"].id())}),
            ("buffer", "native:buffer", {"INPUT": source.fromChildOutput("design", "TRENCHES"), "DISTANCE": source.fromStaticValue(0.001)}),
            ("count", "qgis:basicstatisticsforfields",
             {"INPUT_LAYER": source.fromChildOutput("buffer", "OUTPUT"), "FIELD_NAME": source.fromStaticValue("length_m")})):
        child = QgsProcessingModelChildAlgorithm(algorithm)
        child.setChildId(name)
        for key, value in parameters.items():
            child.addParameterSources(key, [value])
        model.addChildAlgorithm(child)
    assert run(model, {})["CHILD_RESULTS"]["count"]["SUM"] == pytest.approx(25_000 / 0.9996, abs=2)


def test_inspect_roads_finds_the_gap_and_snap_closes_it(project, tmp_path):
    roads = memory_layer(project, "LineString?crs=EPSG:25832", "roads",
                         ("LineString (500000 5540000, 501000 5540000)",), ("LineString (500500 5540008, 500500 5540900)",))
    result = run("geonetdesign:inspectroads", {"ROADS": roads, "OUTPUT": str(tmp_path)})
    assert result["COMPONENTS"] == 2 and values(result["NEAR_MISSES"], "gap_m") == [pytest.approx(8, abs=0.02)]
    assert all(is_styled(node.layer()) for node in project.layerTreeRoot().findGroup("Road inspection").findLayers())
    assert run("geonetdesign:inspectroads", {"ROADS": roads, "SNAP": 10, "OUTPUT": str(tmp_path)})["COMPONENTS"] == 1


def test_the_engine_is_found_by_setting_path_or_tools_folder(qgis, tmp_path, monkeypatch):
    from geonetdesign import engine
    from processing.core.ProcessingConfig import ProcessingConfig
    monkeypatch.setenv("PATH", "/usr/bin")
    monkeypatch.setenv("DOTNET_CLI_HOME", str(tmp_path))
    with pytest.raises(QgsProcessingException, match="was not found. To install it"):
        engine.find()

    old = tmp_path / ".dotnet/tools/geonet"
    old.parent.mkdir(parents=True)
    old.write_text("#!/bin/sh\necho 0.0.9\n")
    old.chmod(0o755)
    with pytest.raises(QgsProcessingException, match="is version 0.0.9"):
        engine.find()

    monkeypatch.setattr(ProcessingConfig.settings[engine.PATH_SETTING], "value", str(ENGINE / "geonet"))
    assert engine.find() == str(ENGINE / "geonet")


@pytest.mark.parametrize("chain, units", [
    ("backbone", {"REACH": "km", "MAX_LATERAL": "km", "SNAP": "m"}), ("metro", {"COPPER_REACH": "m", "MAX_LATERAL": "m", "SNAP": "m"}),
    ("ftth", {"MAX_DROP": "m", "MAX_DISTANCE": "km", "MAX_LATERAL": "m", "SNAP": "m"}), ("access", {"MAX_LATERAL": "m", "SNAP": "m"})])
def test_defaults_match_the_engine(qgis, chain, units):
    sections = tomllib.loads(subprocess.check_output(["geonet", "settings", chain], text=True))
    settings = {key.upper(): value for section in sections.values() for key, value in section.items()}
    settings["RADIO_COST"] = sections.get("radio", {}).get("cost")
    numbers = [p for p in QgsApplication.processingRegistry().algorithmById(f"geonetdesign:{chain}").parameterDefinitions()
               if p.type() == "number" and p.defaultValue() is not None]
    assert set(units) <= {p.name() for p in numbers}
    assert {p.name(): f"{p.defaultValue()}{units.get(p.name(), '')}" for p in numbers} == {p.name(): str(settings[p.name()]) for p in numbers}


def test_version_and_help_match_the_engine(qgis):
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "src/qgis-plugin/geonetdesign/metadata.txt")
    assert metadata["general"]["version"] == subprocess.check_output(["geonet", "--version"], text=True).strip()
    algorithms = QgsApplication.processingRegistry().providerById("geonetdesign").algorithms()
    assert len(algorithms) == 10 and all(p.help() for algorithm in algorithms for p in algorithm.parameterDefinitions())


def test_qgis_process(qgis, tmp_path):
    def qgis_process(*arguments):
        # Debian's wrapper passes a flag that the program itself rejects.
        return subprocess.run(["qgis_process.bin", *arguments], capture_output=True, text=True, check=True, cwd=HOME.name).stdout

    qgis_process("plugins", "enable", "geonetdesign")
    output = qgis_process("run", BACKBONE, "--", f"ROADS={SAMPLE / 'roads.shp'}", f"SITES={SAMPLE / 'towns.geojson'}", "HUB=Ottawa", "METHOD=1",
                          f"OUTPUT={tmp_path}")
    assert re.search(r"UNSERVED:\s+0", output) and (tmp_path / "design.gpkg").exists()
