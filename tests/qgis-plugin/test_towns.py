"""The chains that plan a town, from the plugin's dialog to the map and the report."""
import json
from pathlib import Path

from conftest import AWKWARD
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from test_design_folder import is_styled
from test_plugin import memory_layer, run, values
from test_report import ROUTE_YELLOW, pixels


def check_loaded(project, result, title):
    """Gives the settings that were in force."""
    group = project.layerTreeRoot().children()[0]
    layers = [node.layer() for node in group.findLayers()]
    assert group.name().startswith(title) and all(is_styled(layer) for layer in layers if layer.isSpatial())
    assert {layer.source() for layer in layers} == {uri for uri in result.values() if "|layername=" in str(uri)}
    assert abs(sum(values(result["BOM"], "cost")) - result["TOTAL_COST"]) < 1 and result["UNSERVED"] == 0
    return json.loads(Path(result["OUTPUT"], "summary.json").read_text(encoding="utf-8"))["settings"]


def traced(browser, result, name=AWKWARD):
    """What the report says of a site."""
    browser.get(Path(result["REPORT"]).as_uri())
    browser.find_element(By.ID, "search").send_keys(name, Keys.ENTER)
    assert pixels(browser, ROUTE_YELLOW) > 500 and browser.get_log("browser") == []
    return browser.find_element(By.ID, "details").text


def test_metro(project, quarter, browser, tmp_path):
    result = run("geonetdesign:metro", {**quarter, "DIVERSITY": 1, "VAULT_TUBE": 12, "MAX_COVERS": 3, "METHOD": 1, "OUTPUT": str(tmp_path)})
    settings = check_loaded(project, result, "Metro")
    assert (settings["route"]["diversity"], settings["cover"]["vault_tube"], settings["cover"]["max_covers"]) == ("vault", 12, 3)
    assert len(values(result["ROUTES"], "id")) == 2 * len(values(result["STREETS"], "id"))
    assert "Two routes of" in traced(browser, result)


def test_ftth(project, quarter, browser, tmp_path):
    result = run("geonetdesign:ftth", {**quarter, "RULE": 2, "SPLIT_RATIO": 64, "MAX_DISTANCE": 0.8, "OUTPUT": str(tmp_path)})
    settings = check_loaded(project, result, "FTTH")
    assert settings["cables"]["maintenance_rule"] == "both"
    assert (settings["cabinets"]["split_ratio"], settings["cabinets"]["max_distance"]) == (64, "0.8km")
    assert len(values(result["HOMES"], "home")) == sum(values(result["CABINETS"], "homes"))
    assert "within the budget" in traced(browser, result)
    assert "Cost per home passed" in browser.find_element(By.TAG_NAME, "body").get_attribute("textContent")


def test_access(project, quarter, browser, tmp_path):
    sites = memory_layer(project, "Point?crs=EPSG:4326&field=name:string&field=cost:double", "sites",
                         ("Point (71.415 51.170)", "West", 500), ("Point (71.435 51.165)", "East", 700))
    result = run("geonetdesign:access", {**quarter, "CONCENTRATOR_SITES": sites, "TIME_LIMIT": 4, "OUTPUT": str(tmp_path)})
    check_loaded(project, result, "Access")
    assert dict(zip(values(result["CONCENTRATORS"], "name"), values(result["CONCENTRATORS"], "cost"))) == {"West": 500, "East": 700}
    assert "m of fibre, then" in traced(browser, result)
