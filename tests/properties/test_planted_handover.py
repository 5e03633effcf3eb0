"""The handover of the benchmark at a small size: all that is planted is found, and nothing else."""

from rdlbench.sections.handover import QUESTIONS, ask, write
from rdlbench.store import Store
from rdlbench.workload.handover import Fault


def test_planted_faults_and_gaps_are_found_and_no_others(rdl):
    handover, files = write(rdl.folder, tags=400, seed=1)
    assert {fault for fault, _, _ in handover.faults} == set(Fault)
    assert handover.missing
    store = Store(rdl.program, rdl.folder / "planted.rdl")
    store.run("load", *files)
    for question in QUESTIONS:
        ask(store, question, handover)
