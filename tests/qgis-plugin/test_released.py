"""Saved models and scripts rely on the released parameters and outputs, so those may be added to and never changed.

released.txt holds the signatures of the plugin 0.1.0, under each algorithm's id.
"""
from pathlib import Path

from support import provider

RELEASED = Path(__file__).with_name("released.txt")

# The members of a parameter's map that decide what it takes.
FACTS = ["default", "data_type", "data_types", "min", "parent_layer", "behavior", "extension"]


def parameter_lines(parameter):
    facts = parameter.toVariantMap()
    words = ["parameter", parameter.name(), parameter.type()]
    if parameter.flags() & parameter.FlagOptional:
        words.append("optional")
    words += [f"{name}={facts[name]}" for name in FACTS if facts.get(name) not in (None, "")]

    # A number's title states its unit.
    if parameter.type() == "number":
        words.append(f"title={parameter.description()}")

    # A model stores a choice by its position.
    options = enumerate(facts.get("options", []))
    return [" ".join(words), *(f"option {parameter.name()} {position} {label}" for position, label in options)]


def output_line(output):
    geometry = f" data_type={int(output.dataType())}" if output.type() == "outputVector" else ""
    return f"output {output.name()} {output.type()}{geometry}"


def signatures():
    """The lines for each algorithm, by its id."""
    by_id = {}
    for algorithm in provider().algorithms():
        lines = []
        for parameter in algorithm.parameterDefinitions():
            lines += parameter_lines(parameter)
        by_id[algorithm.id()] = lines + [output_line(output) for output in algorithm.outputDefinitions()]
    return by_id


def test_every_released_parameter_and_output_is_unchanged(qgis):
    current = signatures()
    sections = RELEASED.read_text(encoding="utf-8").split("\n\n")
    assert len(sections) == 10
    for section in sections:
        algorithm, *released = section.splitlines()
        assert [line for line in released if line not in current[algorithm]] == [], algorithm
