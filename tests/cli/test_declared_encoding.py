"""XML that declares ISO-8859-1 is read as the WHATWG Encoding Standard says."""
import pytest


def load(rdl, declared, text, *options):
    """Returns the warnings and the literal."""
    path = rdl.write("a.rdf", b'<?xml version="1.0" encoding="%s"?>\n'
                     b'<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">\n'
                     b'<r:Description r:about="urn:s"><r:value>%s</r:value></r:Description></r:RDF>'
                     % (declared, text))
    warnings = rdl.run("load", path, *options).err
    answer = rdl.json("query", "SELECT ?o { <urn:s> ?p ?o }")
    return warnings, answer["results"]["bindings"][0]["o"]["value"]


@pytest.mark.parametrize("declared", [b"ISO-8859-1", b"latin1"])
def test_bytes_of_windows_1252_are_read_so_with_a_warning(rdl, declared):
    warnings, value = load(rdl, declared, b"\xe9 \x96 5 \x80 \x81.")
    assert value == "é – 5 € \x81."
    assert "a.rdf:3: warning" in warnings and "windows-1252" in warnings


def test_true_latin_1_gets_no_warning(rdl):
    warnings, value = load(rdl, b"ISO-8859-1", b"\xe9 \xa4")
    assert value == "é ¤" and "warning" not in warnings


def test_an_encoding_that_the_user_names_is_kept(rdl):
    assert load(rdl, b"ISO-8859-1", b"a\x96b", "--encoding", "ISO-8859-1")[1] == "a\x96b"
