"""Comparing two deliveries of the same sheets."""

import pytest

FIRST = """Tag,Class,Power [kW],Paint,Mass [kg]
P-1,Pump,55,red,400
P-2,Pump,11,blue,
P-3,Pump,5,red,90
"""


def changes(rdl, before, after):
    rows = rdl.json("diff", rdl.write("a.csv", before), rdl.write("b.csv", after), status=None)
    return [(row["change"], row["label"], row["property_label"], row["old_value"], row["new_value"])
            for row in rows]


def test_each_changed_value_has_a_row(rdl):
    second = """Tag,Class,Power [kW],Paint,Mass [kg]
P-4,Pump,1,red,10
P-2,Pump,11,,120
P-1,Pump,60,green,400
"""
    assert changes(rdl, FIRST, second) == [
        ("changed", "P-1", "Paint", '"red"', '"green"'),
        ("changed", "P-1", "Power", "55 kW", "60 kW"),
        ("added", "P-2", "Mass", None, "120 kg"), ("removed", "P-2", "Paint", '"blue"', None),
        ("removed", "P-3", None, None, None), ("added", "P-4", None, None, None)]
    lines = [" ".join(line.split()) for line in rdl("diff", "a.csv", "b.csv",
             status=1).splitlines()]
    assert "changed value P-1 tag:P-1 Power 55 kW → 60 kW" in lines
    assert "added tag P-4 tag:P-4 Pump" in lines


def test_a_handover_shows_what_is_pending_and_what_is_installed(rdl):
    tags = rdl.write("tag.csv",
                     "plant code,tag name,tag class name,process unit code\n1,P-1,Pump,3\n")
    for store, value, tag in (("a.rdl", "TBC", ""), ("b.rdl", "red", "P-1")):
        rdl("load", "-s", store, tags,
            rdl.write("equipment.csv", "equipment code,plant code,tag name,equipment class name\n"
                                       f"E-1,1,{tag},Pump\n"),
            rdl.write("values.csv", "plant code,tag name,property name,tag property value\n"
                                    f"1,P-1,Paint,{value}\n"))
    rows = rdl.json("diff", "a.rdl", "b.rdl", status=1)
    assert [(row["label"], row["old_value"], row["new_value"]) for row in rows
            if row["kind"] == "value"] == [("P-1", "TBC", '"red"')]
    assert [(row["label"], row["after"]) for row in rows
            if row["role"] == "installation"] == [("E-1", "P-1 of plant 1")]


def test_moved_rows_and_columns_are_no_difference(rdl):
    second = """Tag,Paint,Class,Mass [t],Power [W]
P-3,red,Pump,0.09,5000
P-2,blue,Pump,,11000
P-1,red,Pump,0.4,55000
"""
    assert changes(rdl, FIRST, second) == []


@pytest.mark.parametrize("before, after, same", [
    ("12 bar", "1200 kPa", True), ("12 bar", "174.045 psi", True), ("174.045 psi", "12 bar", True),
    ("100 degC", "212 degF", True), ("1..2 m", "100..200 cm", True),
    ("12 bar", "1201 kPa", False), ("12 bar", "12 barg", False), ("12 bar", "12 kg", False),
    ("1 in", "25 mm", False), ("12.341 bar", "12.34 bar", False), ("12 bar", "12", False),
    ("1..2 m", "100..300 cm", False)])
def test_another_unit_is_a_difference_only_if_the_amount_differs(rdl, before, after, same):
    def sheet(value):
        number, _, unit = value.partition(" ")
        cells = ",".join(["", *number.split("..")]) if ".." in number else f"{number},,"
        return f"Tag,Property,Value,Min,Max,Unit\nP-1,Inlet temperature,{cells},{unit}\n"
    rows = changes(rdl, sheet(before), sheet(after))
    assert [row[:2] for row in rows] == ([] if same else [("changed", "P-1")])
