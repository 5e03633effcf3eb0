"""At one time, a tag and the item that is installed as it have each other's relationships."""

from histories import period, whole_lives

PLANT = whole_lives("tag", "pump seal") + ":seal lis:partOf :pump .\n"


def rows(rdl, *arguments):
    return {(row["words"], row["prefixed"], row["certain"])
            for row in rdl.json("related", *arguments) if row["words"] != "has temporal part"}


def test_only_while_they_share_a_temporal_part(rdl):
    rdl.load(PLANT + period("stay", "tag pump", "2020-01-01", "2021-01-01"))
    installed = ("has installed", ":pump", True)
    assert rows(rdl, ":tag", "--at", "2020-06-01") == {installed, ("has part", ":seal", True)}
    assert rows(rdl, ":tag", "--at", "2021-01-01") == set()
    assert rows(rdl, ":tag") == {installed}


def test_an_installation_without_dates_proves_nothing_about_one_time(rdl):
    rdl.load(PLANT + ":pump lis:installedAs :tag .")
    found = rows(rdl, ":tag", "--at", "2020-06-01")
    assert {row for row in found if row[1] != ":pump"} == {("has part", ":seal", False)}
