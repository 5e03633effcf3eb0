"""A class library with the sheets and headers of CFIHOS, and with contents of its own."""

import csv
import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

_CODE = "CFIHOS unique code"
_FAMILIES = 20
_CLASSES_A_FAMILY = 10
_OPTIONS_A_PICKLIST = 12
# The last family has one more class, which is retired.
_RETIRED = f"device {_FAMILIES * _CLASSES_A_FAMILY}"


class Kind(Enum):
    QUANTITY = "Number"
    ANSWER = "Boolean"
    TEXT = "Text"
    CHOICE = "picklist"


@dataclass(frozen=True)
class Dimension:
    name: str
    units: Sequence[tuple[str, str]]  # Each has a name and a symbol. The first is preferred.


DIMENSIONS = (Dimension("pressure", (("bar", "bar"), ("kilopascal", "kPa"))),
              Dimension("mass", (("kilogram", "kg"), ("gram", "g"))),
              Dimension("length", (("millimetre", "mm"), ("metre", "m"))),
              Dimension("power", (("kilowatt", "kW"), ("watt", "W"))))


@dataclass(frozen=True)
class Property:
    name: str
    kind: Kind
    dimension: Dimension | None
    options: Sequence[str]


@dataclass(frozen=True)
class Class:
    """It is a tag class and an equipment class, with other properties as each."""

    name: str
    parent: "Class | None"
    own: dict[str, Sequence[Property]]

    def properties(self, use: str) -> list[Property]:
        return [*(self.parent.properties(use) if self.parent else []), *self.own[use]]


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[str]]) -> Path:
    with path.open("w", newline="", encoding="utf-8") as stream:
        writer = csv.writer(stream)
        writer.writerow(header)
        writer.writerows(rows)
    return path


class HandoverLibrary:
    """Three levels of classes. Those of the lowest have eight properties for tags and four for
    equipment, most of them inherited, and the others are abstract."""

    def __init__(self, seed: int) -> None:
        self._chance = random.Random(seed)
        self._codes: dict[str, str] = {}
        self._properties: list[Property] = []
        top = self._class("device", None, 2, 1)
        self.families = [self._class(f"family {i}", top, 3, 1) for i in range(_FAMILIES)]
        self.classes = [self._class(f"device {i}", self.families[i % _FAMILIES], 3, 2)
                        for i in range(_FAMILIES * _CLASSES_A_FAMILY)]
        self.retired = self._class(_RETIRED, self.families[-1], 0, 0)
        self._all = [top, *self.families, *self.classes, self.retired]
        self.unused = self._property(Kind.TEXT)

    def _property(self, kind: Kind) -> Property:
        name = f"{kind.name.lower()} {len(self._properties)}"
        options = [f"{name} option {i}" for i in range(_OPTIONS_A_PICKLIST) if kind is Kind.CHOICE]
        dimension = self._chance.choice(DIMENSIONS) if kind is Kind.QUANTITY else None
        self._properties.append(Property(name, kind, dimension, options))
        return self._properties[-1]

    def _class(self, name: str, parent: Class | None, for_tag: int, for_equipment: int) -> Class:
        # Every tag has a quantity and a picklist, in which faults can be planted.
        kinds = (self._chance.choices(list(Kind), (5, 1, 1, 3), k=for_tag + for_equipment)
                 if parent else [Kind.QUANTITY, Kind.CHOICE, Kind.QUANTITY])
        properties = [self._property(kind) for kind in kinds]
        return Class(name, parent, {"tag": properties[:for_tag], "equipment": properties[for_tag:]})

    def _named(self, sort: str, name: str | None) -> list[str]:
        """The code and the name, or two empty cells."""
        code = f"CFIHOS-9{len(self._codes):07}"
        return [self._codes.setdefault(f"{sort} {name}", code), name] if name else ["", ""]

    def _write_classes(self, folder: Path, use: str) -> list[Path]:
        named = [f"{use} class {_CODE}", f"{use} class name"]
        classes = ([each.parent.name if each.parent else "", *self._named("class", each.name),
                    f"The {each.name}.", "no" if each.parent and each.parent.parent else "yes",
                    "TERMINATED" if each is self.retired else ""] for each in self._all)
        properties = ([*self._named("class", each.name), *self._named("property", own.name),
                       *self._named("unit", own.dimension.units[0][0] if own.dimension else None)]
                      for each in self._all for own in each.own[use])
        return [write_csv(folder / f"{use}_class.csv",
                          [f"parent {use} class name", *named, f"{use} class definition",
                           "abstract class indicator", "status"], classes),
                write_csv(folder / f"{use}_class_property.csv",
                          [*named, f"property {_CODE}", "property name",
                           f"SI unit of measure {_CODE}", "SI unit of measure name"], properties)]

    def _write_properties(self, folder: Path) -> list[Path]:
        dimension = [f"unit of measure dimension code {_CODE}", "unit of measure dimension code"]
        units = ([*self._named("unit", name), symbol, *self._named("dimension", each.name),
                  each.name] for each in DIMENSIONS for name, symbol in each.units)
        properties = ([*self._named("property", each.name), f"The {each.name}.",
                       "Text" if each.options else each.kind.value,
                       *self._named("dimension", each.dimension.name if each.dimension else None),
                       *self._named("picklist", each.name if each.options else None)]
                      for each in self._properties)
        options = ([*self._named("picklist", each.name), *self._named("option", option),
                    f"The {option}."] for each in self._properties for option in each.options)
        return [write_csv(folder / "unit_of_measure.csv",
                          [_CODE, "unit of measure name", "unit of measure symbol", *dimension,
                           "unit of measure dimension name"], units),
                write_csv(folder / "property.csv",
                          [_CODE, "property name", "property definition", "property data type",
                           *dimension, f"property picklist name {_CODE}", "property picklist name"],
                          properties),
                write_csv(folder / "property_picklist_values.csv",
                          [f"property picklist {_CODE}", "property picklist name",
                           f"property picklist value {_CODE}", "property picklist value code",
                           "property picklist value description"], options)]

    def write(self, folder: Path) -> list[Path]:
        allowed = write_csv(
            folder / "tag_class_equipment_class_relationship.csv",
            [f"tag class {_CODE}", "tag class name", f"equipment class {_CODE}",
             "equipment class name"],
            (self._named("class", each.name) * 2 for each in self.classes))
        return [*self._write_properties(folder), *self._write_classes(folder, "tag"),
                *self._write_classes(folder, "equipment"), allowed]
