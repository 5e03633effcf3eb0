"""Every filled cell of a list of tags is stored, and means what an engineer would take it for."""

import csv
import datetime
import io
import random
import re
from collections import defaultdict

import openpyxl
import pytest
import xlrd

PLACEHOLDERS = {"null", "na", "n/a", "tbc", "tbd", "-", "bulk material"}
DATE_FIELDS = ("hasYear", "hasMonth", "hasDay")
ANSWERS = {"yes": "true", "y": "true", "ja": "true", "да": "true",
           "no": "false", "n": "false", "nein": "false", "нет": "false"}

# Each list has its text, its count of header rows, and all the values of its last row's tag.
LISTS = {
    "pumps": ("""\
Tag,Service,Class,Flow [m3/h],Head (m),Design pressure (barg),Design temp (C),Casing,Spared
P-11,Reflux,Pump,42.5,61,19,150,CS,Yes
P-12,Bottoms,Pump,8,h = 30 m,Full Vacuum,120 / 200,316L,No
P-13,Slops,TBC,n/a,25,-1,80,1.4571,no
""", 1, {"Head": "25 m", "Design pressure": "-1 barg", "Design temp": "80 °C",
         "Casing": "1.4571", "Spared": "no"}),
    "snake case": ("""\
equipment_tag,description,power_kw,Design_Pressure_bar,flow_m3_h,temp_c,pressure_min,drawing_no
K-1,Blower,55,2.5,1200,40,1,4410
K-2,Booster,110,16,900,65,3,0042
""", 1, {"power": "110 kW", "Design Pressure": "16 bar", "flow": "900 m³/h", "temp": "65 °C",
         "pressure min": "3", "drawing no": "0042"}),
    "camel case": ("""\
tagNumber,parentTag,ratedSpeedRpm,NomDia,NomDiaUOM,Load,Load Unit,Unit,isCritical,updatedDate
M-1,Null,1480,80,mm,15,kW,01,true,2022-11-03T08:15:00
M-2,M-1,2960,2,in,3,furlong,02,false,2023-01-09
""", 1, {"rated speed": "2960 rpm", "Nom dia": "2 in", "Load": "3 furlong", "Unit": "02",
         "is critical": "no", "updated date": "2023-01-09"}),
    "row of units": ("""\
Tag,Service,Set pressure,Orifice area,Relief temperature,Orifice
,,barg,[mm2],°C,
PSV-1,Drum,10.5,830,180,J
PSV-2,Column,4,1186,TBD,K
""", 2, {"Set pressure": "4 barg", "Orifice area": "1186 mm²", "Orifice": "K"}),
    "German": ("""\
Tag;Leistung in kW;Druck [bar];Volumen;Werkstoff;Geprüft am;Beheizt
B-1;0,75;1.250,5;6,3 m^3;1.4301;24.03.2021;ja
B-2;1,5;2,500;10 m^3;GGG-40;05.04.2021;nein
""", 1, {"Leistung": "1.5 kW", "Druck": "2.5 bar", "Volumen": "10 m³", "Werkstoff": "GGG-40",
         "Geprüft am": "2021-04-05", "Beheizt": "no"}),
    "Russian": ("""\
Tag;Давление, МПа;Подача, м3/ч;Масса, кг;Резерв;Среда, состав
Н-1;1,6;25;310;да;вода
Н-2;0,6;12,5;95;нет;мазут
""", 1, {"Давление": "0.6 MPa", "Подача": "12.5 m³/h", "Масса": "95 kg", "Резерв": "no",
         "Среда, состав": "мазут"}),
    "lines": ('''\
Line No.,From,To,Size (in),Schedule,Insulation,Test pressure
L-1,V-1/N2,P-11,1 1/2,10S,40 mm,24 barg
L-2,P-11,"E-4/N1
see sheet 2 of 3",3/4,80,25mm,350 psig
''', 1, {"From": "P-11", "To": "E-4/N1\nsee sheet 2 of 3", "Size": "0.75 in", "Schedule": "80",
         "Insulation": "25 mm", "Test pressure": "350 psig"}),
    "cables": ("""\
Cable No,From,From description,To,To description,Length (m),Cores,Current A,Phase A
C-1,JB-1,Field box,FT-1,Flow meter,35,2,4,1
C-2,JB-1,Field box,by others,Spare,120,12,16,2
""", 1, {"From": "JB-1", "To": "by others", "To description": "Spare", "Length": "120 m",
         "Cores": "12", "Current": "16 A", "Phase A": "2"}),
    "assets": ("""\
Asset No,Description,Class,Parent,Serial number,Manufacturer,Installation date,Build year,Price,Bay
7001,Fan,Fan,HALL-1,A-77,Acme,2019-05-20,2018,#N/A,B
7002,Duct,NA,HALL-1,BULK MATERIAL,-,2019-06-01,2019,12E3,-
""", 1, {"Installation date": "2019-06-01", "Build year": "2019", "Price": "12E3"}),
    "instruments": ("""\
Loop,Range,Fail,Remark,Remark,Revision,Calibrated,Supply voltage,Room,Instrument Tag
10,0-16 bar,NC,Spare,Check,1.2.10,03/04/2021,24V,2A,XV-10
11,4-20 mA,NO,Hold,Hold,1.2.11,05/06/2021,230V,3A,XV-11
""", 1, {"Loop": "11", "Range": "4-20 mA", "Fail": "NO", "Remark": "Hold", "Remark (2)": "Hold",
         "Revision": "1.2.11", "Calibrated": "05/06/2021", "Supply voltage": "230 V",
         "Room": "3A"}),
}


def values(rdl, tag):
    return {row["label"]: row["text"] for row in rdl.json("values", tag)}


def load(rdl, text, *options, name="list.csv"):
    return rdl.run("load", rdl.write(name, text), *options)


class Stored:
    """A naive reading of the exported statements: the texts that belong to each tag."""

    def __init__(self, rdl):
        self.about, self.users, self.named = defaultdict(list), defaultdict(list), {}
        for line in rdl.lines():
            subject, predicate, target = line[:-2].split(" ", 2)
            if target[0] == '"':
                target = re.sub(r'\\(.)', lambda m: {"n": "\n", "t": "\t"}.get(m[1], m[1]),
                                target[1:target.rindex('"')])
                if predicate.endswith("#label>") and ":tag/" in subject:
                    self.named[target] = subject
            else:
                self.users[target].append(subject)
            self.about[subject].append((re.split("[#/:]", predicate[:-1])[-1], target))

    def texts(self, thing, *predicates):
        return [text for predicate, text in self.about[thing] if predicate in predicates]

    def of_tag(self, name):
        """One entry for each cell that the statements could account for."""
        tag = self.named[name]
        found = self.texts(tag, "label", "altLabel", "comment", "identifier")
        for node in self.users[tag]:
            found += self.texts(node, "content", "valPropertyValue")
            for other in self.texts(node, "hasClassifier", "hasWhole", "hasSide1", "hasSide2"):
                found += self.texts(other, "label", "comment") if other != tag else []
            for part in self.texts(node, "hasPart") if tag in self.texts(node, "hasWhole") else []:
                found += self.installation(part)
        return found

    def installation(self, part):
        found = []
        for node in self.users[part]:
            for item in self.texts(node, "hasWhole"):
                found += self.texts(item, "label") if ":item/" in item else []
            is_bound = part in self.texts(node, "hasWhole")
            for point in self.texts(node, "hasPart") if is_bound else []:
                for date in (d for n in self.users[point] for d in self.texts(n, "hasPattern")):
                    fields = (int(self.texts(date, field)[0]) for field in DATE_FIELDS)
                    found.append(datetime.date(*fields).isoformat())
        return found


def number_in(text):
    if fraction := re.fullmatch(r"(\d+ )?(\d+)/(\d+)", text):
        return {int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])}
    digits = re.fullmatch(r"(-?\d[\d.,]*) ?([^\d\s-]\S*)?", text)
    if not digits:
        return set()
    forms = [digits[1].replace(",", ""), digits[1].replace(".", "").replace(",", ".")]
    return {float(form) for form in forms if form.count(".") < 2}


def says(stored, typed):
    """Whether a stored text is the cell as typed, with a unit after it, or its number or date."""
    if stored == typed or stored.startswith(typed + " ") or stored == ANSWERS.get(typed.lower()):
        return True
    if re.match(r"\d{4}-\d\d-\d\d", stored):
        numbers = [sorted(n for n in map(int, re.findall(r"\d+", t)) if n) for t in (stored, typed)]
        return numbers[0] == numbers[1]
    return stored == typed.lower() or bool(re.fullmatch(r"-?[\d.]+(e[-+]?\d+)?", stored)
                                           and stored.count(".") < 2
                                           and float(stored) in number_in(typed))


def unaccounted(rdl, rows, tag_column, unit_columns=()):
    """The filled cells that the store lacks. Each stored text serves one cell."""
    stored, missing, count = Stored(rdl), [], 0
    for row in rows:
        found = stored.of_tag(row[tag_column])
        cells = [cell for i, cell in enumerate(row)
                 if cell and cell.lower() not in PLACEHOLDERS and i not in unit_columns]
        for cell in sorted(cells, key=lambda cell: cell not in found):
            match = cell if cell in found else next((t for t in found if says(t, cell)), None)
            found.remove(match) if match else missing.append((row[tag_column], cell))
            count += 1
    assert count > len(rows)
    return missing


@pytest.mark.parametrize("style", LISTS)
def test_every_filled_cell_is_stored_and_unloaded(rdl, style):
    text, header_rows, expected = LISTS[style]
    rows = list(csv.reader(io.StringIO(text), delimiter=";" if ";" in text else ","))
    tag_column = -1 if style == "instruments" else 0
    assert "defined nowhere" not in load(rdl, text).err.replace('"HALL-1" is defined nowhere', "")
    assert values(rdl, rows[-1][tag_column]) == expected
    units = [i for i, header in enumerate(rows[0]) if header in ("NomDiaUOM", "Load Unit")]
    assert unaccounted(rdl, rows[header_rows:], tag_column, units) == []
    rdl("unload", "list.csv")
    assert rdl.lines() == []


def text_of(cell):
    if isinstance(cell, datetime.datetime):
        return cell.isoformat()
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell).replace("\r\n", "\n").strip()


def rows_of(path, sheet):
    if path.suffix == ".csv":
        return list(csv.reader(path.open(encoding="utf-8-sig", newline="")))
    if path.suffix == ".xls":
        cells = xlrd.open_workbook(path).sheet_by_name(sheet).get_rows()
        return [[text_of(xlrd.xldate_as_datetime(c.value, 0) if c.ctype == xlrd.XL_CELL_DATE
                         else c.value) for c in row] for row in cells]
    return [list(map(text_of, row))
            for row in openpyxl.load_workbook(path, data_only=True)[sheet].values]


@pytest.mark.parametrize("name, sheet, header_row, header, count", [
    ("COV Equipment List.xlsm", "Sheet1", 1, "Item Tag", 20),
    ("mechanical.xlsx", "Data", 1, "Tag Number", 53),
    ("lines.xlsx", "Lines", 1, "Tag", None),
    ("demo-pumps.csv", None, 1, "tagNumber", None),
    ("demo-tags.csv", None, 1, "tagNumber", 1154)])
def test_every_filled_cell_of_a_real_list_is_stored(rdl, shared, name, sheet, header_row, header,
                                                    count):
    path = shared / "field/lists" / name
    headers, *rows = rows_of(path, sheet)[header_row - 1:]
    column = headers.index(header)
    rows = [row for row in rows if row[column] and row[column] != "No Itemtag"]
    assert count in (None, len({row[column] for row in rows}))
    rdl("load", path)
    units = [i for i, text in enumerate(headers) if text.endswith("UOM")]
    assert unaccounted(rdl, rows, column, units) == []
    if name == "mechanical.xlsx":
        assert values(rdl, "01-N-CCW-MP-001A")["Approved Load"] == "150 HP"


def connections(rdl):
    stored = Stored(rdl)
    return {tuple(stored.texts(stored.texts(node, side)[0], "label")[0]
                  for side in ("hasSide1", "hasSide2"))
            for node in list(stored.about) if stored.texts(node, "hasSide1")}


def test_a_real_line_runs_between_nozzles(rdl, shared):
    path = shared / "field/lists/COV Line List.xls"
    rdl("load", path)
    line = "COVPIL1-V999-TA99-LR040"
    assert {("COVPIL1-V999-TA99-KA002/N8", line),
            (line, "COVPIL1-V999-TA99-WA009/N1")} <= connections(rdl)
    rows = rows_of(path, "Sheet1")[7:]
    column = max(i for row in rows for i, cell in enumerate(row) if cell == line)
    assert unaccounted(rdl, [row for row in rows if row[column].startswith("COV")], column) == []


def test_ends_are_connected_through_the_row_and_keep_their_descriptions(rdl):
    load(rdl, LISTS["lines"][0])
    load(rdl, LISTS["cables"][0])
    assert connections(rdl) == {("V-1/N2", "L-1"), ("L-1", "P-11"), ("P-11", "L-2"),
                                ("L-2", "E-4/N1"), ("JB-1", "C-1"), ("C-1", "FT-1"),
                                ("JB-1", "C-2")}
    stored = Stored(rdl)
    assert "V-1" in stored.of_tag("V-1/N2")
    assert [stored.texts(stored.named[tag], "comment") for tag in ("JB-1", "FT-1", "C-1")] == [
        ["Field box"], ["Flow meter"], []]


def test_a_doubtful_column_is_warned_of_once(rdl):
    warnings = load(rdl, "Tag,Pressure [bar],Note\nA-1,FV,x\nA-2,ATM,2 of 3\nA-3,4,y\n").err
    assert warnings.count("warning") == 1 and '"FV" is kept as text' in warnings


def test_a_number_that_became_a_date_is_text(rdl):
    book = openpyxl.Workbook()
    for row in (["Tag", "Range", "Checked"], ["A-1", 0.3], ["A-2", 0.5],
                ["A-3", datetime.date(2020, 1, 3), datetime.date(2020, 1, 3)]):
        book.active.append(row)
    book.save(rdl.folder / "list.xlsx")
    assert "a date among numbers" in rdl.run("load", "list.xlsx").err
    assert {row["label"]: row["type"] for row in rdl.json("values", "A-3")} == {
        "Range": "text", "Checked": "date"}


def test_options_settle_what_the_cells_do_not(rdl):
    text = 'Tag,Checked,Mass [kg]\nA-1,03/04/2021,"1,250"\n'
    load(rdl, text)
    assert values(rdl, "A-1") == {"Checked": "03/04/2021", "Mass": "1,250 kg"}
    load(rdl, text.replace("A-1", "A-2"), "--date-order", "mdy", "--decimal", "point")
    assert values(rdl, "A-2") == {"Checked": "2021-03-04", "Mass": "1250 kg"}


def test_a_header_names_a_loaded_property_and_a_cell_its_picklist_value(rdl):
    rdl.load("""
        :speed a dm:PropertySpace ; rdfs:label "rated speed" .
        :seal a dm:PropertySpace ; rdfs:label "seal type" ; :picklist :seals .
        :double a :seals ; rdfs:label "double seal" .
        :length a dm:PropertySpace ; rdfs:label "length (dimension)" ; skos:altLabel "length" .
        :System a owl:Class ; rdfs:label "System" .""")
    load(rdl, "Tag,RATED_SPEED_RPM,Seal Type,System,Length\nP-1,1450,Double Seal,FW,2 m\n")
    found = {row["property"]: row["text"] for row in rdl.json("values", "P-1")}
    assert found == {"http://example.org/speed": "1450 rpm",
                     "http://example.org/seal": "double seal",
                     "urn:rdlstore:id:property/System": "FW",
                     "urn:rdlstore:id:property/Length": "2 m"}


def things(rdl, folder):
    pattern = re.compile(f"<urn:rdlstore:id:{folder}/(.*?)>")
    return sorted({found[1] for found in map(pattern.match, rdl.lines()) if found})


def test_a_placeholder_is_never_a_thing(rdl):
    load(rdl, "tag,class,parent,serial\nP-1,Null,NA,TBC\nP-2,TBD,-,TBC\n"
              "L-1,n/a,Null,BULK MATERIAL\n")
    assert (things(rdl, "tag"), things(rdl, "item"), things(rdl, "class")) == (
        ["L-1", "P-1", "P-2"], [], [])


@pytest.mark.parametrize("together", [True, False])
@pytest.mark.parametrize("folder, header, rows, expected", [
    ("item", "tag,serial,manufacturer", ["P-1,77,Acme", "M-1,77,Zenith"], ["77", "77/Zenith"]),
    ("tag", "plant code,tag,parent", ["North,U-1,\nNorth,P-1,U-1", "South,U-1,\nSouth,P-1,U-1"],
     ["P-1", "P-1/South", "U-1", "U-1/South"])])
def test_things_that_differ_stay_apart(rdl, together, folder, header, rows, expected):
    texts = ["\n".join([header, *part, ""]) for part in ([rows] if together else zip(rows))]
    for text in texts:
        load(rdl, text)
    assert things(rdl, folder) == expected
    if folder == "tag":
        stored = Stored(rdl)
        nodes = stored.users["<urn:rdlstore:id:tag/P-1/South>"]
        assert [whole for node in nodes for whole in stored.texts(node, "hasWhole")] == [
            "<urn:rdlstore:id:tag/U-1/South>"]
    before = rdl.lines()
    load(rdl, "\n".join([header, *reversed(rows), ""]))
    assert rdl.lines() == before
    rdl("unload", "list.csv")
    assert rdl.lines() == []


def test_a_repeated_tag_adds_a_parent(rdl):
    load(rdl, "Tag,Parent\nU-1,\nU-2,\nP-1,U-1\nP-1,U-2\n")
    assert sorted(Stored(rdl).of_tag("P-1")) == ["P-1", "U-1", "U-2"]


def test_amounts_keep_their_exact_numbers(rdl):
    dice = random.Random(7)
    typed = ["0.0001", "-0.05", "100", "9999999999.9999", "0"] + [
        f"{dice.uniform(0, 10 ** dice.randrange(12)):.{dice.randrange(7)}f}" for _ in range(300)]
    load(rdl, "Tag,Class,Mass [kg]\n" + "".join(f"A-{i},Tank,{n}\n" for i, n in enumerate(typed)))
    stored = Stored(rdl)
    for i, number in enumerate(typed):
        digits, = set(stored.of_tag(f"A-{i}")) - {f"A-{i}", "Tank"}
        assert float(digits) == float(number)
        assert digits == "%.15g" % float(number) or len(number) > 15


@pytest.mark.parametrize("mark", ['""""', "〃", "do.", "dto.", "Ditto", "то же"])
def test_a_ditto_mark_is_the_cell_above(rdl, mark):
    load(rdl, f"Tag,Class,Mass [kg],Signal\nA-1,Fan,5,DI\nA-2,{mark},{mark},DO\n"
              f"A-3,{mark},{mark},{mark}\n{mark},Blower,,\n")
    assert values(rdl, "A-3") == {"Mass": "5 kg", "Signal": "DO"}
    assert things(rdl, "tag") == ["A-1", "A-2", "A-3"]
    assert len(things(rdl, "class")) == 2


@pytest.mark.parametrize("text, expected", [
    ("Pos,Tag,Class\nFANS,,\n1,A-1,Fan", {"Pos": "1"}),
    ("Tag,Cores,SpanMin,SpanMax,SpanUOM\nA-1,2,-5,60,degC",
     {"Cores": "2", "Span min": "-5 °C", "Span max": "60 °C"}),
    ("Tag,Range From,Range To,Unit\nA-1,1,,bar", {"Range From": "1 bar"}),
    ("Tag;Leergewicht;Gewichtseinheit\nA-2;2.100,5;KG\nA-1;3,4;TO", {"Leergewicht": "3.4 t"}),
    ("Tag;Масса;Ед. изм.\nA-1;3,4;кг", {"Масса": "3.4 kg"}),
    ('Tag,Class,Factor\nA-2,Fan,"0,3"\nA-1,Fan,"1,5"', {"Factor": "1.5"}),
    ('Tag,Class,Pins\nA-1,Fan,"1,2"', {"Pins": "1,2"}),
    ("Tag;P1 [bar ü];P2 bar(ü);P3 bar abs;P4, МПа (изб.);P5;Q, м3/час\nA-1;1;2;3;4;5 barü;6",
     {"P1": "1 barg", "P2": "2 barg", "P3": "3 bara", "P4": "4 MPag", "P5": "5 barg",
      "Q": "6 m³/h"}),
    ('Tag,Supply,Run [ft]\nA-1,6.6kV,"2,400"', {"Supply": "6.6 kV", "Run": "2400 ft"}),
    ("Tag,Bore [in]\nA-2,2\nA-1,DN80", {"Bore": "DN80"}),
    ("Tag,Flow m3/h max,Power kW rated,Tie bar count\nA-1,9,4,2",
     {"Flow max": "9 m³/h", "Power rated": "4 kW", "Tie bar count": "2"}),
    ("Tag,Extent\n" + "".join(f"B-{n},1 {'odd' + 'q' * (n % 7) + 'z' * (n // 7)}\n"
                              for n in range(40)) + "A-1,2 m3/h", {"Extent": "2 m³/h"})],
    ids=range(12))
def test_values_have_the_units_that_were_meant(rdl, text, expected):
    load(rdl, text + "\n")
    assert values(rdl, "A-1") == expected


def test_ends_are_connected_or_warned_of(rdl):
    warnings = load(rdl, 'Line No.,From,To,To\nL-1,DB-B,"X-1, X-2",X-3\n'
                         "L-2,DB-B,to flare,\nL-3,X-1,open drain,\n").err
    assert connections(rdl) == {("DB-B", "L-1"), ("L-1", "X-1"), ("L-1", "X-2"), ("L-1", "X-3"),
                                ("DB-B", "L-2"), ("X-1", "L-3")}
    assert warnings.count("makes no connection") == 1 and '"to flare"' in warnings
    assert set(values(rdl, "L-1")) == {"From", "To"}


def test_a_dated_row_of_a_log_without_a_tag_is_an_item(rdl):
    load(rdl, "Tag,Serial number,Installed\nA-1,S1,2020-01-05\n,S2,2021-02-06\n,TBC,2021-03-07\n")
    assert (things(rdl, "tag"), things(rdl, "item")) == (["A-1"], ["S1", "S2"])
    assert values(rdl, "S2") == {"Installed": "2021-02-06"}
