"""Registers the algorithms, and the setting that says where the engine is, with Processing."""
from typing import Optional

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .access import Access
from .algorithm import ICON
from .backbone import Backbone
from .engine import PATH_SETTING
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
        ProcessingConfig.addSetting(Setting(
            self.name(), PATH_SETTING, "The geonet command (if empty: on PATH or among the .NET tools)", "", valuetype=Setting.FILE))
        ProcessingConfig.readSettings()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        ProcessingConfig.removeSetting(PATH_SETTING)

    def loadAlgorithms(self) -> None:
        for algorithm in (Backbone, Metro, Ftth, Access, InspectRoads, Lock, Forbid, DesignAgain, Check, Compare):
            self.addAlgorithm(algorithm())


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
