"""A few large planted communities, up to the mixing at which Leiden loses them: every seed beside Leiden's median."""
import statistics
import time

import numpy
from common import SCRATCH, TSCD, heading, pairs, process, row, tscd
from community_peers import leiden
from sklearn.metrics import normalized_mutual_info_score as nmi

SEEDS = range(12)
SWEEP = ((2, 0.1), (2, 0.15), (2, 0.2), (3, 0.2), (3, 0.3), (4, 0.35), (6, 0.4), (8, 0.3), (8, 0.45))
GRAPH, TRUTH = SCRATCH / "graph", SCRATCH / "truth"


def ours(truth: dict[str, str], *options: object) -> tuple[float, float]:
    """The least NMI of the seeds, and the median of their seconds."""
    results = [tscd("detect", GRAPH, "--seed", seed, *options) for seed in SEEDS]
    least = min(nmi(list(truth.values()), [result["assignment"][name] for name in truth]) for result in results)
    return least, statistics.median(result["seconds"] for result in results)


def theirs(truth: dict[str, str]) -> tuple[float, float]:
    """The medians of both, over two iterations."""
    ends = numpy.loadtxt(GRAPH, int)
    scores, seconds = [], []
    for seed in SEEDS:
        start = time.perf_counter()
        found = leiden(ends, None, 2, seed).membership
        seconds.append(time.perf_counter() - start)
        scores.append(nmi(list(truth.values()), [found[int(name)] for name in truth]))
    return statistics.median(scores), statistics.median(seconds)


heading("k", "Mixing", "Leiden: median NMI", "Seconds", "No k: least NMI", "Time", "Resolution 1: least NMI", "Time")
for k, mixing in SWEEP:
    process(TSCD, "generate", "planted", "-n", 100000, "-k", k, "--mixing", mixing, "-o", GRAPH, "--truth", TRUTH, "--quiet")
    labels = dict(pairs(TRUTH))
    peer, chosen, plain = theirs(labels), ours(labels), ours(labels, "--resolution", 1)
    row(k, str(mixing), *peer, chosen[0], chosen[1] / peer[1], plain[0], plain[1] / peer[1])
