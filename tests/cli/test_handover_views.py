"""What `table` and `diff` show of a handover."""

import csv

LIBRARY = """@prefix : <http://pumps.example/> .
@prefix cfihos: <urn:rdlstore:cfihos:> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Pump a <http://www.w3.org/2002/07/owl#Class> ; rdfs:label "pump" ;
    cfihos:tagProperty :Duty ; cfihos:equipmentProperty :Paint .
:Duty rdfs:label "duty" ; cfihos:dataType "Text" .
:Paint rdfs:label "paint" ; cfihos:dataType "Text" .
"""
SHEETS = {
    "tags": "plant code,tag name,tag class name,process unit code,parent tag name\n"
            "10,P-1,pump,U1,\n10,P-2,pump,U1,P-1\n20,P-3,pump,,\n",
    "equipment": "equipment code,plant code,tag name,equipment class name,"
                 "manufacturer company name,model part name,serial number\n"
                 "E2,10,P-1,pump,Acme,M1,A9\nE1,10,P-1,pump,,,Z1\nE3,10,P-2,pump,Acme,M1,S3\n"
                 "E4,,,pump,Acme,M1,S4\n",
    "duties": "plant code,tag name,property name,tag property value\n"
              "10,P-1,duty,TBC\n10,P-2,duty,N/A\n",
    "paints": "equipment code,property name,equipment property value\nE3,paint,NA\nE4,paint,TBC\n",
    "models": "manufacturer company name,model part name,property name,property value\n"
              "Acme,M1,paint,red\n",
    "links": "from plant code,from tag name,to plant code,to tag name\n"
             "10,P-1,10,P-2\n10,P-2,20,P-3\n",
}


def deliver(rdl, store, **changed):
    rdl("load", "-s", store, rdl.write("library.ttl", LIBRARY),
        *(rdl.write(f"{name}.csv", text) for name, text in (SHEETS | changed).items()))


def table(rdl, *headers):
    deliver(rdl, "a.rdl")
    lines = rdl("table", "pump", "-s", "a.rdl", "--format", "csv").lstrip("\ufeff").splitlines()
    assert len(set(lines[0].split(","))) == len(lines[0].split(","))
    return {row["Tag"] or row["Equipment"]: tuple(row[header] for header in headers)
            for row in csv.DictReader(lines)}


def changes(rdl, **changed):
    deliver(rdl, "a.rdl")
    deliver(rdl, "b.rdl", **changed)
    return [(row["change"], row["kind"], row["label"], row["before"], row["after"])
            for row in rdl.json("diff", "a.rdl", "b.rdl", status=1)]


def test_a_table_gives_each_field_its_own_column(rdl):
    rows = table(rdl, "Class", "Plant", "Process unit", "Parent", "Equipment", "Model",
                 "Serial number")
    assert rows["P-1"] == ("pump", "10", "U1", "", "E1; E2", "?; M1", "Z1; A9")
    assert rows["P-2"] == ("pump", "10", "U1", "P-1", "E3", "M1", "S3")
    assert rows["P-3"] == ("pump", "20", "", "", "", "", "")
    assert rows["E3"] == ("pump", "10", "", "", "E3", "M1", "S3")
    assert rows["E4"] == ("pump", "", "", "", "E4", "M1", "S4")


def test_a_table_shows_tbc_and_na(rdl):
    rows = table(rdl, "duty", "paint")
    assert [rows[tag][0] for tag in ("P-1", "P-2", "P-3")] == ["TBC", "NA", ""]
    assert [rows[item][1] for item in ("E2", "E3", "E4")] == ["red", "NA", "TBC"]


def test_a_removed_connection_is_one_change_at_its_source(rdl):
    assert changes(rdl, links=SHEETS["links"].splitlines()[0] + "\n20,P-3,10,P-1\n") == [
        ("removed", "connection", "P-1", "P-2", None),
        ("removed", "connection", "P-2", "P-3", None),
        ("added", "connection", "P-3", None, "P-1")]


def test_swapped_and_moved_equipment_has_one_row_each(rdl):
    equipment = (SHEETS["equipment"].replace("E3,10,P-2", "E3,,").replace("E4,,", "E4,10,P-2")
                 .replace("E1,10,P-1", "E1,20,P-3"))
    assert changes(rdl, equipment=equipment) == [
        ("changed", "installation", "E1", "P-1 of plant 10", "P-3 of plant 20"),
        ("removed", "installation", "E3", "P-2 of plant 10", None),
        ("added", "installation", "E4", None, "P-2 of plant 10")]
