"""A mix of SPARQL queries, beside the peers that have the whole language."""

from statistics import geometric_mean

from ..bench import Bench
from ..errors import WrongAnswer, expect
from ..peers.peer import Answer
from ..process import run
from ..report import Table, duration, times
from ..workload.sparql import Query, query_mix

_CAPTION = (
    "Each is the mean of warm runs inside one process, with results as CSV. rdl's includes parsing "
    "and planning. In brackets is a peer's time as a multiple of rdl's, where their answers agree."
)


def _answer(bench: Bench, query: Query) -> Answer:
    store = bench.loaded(bench.library).store
    output = run([bench.rdl.with_name("rdl-api-bench"), store.path, query.text,
                  str(query.warm_ups), str(query.repeats)])
    return Answer.of_csv(output.stdout, float(output.stderr) / 1e6)


def measure(bench: Bench) -> Table:
    queries = query_mix(bench.library, bench.runs)
    ours = [_answer(bench, query) for query in queries]
    expect("subclasses by SPARQL", ours[0].rows == [str(bench.library.branch.subclasses)], True)
    results = {peer.title: result.answers for peer in bench.peers
               if peer.takes_mix and (result := bench.peer_result(peer))}
    ratios: dict[str, list[float]] = {title: [] for title in results}
    rows = []
    for index, (query, answer) in enumerate(zip(queries, ours)):
        rows.append([query.title, f"{len(answer.rows):,}", duration(answer.seconds)])
        if results and all(answers[index].rows != answer.rows for answers in results.values()):
            raise WrongAnswer(f"no peer agrees on: {query.text}")
        for title, answers in results.items():
            if answers[index].rows != answer.rows:
                rows[-1].append("another answer")
                continue
            ratios[title].append(answers[index].seconds / answer.seconds)
            rows[-1].append(f"{duration(answers[index].seconds)} ({times(ratios[title][-1])})")
    means = [times(geometric_mean(each)) if each else "" for each in ratios.values()]
    rows.append(["geometric mean", "", "", *means])
    return Table("SPARQL", _CAPTION, ["", "rows", "rdl", *results], rows)
