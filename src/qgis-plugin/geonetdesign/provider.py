"""Registers the algorithms, and the setting that says where the engine is, with Processing."""
from typing import Optional

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import engine
from .access import Access
from .algorithm import ICON
from .backbone import Backbone
from .ftth import Ftth
from .inspect_roads import InspectRoads
from .marks import Forbid, Lock
from .metro import Metro
from .revising import Check, Compare, DesignAgain


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "geonetdesign"

    def name(self) -> str:
        return "GeoNetDesign"

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def load(self) -> bool:
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        title = "The geonet command (if empty: on PATH or among the .NET tools)"
        ProcessingConfig.addSetting(Setting(self.name(), engine.PATH_SETTING, title, "", valuetype=Setting.FILE))
        ProcessingConfig.readSettings()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        ProcessingConfig.removeSetting(engine.PATH_SETTING)

    def loadAlgorithms(self) -> None:
        """Processing calls this again whenever its options are saved, so a newly chosen engine takes effect."""
        description = engine.describe()
        for algorithm in (Backbone, Metro, Ftth, Access, InspectRoads, DesignAgain, Check, Compare):
            self.addAlgorithm(algorithm(description))
        self.addAlgorithm(Lock())
        self.addAlgorithm(Forbid())


class Plugin:
    def __init__(self) -> None:
        self.provider: Optional[Provider] = None

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None
