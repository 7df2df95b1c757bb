"""Running the algorithms: from layers in a project, in the background, in a model and from the command line."""
import json
import os
import re
import subprocess
from pathlib import Path

import pytest
from conftest import AWKWARD, HOME, SAMPLE
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
)
from qgis.PyQt.QtCore import QDate, QEventLoop
from support import BACKBONE, Feedback, feature, is_styled, memory_layer, run, values

SAMPLE_FILES = {"ROADS": str(SAMPLE / "roads.shp"), "SITES": str(SAMPLE / "towns.geojson")}

# A metre on the ground is so long near the middle of the British grid.
GRID_SCALE = 0.9996


@pytest.fixture
def inputs(project, tmp_path):
    """A 30 km road on the British grid, with a shortcut that is only a track, and three towns."""
    roads = memory_layer(
        project, "LineString?crs=EPSG:27700&field=kind:string", "roads: <a/b>",
        ("LineString (400000 300000, 410000 300000, 410000 310000, 400000 310000)", "road"),
        ("LineString (400000 300000, 400000 310000)", "track"),
    )
    sites = memory_layer(
        project, "Point?crs=EPSG:27700&field=label:string&field=fid:integer&field=opened:date", "towns",
        ("Point (400000 300000)", "--hub", 7, QDate(2026, 1, 2)),
        ("Point (400000 310000)", AWKWARD, 7, None),
        ("Point (410000 305000)", "C", 9, None),
    )
    return {"ROADS": roads, "SITES": sites, "HUB": "--hub", "OUTPUT": str(tmp_path / "a $(folder) é")}


def test_the_sample_is_designed_and_loaded_as_a_styled_group(project, tmp_path):
    feedback = Feedback()
    result = run(BACKBONE, {**SAMPLE_FILES, "HUB": "Ottawa", "METHOD": 1, "OUTPUT": "TEMPORARY_OUTPUT"}, feedback)

    assert result["UNSERVED"] == 0
    assert 55e6 < result["TOTAL_COST"] < 70e6
    assert Path(result["REPORT"]).exists()
    assert {"Routing", "Equipping"} <= set(feedback.texts)
    assert feedback.steps == sorted(feedback.steps)
    assert len(set(feedback.steps)) > 4

    group, = project.layerTreeRoot().children()
    names = [node.name() for node in group.findLayers()]
    assert names[:8] == ["Sites", "Shelters", "Closures", "Problems", "Loss if cut", "Spans", "Cables", "Trenches"]
    assert "Roads" not in names
    for node in group.findLayers():
        assert node.layer().isValid()
        assert not node.layer().isSpatial() or is_styled(node.layer())


def test_filter_selection_and_unsaved_edits_count(inputs):
    inputs["ROADS"].setSubsetString("kind = 'road'")
    sites = inputs["SITES"]
    sites.startEditing()
    sites.addFeature(feature(sites, "Point (405000 311000)", "Unsaved", 1, None))
    sites.selectByExpression("label != 'C'")
    result = run(BACKBONE, {**inputs, "SITES": QgsProcessingFeatureSourceDefinition(sites.id(), True)})

    assert sorted(values(result["SITES"], "name")) == ["--hub", AWKWARD, "Unsaved"]
    assert sorted(values(result["SITES"], "source_fid")) == [1, 7, 7]
    assert "2026-01-02" in values(result["SITES"], "opened")
    assert sum(values(result["TRENCHES"], "length_m")) == pytest.approx(31_000 / GRID_SCALE, abs=2)


def test_a_clicked_hub_in_another_system_and_changed_prices(inputs):
    changes = {"HUB": None, "HUB_POINT": "405000,300000 [EPSG:27700]", "TRENCH_COST": 3.5, "REACH": 12}
    result = run(BACKBONE, {**inputs, **changes})

    roles = values(result["SITES"], "role")
    assert roles.count("hub") == 1
    assert len(roles) == 4
    assert set(values(result["TRENCHES"], "kind")) == {"dig"}
    assert set(values(result["TRENCHES"], "cost_per_m")) == {3.5}
    assert max(values(result["SPANS"], "length_m")) <= 12_000


def test_pairs_curves_and_a_settings_file(project, inputs, tmp_path):
    (tmp_path / "s.toml").write_text("[route]\ntrench_cost = 5\nshelter_cost = 1\n")
    arc = memory_layer(
        project, "CompoundCurve?crs=EPSG:27700", "arc",
        ("CircularString (400000 300000, 395000 305000, 400000 310000)",),
    )
    pairs = memory_layer(
        project, "None?field=from:string&field=to:string&field=gbps:double", "pairs",
        ("", "--hub", AWKWARD, 1.125),
    )
    changes = {"ROADS": arc, "HUB": "", "PAIRS": pairs, "SETTINGS": str(tmp_path / "s.toml"), "SHELTER_COST": 9}
    result = run(BACKBONE, {**inputs, **changes})

    settings = json.loads(Path(result["OUTPUT"], "summary.json").read_text(encoding="utf-8"))["settings"]["route"]
    assert settings["trench_cost"] == 5
    assert settings["shelter_cost"] == 9
    assert values(result["CONNECTIONS"], "gbps") == [1.125]
    assert values(result["CONNECTIONS"], "length_m") == [pytest.approx(5000 * 3.14159 / GRID_SCALE, abs=3)]


def test_a_method_without_a_label_is_offered_as_the_engine_spells_it(inputs):
    options = QgsApplication.processingRegistry().algorithmById(BACKBONE).parameterDefinition("METHOD").options()
    result = run(BACKBONE, {**inputs, "METHOD": options.index("h2")})
    summary = json.loads(Path(result["OUTPUT"], "summary.json").read_text(encoding="utf-8"))
    assert "h2" in summary["stages"][0]["method"].lower()


def test_running_again_replaces_the_group_with_fresh_layers(project, inputs):
    for price in (20, 7):
        feedback = Feedback()
        run(BACKBONE, {**inputs, "TRENCH_COST": price}, feedback)
        trenches, = project.mapLayersByName("Trenches")
        assert {each["cost_per_m"] for each in trenches.getFeatures()} == {price}
        assert len(project.layerTreeRoot().findGroups()) == 1
        assert not [text for text in feedback.warnings if "edited" in text]
    trenches.startEditing()
    with pytest.raises(QgsProcessingException):
        run(BACKBONE, inputs)


def test_it_runs_in_the_background_as_the_toolbox_does(project, inputs):
    context = QgsProcessingContext()
    context.setProject(project)
    feedback = QgsProcessingFeedback()
    algorithm = QgsApplication.processingRegistry().algorithmById(BACKBONE)
    task = QgsProcessingAlgRunnerTask(algorithm, inputs, context, feedback)
    loop = QEventLoop()
    outcomes = []

    def finish(ok, result):
        outcomes.append((ok, result.get("UNSERVED")))
        loop.quit()

    task.executed.connect(finish)
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert outcomes == [(True, 0)]
    assert project.layerTreeRoot().findGroups()[0].name().startswith("Backbone")


def test_cancelling_stops_the_engine_and_keeps_the_earlier_design(project, inputs):
    summary = Path(run(BACKBONE, {**inputs, "LOAD": False})["OUTPUT"], "summary.json")
    before = summary.read_bytes()
    long_job = {**SAMPLE_FILES, "TIME_LIMIT": 600, "OUTPUT": inputs["OUTPUT"]}
    assert not run(BACKBONE, long_job, Feedback(cancel_at="Routing"))

    assert summary.read_bytes() == before
    assert not project.layerTreeRoot().findGroups()
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


def test_errors_are_the_engines_own(project, inputs):
    with pytest.raises(QgsProcessingException, match=r"--hub: no site is called 'Nowhere'\."):
        run(BACKBONE, {**inputs, "HUB": "Nowhere"})
    bare = memory_layer(project, "LineString?crs=", "bare", ("LineString (0 0, 1 1)",))
    with pytest.raises(QgsProcessingException, match="no coordinate system"):
        run(BACKBONE, {**inputs, "ROADS": bare})


def test_notes_and_warnings_reach_the_log(inputs):
    sites = inputs["SITES"]
    sites.dataProvider().addFeatures([feature(sites, "Point (500000 300000)", "Far away", 1, None)])
    feedback = Feedback()
    result = run(BACKBONE, {**inputs, "HUB": ""}, feedback)

    summary = json.loads(Path(result["OUTPUT"], "summary.json").read_text(encoding="utf-8"))
    assert summary["warnings"] and set(summary["warnings"]) <= set(feedback.warnings)
    assert summary["notes"] and set(summary["notes"]) <= set(feedback.infos)


def test_inspection_feeds_a_design_which_feeds_a_buffer_in_a_model(inputs):
    fixed = QgsProcessingModelChildParameterSource.fromStaticValue
    output = QgsProcessingModelChildParameterSource.fromChildOutput
    model = QgsProcessingModelAlgorithm()

    def add_step(name, algorithm, **sources):
        child = QgsProcessingModelChildAlgorithm(algorithm)
        child.setChildId(name)
        for parameter, source in sources.items():
            child.addParameterSources(parameter, [source])
        model.addChildAlgorithm(child)

    statistics = "qgis:basicstatisticsforfields"
    add_step("inspect", "geonetdesign:inspectroads", ROADS=fixed(inputs["ROADS"].id()))
    add_step("design", BACKBONE, ROADS=output("inspect", "NETWORK"), SITES=fixed(inputs["SITES"].id()))
    add_step("buffer", "native:buffer", INPUT=output("design", "TRENCHES"), DISTANCE=fixed(0.001))
    add_step("count", statistics, INPUT_LAYER=output("buffer", "OUTPUT"), FIELD_NAME=fixed("length_m"))
    assert run(model, {})["CHILD_RESULTS"]["count"]["SUM"] == pytest.approx(25_000 / GRID_SCALE, abs=2)


def test_inspect_roads_finds_the_gap_and_snap_closes_it(project, tmp_path):
    roads = memory_layer(
        project, "LineString?crs=EPSG:25832", "roads",
        ("LineString (500000 5540000, 501000 5540000)",),
        ("LineString (500500 5540008, 500500 5540900)",),
    )
    result = run("geonetdesign:inspectroads", {"ROADS": roads, "OUTPUT": str(tmp_path)})
    assert result["COMPONENTS"] == 2
    assert values(result["NEAR_MISSES"], "gap_m") == [pytest.approx(8, abs=0.02)]
    assert all(is_styled(node.layer()) for node in project.layerTreeRoot().findGroup("Road inspection").findLayers())
    assert run("geonetdesign:inspectroads", {"ROADS": roads, "SNAP": 10, "OUTPUT": str(tmp_path)})["COMPONENTS"] == 1


def test_qgis_process(qgis, tmp_path):
    def qgis_process(*arguments):
        # Debian's wrapper passes a flag that the program itself rejects.
        command = ["qgis_process.bin", *arguments]
        return subprocess.run(command, capture_output=True, text=True, check=True, cwd=HOME.name).stdout

    qgis_process("plugins", "enable", "geonetdesign")
    parameters = {**SAMPLE_FILES, "HUB": "Ottawa", "METHOD": 1, "OUTPUT": tmp_path}
    output = qgis_process("run", BACKBONE, "--", *(f"{name}={value}" for name, value in parameters.items()))
    assert re.search(r"UNSERVED:\s+0", output)
    assert (tmp_path / "design.gpkg").exists()
