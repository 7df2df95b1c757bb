"""What several test files use: running an algorithm, small layers, and looking at a map or a report."""
from pathlib import Path

from conftest import AWKWARD
from qgis.core import QgsApplication, QgsFeature, QgsGeometry, QgsProcessingFeedback, QgsRenderContext, QgsVectorLayer
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

BACKBONE = "geonetdesign:backbone"
ROUTE_YELLOW = [255, 225, 77]


class Feedback(QgsProcessingFeedback):
    """Keeps what it is told, and cancels when an activity starts, if one is named."""

    def __init__(self, cancel_at=None):
        super().__init__()
        self.cancel_at = cancel_at
        self.texts = []
        self.infos = []
        self.warnings = []
        self.steps = []
        self.progressChanged.connect(self.steps.append)

    def setProgressText(self, text):
        self.texts.append(text)
        if text == self.cancel_at:
            self.cancel()

    def pushInfo(self, text):
        self.infos.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)


def provider():
    return QgsApplication.processingRegistry().providerById("geonetdesign")


def run(algorithm, parameters, feedback=None):
    import processing
    return processing.run(algorithm, parameters, feedback=feedback or Feedback())


def feature(layer, wkt, *attributes):
    made = QgsFeature(layer.fields())
    made.setGeometry(QgsGeometry.fromWkt(wkt))
    made.setAttributes(list(attributes))
    return made


def memory_layer(project, definition, name, *rows):
    """Each row is a geometry as well-known text, and then the attributes."""
    layer = QgsVectorLayer(definition, name, "memory")
    layer.dataProvider().addFeatures([feature(layer, *row) for row in rows])
    return project.addMapLayer(layer)


def values(uri, field):
    return [each[field] for each in QgsVectorLayer(uri).getFeatures()]


def is_styled(layer):
    """Our own rules are in force, and they draw every feature once."""
    renderer = layer.renderer().clone()
    context = QgsRenderContext()
    renderer.startRender(context, layer.fields())
    symbol_counts = set()
    for each in layer.getFeatures():
        context.expressionContext().setFeature(each)
        symbol_counts.add(len(renderer.symbolsForFeature(each, context)))
    renderer.stopRender(context)
    return renderer.type() == "RuleRenderer" and symbol_counts <= {1}


def pixels(page, colour):
    """How many pixels of a report's map have this colour."""
    return page.execute_script("""
        map.draw();
        const copy = new OffscreenCanvas(map.canvas.width, map.canvas.height).getContext("2d");
        copy.drawImage(map.canvas, 0, 0);
        const { data } = copy.getImageData(0, 0, map.canvas.width, map.canvas.height);
        let count = 0;
        for (let i = 0; i < data.length; i += 4) {
            count += arguments[0].every((value, channel) => data[i + channel] === value);
        }
        return count;""", colour)


def traced(browser, result, name=AWKWARD):
    """What the report says of a site."""
    browser.get(Path(result["REPORT"]).as_uri())
    browser.find_element(By.ID, "search").send_keys(name, Keys.ENTER)
    assert pixels(browser, ROUTE_YELLOW) > 500
    assert browser.get_log("browser") == []
    return browser.find_element(By.ID, "details").text
