"""/api, and the server's limits and guards."""

import contextlib
import re
import select
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import rdflib
from server import PATIENCE, reply_of, serving, wait_for

LIB = rdflib.Namespace("https://rdlstore.example/library/")
DM = rdflib.Namespace("http://rds.posccaesar.org/2008/02/OWL/ISO-15926-2_2003#")
ENDLESS = {"query": "ASK { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l "
                    "FILTER (CONCAT(STR(?c), STR(?f), STR(?i), STR(?l)) = 'never') }"}

# The arguments and options of one call of each command.
CALLS = {
    "graphs": ([], {}),
    "stats": ([], {}),
    "check": ([], {"list": "true"}),
    "search": (["pump"], {"definitions": "true"}),
    "show": (["P-101"], {}),
    "tree": (["Pump"], {"depth": 2}),
    "subs": (["Pump"], {}),
    "supers": (["Centrifugal pump"], {}),
    "instances": (["Pump"], {"at": "2020-06-01"}),
    "types": (["P-101"], {}),
    "is-subclass": (["Pump", "Centrifugal pump"], {}),
    "is-instance": (["P-101", "Pump"], {}),
    "common": (["Centrifugal pump", "Metering pump"], {}),
    "history": (["SN-1234"], {}),
    "installed": (["P-101"], {}),
    "parts": (["U-100"], {"direct": "true"}),
    "wholes": (["IMP-77"], {"at": "2020-06-01"}),
    "connected": (["V-101"], {}),
    "when": (["plant:P101First", "plant:P101Second"], {}),
    "convert": (["10 bar", "psi"], {}),
    "values": (["P-101"], {}),
    "related": (["P-101"], {}),
    "table": (["Pump"], {}),
    "unread": ([], {}),
    "properties": (["Model CP-80"], {}),
    "missing": ([], {}),
    "select": (["Design pressure"], {"min": "1 barg"}),
    "ranges": (["Model CP-80"], {"unit": "K"}),
    "compare": (["10 bar", "100 psi"], {}),
    "meets": (["Model PX-20", "Duty of PT-101"], {}),
    "trace": (["V-101"], {}),
}


@pytest.fixture(scope="module")
def plant(module_rdl, root):
    module_rdl("load", root / "refdata/library.ttl", root / "refdata/plant.ttl")
    module_rdl.load(":heater :warms :hall .")
    return module_rdl


@pytest.fixture(scope="module")
def server(plant):
    with serving(plant) as server:
        yield server


@pytest.fixture(scope="module")
def served(server):
    return {row["command"]: row["options"] for row in server.request("/api").json()}


def call(server, command, **more):
    things, options = CALLS.get(command, ([], {}))
    return server.api(command, **{"thing": things} | options | more)


def start_endless(server):
    """Returns once the server has worked on it for a while."""
    def ticks():
        return int(Path(f"/proc/{server.process.pid}/stat").read_text().rsplit(")")[-1].split()[11])

    before = ticks()
    connection = server.send("/sparql", ENDLESS)
    wait_for(lambda: ticks() > before + 5)
    return connection


def test_the_commands_that_read_are_served(served):
    assert set(served) == {*CALLS, "export"}


@pytest.mark.parametrize("command", CALLS)
def test_same_as_the_command_line(plant, server, command):
    things, options = CALLS[command]
    words = [f"--{name}" + f"={value}" * (value != "true") for name, value in options.items()]
    reply = call(server, command)
    assert (reply.status, reply.type) == (200, "application/json")
    assert reply.json() == plant.json(command, *things, *words, status=None) != []


def test_same_from_many_threads(server):
    alone = {command: call(server, command).text for command in [*CALLS, "export"]}
    commands = [*alone] * 4
    with ThreadPoolExecutor(8) as pool:
        texts = pool.map(lambda command: call(server, command).text, commands)
        assert list(texts) == [alone[command] for command in commands]


def test_links_lead_through_every_list(server, served):
    for command in (name for name, options in served.items() if "count" in options):
        whole = call(server, command).json()
        limit = len(whole) // 3 or 1
        pages = [call(server, command, limit=limit)]
        while link := pages[-1].headers["Link"]:
            query = re.fullmatch(r'<(\?.*)>; rel="next"', link)[1]
            pages.append(server.request(f"/api/{command}{query}"))
        assert [page.json() for page in pages] == [
            whole[start:start + limit] for start in range(0, len(whole), limit)], command
        assert call(server, command, count="true").json() == len(whole), command
        for offset in (len(whole), 2**63 - 2, 2**64 - 1):
            reply = call(server, command, offset=offset)
            assert reply.status == 400 and offset > len(whole) or reply.json() == [], command


def test_a_page_has_a_thousand_rows(rdl):
    rdl.load("".join(f":C{n} rdfs:subClassOf :Top ." for n in range(1001)))
    with serving(rdl) as server:
        reply = server.api("subs", thing="http://example.org/Top")
        assert len(reply.json()) == 1000 and "offset=1000>" in reply.headers["Link"]


def test_a_thing_as_turtle(server):
    reply = server.api("turtle", thing="P-101")
    graph = rdflib.Graph().parse(data=reply.text, format="turtle")
    assert reply.type == "text/turtle"
    tag = graph.value(None, rdflib.RDFS.label, rdflib.Literal("P-101"))
    assert list(graph.objects(tag, ~DM.hasClassified / DM.hasClassifier)) == [LIB.CentrifugalPump]
    shown = server.request("/api/show", {"thing": "P-101"}, {"Accept": "text/turtle"})
    assert shown.text == reply.text


def test_a_branch_as_turtle(plant, server):
    reply = server.api("export", under="Pump")
    assert (reply.type, reply.text) == ("text/turtle", plant("export", "--under", "Pump"))
    assert server.api("export", to="nquads").type == "application/n-quads"


@pytest.mark.parametrize("path, status", [
    ("show?thing=No+such+thing", 404), ("turtle?thing=No+such+thing", 404), ("nonsense", 404),
    ("show", 400), ("turtle", 400), ("show?thing=Pump&thing=Valve", 400), ("stats?thing=a", 400),
    ("subs?thing=Pump&colour=red", 400), ("subs?thing=Pump&limit=-1", 400),
    ("subs?thing=Pump&offset=x", 400), ("subs?thing=Pump&direct=maybe", 400),
    ("types?thing=P-101&at=yesterday", 400), ("show?thing=Pump%00", 400), ("export?to=pdf", 400),
    ("check?rule=nonsense", 400), ("search?" + "text=a&" * 100, 400)])
def test_errors(server, path, status):
    reply = server.request("/api/" + path)
    assert (reply.status, reply.type, list(reply.json())) == (status, "application/json", ["error"])


@pytest.mark.parametrize("value", ["", b"\xff\xfe", "-1e999 %s%n", "é" * 900], ids=range(4))
def test_any_parameter_may_be_nonsense(server, served, value):
    for command, options in served.items():
        things = CALLS.get(command, [[]])[0]
        changes = [{"thing": things[:n] + [value] + things[n + 1:]} for n in range(len(things))]
        for change in changes + [{option: value} for option in options]:
            reply = call(server, command, **change)
            assert reply.status in (200, 400, 404), (command, change, reply.text)
            assert command == "export" or reply.json() is not None


def test_nothing_writes_or_names_a_file(plant, server, served):
    before = plant.lines(), sorted(plant.folder.iterdir())
    for command in ("load", "unload", "drop", "retire", "backup", "verify", "diff", "serve"):
        assert server.api(command, thing="Pump").status == 404
    for command in served:
        for option in ("output", "store", "rules", "file"):
            assert "no parameter" in call(server, command, **{option: "x"}).json()["error"]
    for path in ("/store.rdl", "/../store.rdl", "/%2e%2e/store.rdl"):
        assert server.request(path).status == 404
    for method in ("POST", "PUT", "DELETE", "PATCH"):
        reply = server.request("/api/stats", method=method)
        assert (reply.status, reply.headers["Allow"]) == (405, "GET, HEAD, OPTIONS")
    assert (plant.lines(), sorted(plant.folder.iterdir())) == before


def test_head_has_no_body(server):
    head, get = (server.request("/api/stats", method=method) for method in ("HEAD", "GET"))
    assert (head.text, int(head.headers["Content-Length"])) == ("", len(get.text))


def test_a_load_shows_at_the_next_request(sample):
    with serving(sample, "--timeout", 0) as server, contextlib.closing(start_endless(server)):
        count = server.api("subs", thing="Pump", count="true").json()
        assert server.api("show", thing="Sludge mover").status == 404
        sample.load(f":New rdfs:label 'Sludge mover' ; rdfs:subClassOf <{LIB.Pump}> .")
        assert server.api("show", thing="Sludge mover").status == 200
        assert server.api("subs", thing="Pump", count="true").json() == count + 1
        assert server.query("ASK { ?s ?p 'Sludge mover' }").json()["boolean"]


def test_timeout(plant):
    with serving(plant, "--timeout", 0.000001) as server:
        for reply in (server.query(ENDLESS["query"]), server.api("check"), server.api("export")):
            assert reply.status == 503 and "timeout" in reply.text


def test_limits_of_rows_and_memory(plant):
    with serving(plant, "--rows", 5, "--memory", "4M") as server:
        assert server.query("SELECT * { ?s ?p ?o } LIMIT 5").status == 200
        assert server.query("SELECT * { ?s ?p ?o } LIMIT 6").status == 422
        assert server.query("CONSTRUCT WHERE { ?s ?p ?o }").status == 422
        assert server.request("/sparql").status == 200
        assert len(server.api("subs", thing="Pump").json()) == 5
        assert server.api("subs", thing="Pump", limit=6).status == 400
        reply = server.query("SELECT (COUNT(DISTINCT *) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }")
        assert reply.status == 422 and "memory" in reply.text


def test_limit_of_a_reply(server):
    reply = server.query(f"SELECT ?x {{ VALUES ?x {{ '{'x' * 100000}' }} ?s ?p ?o }}", "text/csv")
    assert reply.status == 422 and "64 MB" in reply.text


def test_limits_of_a_request(server):
    def post(body, **headers):
        headers["Content-Type"] = "application/sparql-query"
        return server.request("/sparql", (), headers, "POST", body).status

    most = b"ASK {}".ljust(1 << 20)
    assert post(most) == 200
    assert post(None, **{"Content-Length": len(most) + 1}) == 413
    assert post(iter([most, b" "])) == 413
    assert server.api("search", text="a " * 1024).status == 200
    assert server.api("search", text=["a " * 1024, "a"]).status == 414
    assert server.query("ASK {}".ljust(100 << 10)).status == 200
    assert server.query("ASK {}".ljust(129 << 10)).status == 414
    assert server.request("/", (), {"Padding": "x" * (129 << 10)}).status == 431


def test_limit_of_connections(plant):
    with serving(plant, "--connections", 2) as server:
        held = [server.connect() for _ in range(2)]
        reply = server.api("stats")
        assert reply.status == 503 and "2 connections" in reply.json()["error"]
        for connection in held:
            connection.request("GET", "/api/stats")
            assert reply_of(connection).status == 200
        wait_for(lambda: server.api("stats").status == 200)


def test_limit_of_queries_and_clients_that_leave(plant):
    with serving(plant, "--timeout", 0) as server:
        threads = Path(f"/proc/{server.process.pid}/task")
        idle = len(list(threads.iterdir()))
        clients = {client.sock: client for client in
                   (server.send("/sparql", ENDLESS) for _ in range(17))}
        [refused], _, _ = select.select(clients, [], [], PATIENCE)
        assert reply_of(clients.pop(refused)).status == 503
        for path in ("check", "export", "turtle?thing=Pump"):
            assert server.request("/api/" + path).status == 503, path
        assert server.api("show", thing="Pump").status == 200
        for client in clients.values():
            client.close()
        wait_for(lambda: len(list(threads.iterdir())) <= idle)
        assert server.query("ASK {}").status == 200


def test_a_slow_query_blocks_neither_others_nor_sigterm(plant):
    with serving(plant, "--timeout", 0) as server, contextlib.closing(server.connect()):
        slow = start_endless(server)
        assert server.query("ASK {}").status == server.api("check").status == 200
        assert not select.select([slow.sock], [], [], 0)[0]
        assert server.stop() == 0
        reply = reply_of(slow)
        assert reply.status == 503 and "stopping" in reply.text


def test_host(plant):
    own = ["localhost", "LOCALHOST:80", "127.0.0.1:1", "[::1]:8926", "rdl.example.org:443"]
    other = ["example.org", "localhost.example.org", "127.0.0.1.example.org", "localhost:80@a",
             "[localhost]", "[::1", "[::1]x", "", "a" * 300]
    with serving(plant, "--host", "rdl.example.org") as server:
        for path in ("/", "/api", "/sparql"):
            statuses = {host: server.request(path, (), {"Host": host}).status
                        for host in own + other}
            assert statuses == dict.fromkeys(own, 200) | dict.fromkeys(other, 403)


def test_listens_on_loopback_unless_told(plant, server):
    assert server.address[0] == "127.0.0.1"
    assert "--port" in plant.fails("serve", "--port", server.address[1])
    with serving(plant, "--bind", "127.0.0.2") as other:
        assert other.address[0] == "127.0.0.2" and other.api("stats").status == 200


@pytest.mark.parametrize("option", ["--port=65536", "--rows=0", "--connections=0", "--timeout=x"])
def test_bad_options(plant, option):
    assert option.split("=")[0] in plant.fails("serve", option)


@pytest.mark.parametrize("path", ["/", "/main.js", "/icon.svg", "/api", "/sparql", "/nothing"])
def test_every_reply_has_a_policy_and_is_not_shared(server, path):
    headers = server.request(path, (), {"Origin": "https://app.example"}).headers
    policy = headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and not re.search(r"unsafe|\*|http", policy)
    assert headers["X-Content-Type-Options"] == "nosniff"
    assert "Access-Control-Allow-Origin" not in headers


@pytest.mark.parametrize("allowed", ["https://app.example", "*"])
def test_cors(plant, allowed):
    with serving(plant, "--cors", allowed) as server:
        for origin in ("https://app.example", "https://app.example.org", "http://app.example"):
            get, preflight = (server.request("/sparql", (), {"Origin": origin}, method).headers
                              for method in ("GET", "OPTIONS"))
            expected = origin if allowed in (origin, "*") else None
            assert get["Access-Control-Allow-Origin"] == expected
            assert preflight["Access-Control-Allow-Origin"] == expected
            assert ("POST" in preflight.get("Access-Control-Allow-Methods", "")) == bool(expected)
