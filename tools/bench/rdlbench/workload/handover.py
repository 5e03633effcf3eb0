"""A handover of tags, equipment and values, with faults and gaps planted at known places."""

import random
from collections import Counter
from dataclasses import dataclass, field
from enum import Enum, auto
from pathlib import Path

from .handover_library import DIMENSIONS, Class, HandoverLibrary, Kind, Property, write_csv

DEFAULT_TAGS = 100_000
_PLANTS = ("1000", "2000")
_PROCESS_UNITS = [str(number) for number in range(10, 30)]
_TAGS_A_ROUND = 1000  # Each fault is planted once among so many tags.
_SHARE_LEFT_OUT, _SHARE_UNKNOWN, _SHARE_NOT_APPLICABLE = 0.005, 0.01, 0.01

_HEADERS = {
    "plant.csv": ["plant code", "plant name"],
    "process_unit.csv": ["plant code", "process unit code", "process unit name"],
    "tag.csv": ["plant code", "tag name", "tag description", "parent tag name", "process unit code",
                "tag class name", "tag status", "designed by company name",
                "production critical item indicator", "safety critical item indicator"],
    "equipment.csv": ["equipment code", "plant code", "tag name", "equipment class name",
                      "manufacturer company name", "equipment manufacturer serial number",
                      "equipment actual installation date"],
    "tag_property.csv": ["plant code", "tag name", "property name", "tag property value",
                         "unit of measure name"],
    "equipment_property.csv": ["equipment code", "property name", "equipment property value",
                               "unit of measure name"],
}


class Fault(Enum):
    WRONG_TYPE = auto()
    WRONG_DIMENSION = auto()
    NOT_IN_PICKLIST = auto()
    NO_UNIT = auto()
    PROPERTY_NOT_OF_CLASS = auto()
    ABSTRACT_CLASS = auto()
    RETIRED_CLASS = auto()
    UNKNOWN_CLASS = auto()
    EQUIPMENT_NOT_ALLOWED = auto()
    EMPTY_FIELD = auto()
    UNKNOWN_PARENT = auto()
    VALUE_OF_UNKNOWN_TAG = auto()


@dataclass
class Handover:
    """What was written, and what should be found in it. Rows count from 1, with the header."""

    sheets: dict[str, list[list[str]]] = field(
        default_factory=lambda: {name: [] for name in _HEADERS})
    faults: list[tuple[Fault, str, int]] = field(default_factory=list)
    # The names of a tag or a piece of equipment and of a property. Two plants may have one name.
    missing: Counter[tuple[str, str]] = field(default_factory=Counter)
    missing_by_class: Counter[str] = field(default_factory=Counter)

    @property
    def values(self) -> int:
        return len(self.sheets["tag_property.csv"]) + len(self.sheets["equipment_property.csv"])

    def add(self, sheet: str, row: list[str], fault: Fault | None = None) -> None:
        self.sheets[sheet].append(row)
        if fault:
            self.faults.append((fault, sheet, len(self.sheets[sheet]) + 1))

    def write(self, folder: Path) -> list[Path]:
        return [write_csv(folder / name, _HEADERS[name], rows)
                for name, rows in self.sheets.items()]


def _wrong_value(fault: Fault | None, of: Property) -> list[str] | None:
    """A value and a unit that have the fault, if a value of this property can have it."""
    if of.dimension and fault is Fault.WRONG_TYPE:
        return ["ask the vendor", ""]
    if of.dimension and fault is Fault.WRONG_DIMENSION:
        return ["12", DIMENSIONS[DIMENSIONS.index(of.dimension) - 1].units[0][0]]
    if of.dimension and fault is Fault.NO_UNIT:
        return ["12", ""]
    return ["something else", ""] if of.options and fault is Fault.NOT_IN_PICKLIST else None


class _Generator:
    def __init__(self, library: HandoverLibrary, seed: int) -> None:
        self.library = library
        self.chance = random.Random(seed)
        self.handover = Handover()

    def right_value(self, of: Property) -> list[str]:
        if of.dimension:
            return [str(self.chance.randrange(1, 10**5) / 100),
                    self.chance.choice(of.dimension.units)[0]]
        if of.kind is Kind.TEXT:
            return [f"Remark {self.chance.randrange(5000)}", ""]
        return [self.chance.choice(of.options or ("Yes", "No")), ""]

    def add_values(self, use: str, key: list[str], of: Class, fault: Fault | None = None) -> None:
        sheet = f"{use}_property.csv"
        for each in of.properties(use):
            draw = self.chance.random()
            if wrong := _wrong_value(fault, each):
                self.handover.add(sheet, [*key, each.name, *wrong], fault)
                fault = None
            elif draw < _SHARE_LEFT_OUT + _SHARE_UNKNOWN:
                self.handover.missing[key[-1], each.name] += 1
                self.handover.missing_by_class[of.name] += 1
                if draw >= _SHARE_LEFT_OUT:
                    self.handover.add(sheet, [*key, each.name, "TBC", ""])
            else:
                value = ["NA", ""] if draw > 1 - _SHARE_NOT_APPLICABLE else self.right_value(each)
                self.handover.add(sheet, [*key, each.name, *value])

    def add_equipment(self, tag: list[str], of: Class, fault: Fault | None = None) -> None:
        number = len(self.handover.sheets["equipment.csv"])
        self.handover.add("equipment.csv", [f"EQ-{number}", *tag, of.name, "Maker", f"S{number}",
                                            "2022-11-15" if tag[0] else ""], fault)
        self.add_values("equipment", [f"EQ-{number}"], of)

    def add_tag_row(self, key: list[str], parent: str, of: Class, fault: Fault | None) -> None:
        is_here = fault in (Fault.ABSTRACT_CLASS, Fault.RETIRED_CLASS, Fault.UNKNOWN_CLASS,
                            Fault.EMPTY_FIELD, Fault.UNKNOWN_PARENT)
        self.handover.add("tag.csv", [
            *key, "" if fault is Fault.EMPTY_FIELD else f"Service of {key[1]}",
            f"Lost-{key[0]}-{key[1]}" if fault is Fault.UNKNOWN_PARENT else parent,
            self.chance.choice(_PROCESS_UNITS), of.name, "ASB", "Designer",
            *self.chance.choices(("Yes", "No"), k=2)], fault if is_here else None)

    def add_tag(self, number: int, fault: Fault | None) -> None:
        """Each name is used in every plant. Half of the tags have equipment, or else a spare."""
        place, plant = divmod(number, len(_PLANTS))
        key = [_PLANTS[plant], f"T-{place}"]
        usual, other = self.chance.sample(self.library.classes, 2)
        classes: dict[Fault | None, Class] = {
            Fault.ABSTRACT_CLASS: self.chance.choice(self.library.families),
            Fault.RETIRED_CLASS: self.library.retired,
            Fault.UNKNOWN_CLASS: Class(f"gadget {number}", None, {"tag": []})}
        of = classes.get(fault, usual)
        self.add_tag_row(key, f"T-{place - place % 10}" if place % 10 else "", of, fault)
        self.add_values("tag", key, of, fault)
        if fault is Fault.PROPERTY_NOT_OF_CLASS:
            self.handover.add("tag_property.csv",
                              [*key, self.library.unused.name, "Blue", ""], fault)
        if fault is Fault.VALUE_OF_UNKNOWN_TAG:
            first = of.properties("tag")[0]
            self.handover.add("tag_property.csv", [key[0], f"Absent-{number}", first.name,
                                                   *self.right_value(first)], fault)
        if fault is Fault.EQUIPMENT_NOT_ALLOWED:
            self.add_equipment(key, other, fault)
        elif place % 2:
            self.add_equipment(key if of is usual and place % 50 != 1 else ["", ""], usual)


def generate(library: HandoverLibrary, tags: int, seed: int) -> Handover:
    """There are about ten values for each tag, and at least one fault of each kind."""
    generator = _Generator(library, seed)
    faults = list(Fault) * max(tags // _TAGS_A_ROUND, 1)
    tags = max(tags, len(faults))
    planted = dict(zip(generator.chance.sample(range(tags), len(faults)), faults))
    for plant in _PLANTS:
        generator.handover.add("plant.csv", [plant, f"Plant {plant}"])
        for unit in _PROCESS_UNITS:
            generator.handover.add("process_unit.csv", [plant, unit, f"Unit {unit} of {plant}"])
    for number in range(tags):
        generator.add_tag(number, planted.get(number))
    return generator.handover
