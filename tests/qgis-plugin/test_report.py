import shutil

import pytest
from conftest import AWKWARD
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from support import ROUTE_YELLOW, pixels

CABLE_BLUE = [0x56, 0xb4, 0xe9]


@pytest.fixture
def page(browser, design, tmp_path):
    """The report alone in a folder, as if it had been mailed."""
    shutil.copy(design / "report.html", tmp_path)
    browser.get((tmp_path / "report.html").as_uri())
    yield browser
    assert browser.get_log("browser") == []
    fetched = browser.execute_script("return performance.getEntriesByType('resource').length + document.images.length")
    assert fetched == 0


def place_of(page, name):
    """Pixels from the middle of the map."""
    x, y = page.execute_script("""
        const [x, y] = toScreen(map.view, ...sites.shapes[sites.rowsWith("name", arguments[0])[0]]);
        return [x - map.view.width / 2, y - map.view.height / 2];""", name)
    return round(x), round(y)


def test_a_clicked_site_shows_its_route_and_its_name_as_text(page):
    assert pixels(page, ROUTE_YELLOW) == 0
    canvas = page.find_element(By.ID, "map")
    ActionChains(page).move_to_element(canvas).move_by_offset(*place_of(page, AWKWARD)).click().perform()
    details = page.find_element(By.ID, "details")
    assert details.find_element(By.TAG_NAME, "h3").text == AWKWARD
    assert f"{AWKWARD} to Ottawa" in details.text
    assert "</script><img src=x>{{data}}" in details.text
    assert pixels(page, ROUTE_YELLOW) > 1000


def test_the_map_pans_zooms_and_toggles(page):
    x, y = place_of(page, "Ottawa")
    ActionChains(page).drag_and_drop_by_offset(page.find_element(By.ID, "map"), 40, 30).perform()
    assert place_of(page, "Ottawa") == (x + 40, y + 30)
    page.find_element(By.ID, "zoom-in").click()
    assert place_of(page, "Ottawa") == pytest.approx((2 * x + 80, 2 * y + 60), abs=1.5)
    page.find_element(By.ID, "zoom-all").click()
    with_cables = pixels(page, CABLE_BLUE)
    page.find_element(By.NAME, "cables").click()
    assert pixels(page, CABLE_BLUE) < with_cables / 2


def test_search_ignores_accents_and_problems_lead_to_their_place(page):
    page.find_element(By.ID, "search").send_keys("saint-jerome", Keys.ENTER)
    assert page.find_element(By.CSS_SELECTOR, "#details h3").text == "Saint-Jérôme"
    problem = page.find_element(By.CSS_SELECTOR, "#problems button")
    assert f"{AWKWARD} far is not served" in problem.text
    assert AWKWARD in page.find_element(By.ID, "warnings").text
    problem.click()
    assert place_of(page, AWKWARD + " far") == (0, 0)


def test_chart_stages_and_bill_agree_with_the_total(page):
    def column(table, position):
        cells = page.find_elements(By.CSS_SELECTOR, f"#{table} td:nth-child({position})")
        return [int(cell.text.replace(",", "")) for cell in cells]

    total = int(page.find_element(By.CSS_SELECTOR, ".figures dd").text.replace(",", ""))
    for costs in (column("chart", 3), column("stages", 2), column("bill", 5)):
        assert sum(costs) == pytest.approx(total, abs=len(costs))
