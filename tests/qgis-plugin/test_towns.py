"""The chains that plan a town, from the plugin's dialog to the map and the report."""
import json
from pathlib import Path

from selenium.webdriver.common.by import By
from support import is_styled, memory_layer, pixels, run, traced, values

DEAREST_RED = [0x67, 0x00, 0x1f]


def check_loaded(project, result, title):
    """Gives the settings that were in force."""
    group = project.layerTreeRoot().children()[0]
    layers = [node.layer() for node in group.findLayers()]
    assert group.name().startswith(title)
    assert all(is_styled(layer) for layer in layers if layer.isSpatial())
    loaded = {layer.source() for layer in layers}
    outputs = {uri for uri in result.values() if "|layername=" in str(uri)}
    assert {uri.split("=")[-1] for uri in loaded - outputs} <= {"buildings", "carriageways"}
    assert all(values(uri, "id") == [] for uri in outputs - loaded)
    assert abs(sum(values(result["BOM"], "cost")) - result["TOTAL_COST"]) < 1
    assert result["UNSERVED"] == 0
    return json.loads(Path(result["OUTPUT"], "summary.json").read_text(encoding="utf-8"))["settings"]


def test_metro(project, quarter, browser, tmp_path):
    choices = {"DIVERSITY": 1, "VAULT_TUBE": 12, "MAX_COVERS": 3, "METHOD": 1}
    result = run("geonetdesign:metro", {**quarter, **choices, "OUTPUT": str(tmp_path)})

    settings = check_loaded(project, result, "Metro")
    assert settings["route"]["diversity"] == "vault"
    assert settings["cover"]["vault_tube"] == 12
    assert settings["cover"]["max_covers"] == 3
    assert len(values(result["ROUTES"], "id")) == 2 * len(values(result["STREETS"], "id"))
    assert "Two routes of" in traced(browser, result)


def test_ftth(project, quarter, browser, tmp_path):
    choices = {"RULE": 2, "SPLIT_RATIO": 64, "MAX_DISTANCE": 0.8}
    result = run("geonetdesign:ftth", {**quarter, **choices, "OUTPUT": str(tmp_path)})

    settings = check_loaded(project, result, "FTTH")
    assert settings["cables"]["maintenance_rule"] == "both"
    assert settings["cabinets"]["split_ratio"] == 64
    assert settings["cabinets"]["max_distance"] == "0.8km"
    assert len(values(result["HOMES"], "home")) == sum(values(result["CABINETS"], "homes"))
    assert "within the budget" in traced(browser, result)
    assert "Cost per home passed" in browser.find_element(By.TAG_NAME, "body").get_attribute("textContent")


def test_ftth_prices_per_home_are_a_layer_of_the_report_and_the_project(project, quarter, browser, tmp_path):
    result = run("geonetdesign:ftth", {**quarter, "OUTPUT": str(tmp_path)})

    browser.get(Path(result["OUTPUT"], "report.html").as_uri())
    assert pixels(browser, DEAREST_RED) == 0
    browser.find_element(By.NAME, "sites_by_price").click()
    assert pixels(browser, DEAREST_RED) > 0
    assert browser.find_element(By.CSS_SELECTOR, "#coverage .served").is_displayed()
    assert browser.get_log("browser") == []

    assert project.read(str(Path(result["OUTPUT"], "design.qgs")))
    [layer] = project.mapLayersByName("Price per home")
    rules = layer.renderer().rootRule().children()
    drawn = [site["id"] for rule in rules for site in layer.getFeatures(rule.filterExpression())]
    assert sorted(drawn) == sorted(site["id"] for site in layer.getFeatures("role = 'demand'"))


def test_ftth_for_a_share_of_the_homes(project, quarter, browser, tmp_path):
    result = run("geonetdesign:ftth", {**quarter, "COVERAGE_SHARE": 80, "OUTPUT": str(tmp_path)})

    summary = json.loads(Path(result["OUTPUT"], "summary.json").read_text(encoding="utf-8"))
    assert 0.8 <= summary["coverage"]["share"] < 0.85
    assert result["UNSERVED"] == summary["coverage"]["sites_left_out"]
    assert any("left out by choice" in str(reason) for reason in values(result["SITES"], "reason"))
    browser.get(Path(result["OUTPUT"], "report.html").as_uri())
    assert "Left out by choice" in browser.find_element(By.TAG_NAME, "body").get_attribute("textContent")
    assert browser.get_log("browser") == []


def test_ftth_for_construction(project, quarter, browser, tmp_path):
    line = "LineString (71.4240 51.1652, 71.4246 51.1652, 71.4252 51.1652)"
    poles = memory_layer(project, "LineString?crs=EPSG:4326", "poles", (line,))
    result = run("geonetdesign:ftth", {**quarter, "DETAIL": 1, "POLES": poles, "OUTPUT": str(tmp_path)})

    assert check_loaded(project, result, "FTTH")["design"]["detail"] == "construction"
    assert "crossing" in values(result["TRENCHES"], "kind")
    assert 0 < sum(values(result["DUCTS"], "ways_used")) < sum(values(result["DUCTS"], "ways"))
    assert set(values(result["AREAS"], "cabinet")) == set(values(result["CABINETS"], "id"))
    assert "3 poles and 2 spans" in Path(result["OUTPUT"], "summary.json").read_text(encoding="utf-8")
    assert "within the budget" in traced(browser, result)
    assert "Cost to connect" in browser.find_element(By.TAG_NAME, "body").get_attribute("textContent")


def test_access(project, quarter, browser, tmp_path):
    sites = memory_layer(
        project, "Point?crs=EPSG:4326&field=name:string&field=cost:double", "sites",
        ("Point (71.415 51.170)", "West", 500),
        ("Point (71.435 51.165)", "East", 700),
    )
    choices = {"CONCENTRATOR_SITES": sites, "TIME_LIMIT": 4}
    result = run("geonetdesign:access", {**quarter, **choices, "OUTPUT": str(tmp_path)})

    check_loaded(project, result, "Access")
    names = values(result["CONCENTRATORS"], "name")
    costs = values(result["CONCENTRATORS"], "cost")
    assert dict(zip(names, costs)) == {"West": 500, "East": 700}
    assert "m of fibre, then" in traced(browser, result)
