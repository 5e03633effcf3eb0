"""The assemblies of ISO 10303 give parts, by the names of their products."""

import pytest


def levels(rdl, *question):
    return {row["label"]: row["depth"] for row in rdl.json(*question)}


def exchange_file(schema, data):
    return f"""ISO-10303-21; HEADER; FILE_DESCRIPTION((''),'2;1');
        FILE_NAME('','',(''),(''),'','',''); FILE_SCHEMA(('{schema}')); ENDSEC;
        DATA; {data} ENDSEC; END-ISO-10303-21;"""


@pytest.fixture(scope="module")
def pump(module_rdl, root):
    module_rdl("load", root / "refdata/assembly.exp", root / "refdata/pump.stp")
    return module_rdl


@pytest.mark.parametrize("question, answer", [
    (("parts", "Pump unit"), {"Casing": 1, "Rotor": 1, "Impeller": 2, "Shaft": 2}),
    (("parts", "Pump unit", "--direct"), {"Casing": 1, "Rotor": 1}),
    (("parts", "Rotor"), {"Impeller": 1, "Shaft": 1, "Inducer": 1}),
    (("parts", "300-B"), {"Inducer": 1}),
    (("parts", "Shaft"), {}),
    (("wholes", "Impeller"), {"Rotor": 1, "Pump unit": 2}),
    (("wholes", "Inducer"), {"Rotor": 1}),
    (("wholes", "Round bar"), {}),
])
def test_products(pump, question, answer):
    assert levels(pump, *question) == answer


def test_definitions_that_share_a_name_stay_ambiguous(pump):
    assert "pump:12" in pump.fails("parts", "design")


@pytest.mark.parametrize("dialect", ["owl", "part2"])
def test_export_keeps_the_assembly(pump, rdl, dialect):
    rdl("load", rdl.write("out.ttl", pump("export", "--as", dialect, "--to", "turtle")))
    assert levels(rdl, "wholes", "Impeller") == {"Rotor": 1, "Pump unit": 2}


def test_ap209(rdl, shared):
    data = """#1=APPLICATION_CONTEXT(''); #2=PRODUCT_CONTEXT('',#1,'mechanical');
        #3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
        #4=REPRESENTATION_CONTEXT('',''); #5=REPRESENTATION_ITEM('');
        #6=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#12,#22,$);
        #7=PROMISSORY_USAGE_OCCURRENCE('2','','',#22,#32,$);
        #8=NAME_ATTRIBUTE('As built',#22); #9=DESCRIPTION_ATTRIBUTE('For a crane.',#1);
        #40=ID_ATTRIBUTE('CTX-1',#1);"""
    for n, name in enumerate(["Frame", "Bracket", "Bolt"], 1):
        data += f"""#{n}0=PRODUCT('{name}','{name}','',(#2));
            #{n}1=PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE('','',#{n}0,.MADE.);
            #{n}2=PRODUCT_DEFINITION('design','',#{n}1,#3);
            #{n}3=SHAPE_REPRESENTATION('{name}',(#5),#4);"""
    rdl("load", shared / "data/step/ap209_N8334_mim_lf.exp", rdl.write("frame.stp", exchange_file(
        "AP209_MULTIDISCIPLINARY_ANALYSIS_AND_DESIGN_MIM_LF", data)))
    assert levels(rdl, "parts", "Frame") == {"Bracket": 1, "Bolt": 2}
    assert levels(rdl, "wholes", "Bolt") == {"Bracket": 1, "Frame": 2}
    assert levels(rdl, "parts", "As built") == {"Bolt": 1}
    assert "For a crane." in rdl("show", "CTX-1")


def test_ap239(rdl, shared):
    data = """#1=VIEW_DEFINITION_CONTEXT('','',$); #2=NEXT_ASSEMBLY_USAGE($,$,$,#12,#22,$,$);"""
    for n, name in enumerate(["Frame", "Bracket"], 1):
        data += f"""#{n}0=PART('{n}','{name}',$); #{n}1=PART_VERSION('A',$,#{n}0);
            #{n}2=PART_VIEW_DEFINITION('design',$,$,#1,(),#{n}1);"""
    rdl("load", shared / "data/step/ap239_arm_lf.exp", rdl.write("frame.stp", exchange_file(
        "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM_LF", data)))
    assert levels(rdl, "parts", "Frame") == {"Bracket": 1}
    assert levels(rdl, "wholes", "Bracket") == {"Frame": 1}
