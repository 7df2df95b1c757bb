"""The kinds of parameter that stand for the engine's flags. Each defines itself, and gives its flag's value.

Titles and help are the plugin's own, since they speak of a dialog. Defaults and choices come from the engine.
"""
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Optional

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsProcessingParameterString,
)

from . import compat, handover
from .description import Command

Parameters = dict[str, Any]

# The flag of an input that is the command's own argument.
ARGUMENT = ""
SETTINGS = "SETTINGS"
METRES_IN = {"m": 1, "km": 1000}


@dataclass(frozen=True)
class Run:
    """One run of an EngineAlgorithm. Inputs may write files into its scratch folder."""

    algorithm: Any
    parameters: Parameters
    context: QgsProcessingContext
    feedback: QgsProcessingFeedback
    scratch: Path

    def is_unset(self, name: str) -> bool:
        return self.parameters.get(name) in (None, "")


@dataclass(frozen=True)
class Input:
    """Saved models and scripts know a parameter by its name, so that never changes."""

    name: str
    flag: str
    title: str
    help: str
    advanced: bool = False

    def define(self, command: Command) -> QgsProcessingParameterDefinition:
        raise NotImplementedError

    def value(self, run: Run) -> str:
        """The flag's value, or an empty text to leave the flag out."""
        return str(run.algorithm.parameterAsString(run.parameters, self.name, run.context))

    def arguments(self, run: Run) -> list[str]:
        value = self.value(run)
        if not value:
            return []

        # Joined to its flag, a value that starts with a dash cannot be taken for one.
        return [value if self.flag == ARGUMENT else f"{self.flag}={value}"]


class TextInput(Input):
    def define(self, command: Command) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterString(self.name, self.title, optional=True)


@dataclass(frozen=True)
class FieldInput(Input):
    advanced: bool = True
    layer: str = "SITES"

    def define(self, command: Command) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterField(self.name, self.title, parentLayerParameterName=self.layer, optional=True)


class SwitchInput(Input):
    """A flag without a value."""

    def define(self, command: Command) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterBoolean(self.name, self.title, defaultValue=False)

    def arguments(self, run: Run) -> list[str]:
        return [self.flag] if run.algorithm.parameterAsBoolean(run.parameters, self.name, run.context) else []


class PointInput(Input):
    def define(self, command: Command) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterPoint(self.name, self.title, optional=True)

    def value(self, run: Run) -> str:
        if run.is_unset(self.name):
            return ""
        wgs84 = QgsCoordinateReferenceSystem(handover.WGS84)
        point = run.algorithm.parameterAsPoint(run.parameters, self.name, run.context, wgs84)
        return f"{point.x():.7f},{point.y():.7f}"


@dataclass(frozen=True)
class LayerInput(Input):
    kinds: list[Any] = field(default_factory=list)
    required: bool = False

    def define(self, command: Command) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterFeatureSource(self.name, self.title, self.kinds, optional=not self.required)

    def value(self, run: Run) -> str:
        source = run.algorithm.parameterAsSource(run.parameters, self.name, run.context)
        if source is None:
            if self.required or run.parameters.get(self.name):
                raise QgsProcessingException(run.algorithm.invalidSourceError(run.parameters, self.name))
            return ""

        run.feedback.setProgressText(f"Handing over {source.sourceName()}")
        folder = run.scratch / self.name
        if self.kinds == [compat.TABLE]:
            return str(handover.write_table(source, folder, run.feedback))
        return str(handover.write_features(source, folder, run.context, run.feedback))


@dataclass(frozen=True)
class NumberInput(Input):
    """A number that stands for a setting, and starts with that setting's default."""

    unit: str = ""

    def define(self, command: Command) -> QgsProcessingParameterDefinition:
        setting = command.shortcuts[self.flag]
        default = setting.default / METRES_IN[self.unit] if setting.type == "length" else setting.default

        # QGIS would show a whole float as 70.0 in scripts and in its help.
        if default == int(default):
            default = int(default)
        return _define_number(self, setting.type == "integer", default)

    def value(self, run: Run) -> str:
        number = run.algorithm.parameterAsDouble(run.parameters, self.name, run.context)
        is_default = number == run.algorithm.parameterDefinition(self.name).defaultValue()
        if is_default and run.parameters.get(SETTINGS):
            return ""
        return f"{number:.15g}{self.unit}"


@dataclass(frozen=True)
class OptionalNumberInput(NumberInput):
    """A number that turns something on, and so starts empty."""

    advanced: bool = True
    whole: bool = False

    def define(self, command: Command) -> QgsProcessingParameterDefinition:
        return _define_number(self, self.whole, default=None)

    def value(self, run: Run) -> str:
        return "" if run.is_unset(self.name) else super().value(run)


@dataclass(frozen=True)
class ChoiceInput(Input):
    """A choice among a setting's words.

    Saved models store a choice by its position. So the labelled words come first, in an order that never changes, and
    any others that the engine offers follow as it spells them.
    """

    advanced: bool = True
    labels: dict[str, str] = field(default_factory=dict)

    def offered(self, command: Command) -> list[str]:
        """The engine's words, the default first."""
        setting = command.shortcuts[self.flag]
        return [_as_word(value) for value in [setting.default, *setting.choices]]

    def words(self, command: Command) -> list[str]:
        return list(dict.fromkeys([*self.labels, *self.offered(command)]))

    def define(self, command: Command) -> QgsProcessingParameterDefinition:
        words = self.words(command)
        options = [self.labels.get(word, word) for word in words]
        default = words.index(self.offered(command)[0])
        return QgsProcessingParameterEnum(self.name, self.title, options, defaultValue=default)

    def value(self, run: Run) -> str:
        command = run.algorithm.described()
        position = run.algorithm.parameterAsEnum(run.parameters, self.name, run.context)
        word = self.words(command)[position]

        # The default is left out, so that a settings file can change it.
        return "" if word == self.offered(command)[0] else str(word)


class MethodInput(ChoiceInput):
    def offered(self, command: Command) -> list[str]:
        return command.methods


class SettingsInput(Input):
    def define(self, command: Command) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterFile(self.name, self.title, extension="toml", optional=True)

    def value(self, run: Run) -> str:
        return str(run.algorithm.parameterAsFile(run.parameters, self.name, run.context))


@dataclass(frozen=True)
class DesignInput(Input):
    """A design folder. It is read from disk, so it may have no unsaved edits."""

    required: bool = False

    def define(self, command: Command) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterFile(self.name, self.title, compat.FOLDER, optional=not self.required)

    def value(self, run: Run) -> str:
        folder = run.algorithm.design_folder(run.parameters, self.name, run.context)
        return "" if folder is None else str(folder)


def _define_number(number: Input, whole: bool, default: Optional[float]) -> QgsProcessingParameterDefinition:
    kind = compat.INTEGER if whole else compat.DOUBLE
    parameter = QgsProcessingParameterNumber(
        number.name, number.title, kind, default, optional=default is None, minValue=0
    )
    parameter.setMetadata({"widget_wrapper": {"decimals": 2}})
    return parameter


def _as_word(value: Any) -> str:
    """A setting's value as a command line spells it."""
    return value if isinstance(value, str) else json.dumps(value)
