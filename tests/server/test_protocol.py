"""/sparql: the W3C protocol suite, and the clients that people use."""

import io
import json
import subprocess
from urllib.parse import unquote, urlparse

import pytest
import rdflib
import SPARQLWrapper
from rdflib.compare import isomorphic
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from rdflib.query import Result
from server import reply_of, serving

MF = rdflib.Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
UT = rdflib.Namespace("http://www.w3.org/2009/sparql/tests/test-update#")
HT = rdflib.Namespace("http://www.w3.org/2011/http#")
CNT = rdflib.Namespace("http://www.w3.org/2011/content#")
SD = rdflib.Namespace("http://www.w3.org/ns/sparql-service-description#")
EX = rdflib.Namespace("http://example.org/")

CASES = 34
RESULTS = {"application/sparql-results+json": "json", "application/sparql-results+xml": "xml",
           "text/csv": "csv", "text/tab-separated-values": "tsv"}
GRAPHS = {"text/turtle": "turtle", "application/n-triples": "nt", "application/rdf+xml": "xml",
          "application/n-quads": "nquads", "application/trig": "trig"}

LABEL = 'Kreiselpumpe "größe 1", <a&b>'
SELECT = f"SELECT ?label {{ <{EX.Pump}> <{rdflib.RDFS.label}> ?label }}"
CONSTRUCT = f"CONSTRUCT WHERE {{ <{EX.Pump}> <{rdflib.RDFS.label}> ?label }}"
INFERRED = f"ASK {{ <{EX.P1}> a <{EX.Machine}> }}"


@pytest.fixture(scope="module")
def server(module_rdl):
    module_rdl.load(f":Pump rdfs:label '{LABEL}' ; rdfs:subClassOf :Machine . :P1 a :Pump .")
    for name in "ab":
        module_rdl.load(f":{name} :in '{name}' .", "--graph", EX[name])
    with serving(module_rdl) as server:
        yield server


def graph_in(reply):
    dataset = rdflib.ConjunctiveGraph()
    dataset.parse(data=reply.text, format=GRAPHS[reply.type])
    return rdflib.Graph() + dataset


def column(reply):
    rows = Result.parse(io.BytesIO(reply.text.encode()), format=RESULTS[reply.type])
    return sorted(str(row[0]) for row in rows)


def replay(server, manifest, request):
    """Returns the reply, and whether the request was an update."""
    fields = manifest.items(manifest.value(request, HT.headers))
    headers = {str(manifest.value(field, HT.fieldName)): str(manifest.value(field, HT.fieldValue))
               for field in fields}
    body = manifest.value(request, HT.body)
    text = manifest.value(body, CNT.chars) if body else ""
    reply = server.request(
        str(manifest.value(request, HT.absolutePath)), (), headers,
        str(manifest.value(request, HT.methodName)),
        text.encode(manifest.value(body, CNT.characterEncoding)) if body else None)
    return reply, "update=" in text or "application/sparql-update" in str(headers)


def meets(reply, expected):
    classes = {str(status.identifier)[-3] for status in expected[MF.expectedStatus]}
    form, truth = expected.value(MF.expectedFormat), expected.value(MF.expectedBoolean)
    return (str(reply.status)[0] in classes
            and (form is None or reply.type in (GRAPHS if str(form) == "RDF" else RESULTS))
            and (truth is None or reply.json()["boolean"] == truth.value))


@pytest.fixture(scope="module")
def w3c(shared, tmp_path_factory, module_rdl):
    """Gives the manifest, a server of its data, and a test of whether the data is unchanged."""
    rdl = type(module_rdl)(tmp_path_factory.mktemp("w3c"))
    manifest = rdflib.Graph().parse(shared / "w3c/sparql/sparql11/protocol/manifest.ttl")
    for file, name in {(file, manifest.value(data, rdflib.RDFS.label))
                       for data, file in manifest.subject_objects(UT.graph)}:
        rdl("load", unquote(urlparse(file).path), "--graph", name)
    before = rdl.lines()
    with serving(rdl) as server:
        yield manifest, server, lambda: rdl.lines() == before


@pytest.mark.parametrize("number", range(CASES))
def test_w3c_case(w3c, number):
    manifest, server, is_unchanged = w3c
    cases = list(manifest.items(next(manifest.objects(None, MF.entries))))
    assert len(cases) == CASES
    name = cases[number].split("#")[-1]
    requests = manifest.value(manifest.value(cases[number], MF.action), HT.requests)
    for index, request in enumerate(manifest.items(requests)):
        reply, is_update = replay(server, manifest, request)
        if name.startswith("update"):
            assert reply.status == 403 if is_update else index, name
        else:
            expected = manifest.resource(manifest.value(request, HT.resp))
            assert meets(reply, expected), (name, reply.status, reply.text)
    assert is_unchanged()


@pytest.mark.parametrize("accept", GRAPHS)
def test_service_description(server, accept):
    graph = graph_in(server.request("/sparql", (), {"Accept": accept}))
    service = graph.value(None, rdflib.RDF.type, SD.Service)
    assert str(graph.value(service, SD.endpoint)) == server.url + "sparql"
    assert list(graph.objects(service, SD.supportedLanguage)) == [SD.SPARQL11Query]
    assert len(set(graph.objects(service, SD.resultFormat))) == len(RESULTS | GRAPHS)


def test_the_description_of_the_endpoint_that_infers(server):
    simple = rdflib.URIRef("http://www.w3.org/ns/entailment/Simple")
    for infer, suffix, regimes in [("true", "?infer=true", []), ("false", "", [simple])]:
        graph = graph_in(server.request("/sparql", {"infer": infer}))
        assert list(map(str, graph.objects(None, SD.endpoint))) == [server.url + "sparql" + suffix]
        assert list(graph.objects(None, SD.defaultEntailmentRegime)) == regimes
    assert server.request("/sparql", {"infer": "perhaps"}).status == 400
    assert server.request("/sparql", {"infer": "true", "qeury": "ASK {}"}).status == 400


@pytest.mark.parametrize("lines, expected", [
    (["image/png", "text/csv"], "text/csv"),
    (["text/csv;q=0.2", "application/xml;q=0.9", "image/png"], "application/xml"),
    (["text/*", "text/csv;q=0"], "text/tab-separated-values"),
    (["", "text/csv"], "text/csv"),
])
def test_accept_on_several_lines(server, lines, expected):
    connection = server.connect()
    connection.putrequest("GET", "/sparql?query=ASK%7B%7D")
    for line in lines:
        connection.putheader("accept", line)
    connection.endheaders()
    assert reply_of(connection).type == expected


def test_the_endpoint_is_named_as_a_proxy_shows_it(server):
    reply = server.request("/sparql", (), {"Host": "localhost", "X-Forwarded-Proto": "https"})
    assert (None, SD.endpoint, rdflib.URIRef("https://localhost/sparql")) in graph_in(reply)


@pytest.mark.parametrize("accept", RESULTS)
def test_formats_of_solutions(server, accept):
    reply = server.query(SELECT, accept)
    assert (reply.type, column(reply)) == (accept, [LABEL])
    assert "Accept" in reply.headers["Vary"]


@pytest.mark.parametrize("accept", GRAPHS)
def test_formats_of_graphs(server, accept):
    reply = server.query(CONSTRUCT, accept)
    assert reply.type == accept
    assert set(graph_in(reply)) == {(EX.Pump, rdflib.RDFS.label, rdflib.Literal(LABEL))}


@pytest.mark.parametrize("accept, chosen", [
    ("", "application/sparql-results+json"),
    ("*/*;q=0.1, text/csv", "text/csv"),
    ("text/csv;q=0.5, application/sparql-results+xml; q=0.9", "application/sparql-results+xml"),
    ("text/*, text/csv;q=0", "text/tab-separated-values"),
    ("TEXT/CSV; charset=utf-8", "text/csv"),
    ("text/csv;Q=0.1, text/tab-separated-values;q=0.2", "text/tab-separated-values"),
    ("image/png", None), ("text/turtle", None), ("*/*;q=0", None)])
def test_negotiation(server, accept, chosen):
    reply = server.query(SELECT, accept)
    assert (reply.status, reply.type) == ((200, chosen) if chosen else (406, "text/plain"))


@pytest.mark.parametrize("default, named, merged, apart", [
    ([], [], "ab", "ab"), ([""], [""], "ab", "ab"), ([EX.a], [], "a", ""), ([], [EX.b], "", "b"),
    ([EX.a, EX.b], [EX.a], "ab", "a"), (["", EX.a], ["", EX.b], "a", "b"), ([EX.none], [], "", "")])
def test_dataset_parameters(server, default, named, merged, apart):
    dataset = {"default-graph-uri": default, "named-graph-uri": named}
    pattern = f"{{ ?s <{EX['in']}> ?o }}"
    assert column(server.query(f"SELECT ?o {pattern}", **dataset)) == list(merged)
    assert column(server.query(f"SELECT ?o {{ GRAPH ?g {pattern} }}", **dataset)) == list(apart)


def test_dataset_parameters_override_from(server):
    text = f"SELECT ?o FROM <{EX.a}> {{ ?s ?p ?o }}"
    assert column(server.query(text)) == ["a"]
    assert column(server.query(text, **{"default-graph-uri": EX.b})) == ["b"]


def test_infer(server):
    assert [server.query(INFERRED, **given).json()["boolean"]
            for given in ({}, {"infer": "false"}, {"infer": "true"})] == [False, False, True]
    assert server.query(INFERRED, infer="maybe").status == 400


@pytest.mark.parametrize("text", ["", "SELECT {", "ASK {}\0", b"ASK { ?s ?p '\xff' }", "CLEAR ALL",
                                  "ASK " + "{" * 20000])
def test_a_bad_query_gets_a_message(server, text):
    reply = server.query(text)
    assert reply.status in (400, 422) and reply.type == "text/plain" and reply.text.strip()


@pytest.mark.parametrize("options", [
    ["--get", "--data-urlencode", f"query={SELECT}"],
    ["--data-urlencode", f"query={SELECT}"],
    ["--http1.0", "--data-urlencode", f"query={SELECT}"],
    ["-H", "Content-Type: application/sparql-query", "-H", "Transfer-Encoding: chunked",
     "--data-binary", SELECT]])
def test_curl(server, options):
    out = subprocess.check_output(["curl", "-sSf", "--noproxy", "*", *options,
                                   server.url + "sparql"], timeout=60)
    assert json.loads(out)["results"]["bindings"][0]["label"]["value"] == LABEL


@pytest.mark.parametrize("method, encoding", [("GET", "urlencoded"), ("POST", "urlencoded"),
                                              ("POST", "postdirectly")])
def test_sparqlwrapper(server, method, encoding):
    client = SPARQLWrapper.SPARQLWrapper(server.url + "sparql")
    client.setMethod(method)
    client.setRequestMethod(encoding)
    client.addParameter("infer", "true")

    def ask(text, form):
        client.setQuery(text)
        client.setReturnFormat(form)
        return client.queryAndConvert()

    assert ask(INFERRED, "json")["boolean"] is True
    assert ask(SELECT, "xml").getElementsByTagName("literal")[0].firstChild.data == LABEL
    assert isomorphic(rdflib.Graph() + ask(CONSTRUCT, "xml"), graph_in(server.query(CONSTRUCT)))
    with pytest.raises(SPARQLWrapper.SPARQLExceptions.QueryBadFormed):
        ask("SELECT {", "json")


@pytest.mark.parametrize("method", ["GET", "POST", "POST_FORM"])
def test_rdflib(server, method):
    store = SPARQLStore(server.url + "sparql", method=method)
    assert [str(row.label) for row in store.query(SELECT)] == [LABEL]
    assert set(rdflib.Graph(store, EX.a)) == {(EX.a, EX["in"], rdflib.Literal("a"))}
