"""XML that fits the grammar of RDF/XML, but never uses the RDF namespace."""

ERROR = b'<Error xmlns="http://api.ex.org/err#"><Code>503</Code></Error>'


def test_it_loads_with_a_warning(rdl):
    assert "never uses the RDF namespace" in rdl.run("load", "-", input=ERROR).err
    assert "503" in rdl("export")


def test_it_replaces_a_graph_only_if_its_format_is_named(rdl):
    rdl("load", "-", input=b"<urn:a> <urn:b> <urn:kept> .")
    assert "never uses the RDF namespace" in rdl.fails("load", "-", "--replace", input=ERROR)
    assert "urn:kept" in rdl("export")
    rdl.run("load", "-", "--replace", "--from", "rdfxml", input=ERROR)
    assert "urn:kept" not in rdl("export")
