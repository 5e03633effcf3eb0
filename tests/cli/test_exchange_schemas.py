"""Which schema an exchange file is read with, and what real writers put in such files."""

import pytest
from exchanges import exchange

SCHEMA = """SCHEMA shop;
TYPE label = STRING; END_TYPE;
TYPE distance = REAL; END_TYPE;
TYPE bore = distance; END_TYPE;
TYPE remark = STRING; END_TYPE;
TYPE measure = SELECT (distance, remark, tool); END_TYPE;
ENTITY tool; name : label; size : OPTIONAL measure; END_ENTITY;
END_SCHEMA;"""
TOOL = "#1=TOOL('saw',$);"


@pytest.fixture
def shop(rdl):
    rdl("load", rdl.write("shop.exp", SCHEMA))
    return rdl


def tools(rdl):
    return [row["label"] for row in rdl.json("instances", "tool")]


@pytest.mark.parametrize("header", ["shop. {1 0 10303 442 }", "shop_cc2 { 1 2 }", "shop','paint",
                                    "paint','shop"])
def test_names_in_the_header(shop, header):
    shop("load", shop.write("a.stp", exchange(header, TOOL)))
    assert tools(shop) == ["saw"]


@pytest.mark.parametrize("header", ["other", ""])
def test_schema_option(shop, header):
    path = shop.write("a.stp", exchange(header, TOOL))
    assert "--schema" in shop.fails("load", path)
    assert "names shed" in shop.fails("load", path, "--schema", "shed")
    shop("load", path, "--schema", "SHOP")
    assert tools(shop) == ["saw"]
    shop("unload", path, "--schema", "shop")
    assert tools(shop) == []


def test_a_missing_schema_is_named(shop):
    assert "AP214" in shop.fails("load", shop.write("a.stp", exchange("automotive_design_cc2", "")))
    error = shop.fails("load", shop.write("a.stp", exchange("shop','paint", "#1=COLOUR();")))
    assert "COLOUR" in error and "PAINT, which is not in the store" in error


@pytest.mark.parametrize("written, text", [
    (r"see \S\'7", "see §7"), (r"see \S\''7", "see §7"), (r"see \S\'", "see §"),
    (r"see \S\''", "see §"), (r"\S\'\S\' 3 and 4", "§§ 3 and 4")])
def test_section_sign(shop, written, text):
    shop("load", shop.write("a.stp", exchange("shop", f"#1=TOOL('{written}',$);")))
    assert tools(shop) == [text]


def test_a_value_in_a_select_names_one_of_its_types(shop):
    values = ["DISTANCE(1.5)", "BORE(2.)", "REMARK('big')", "#1", "LABEL('x')", "1.5",
              "DISTANCE('far')"]
    data = "".join(f"#{n}=TOOL('t{n}',{value});" for n, value in enumerate(values, 1))
    shop("load", shop.write("a.stp", exchange("shop", data)))
    report = shop("check", status=1)
    assert [n for n in range(1, 8) if f"t{n}" in report] == [5, 6, 7]
