"""A CSV file does not name its code page, so it is worked out from the words, or asked for."""

import pytest
from sheets import Statements, load

RUSSIAN = ["Насос центробежный", "Задвижка клиновая", "Теплообменник"]
JAPANESE = ["遠心ポンプ", "熱交換器", "仕切弁", "圧力計"]
GERMAN = ["Kühler", "Rückschlagventil", "Wärmetauscher", "Gebläse", "Gefäß", "Ölfilter"]
LISTS = [
    ("gbk", ["离心泵", "换热器", "闸阀", "压力变送器", "储罐"]),
    ("big5", ["離心泵", "熱交換器", "閘閥", "壓力傳送器"]),
    ("cp932", JAPANESE), ("euc-jp", JAPANESE),
    ("cp949", ["원심 펌프", "열교환기", "게이트 밸브", "압력계"]),
    ("gbk", [*RUSSIAN, "离心泵"]), ("cp949", [*RUSSIAN, "원심 펌프"]),
    ("koi8-r", RUSSIAN), ("cp866", RUSSIAN), ("cp1251", RUSSIAN),
    ("cp1251", [name.upper() for name in RUSSIAN]), ("cp1251", ["Кран"]), ("cp1251", ["БАК"]),
    ("cp1250", ["Pompa główna", "Zawór odcinający", "Wymiennik ciepła", "Sprężarka"]),
    ("cp1250", ["Čerpadlo", "Výměník tepla", "Uzavírací kohout", "Měřič průtoku", "Ohřívač"]),
    ("cp1253", ["Φυγοκεντρική αντλία", "Εναλλάκτης θερμότητας", "Βαλβίδα"]),
    ("cp1254", ["Isı değiştirici", "Basınç göstergesi", "Soğutucu", "Akış ölçer"]),
    ("cp850", GERMAN), ("cp1252", GERMAN),
    ("cp1252", ["Tromsø", "Genève", "Cañería", "Kühler", "São Paulo", "Ærø", "Crème"]),
    ("cp1252", [f"{word}\u00a0pump’s" for word in "feed oil gas main spare drain fire".split()]),
    *(("cp1252", [name]) for name in ("Oven 90°C", "Bend 90°", "Tank 5 m³", "Sieve 5 µm", "Kühler",
                                      "ü", "Pipe Ø50", "Pipe ½", "Owner’s pump", "Pump – spare")),
]


def tag_list(names, encoding):
    rows = [f"P-{number},{name}\n" for number, name in enumerate(names)]
    return "".join(["tag,class\n", *rows]).encode(encoding)


@pytest.mark.parametrize("encoding, names", LISTS)
def test_the_code_page_is_worked_out(rdl, encoding, names):
    load(rdl, tag_list(names, encoding))
    expected = {(f"P-{i}", name.replace("\u00a0", " ")) for i, name in enumerate(names)}
    assert Statements(rdl).members() == expected


def test_divided_evidence_is_refused_with_the_readings(rdl):
    path = rdl.write("a.csv", tag_list(["水泵"], "gbk"))
    message = rdl.fails("load", path)
    assert 'GBK gives "水泵"' in message and "--encoding" in message
    rdl("load", path, "--encoding", "GBK")
    assert Statements(rdl).members() == {("P-0", "水泵")}


def test_the_report_tells_a_guess_from_a_stated_encoding(rdl):
    path = rdl.write("a.csv", tag_list(RUSSIAN, "koi8-r"))
    assert "in KOI8-R (a guess" in rdl("load", path)
    assert "a guess" not in rdl("load", path, "--encoding", "KOI8-R")
