"""The status of a row in a tag list or an installation log can make it a plan."""

LOG = "tag;serial;class;installed;removed;status\n"


def load(rdl, text, *options):
    return rdl.run("load", rdl.write("list.csv", text), *options).err


def planned(rdl, *question):
    return {row["label"]: row["planned"] for row in rdl.json(*question)}


def findings(rdl):
    return {row["rule"] for row in rdl.json("check")} - {"missing-definition"}


def texts(rdl, *question):
    return {row["text"] for row in rdl.json("values", *question)}


def test_the_words_for_a_plan(rdl):
    plans = ["PLANNED", "Future (phase 2)", "in Planung", "Einbau geplant", "Zukünftig",
             "To be installed", "Proposed new", "Запланировано"]
    others = ["Planned for removal", "Ausbau geplant", "not planned", "Unplanned", "Plant spare"]
    warning = load(rdl, "tag;description;status\n" + "".join(
        f"P-{n};Pump;{status}\n" for n, status in enumerate(plans + others)))
    assert planned(rdl, "instances", "dm:FunctionalPhysicalObject") == {
        f"P-{n}": status in plans for n, status in enumerate(plans + others)}
    assert "Planned for removal" in warning and "column: 3" in warning


def test_a_status_holds_only_while_its_row_is_in_force(rdl):
    load(rdl, LOG + "P-1;A0;Old;2010-01-01;2020-06-01;Worn\nP-1;A1;Old;2020-06-01;;Running\n"
         "P-1;A2;New;2024-02-17;;Proposed\nP-2;A3;New;2999-01-01;;Ordered\n")
    assert texts(rdl, "P-1") == {"Running"} and texts(rdl, "P-2") == set()
    assert texts(rdl, "P-1", "--at", "2015") == {"Worn"}
    assert texts(rdl, "P-1", "--at", "2025", "--actual") == {"Running"}
    assert not findings(rdl)


def test_a_later_log_carries_a_plan_out(rdl):
    load(rdl, LOG + "P-1;A2;New;2024-02-17;;Proposed\n")
    assert planned(rdl, "installed", "P-1", "--actual") == {}
    load(rdl, LOG + "P-1;A2;New;2024-02-17;;Installed\n")
    assert planned(rdl, "installed", "P-1", "--actual") == {"A2": False}


def test_a_planned_tag_is_built_later(rdl):
    load(rdl, "tag;class;status\nP-1;Pump;planned\n")
    assert planned(rdl, "instances", "Pump") == {"P-1": True}
    assert not findings(rdl) and "Specified" not in rdl("table", "Pump")
    load(rdl, "tag;serial;installed\nP-1;A1;2020-01-01\n")
    assert planned(rdl, "installed", "P-1") == {"A1": False}
    load(rdl, "tag;class;status\nP-1;Pump;In service\n")
    assert not rdl.json("show", "P-1")["planned"]


def test_a_planned_row_beside_an_actual_one_leaves_the_tag_actual(rdl):
    load(rdl, "tag;class;Power [kW];from;to;status\n"
         "P-1;Fan;30;V-1;V-2;Proposed\nP-1;Pump;10;V-1;V-3;Running\n", "--rows", "tags")
    assert not rdl.json("show", "P-1")["planned"]
    now = ["P-1", "--at", "2025"]
    classes = planned(rdl, "types", *now)
    assert (classes["Pump"], classes["Fan"]) == (False, True)
    assert planned(rdl, "connected", *now, "--direct") == {"V-1": False, "V-2": True, "V-3": False}
    assert 30 not in [row["value"] for row in rdl.json("values", *now, "--actual")]
