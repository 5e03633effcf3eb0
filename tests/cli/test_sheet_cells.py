"""Sheets as people and programs really save them, and those that must be refused."""

import datetime
import gzip
import io
import zipfile

import pytest
import xlwt
from sheets import Statements, delimited, labels, load, stays, xls, xlsx

HEADER = ["tag", "serial", "class", "installed", "removed"]
ROWS = [["P-1", "007", "Kühler, groß", "2020-01-02", "2021-03-14"],
        ["P-1", "A;7", 'Valve 6"', "2021-03-14", ""]]
PLAIN = delimited([HEADER, *ROWS])
STAYS = [("007", "2020-01-02T00:00:00Z", "2021-03-14T00:00:00Z"),
         ("A;7", "2021-03-14T00:00:00Z", None)]
DATED = [[*row[:3], *(datetime.date.fromisoformat(day) for day in row[3:] if day)] for row in ROWS]
WORKBOOKS = pytest.mark.parametrize("write", [xlsx, xls])


def between(*rows, top=()):
    return delimited([*top, HEADER, ROWS[0], *rows, ROWS[1]])


def with_dates(first, second):
    return PLAIN.replace("2020-01-02", f'"{first}"').replace("2021-03-14", f'"{second}"')


SAME = {
    **{name: PLAIN.encode(name) for name in
       ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")},
    **{f"separator {c!r}": delimited([HEADER, *ROWS], c) for c in ";\t|"},
    **{f"line end {end!r}": delimited([HEADER, *ROWS], end=end) for end in "\n\r"},
    "gzip": gzip.compress(PLAIN.encode()),
    "sep line": "sep=;\n" + delimited([HEADER, *ROWS], ";"),
    "end of DOS file": PLAIN + "\x1a",
    "headers": delimited([[" TAG ", "Serial_No.", "Class\nName", "Date installed", "REMOVED"],
                          *ROWS]),
    "titles": between(top=[["Log; by tag, class"], [], ["Tag", "all"]]),
    "title block": between(top=[["Tag", "all", "Class", "any"], ["By", "Ann"]]),
    "pages": between(["Log", "Page 2 of 2"], HEADER, top=[["Log", "Page 1 of 2"]]),
    "repeated header": between(["Tag No", "SERIAL", " Class", "in-stalled", "removed"]),
    "joined files": between(["\ufefftag", *HEADER[1:]]),
    "empty rows": between([], [""] * 5, [" "], ["-----"] * 5),
    "junk columns": delimited([["Kind", *HEADER, ""], *(["Tag", *row, "#REF!"] for row in ROWS)]),
    "odd spaces": PLAIN.replace("P-1", "\u200bP-1\u00a0", 1).replace("Valve ", "Valve\u00a0"),
    "decomposed": PLAIN.replace("ü", "u\u0308"),
    "guarded": PLAIN.replace("007", '="007"'),
    "dash": PLAIN.replace(",\r\n", ",-\r\n"),
    "day first": with_dates("2.1.2020", "14.03.2021"),
    "month first": with_dates("01/02/2020 12:00 AM", "3/14/2021 00:00:00.000"),
    "month names": with_dates("02-Jan-20", "March 14, 2021"),
    **{f"{write.__name__} {name}": write({"Log": [["Title"], [], HEADER, *rows]}, name == "1904")
       for write in (xlsx, xls)
       for name, rows in [("text", ROWS), ("1900", DATED), ("1904", DATED)]},
    **{f"{write.__name__} merged": write({"Log": [HEADER, ROWS[0], [None, *ROWS[1][1:]]]},
                                         merges=[(1, 2, 0)]) for write in (xlsx, xls)},
}


@pytest.mark.parametrize("form", SAME)
def test_every_form_gives_the_same(rdl, form):
    assert "2 rows as installation log" in load(rdl, SAME[form], name="log").out
    assert stays(rdl, "P-1") == STAYS
    assert Statements(rdl).members() == {(row[1], row[2]) for row in ROWS}
    assert rdl.json("load", rdl.write("plain.csv", PLAIN))["added"] == 0


@pytest.mark.parametrize("encoding, options", [
    ("cp1251", ()), ("utf-16-le", ()), ("utf-16-be", ()),
    ("cp1251", ("--encoding", "windows-1251")), ("koi8-r", ("--encoding", "koi8-r"))])
def test_cyrillic(rdl, encoding, options):
    load(rdl, "Опись\ntag;class\nН-1;Насос\n".encode(encoding), *options)
    assert Statements(rdl).members() == {("Н-1", "Насос")}


@WORKBOOKS
def test_a_number_is_the_identifier_that_its_format_shows(rdl, write):
    shown = {"007": (7, "000"), "7": 7, "P-008": (8, '"P-"000'), "01-234": (1234, "00\\-000"),
             "123-456": (123456, "00-000"), "0009": (9, "0000_ ;@"), "1234": (1234, "#,##0"),
             "123456789012345": 123456789012345, "1.5": 1.5}
    load(rdl, write({"S": [["tag", "class"], *([cell, "C"] for cell in shown.values())]}))
    assert labels(rdl, "instances", "C") == sorted(shown)


def values(*cells):
    return [["tag", "property", "value"], *([f"T{i}", "p", cell] for i, cell in enumerate(cells))]


@pytest.mark.parametrize("cells, options, numbers", [
    (["1,234", "2,5"], (), [1.234, 2.5]), (["1,234", "2.5"], (), [1234, 2.5]),
    (["1.234", "1.234,5"], (), [1234, 1234.5]), (["1.234"], (), [1.234]),
    (["1\u00a0234,5", "\u22120,5", "1,5e3 m"], (), [1234.5, -0.5, 1500]),
    (["1,234"], ("--decimal", "comma"), [1.234]), (["1,234"], ("--decimal", "point"), [1234])])
def test_the_decimal_mark(rdl, cells, options, numbers):
    load(rdl, delimited(values(*cells)), *options)
    assert [rdl.json("values", f"T{i}")[0]["value"] for i in range(len(cells))] == numbers


@WORKBOOKS
def test_number_cells_keep_their_value_and_the_unit_that_they_show(rdl, write):
    load(rdl, write({"S": values(1.234, (0.25, "0%"), (16.25, '0.0" bar"'), (-3, '0" m"'),
                                 (-2.5, "0.00_);[Red](0.00)"), (1500, "0.0E+00"), "2,5")}))
    assert [rdl.json("values", f"T{i}")[0]["text"] for i in range(7)] == [
        "1.234", "25 %", "16.25 bar", "-3 m", "-2.5", "1500", "2.5"]


@pytest.mark.parametrize("order, day", [("dmy", "2021-04-03"), ("mdy", "2021-03-04")])
def test_date_order_settles_what_no_cell_tells(rdl, order, day):
    load(rdl, "tag,serial,installed\nP,1,03/04/2021\n", "--date-order", order)
    assert stays(rdl, "P") == [("1", day + "T00:00:00Z", None)]


@pytest.mark.parametrize("content, words", [
    ("tag,serial,installed,removed\nP,1,2021-03-04,2020-01-01\n", "removed before"),
    ("class,property,min,max\nC,p,3,2\n", "less than the min"),
    ("tag,property,value\nP,material,316L\n", "grade"),
    ("tag,property,value\nP,schedule,10S\n", "grade"),
    ("tag;property;value\nP;p;1.234\n", "--decimal comma"),
    ("tag,class\nP,C\nEnd of report\n", "footer"), ("tag,class\nP,C\nTotal,1\n", "footer"),
    pytest.param(xlsx({"S": [["tag", "serial", "installed"], ["P", 1, datetime.date(2021, 3, 4)],
                             ["P", 2, "15/04/2021"]]}), "swapped", id="swapped")])
def test_what_may_be_a_mistake_gets_a_warning(rdl, content, words):
    assert words in load(rdl, content).err


def refusal(rdl, content, *options, name="bad.csv"):
    """The error, once it is known that not even the good file beside it was stored."""
    rdl.load(":a a :B .")
    before = rdl.lines()
    error = load(rdl, content, rdl.write("good.csv", PLAIN), *options, name=name, status=2).err
    assert rdl.lines() == before
    message = error.split("\n  rdl ")[0].splitlines()[-1]
    assert name in message
    return message


@pytest.mark.parametrize("text, place, words", [
    ("tag,serial,installed\nP,1,03/04/2021", "2, column C (installed)", "--date-order"),
    ("tag,serial,installed\nP,1,13/04/2021\nP,2,04/13/2021", "3, column C", "row 2"),
    ("tag,serial,installed\nP,1,2021-02-30", "2, column C", "date"),
    ("tag,serial,installed\nP,1,44270", "2, column C", "date"),
    ("tag,serial,installed\nP,-,2021-02-03", "2, column B", "no serial"),
    ("serial,property,value\nN/A,p,1", "2, column A", "N/A"),
    ("tag,serial\nP,1.23457E+11", "2, column B", "lost digits"),
    ('tag,property,value\nP,p,"1,234"', "2, column C (value)", "--decimal"),
    ("tag;property;value\nP;p;1,5\nP;q;1.5", "3, column C", "row 2"),
    ("tag,property,value\nP,p,1,5", "2, column D", "more cells"),
    ("tag,property,value\nP,p,10-20", "2, column C", "number"),
    ("tag,property,value,unit\nP,p,1,wibble", "2, column D", "wibble"),
    ("tag,property,value,unit\nP,p,1 m,kg", "2, column C", "unit"),
    ("tag,class\n\nP,#N/A", "3, column B", "#N/A"), ("tag;class\nP;#NV", "2, column B", "#NV"),
    ('tag,class\nP,"Pump\nQ,Valve', "2, column B", "quotation"),
    ("tag,class\nP,C\nclass,tag\nC,Q", "3, column A", "another order"),
    ("tag,class,\nP,C\ntag,area,class\nQ,1,C", "3, column C", "another order"),
    ("tag,class,service\nP,C\ntag,property,value\nP,p,1", "3, column A", "another table"),
    ("tag,class,service\nP,C\ntag,property\nP,p", "3, column B", "another table"),
    ("name,parent\nA,B\n\ntag,service\nP,Feed", "4, column A", "another table"),
    ("URI,name\nnot one,A", "2, column A", "IRI")])
def test_a_bad_cell_is_named_and_nothing_is_stored(rdl, text, place, words):
    error = refusal(rdl, text)
    assert f"row {place}" in error and words in error


@WORKBOOKS
def test_a_bad_cell_in_a_workbook_is_named_with_its_sheet(rdl, write):
    book = write({"Data": [[], *values(1, datetime.date(2021, 3, 4))]})
    assert 'sheet "Data", row 4, column C' in refusal(rdl, book, name="book")


def edited(book, old, new):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as source, \
            zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            part = source.read(name)
            assert "sheet1" not in name or old in part
            target.writestr(name, part.replace(old, new, 1) if "sheet1" in name else part)
    return out.getvalue()


def test_a_formula_gives_its_saved_result(rdl):
    book = xlsx({"S": values(77)})
    load(rdl, edited(book, b"<v>77</v>", b"<f>7*6</f><v>42</v>"))
    assert rdl.json("values", "T0")[0]["value"] == 42
    assert "never calculated" in refusal(rdl, xlsx({"S": values("=7*6")}))
    assert "#DIV/0!" in refusal(rdl, xlsx({"S": values("#DIV/0!")}))


def test_an_xls_formula_whose_result_is_empty_text_is_an_empty_cell(rdl):
    load(rdl, xls({"S": [["tag", "class"], ["P", xlwt.Formula('""')]]}))
    assert not Statements(rdl).members()


def test_a_workbook_may_expand_only_so_far(rdl):
    book = xlsx({"S": [HEADER, *ROWS]})
    bomb = edited(book, b"<sheetData>", b"<sheetData>" + (b"x" * 2**16 + b"<a/>") * 2100)
    assert "expand" in refusal(rdl, bomb)


def test_no_entity_is_read(rdl):
    secret = rdl.write("secret.txt", "4242").as_uri().encode()
    book = edited(xlsx({"S": values(77)}), b"<v>77", b"<v>&e;")
    book = edited(book, b"<worksheet", b'<!DOCTYPE w [<!ENTITY e SYSTEM "%s">]><worksheet' % secret)
    assert "DOCTYPE" in refusal(rdl, book)


@WORKBOOKS
@pytest.mark.parametrize("share", [0.01, 0.5, 0.9])
def test_a_workbook_that_is_cut_short_is_refused(rdl, write, share):
    book = write({"S": [HEADER, *ROWS]})
    refusal(rdl, book[:int(len(book) * share)], name="book")


def test_a_web_page_named_as_a_workbook_is_refused(rdl):
    assert "HTML" in refusal(rdl, "<table><tr><td>tag</td></tr></table>", name="export.xls")


def test_xls_strings_that_run_on_into_other_records(rdl):
    texts = [f"{i}" + "aéЖ"[i % 3] * (i * 97 % 9000) for i in range(120)]
    load(rdl, xls({"S": [["name", "parent"], *([text, "Top"] for text in texts)]}))
    assert Statements(rdl).parents() == {(text, "Top") for text in texts}


def test_little_memory_gives_the_same(rdl):
    text = "name,parent\n" + "".join(f"c{i},c{i // 2}\n" for i in range(20000, 0, -1))
    added = rdl.json("load", rdl.write("big.csv", text), "--memory", "16M")["added"]
    assert rdl("subs", "c0", "--count") == "20000\n"
    assert rdl.json("load", "big.csv")["added"] == 0
    assert rdl.json("load", "big.csv", "--store", "other.rdl")["added"] == added
