"""What the algorithms that design a network share."""
from pathlib import Path
from typing import Any

from qgis.core import (QgsCoordinateReferenceSystem, QgsProcessingContext, QgsProcessingFeedback, QgsProcessingOutputFile,
                       QgsProcessingOutputHtml, QgsProcessingOutputNumber, QgsProcessingParameterPoint)

from . import compat
from .algorithm import EngineAlgorithm, Parameters
from .handover import WGS84

COMMON_LAYERS = {
    "trenches": ("Trenches", compat.LINES), "cables": ("Cables", compat.LINES), "sites": ("Sites", compat.POINTS),
    "problems": ("Problems", compat.POINTS), "bom": ("Bill of materials", compat.TABLE),
}


class ChainAlgorithm(EngineAlgorithm):
    GEOPACKAGE = "design.gpkg"
    TITLE = ""
    FACILITIES = "facilities"
    METHODS = {"best": "Best", "published": "As published"}

    def name(self) -> str:
        return self.COMMAND

    def tags(self) -> list[str]:
        return ["fibre", "fiber", "telecom", "trench", "network"]

    def add_inputs(self, sites_title: str, hub: str, second_hub: str) -> None:
        """The hub is what this chain calls one."""
        self.add_layer("ROADS", "--roads", "Roads", "Centre lines that may be dug along, in any coordinate system.", [compat.LINES])
        self.add_layer("SITES", "--sites", sites_title, "Points or building outlines. Their attributes come through to the result.",
                       [compat.POINTS, compat.POLYGONS])
        self.add_text("HUB", "--hub", f"{hub}: a site's name or id", "The site that all others connect to.")
        self.add(QgsProcessingParameterPoint("HUB_POINT", f"{hub}: a place on the map", optional=True),
                 f"Press the button and click the map. If one is named too, {second_hub}.")
        self.pass_on("--hub", self.hub_place)

    def add_fields(self, *own: tuple[str, str, str]) -> None:
        for name, title, help_text in (
                ("NAME", "Site name field", "If not set, one with a usual name such as name or town."),
                ("ID", "Site id field", "If not set, one with a usual name such as id."), *own):
            self.add_text(f"{name}_FIELD", f"--{name.lower()}-field", title, help_text, field_of="SITES", advanced=True)

    def command(self, parameters: Parameters, context: QgsProcessingContext) -> list[str]:
        # The layers are handed over as temporary files, and designing again needs them.
        return [self.COMMAND, "--keep-inputs"]

    def add_plant(self, advanced: bool) -> None:
        for name, flag, title, help_text, kinds in (
                ("DUCTS", "--existing", "Existing ducts", "On or off the roads. A field called cost_per_m gives each one's price.", [compat.LINES]),
                ("FACILITIES", "--existing", f"Existing {self.FACILITIES}", "They are free to use.", [compat.POINTS, compat.POLYGONS]),
                ("AVOID_AREAS", "--avoid", "Areas to avoid",
                 "Forbidden, unless a field called factor or surcharge (for each metre) makes them dearer.", [compat.POLYGONS]),
                ("AVOID_LINES", "--avoid", "Lines to avoid",
                 "Roads not to dig along, or rivers and railways not to cross. A field called surcharge prices a crossing.", [compat.LINES]),
                ("KEEP_TRENCHES", "--keep", "Trenches to keep", "They are in the design whether it needs them or not.", [compat.LINES]),
                ("KEEP_FACILITIES", "--keep", f"{self.FACILITIES.capitalize()} to keep", "They are built in any case.", [compat.POINTS])):
            self.add_layer(name, flag, title, help_text, kinds, True, advanced)

    def add_search_and_results(self) -> None:
        self.add_design("EARLIER", "--existing", "Earlier phase", "A design folder. What it built is in place, and the bill shows what is new.",
                        optional=True, advanced=True)
        self.add_plant(advanced=True)
        self.add_text("COST_FIELD", "--cost-field", "Road field with the trench cost", "For each metre. Where it is empty, the usual cost holds.",
                      field_of="ROADS", advanced=True)
        self.add_text("ROADS_PRICE", "--roads-price", "Dearer or cheaper roads",
                      "A rule and a factor on the trench cost, such as surface=asphalt,concrete:1.5", advanced=True)
        self.add_road_settings(advanced=True, chain=self.COMMAND)
        self.add_choice("METHOD", "--method", "Method", "The published method is there for comparison.", self.METHODS)
        self.add_number("TIME_LIMIT", "--time-limit", "Search for (s)",
                        "If not set, the search takes a fixed number of steps and always gives the same design.", None, "s", True, True)
        self.add_design_results()

    def add_design_results(self) -> None:
        self.add_results("Design folder")
        self.addOutput(QgsProcessingOutputHtml("REPORT", "Report"))
        self.addOutput(QgsProcessingOutputFile("PROJECT", "QGIS project"))
        self.addOutput(QgsProcessingOutputNumber("TOTAL_COST", "Total cost"))
        self.addOutput(QgsProcessingOutputNumber("UNSERVED", "Sites not served"))

    def hub_place(self, parameters: Parameters, context: QgsProcessingContext) -> str:
        if parameters.get("HUB_POINT") in (None, ""):
            return ""
        point = self.parameterAsPoint(parameters, "HUB_POINT", context, QgsCoordinateReferenceSystem(WGS84))
        return f"{point.x():.7f},{point.y():.7f}"

    def report(self, index: dict[str, Any], folder: Path, feedback: QgsProcessingFeedback) -> tuple[str, Parameters]:
        total, sites = index["total_cost"], index["sites"]
        feedback.pushInfo(f"Total cost {total:,.0f}. Sites served: {sites['served']:,}; not served: {sites['unserved']:,}.")
        return f"{self.TITLE} ({total:,.0f})", {
            "REPORT": str(folder / "report.html"), "PROJECT": str(folder / "design.qgs"), "TOTAL_COST": total, "UNSERVED": sites["unserved"]}
