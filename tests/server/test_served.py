"""Only what the command table marks as served can be reached over HTTP."""

import os
import re
import subprocess

import pytest
from server import serving

FOLLOW = "follow-matches follow-broader stated"
LISTS = f"count limit {FOLLOW}"
AT = "at actual"
SERVED = {
    "graphs": "count limit", "stats": "stated", "unread": "count limit",
    "export": "to graph as at closure under model actual stated",
    "check": f"rule skip infer strict list format {LISTS}", "search": f"definitions {LISTS}",
    "show": f"limit {FOLLOW}", "tree": f"depth up {LISTS}", "common": LISTS,
    "is-subclass": FOLLOW, "is-instance": f"direct {AT} {FOLLOW}",
    "when": "follow-matches", "convert": "", "compare": "", "meets": f"cover {AT} {FOLLOW}",
    "values": f"property unit {AT} {LISTS}", "select": f"value min max class unit {AT} {LISTS}",
    "table": f"direct {AT} sort blank for descending filter format {LISTS}",
    "properties": f"for direct {LISTS}",
    "missing": f"class exact for direct summary things {LISTS}",
    "ranges": f"unit member {AT} {LISTS}",
    **dict.fromkeys(["subs", "supers", "trace"], f"direct {LISTS}"),
    "related": f"{AT} words {LISTS}",
    **dict.fromkeys(["history", "installed"], f"{AT} {LISTS}"),
    **dict.fromkeys(["instances", "types", "parts", "wholes", "connected"], f"direct {AT} {LISTS}"),
}


def test_exactly_these_commands_and_options_are_served(sample):
    with serving(sample) as server:
        listed = {row["command"]: set(row["options"]) for row in server.request("/api").json()}
        assert listed == {name: set(options.split()) for name, options in SERVED.items()}
        others = set(re.findall(r"^  ([a-z][a-z-]+)  ", sample("--help"), re.M)) - set(SERVED)
        assert {"load", "query", "backup"} <= others
        for command in others:
            assert server.api(command).status == 404, command


@pytest.mark.parametrize("words, offers_files", [
    ("load", True), ("diff a", True), ("subs", False), ("subs -o", True), ("subs --store", True),
    ("check --rules", True), ("check --rule", False), ("query --file", True)])
def test_file_names_are_completed_only_where_files_are_taken(build, words, offers_files):
    script = f"""source "$SCRIPT"; compopt() {{ echo "$@"; }}
        COMP_WORDS=(rdl {words} ''); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _rdl"""
    done = subprocess.run(["bash", "-c", script], capture_output=True, text=True,
                          env=os.environ | {"SCRIPT": str(build / "tools/rdl/rdl.bash")})
    assert (done.stdout, done.stderr) == ("" if offers_files else "+o default\n", "")
