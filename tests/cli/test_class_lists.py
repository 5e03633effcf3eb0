"""Class lists with several names in a cell, and libraries with withdrawn rows."""

import pytest
from sheets import DM, LABEL, Statements, iris, labels, load

ID = "urn:rdlstore:id:"
CFIHOS = "urn:rdlstore:cfihos:"
DEPRECATED = "http://www.w3.org/2002/07/owl#deprecated"
OTHERS = "".join(f"Other {letter},\n" for letter in "abcdefgh")


def parents(rdl, name):
    return {parent for child, parent in Statements(rdl).parents() if child == name}


def retired(rdl):
    return {iri.removeprefix(ID) for iri, _ in Statements(rdl).texts(DEPRECATED)}


@pytest.mark.parametrize("cell, expected", [
    ("Device, Valve", {"Device", "Valve"}),
    ("Valve, Device", {"Device", "Valve"}),
    ("Device, Seal, dry, Valve", {"Device", "Seal, dry", "Valve"}),
    ("Valve, Pipe 1,5 m, Tank (open, low)", {"Valve", "Pipe 1,5 m", "Tank (open, low)"}),
    ("Bull&#39;s eye, Valve", {"Bull&#39;s eye", "Valve"}),
    ("Valve, gate; Device", {"Valve, gate", "Device"}),
    ("Valve, Seal, dry | Device", {"Valve", "Seal, dry", "Device"}),
    ("Seal, dry", {"Seal, dry"}),
    ("Fan, axial", {"Fan, axial"})])
def test_a_list_may_name_classes_that_are_defined_elsewhere(rdl, cell, expected):
    load(rdl, f'name,superclass\nX,"{cell}"\nValve,\n"Seal, dry",\n{OTHERS}')
    assert parents(rdl, "X") == expected


@pytest.mark.parametrize("rest", ['Y,"Valve, Fitting"\nValve,\n', "Y,Asset\n"])
def test_the_rest_of_a_column_shows_that_a_cell_is_a_list(rdl, rest):
    load(rdl, f'name,superclass\nX,"Device, Asset"\n{rest}')
    assert parents(rdl, "X") == {"Device", "Asset"}


def test_a_name_in_the_store_shows_that_a_cell_is_a_list(rdl):
    rdl.load(':V a owl:Class ; rdfs:label "Valve" .')
    load(rdl, 'name,superclass\nX,"Device, Valve"\n')
    assert labels(rdl, "supers", "X") == ["Device", "Valve"]


def test_names_with_the_noun_first_stay_whole(rdl):
    load(rdl, 'name,superclass\nValve,\n"Valve, gate, wedge","Valve, gate"\n')
    load(rdl, 'tag,class\nV-1,"Valve, ball"\n')
    assert parents(rdl, "Valve, gate, wedge") == {"Valve, gate"}
    assert Statements(rdl).members() == {("V-1", "Valve, ball")}


@pytest.mark.parametrize("above", ["", "UniqueName,Superclass\n"])
def test_a_header_that_is_a_list(rdl, above):
    load(rdl, f'{above}UniqueName,"Superclass1, Superclass2, Superclass3"\nValve,Device\n'
         'X,"Asset, Valve"\n')
    assert Statements(rdl).parents() == {("Valve", "Device"), ("X", "Asset"), ("X", "Valve")}


@pytest.mark.parametrize("wear, pitting", [("f:Wear", "f:Pit"), ("F10", "F11")])
def test_a_class_column_that_holds_identifiers(rdl, wear, pitting):
    load(rdl, f'class,superclass,label,synonyms\n{pitting},{wear},Pitting,"pits, pitted"\n'
         f"{wear},,Wear,\n")
    found = Statements(rdl)
    assert (found.parents(), found.members()) == ({("Pitting", "Wear")}, set())
    assert sorted(found.names.values()) == ["Pitting", "Wear"]
    assert sorted(s["text"] for s in rdl.json("show", pitting)["synonyms"]) == ["pits", "pitted"]


def test_a_class_column_that_classifies(rdl):
    load(rdl, "class,superclass,label\nKind,Wear,Pitting\nGroup,,Wear\n")
    assert Statements(rdl).members() == {("Pitting", "Kind"), ("Wear", "Group")}


def test_a_placeholder_is_no_class_unless_one_has_that_name(rdl):
    load(rdl, "name,superclass,entity\nA,TBC,n/a\nB,Null,\nC,NA,\nNA,,\n")
    load(rdl, "tag,class,parent\nV-1,TBD,n/a\n")
    found = Statements(rdl)
    assert sorted(found.names.values()) == ["A", "B", "C", "NA", "V-1"]
    assert (found.parents(), found.members()) == ({("C", "NA")}, set())


@pytest.mark.parametrize("status", ["Withdrawn.", "superseded by 12"])
def test_a_withdrawn_class_is_retired_and_gives_way_to_its_namesake(rdl, status):
    load(rdl, f"URI,name,superclass,status\nurn:x:old,Fan,Device,{status}\n"
         "urn:x:new,Fan,,Released\n,Blower,Fan,\n")
    assert retired(rdl) == {"urn:x:old"}
    assert iris(rdl, "supers", "Blower") == {"urn:x:new"}
    assert iris(rdl, "subs", "Device") == {"urn:x:old"}


CODE = "CFIHOS unique id"
LIBRARY = {
    "classes": f"parent tag class name,tag class name,{CODE},status\n"
               ",fan,C-1,STANDARD\nfan,old fan,C-2,TERMINATED\naxial,duct fan,C-3,STANDARD\n",
    "links": f"tag class name,tag class {CODE},tag property name,tag property {CODE},"
             "SI unit of measure code,status\n"
             "fan,C-1,power,P-1,HJ,STANDARD\nfan,C-1,flow type,P-2,,TERMINATED\n",
    "properties": f"property name,property definition,picklist name,{CODE},terminated date\n"
                  "power,Work in time.,,P-1,\nflow type,How it flows.,flow,P-2,\n"
                  "hue,Its colour.,,P-3,2020-02-03\n",
    "picklists": f"picklist name,{CODE},status\nflow,L-1,STANDARD\n",
    "units": f"unit of measure code,unit of measure name,unit of measure dimension code,{CODE},"
             "status\nHJ,metric horse power,POWER,U-1,STANDARD\n,weeks late,,U-2,TERMINATED\n",
    "values": f"picklist name,picklist value,{CODE},status\n"
              "flow,axial,V-1,STANDARD\nunit,horsepower,U-1,TERMINATED\n",
    "dimensions": f"unit of measure dimension code,unit of measure dimension name,{CODE}\n"
                  "POWER,power,D-1\n",
    "dictionary": f"{CODE},name,definition,status\nE-1,site,A piece of land.,STANDARD\n"}


def load_library(rdl, *names):
    return rdl.run("load", *(rdl.write(f"{name}.csv", LIBRARY[name]).name for name in names))


def test_a_library_in_the_form_of_cfihos_1_5(rdl):
    load_library(rdl, *LIBRARY)
    found = Statements(rdl)
    assert retired(rdl) == {"C-2", "P-3", "U-2"}
    assert found.texts(CFIHOS + "property") == [(ID + "C-1", ID + "P-1")]
    assert found.texts(CFIHOS + "picklist") == [(ID + "P-2", ID + "L-1")]
    assert [unit for _, unit in found.texts(CFIHOS + "siUnit")] == [ID + "U-1"]
    assert found.texts(DM + "hasDomain") == [(ID + "U-1", ID + "D-1")]
    assert found.members() == {("axial (flow)", "flow (picklist)")}
    assert iris(rdl, "supers", "duct fan") == {ID + "class/axial"}
    assert not {"site", "horsepower (unit)"} & {text for _, text in found.texts(LABEL)}
    rdl("check")


def test_the_sheets_of_a_library_in_separate_commands(rdl):
    for name in "units", "values", "dimensions", "picklists", "properties", "classes", "links":
        load_library(rdl, name)
    assert retired(rdl) == {"C-2", "P-3", "U-2"}
    assert iris(rdl, "instances", "L-1") == {ID + "V-1"}
    assert iris(rdl, "supers", "duct fan") == {ID + "class/axial"}
    assert [unit for _, unit in Statements(rdl).texts(CFIHOS + "siUnit")] == [ID + "U-1"]
    rdl("check")


def test_a_current_row_for_a_retired_thing_is_warned_of(rdl):
    load_library(rdl, "values")
    assert '"metric horse power" is current here' in load_library(rdl, "units").err
