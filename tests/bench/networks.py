"""Whole processes at 3% imbalance: complex networks beside gpmetis, a second thread, and early stops."""
import json
import re
from concurrent.futures import ThreadPoolExecutor

import graphs
import numpy
from common import SCRATCH, TSCD, geometric_mean, heading, measured, process, row

GRAPH = SCRATCH / "network.graph"


def generated(model: str, n: int, *options: object) -> graphs.Edges:
    text = process(TSCD, "generate", model, "-n", n, "--degree", 20, "--mixing", 0.3, *options, "--quiet")[1]
    return numpy.array(text.split(), int).reshape(-1, 2)


def ours(k: int, *options: object, threads: int = 1) -> tuple[float, int, float]:
    """Seconds, peak bytes and the cut."""
    seconds, peak, text = measured(TSCD, "partition", GRAPH, "-k", k, *options, "--threads", threads, "--json", "--quiet", "-o", "/dev/null")
    return seconds, peak, json.loads(text)["cut"]


def fast(threads: int) -> tuple[float, int, float]:
    return ours(16, "--imbalance", "3%", "--effort", "fast", threads=threads)


def theirs(k: int) -> tuple[float, int]:
    seconds, text = process("gpmetis", GRAPH, k)
    return seconds, int(re.findall(r"Edgecut: (\d+)", text)[0])


heading("Graph", "k", "gpmetis's seconds", "Fast: cut", "Fast: time", "Default: cut", "Default: time")
ratios = []
for name, edges in (("scale-free", graphs.scale_free(200_000)), ("LFR", generated("lfr", 200_000))):
    graphs.write_metis(edges, GRAPH)
    for k in (16, 1024):
        seconds, cut = theirs(k)
        runs = [ours(k, "--imbalance", "3%", "--effort", effort) for effort in ("fast", "default")]
        ratios.append([ratio for own in runs for ratio in (own[2] / cut, own[0] / seconds)])
        row(name, k, seconds, *ratios[-1])
row("**geometric mean**", "", "", *map(geometric_mean, zip(*ratios)))

# Two separate processes show what a second core can give on this machine. The serial share is what
# Amdahl's law makes of the rest (Karp and Flatt).
heading("Graph", "Seconds", "Two threads: speed-up", "Memory", "Two processes: speed-up", "Serial share")
for name, edges in (("100³ grid", graphs.grid(10**6, 3)), ("scale-free", graphs.scale_free(800_000)), ("planted", generated("planted", 400_000, "-k", 16))):
    graphs.write_metis(edges, GRAPH)
    one, two = (min(runs) for runs in zip(*((fast(1), fast(2)) for _ in range(2))))
    ceiling = min(2, 2 * one[0] / max(ThreadPoolExecutor(2).map(fast, (1, 1)))[0])
    row(name, one[0], one[0] / two[0], two[1] / one[1], ceiling, min(1.0, max(0.0, (two[0] / one[0] - 1 / ceiling) / (1 - 1 / ceiling))))

graphs.write_metis(graphs.road_like(100_000), GRAPH)
limits, cut = (0.001, 0.1, 0.2, 0.4, 0.8, 1.6), theirs(1000)[1]
heading("Road-like, k = 1000, stopped after", *(f"{limit} s" for limit in limits))
row("cut over gpmetis's", *(ours(1000, "--time-limit", limit)[2] / cut for limit in limits))
