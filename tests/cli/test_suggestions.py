"""The library suggests options by their names in C, and the command shows them as its flags."""
import re

import pytest

TOKENS = re.compile(r"""//[^\n]*|/\*.*?\*/|'(?:\\.|[^'\\])+'|"((?:\\.|[^"\\])*)\"""", re.S)


def test_no_string_in_the_library_names_a_flag(root):
    flags = set(re.findall(r"`(--[a-z][a-z-]*)", (root / "docs/commands.md").read_text()))
    assert "--encoding" in flags
    named = [(path.name, flag) for path in (root / "src").rglob("*.[ch]")
             for string in TOKENS.findall(path.read_text())
             for flag in re.findall(r"--[a-z][a-z-]*", string) if flag in flags]
    assert named == []


@pytest.mark.parametrize("name, content, options, advice", [
    ("a.ttl", b'<urn:s> <urn:p> "\xe9" .', [], "name its encoding, as in --encoding windows-1252"),
    ("a.ttl", "<urn:g> { <urn:s> <urn:p> 1 }", ["--from", "turtle"], "as in --from trig"),
    ("a.nt", "<s> <urn:p> <urn:o> .", ["--from", "ntriples"], "as in --from turtle"),
    ("a.csv", "x,y\n1,2\n", [], 'hold, as in --rows tags --column A=tag'),
    ("a.csv", "tag,serial,installed\nP,1,03/04/2021\n", [], "dmy or mdy with --date-order"),
    ("a.csv", "tag,class\nP,Pump\n", ["--decimal", "dot"], "comma or point with --decimal")])
def test_the_command_names_its_flag(rdl, name, content, options, advice):
    assert advice in rdl.fails("load", rdl.write(name, content), *options)
