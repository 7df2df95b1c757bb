"""The planner's loop in QGIS: design, edit, check, mark, design again and compare."""
import re
import subprocess

import pytest
from qgis.core import QgsGeometry, QgsProcessingException, QgsVectorLayer
from selenium.webdriver.common.by import By
from support import BACKBONE, Feedback, is_styled, memory_layer, run, traced, values

ON_THE_SHORT_ROAD = QgsGeometry.fromWkt("LineString (10.1 -0.01, 10.1 0.01)")


@pytest.fixture
def inputs(project, tmp_path):
    """A road of 100 km along the equator, and a way round of 122."""
    roads = memory_layer(
        project, "LineString?crs=EPSG:4326", "roads",
        ("LineString (10 0, 10.9 0)",),
        ("LineString (10 0, 10 0.1, 10.9 0.1, 10.9 0)",),
    )
    sites = memory_layer(
        project, "Point?crs=EPSG:4326&field=name:string", "towns",
        ("Point (10 0)", "Hub"),
        ("Point (10.9 0)", "Far"),
    )
    return {"ROADS": roads, "SITES": sites, "HUB": "Hub", "TRENCH_COST": 10, "OUTPUT": str(tmp_path / "first")}


def shown(project, name):
    return next(node.layer() for node in project.layerTreeRoot().findLayers() if node.name() == name)


def on_the_short_road(layer):
    return [trench.id() for trench in layer.getFeatures() if trench.geometry().intersects(ON_THE_SHORT_ROAD)]


def geonet(*arguments, check=True):
    return subprocess.run(["geonet", *arguments], capture_output=True, text=True, check=check)


def test_a_deleted_shelter_makes_check_name_the_span(project, inputs):
    result = run(BACKBONE, inputs)
    assert run("geonetdesign:check", {"OUTPUT": "TEMPORARY_OUTPUT", "LOAD": False})["COUNT"] == 0
    shelters = shown(project, "Shelters")
    needed, = [shelter for shelter in shelters.getFeatures() if shelter.geometry().asPoint().x() > 10.01]
    shelters.startEditing()
    shelters.deleteFeature(needed.id())
    with pytest.raises(QgsProcessingException):
        run("geonetdesign:check", {"OUTPUT": "TEMPORARY_OUTPUT"})
    assert shelters.commitChanges()

    feedback = Feedback()
    check = run("geonetdesign:check", {"OUTPUT": "TEMPORARY_OUTPUT"}, feedback)
    detail = f"with no shelter at {needed['node']},.* 100.2 km"
    span = re.match(rf"spans (\w+) breaks the rule: no span exceeds the reach. {detail}", feedback.warnings[0])
    assert span
    assert span[1] in values(result["SPANS"], "id")
    assert span[1] in values(check["VIOLATIONS"], "feature")
    assert check["TOTAL_COST"] == pytest.approx(result["TOTAL_COST"] - needed["cost"])
    assert is_styled(shown(project, "Violations"))
    assert geonet("check", result["OUTPUT"], check=False).returncode == 1


@pytest.mark.parametrize("folder", ["second", "first"])
def test_a_forbidden_trench_is_gone_when_designed_again(project, inputs, tmp_path, folder):
    run(BACKBONE, inputs)
    with pytest.raises(QgsProcessingException, match="No trench or facility"):
        run("geonetdesign:forbidselected", {})
    trenches = shown(project, "Trenches")
    trenches.selectByIds(on_the_short_road(trenches))
    assert run("geonetdesign:forbidselected", {})["MARKED"] == 1
    assert not trenches.isEditable()

    again = run("geonetdesign:designagain", {"OUTPUT": str(tmp_path / folder)})
    assert not on_the_short_road(shown(project, "Trenches"))
    assert on_the_short_road(shown(project, "Forbidden trenches"))
    assert sum(values(again["TRENCHES"], "cost")) == pytest.approx(10 * 122_300, rel=0.001)


def test_saving_into_a_design_that_was_replaced_is_warned_of_and_does_it_no_harm(project, inputs):
    folder = run(BACKBONE, inputs)["OUTPUT"]
    trenches = shown(project, "Trenches")
    trenches.startEditing()
    trenches.deleteFeatures(on_the_short_road(trenches))
    assert "Reload its layers" in geonet("backbone", "--from", folder, "--trench-cost", "7").stderr
    trenches.commitChanges()
    project.clear()
    assert "reading the changes" not in geonet("check", folder).stderr


def test_a_locked_shelter_stays_and_the_designs_are_compared(project, inputs, tmp_path):
    first = run(BACKBONE, inputs)
    shelters = shown(project, "Shelters")
    shelters.selectByExpression("$x > 10.01")
    place = shelters.selectedFeatures()[0].geometry().asWkt(6)
    run("geonetdesign:lockselected", {})

    park = memory_layer(
        project, "Polygon?crs=EPSG:4326", "park",
        ("Polygon ((10.09 -0.01, 10.11 -0.01, 10.11 0.01, 10.09 0.01, 10.09 -0.01))",),
    )
    around_the_park = {"DESIGN": first["OUTPUT"], "AVOID_AREAS": park, "OUTPUT": str(tmp_path / "second")}
    second = run("geonetdesign:designagain", around_the_park)
    locked = [shelter for shelter in shown(project, "Shelters").getFeatures() if shelter["locked"]]
    assert [shelter.geometry().asWkt(6) for shelter in locked] == [place]
    assert not on_the_short_road(QgsVectorLayer(second["TRENCHES"]))

    comparison = run("geonetdesign:compare", {"BEFORE": first["OUTPUT"], "OUTPUT": "TEMPORARY_OUTPUT"})
    assert comparison["DIFFERENCE"] == pytest.approx(second["TOTAL_COST"] - first["TOTAL_COST"])
    assert set(values(comparison["TRENCH_CHANGES"], "change")) == {"added", "removed"}
    assert is_styled(shown(project, "Trenches and cables"))


def test_ducts_and_an_earlier_phase_are_not_dug(project, inputs, tmp_path):
    ducts = memory_layer(
        project, "LineString?crs=EPSG:4326&field=cost_per_m:double", "ducts",
        ("LineString (10 0, 10.45 0)", 2),
    )
    first = run(BACKBONE, {**inputs, "DUCTS": ducts})
    assert sum(values(first["TRENCHES"], "cost")) == pytest.approx(6 * 100_188, rel=0.001)
    assert run(BACKBONE, {**inputs, "EARLIER": first["OUTPUT"], "OUTPUT": str(tmp_path / "second")})["TOTAL_COST"] == 0


def test_a_lease_a_radio_link_and_a_second_route_reach_the_map_and_the_report(project, inputs, browser):
    inputs["SITES"] = memory_layer(
        project, "Point?crs=EPSG:4326&field=name:string&field=safe:string", "towns",
        ("Point (10 0)", "Hub", ""),
        ("Point (10.9 0)", "Far", "yes"),
        ("Point (10.9 -0.25)", "Isle", ""),
    )
    lease = memory_layer(
        project, "LineString?crs=EPSG:4326&field=cost:double&field=strands:integer", "lease",
        ("LineString (10 0, 10.9 0)", 9000, 2),
    )
    result = run(BACKBONE, {**inputs, "LEASED": lease, "PROTECT_FIELD": "safe", "RADIO_RANGE": 30, "RADIO_COST": 70000})

    assert set(values(result["TRENCHES"], "kind")) == {"leased", "dig"}
    assert values(result["LINKS"], "cost") == [70000]
    assert values(result["CONNECTIONS"], "route") == ["main", "spare"]
    assert set(values(result["CUTS"], "sites")) == {0}
    assert is_styled(shown(project, "Radio links"))
    assert is_styled(shown(project, "Loss if cut"))

    details = traced(browser, result, "Isle")
    assert "By radio to Far" in details
    assert "Far to Hub, spare" in details
    assert "1 of 2 Gbps" in browser.find_element(By.TAG_NAME, "body").text
