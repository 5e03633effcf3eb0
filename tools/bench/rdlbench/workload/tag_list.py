"""A wide list with one row for each tag, as CSV and as xlsx."""

import csv
import random
import zipfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

DEFAULT_TAGS = 100_000
COLUMNS = 60
CLASSES = ("Pump", "Valve", "Vessel", "Motor", "Transmitter")

Value = str | float | date

_FILLED = 0.85
_VALUES_A_COLUMN = 5000
_DAY_ZERO = date(1899, 12, 30)
_QUANTITIES = (("Pressure", "bar"), ("Temperature", "°C"), ("Power", "kW"), ("Mass", "kg"))
_WORDS = "feed water cooling steam return main spare drain oil gas inlet outlet north south".split()

_MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_PARTS = {"worksheet": "sheet.xml", "styles": "styles.xml", "sharedStrings": "strings.xml"}
_STYLES = (f'<styleSheet {_MAIN}><fonts><font/></fonts><fills><fill><patternFill/></fill></fills>'
           '<borders><border/></borders><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs>'
           '</styleSheet>')


def _property(number: int, chance: random.Random) -> tuple[str, Callable[[], Value]]:
    """The header of a column, and what makes a value for it."""
    quantity, unit = _QUANTITIES[number // 10 % len(_QUANTITIES)]
    with_unit_in_header = (f"{quantity} {number} ({unit})", lambda: chance.randrange(10**5) / 100)
    kinds: list[tuple[str, Callable[[], Value]]] = [
        *[with_unit_in_header] * 4,
        (f"Length {number}", lambda: f"{chance.randrange(1, 9000)} mm"),
        (f"Count {number}", lambda: chance.randrange(500)),
        (f"Remark {number}", lambda: " ".join(chance.choices(_WORDS, k=4))),
        (f"Material {number}", lambda: chance.choice(("Carbon steel", "Duplex", "Bronze"))),
        (f"Inspected {number}", lambda: date(2000, 1, 1) + timedelta(chance.randrange(9000))),
        (f"Insulated {number}", lambda: chance.choice(("Yes", "No"))),
    ]
    return kinds[number % len(kinds)]


def _relationships(targets: dict[str, str]) -> str:
    links = "".join(f'<Relationship Id="{kind}" Type="{_OFFICE}/{kind}" Target="{target}"/>'
                    for kind, target in targets.items())
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{links}</Relationships>'


def _content_types() -> str:
    prefix = "application/vnd.openxmlformats-"
    parts = "".join(f'<Override PartName="/xl/{part}" '
                    f'ContentType="{prefix}officedocument.spreadsheetml.{kind}+xml"/>'
                    for kind, part in {**_PARTS, "sheet.main": "workbook.xml"}.items())
    return (f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
            f'ContentType="{prefix}package.relationships+xml"/>{parts}</Types>')


@dataclass(frozen=True)
class TagList:
    tags: int
    seed: int

    @property
    def pumps(self) -> int:
        return len(range(0, self.tags, len(CLASSES)))

    def _rows(self, spell: Callable[[Value], str]) -> Iterator[Sequence[str]]:
        """Cells are drawn from a stock for each column, so that few values have to be spelt."""
        chance = random.Random(self.seed)
        headers = ["Tag", "Class"]
        columns = [[spell(f"T-{tag:06}") for tag in range(self.tags)],
                   [spell(CLASSES[tag % len(CLASSES)]) for tag in range(self.tags)]]
        for number in range(COLUMNS - len(columns)):
            header, make = _property(number, chance)
            stock = [spell(make()) if chance.random() < _FILLED else ""
                     for _ in range(min(self.tags, _VALUES_A_COLUMN))]
            headers.append(header)
            columns.append(chance.choices(stock, k=self.tags))
        yield [spell(header) for header in headers]
        yield from zip(*columns)

    def write_csv(self, path: Path) -> None:
        with path.open("w", newline="", encoding="utf-8") as stream:
            csv.writer(stream).writerows(self._rows(lambda value: str(value).removesuffix(".0")))

    def write_xlsx(self, path: Path) -> None:
        """Like Excel, it shares strings and gives each cell its reference."""
        strings: dict[str, int] = {}

        def spell(value: Value) -> str:
            if isinstance(value, str):
                return f' t="s"><v>{strings.setdefault(value, len(strings))}'
            if isinstance(value, date):
                return f' s="1"><v>{(value - _DAY_ZERO).days}'
            return f"><v>{value:g}"

        letters = [chr(ord("A") + number) for number in range(26)]
        names = letters + [first + second for first in letters for second in letters]
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
            with package.open("xl/sheet.xml", "w", force_zip64=True) as sheet:
                sheet.write(f"<worksheet {_MAIN}><sheetData>".encode())
                for number, row in enumerate(self._rows(spell), 1):
                    line = str(number)
                    cells = "".join([f'<c r="{name}{line}"{cell}</v></c>'
                                     for name, cell in zip(names, row) if cell])
                    sheet.write(f'<row r="{line}">{cells}</row>'.encode())
                sheet.write(b"</sheetData></worksheet>")
            shared = "".join(f"<si><t>{text}</t></si>" for text in strings)
            package.writestr("xl/strings.xml", f"<sst {_MAIN}>{shared}</sst>")
            package.writestr("xl/styles.xml", _STYLES)
            package.writestr("xl/workbook.xml",
                             f'<workbook {_MAIN} xmlns:r="{_OFFICE}"><sheets>'
                             '<sheet name="Tags" sheetId="1" r:id="worksheet"/>'
                             '</sheets></workbook>')
            package.writestr("xl/_rels/workbook.xml.rels", _relationships(_PARTS))
            package.writestr("_rels/.rels", _relationships({"officeDocument": "xl/workbook.xml"}))
            package.writestr("[Content_Types].xml", _content_types())
