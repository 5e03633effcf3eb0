"""The class browser, in headless Chromium."""

import contextlib
import os
import re
import shutil
from urllib.parse import quote

import pytest
import rdflib
from deliveries import load_delivery
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys
from server import serving, wait_for

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage"]
LIB = rdflib.Namespace("https://rdlstore.example/library/")
MARKUP = "<img src=x onerror=alert(1)><b>Bold</b> &amp;"
CHILDREN = 3000
ODDITIES = f"""
@prefix lib: <{LIB}> .
@prefix plant: <https://rdlstore.example/plant/> .
:Marked rdfs:label "{MARKUP}" ; rdfs:subClassOf lib:Pump ; skos:altLabel "{MARKUP}!" ;
    skos:definition "A <CENTRIFUGAL PUMP>, no <UNHEARD OF>. <script>alert(1)</script>" ;
    rdfs:comment "{MARKUP}?" ; :note "{MARKUP}" ; rdfs:seeAlso <javascript:alert(2)> .
<javascript:alert(2)> rdfs:label "Scripted" ; rdfs:subClassOf :Marked .
:Long rdfs:label "{'Long' * 60}" ; rdfs:subClassOf :Marked .
:Hot a dm:MaterializedPhysicalObject, plant:ModelCP80 ; rdfs:label "Too hot" .
[] a tpl:IndividualHasIndirectPropertyWithValue ; tpl:hasPossessor :Hot ;
    tpl:hasIndirectPropertyType lib:OperatingTemperature ;
    tpl:valPropertyValue 130 ; tpl:hasScale <urn:rdlstore:unit:degreeCelsius> .
"""
PAGES = ["", "thing/Pump", "thing/P-101?at=2020-06-01", "thing/Design pressure", "search/pump",
         "thing/" + "Long" * 60, "findings", "query", "unread", "missing"]


class Browser:
    def __init__(self, driver):
        self.driver = driver
        self.script = driver.execute_script

    def emulate(self, width=1280, scheme="light"):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False})
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "features": [{"name": "prefers-color-scheme", "value": scheme}]})

    def open(self, server, page=""):
        """Loads it afresh, as someone does who was sent its address."""
        self.driver.get("about:blank")
        self.driver.get(f"{server.url}#/{page}")
        self.find("main:not([aria-busy]) h1")

    def go(self, page):
        self.script("document.querySelector('h1').remove(); location.hash = arguments[0]",
                    "#/" + page)
        self.find("main:not([aria-busy]) h1")

    def find(self, selector):
        return wait_for(lambda: self.driver.find_elements("css selector", selector))[0]

    def follow(self, text):
        wait_for(lambda: self.driver.find_elements("link text", text))[0].click()

    def texts(self, selector):
        return self.script("return [...document.querySelectorAll(arguments[0])]"
                           ".map((element) => element.textContent)", selector)

    def shows(self, selector, text):
        wait_for(lambda: any(text in each for each in self.texts(selector)))

    def is_at(self, title):
        wait_for(lambda: self.texts("h1") == [title])

    def press(self, *keys):
        self.driver.switch_to.active_element.send_keys(*keys)

    def focused(self):
        return self.script("return document.activeElement.ariaLabel")

    def errors(self):
        return [entry["message"] for entry in self.driver.get_log("browser")
                if entry["level"] == "SEVERE"]


@pytest.fixture(scope="module")
def chromium(unsanitized):
    options = webdriver.ChromeOptions()
    options.binary_location, driver = shutil.which("chromium") or "", shutil.which("chromedriver")
    if not (options.binary_location and driver):
        pytest.skip("needs chromium and chromedriver")
    for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service(driver), options=options) as driver:
        yield Browser(driver)


@pytest.fixture
def browser(chromium):
    """Chromium logs a breach of the Content-Security-Policy as an error too."""
    chromium.errors()
    chromium.emulate()
    yield chromium
    assert chromium.errors() == []


@pytest.fixture(scope="module")
def plant(unsanitized, module_rdl, root):
    module_rdl("load", root / "refdata/library.ttl", root / "refdata/plant.ttl",
               module_rdl.turtle(ODDITIES))
    with serving(module_rdl) as server:
        yield server


@pytest.fixture
def serve(browser, rdl):
    """Serves the test's own store. The page is left first, or it would log failed requests."""
    with contextlib.ExitStack() as stack:
        yield lambda: stack.enter_context(serving(rdl))
        browser.driver.get("about:blank")


def test_what_a_class_should_have(browser, rdl, serve):
    rdl.load("""
        @prefix cfihos: <urn:rdlstore:cfihos:> .
        :Fan rdfs:label "Fan" ; cfihos:tagProperty :Flow ; cfihos:equipmentProperty :Coat .
        :Flow rdfs:label "Flow" . :Coat rdfs:label "Coat" ; cfihos:picklist :Coats .
        :Zinc a :Coats ; rdfs:label "zinc" .""")
    browser.open(serve(), "thing/Fan")
    browser.shows("#expected", "Flow")
    browser.find("#purpose option[value=equipment]").click()
    wait_for(lambda: browser.texts("#expected a") == ["Coat", "Fan"])
    browser.follow("Coat")
    browser.shows("dd", "zinc")


def test_the_parts_of_a_class_and_the_concepts_of_a_scheme(browser, rdl, serve):
    rdl.load("""
        :Fan rdfs:label "Fan" . :Big rdfs:label "Big fan" ; rdfs:subClassOf :Fan .
        [] a dm:ClassOfAssemblyOfIndividual ; dm:hasClassOfWhole :Fan ; dm:hasClassOfPart :Blade ;
            dm:hasEnd2Cardinality [ dm:hasMinimumCardinality 3 ] .
        :Papers skos:hasTopConcept :Diagram .
        :Loop a skos:Concept ; rdfs:label "Loop" ; skos:broader :Diagram .""")
    browser.open(serve(), "thing/Big fan")
    browser.shows("main tr", "3 or moreinherited from Fan")
    browser.go("thing/Loop")
    browser.shows("#tree .concept .concept[aria-selected]", "Loop")


def test_search_as_you_type(browser, plant):
    browser.open(plant)
    browser.press("/")
    browser.press("centri pu")
    browser.shows("#matches li:first-child", "Centrifugal pump")
    browser.press(Keys.ENTER)
    browser.is_at("Centrifugal pump")
    browser.press("/")
    browser.press("tops up")
    wait_for(lambda: browser.find("#matches").text == "Search definitions too")
    browser.press(Keys.DOWN, Keys.ENTER)
    browser.shows("main td", "P-103")


def test_a_tree_with_thousands_of_children_by_keyboard(browser, rdl, serve):
    rdl.load(":Top rdfs:label 'Top' . :Wide rdfs:label 'Wide' ; rdfs:subClassOf :Top ." + "".join(
        f":C{n} rdfs:label 'Kind {n:04}' ; rdfs:subClassOf :Wide ." for n in range(CHILDREN)))
    browser.open(serve())
    browser.shows("#tree .count", "3,000")
    assert browser.texts("#tree .name") == ["Top", "Wide"]
    browser.find("nav a:last-child").send_keys(Keys.TAB)
    browser.press(Keys.DOWN)
    browser.press(Keys.RIGHT)
    browser.find("#tree .more")
    first = len(browser.texts("#tree .name")) - 3
    assert first < CHILDREN / 10
    browser.press(Keys.END)
    browser.press(Keys.ENTER)
    wait_for(lambda: browser.focused() == f"Kind {first:04}")
    browser.press(Keys.ENTER)
    browser.is_at(f"Kind {first:04}")
    browser.press(Keys.LEFT)
    browser.press(Keys.LEFT)
    assert browser.focused() == "Wide" and not browser.find("#tree .more").is_displayed()

    browser.press(Keys.ENTER)
    browser.is_at("Wide")
    shown = len(browser.texts(".chips a"))
    browser.script("arguments[0].click(); arguments[0].click()", browser.find(".chips + button"))
    wait_for(lambda: len(browser.texts(".chips a")) > shown)
    browser.find(".chips + button").click()
    browser.shows(".chips a", f"Kind {3 * shown - 1:04}")
    assert browser.texts(".chips a") == [f"Kind {n:04}" for n in range(3 * shown)]


def test_the_page_of_a_class(browser, plant):
    browser.open(plant, "thing/" + quote(LIB.CentrifugalPump, safe=""))
    browser.shows("#tree [aria-selected] > .row", "Centrifugal pump")
    assert browser.texts(".definition")[0] and browser.texts(".diagram .focus title") == [
        "Centrifugal pump"]
    assert {"Pump", "Dynamic pump", "Overhung pump"} <= set(browser.texts(".diagram a title"))
    assert {"P-101", "SN-1234"} <= set(browser.texts(".chips a"))
    browser.shows(".facts", "Originthe default graph")
    browser.find(".diagram a[href$='DynamicPump']").click()
    browser.is_at("Dynamic pump")
    browser.driver.back()
    browser.is_at("Centrifugal pump")


def test_download_of_a_branch(browser, plant, tmp_path):
    browser.driver.execute_cdp_cmd("Browser.setDownloadBehavior",
                                   {"behavior": "allow", "downloadPath": str(tmp_path)})
    browser.open(plant, "thing/Dynamic pump")
    browser.follow("Branch as Turtle")
    path = tmp_path / "Dynamic-pump-branch.ttl"
    wait_for(lambda: path.exists() and path.stat().st_size)
    subjects = set(rdflib.Graph().parse(path).subjects())
    assert LIB.EndSuctionPump in subjects and LIB.ControlValve not in subjects


def test_timeline_and_date(browser, plant):
    browser.open(plant, "thing/P-101?at=2020-06-01")
    browser.shows("#state .chips", "SN-1234")
    browser.shows(".caption", "SN-12342019-04-01 to 2021-03-15")
    old, new = (bar.rect for bar in browser.driver.find_elements("css selector",
                                                                 ".installation .surely"))
    assert old["x"] < browser.find(".chosen").rect["x"] < new["x"]
    assert old["x"] + old["width"] == pytest.approx(new["x"], abs=3)
    browser.script("arguments[0].value = '2022-01-01';"
                   "arguments[0].dispatchEvent(new Event('change'))", browser.find("#at"))
    browser.shows("#state .chips", "SN-2345")
    assert "SN-1234" not in browser.texts("#state a")
    assert browser.driver.current_url.endswith("?at=2022-01-01")
    browser.go("thing/SN-1234?at=2024-01-01")
    browser.shows("#state .chips", "P-102")


@pytest.mark.parametrize("page, celsius", [("SN-1234?at=2020-06-01", 35), ("Too hot", 130)])
def test_a_value_against_its_range(browser, plant, page, celsius):
    browser.open(plant, "thing/" + page)
    allowed, value = browser.find(".gauge .allowed").rect, browser.find(".gauge .value").rect
    place = (value["x"] + value["width"] / 2 - allowed["x"]) / allowed["width"]
    assert -10 + 120 * place == pytest.approx(celsius, abs=2)
    assert browser.texts(".amount .error") == ["out of range"] * (celsius > 110)


def test_findings(browser, plant, module_rdl):
    findings = module_rdl.json("check", status=None)
    errors = [row["message"] for row in findings if row["severity"] == "error"]
    browser.open(plant, "findings")
    assert browser.texts("td:last-child") == [row["message"] for row in findings]
    browser.find("[aria-label=Severity]").send_keys("e")
    assert 0 < len(errors) < len(findings) and browser.texts("td:last-child") == errors
    browser.driver.refresh()
    wait_for(lambda: browser.texts("td:last-child") == errors)
    rule = findings[-1]["rule"]
    browser.go(f"findings?rule={rule}")
    assert set(browser.texts("td:first-child")) == {rule}
    browser.find("[aria-label=Filter]").send_keys("SCRIPTED")
    assert browser.texts("td a") == ["Scripted"]
    browser.follow("Scripted")
    browser.is_at("Scripted")


def test_unread(browser, rdl, serve):
    rdl.load(f""":a rdfs:label "{MARKUP}" ; :feeds :b, :c ; rdfs:seeAlso :d .""")
    browser.open(serve(), "unread")
    assert browser.texts("main h2") == ["What may matter", "Annotations"]
    assert browser.texts("td:first-child") == ["2", "1"]
    browser.follow(MARKUP)
    browser.is_at(MARKUP)


def test_every_example_gives_rows(browser, sample, serve):
    browser.open(serve(), "query")
    examples = browser.driver.find_elements("css selector", ".examples button")
    assert examples
    for example in examples:
        example.click()
        browser.find("#results:not([aria-busy])")
        assert browser.texts("#results tbody tr"), example.text


def test_a_query_by_keyboard_and_its_error(browser, plant):
    browser.open(plant, "query?query=" + quote("ASK { plant:P101 a lib:Pump }"))
    browser.find("#sparql").send_keys(Keys.CONTROL, Keys.ENTER)
    browser.shows("#results", "Yes.")
    browser.find("#sparql").send_keys(" }", Keys.CONTROL, Keys.ENTER)
    browser.shows("#results [role=alert]", "^")
    assert ["400" in error for error in browser.errors()] == [True]


def test_an_unknown_name(browser, plant):
    browser.open(plant, "thing/Centrifugal pum")
    assert "Centrifugal pump" in browser.texts("main td a")
    assert ["404" in error for error in browser.errors()] == [True]


def test_text_stays_text_and_references_are_links(browser, plant):
    def is_inert():
        return not browser.texts("b, body script, img:not(.brand img), "
                                 "a:not([href^='#/'], [href^=api], [href^='http://'])")

    browser.open(plant)
    browser.find("#search").send_keys("<img")
    browser.shows("#matches", MARKUP)
    assert is_inert()
    browser.press(Keys.ENTER)
    browser.is_at(MARKUP)
    browser.shows("#tree .name", MARKUP)
    browser.shows(".definition", "no <UNHEARD OF>. <script>alert(1)</script>")
    assert browser.texts(".definition a") == ["CENTRIFUGAL PUMP"] and is_inert()
    assert MARKUP + "?" in browser.texts(".facts dd")
    assert browser.texts("main a[href^=http]") == ["http://example.org/Marked"]
    browser.follow("CENTRIFUGAL PUMP")
    browser.is_at("Centrifugal pump")
    browser.go("thing/Scripted")
    assert "javascript:alert(2)" in browser.texts("code") and not browser.texts("code a")
    for page in ("findings", "search/" + quote(MARKUP, safe=""),
                 "query?query=" + quote("SELECT * { <http://example.org/Marked> ?p ?o }")):
        assert is_inert()
        browser.go(page)
    browser.find("#run").click()
    browser.shows("#results td", MARKUP)
    assert is_inert()


def test_a_narrow_screen(browser, plant):
    browser.emulate(width=360)
    browser.open(plant, "thing/Valve")
    for page in PAGES:
        browser.go(page)
        assert browser.script("return [...document.querySelectorAll('html, header, main')]"
                              ".every((box) => box.scrollWidth <= 360)"), page
    browser.go("thing/" + quote(LIB.Pump, safe=""))
    assert not browser.find("#tree").is_displayed()
    browser.shows("#tree [aria-selected] > .row .name", "Pump")
    browser.find("#toggle").click()
    browser.find("#tree [aria-selected] > .row .name").click()
    wait_for(browser.find("main").is_displayed)


def test_from_the_share_that_is_complete_down_to_a_tag(browser, rdl, serve):
    load_delivery(rdl)
    browser.open(serve())
    browser.follow("Missing")
    browser.shows(".figures dd", "38.4%")
    browser.shows(".caution", "1 thing has no known class")
    assert browser.script("return [...document.querySelectorAll('progress')]"
                          ".map((bar) => [bar.value, bar.max])") == [[2, 6], [2, 6], [1, 1]]
    browser.follow("blower")
    browser.is_at("blower")
    assert browser.texts("main td:first-child") == ["K-1", "K-2"]
    browser.follow("K-1")
    browser.is_at("K-1")
    assert browser.texts("main td") == ["fluid TBC", "blower"]


def test_light_and_dark(browser, plant):
    browser.open(plant, "thing/Pump")
    for scheme in ("light", "dark"):
        browser.emulate(scheme=scheme)
        ground, text = (sum(map(int, re.findall(r"\d+", browser.find("body").value_of_css_property(
            name))[:3])) / 3 for name in ("background-color", "color"))
        assert (ground - text if scheme == "light" else text - ground) > 150


def test_plm(browser, rdl, serve, shared):
    rdl("load", *(shared / f"data/pca-plm/{name}.ttl"
                  for name in ("ido-core", "plm-core", "plm-equipment", "plm-uom")))
    browser.open(serve(), "thing/rdl:PCA_100004123")
    browser.shows("#tree [aria-selected] > .row", "Transmitter")
    browser.find(".diagram a[href$=PCA_100005947]").click()
    browser.is_at("Instrumentation And Control Equipment")
    assert "Transmitter" in browser.texts(".chips a")
    browser.go("findings")
    assert browser.texts("td a")


def test_cfihos(browser, rdl, serve, shared):
    rdl("load", shared / "data/cfihos/CORE-CFIHOS-V2.0-excel-FINAL.xlsx")
    browser.open(serve())
    browser.find("#search").send_keys("CFIHOS-30000521", Keys.ENTER)
    browser.is_at("centrifugal pump")
    browser.shows("#tree [aria-selected] > .row", "centrifugal pump")
    assert "pump" in browser.texts(".diagram a title")


def test_the_table_of_members_is_sorted_filtered_and_downloaded(browser, rdl):
    rdl.load(':Pump rdfs:subClassOf :Machine ; rdfs:label "Pump" .' + "".join(
        f':p{n} a :Pump ; rdfs:label "P-{n}" ; rdfs:comment "{MARKUP if n == 7 else "Plain"}" .'
        for n in range(1, 61)))

    def click(key):
        browser.find(f'.members:not([aria-busy]) [data-key="{key}"]').click()

    def lists(numbers):
        wait_for(lambda: browser.texts(".members td:first-child") == [f"P-{n}" for n in numbers])

    with serving(rdl) as server:
        browser.open(server, "thing/Machine")
        click("sort Tag")
        lists(range(1, 51))
        click("Next")
        lists(range(51, 61))
        click("sort Tag")
        lists(range(60, 10, -1))
        browser.find('[aria-label="Filter the rows"]').send_keys("bold")
        lists([7])
        assert browser.texts(".members td") == ["P-7", "Pump", MARKUP]
        link = browser.find('a[download$=".csv"]').get_dom_attribute("href")
        assert server.request("/" + link).text == f'Tag,Class,Description\nP-7,Pump,"{MARKUP}"\n'


def test_a_plan_is_marked_and_drawn_hollow(browser, rdl, serve):
    rdl.load(""":tag a dm:FunctionalPhysicalObject . :old a dm:MaterializedPhysicalObject .
        :offer a dm:MaterializedPhysicalObject .
        :real lis:temporalPartOf :tag, :old ; lis:hasBeginning "2020-01-01" .
        :plan lis:temporalPartOf :tag, :offer ; lis:hasBeginning "2022-01-01" .
        [] a dm:LifecycleStage, :Proposed ; dm:hasInterest :plan ; dm:hasInterested :Buyer .""")
    browser.open(serve(), "thing/tag?at=2022-03-01")
    browser.shows("dd", ":Proposed, according to :Buyer")
    assert ["planned" in text for text in browser.texts(".caption")] == [False, True]
    assert len(browser.texts(".lane .planned")) == len(browser.texts(".lane .surely")) == 1
    assert browser.texts("#state .chips li") == [":old", ":offer planned"]
