"""The host notices when a search on the board answers wrongly."""

import pytest

from bitwave_host.device.targets import Target
from bitwave_host.errors import Disagreement
from bitwave_host.jobs.analyses.cycles import run_to_cycle
from bitwave_host.jobs.analyses.distances import distances_search, read_tree
from bitwave_host.jobs.analyses.limited import Wanted, cost_rows, limited_search, list_limited
from bitwave_host.jobs.analyses.projections import Projected, projection_search
from bitwave_host.jobs.analyses.remote import on_target
from support.searches import one_way

DIAMOND = one_way(4, (0, 1, 1), (0, 2, 1), (1, 3, 1), (2, 3, 1), (0, 3, 3))
RANKED = Wanted(2, ranked=True)
JOBS = {
    "distances": (distances_search(DIAMOND), lambda remote: read_tree(remote, 0)),
    "limited": (limited_search(DIAMOND, RANKED), lambda r: list_limited(r, 0, [3], RANKED)),
    "pairs": (limited_search(DIAMOND, RANKED), lambda remote: list(cost_rows(remote))),
    "table": (projection_search(DIAMOND), lambda remote: Projected(remote, 0).predecessors()),
    "routes": (projection_search(DIAMOND), lambda remote: Projected(remote, 0).listing([3], 0)),
    "form": (projection_search(DIAMOND), lambda remote: Projected(remote, 0).brackets(None, 0)),
}


@pytest.mark.parametrize(
    ("job", "fault"),
    [
        ("distances", "p.cost=lambda v:v"),
        ("distances", "p.previous=lambda v:0"),
        ("limited", "p._routes=lambda*_:[(2,[0,1,3]),(3,[0,3])]"),
        ("limited", "p._routes=lambda*_:[(2,[0,1,3]),(2,[0,1,3]),(3,[0,3])]"),
        ("limited", "p._routes=lambda*_:[(2,[0,1,3]),(3,[0,3]),(2,[0,2,3])]"),
        ("pairs", "p.cost=lambda v:0"),
        ("table", "p.predecessors=lambda v:[0][:v]"),
        ("routes", "p._routes=lambda goal:[[0,1,3]]"),
        ("routes", "p._routes=lambda goal:[[0,1,3],[0,3]]"),
        ("routes", "p._counting=lambda goal:[3]"),
        ("form", "p.brackets=lambda levels:[0,'(',1]"),
    ],
)
def test_a_wrong_answer(job, fault):
    search, read = JOBS[job]
    with on_target(Target("cpython"), search) as remote:
        remote.run(0)
        read(remote)
        remote.board.run(fault)
        with pytest.raises(Disagreement):
            read(remote)


def test_a_negative_cycle_that_is_missed_or_is_not_there():
    arcs = [(0, 1, -2), (1, 0, 1)]
    negative, harmless = one_way(2, *arcs), one_way(2, arcs[0], (1, 0, 2))
    for on_board, on_host in ((negative, harmless), (harmless, negative)):
        with on_target(Target("cpython"), distances_search(on_board)) as remote:
            remote.map = on_host
            with pytest.raises(Disagreement, match="negative cycle"):
                run_to_cycle(remote, 0) or read_tree(remote, 0)
