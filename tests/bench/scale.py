"""Time and peak memory of whole processes on large generated graphs."""
import json
import re

import graphs
import numpy
from common import SCRATCH, TSCD, gpmetis, heading, measured, pairs, process, row

GRAPH, TRUTH, PARTS = SCRATCH / "graph", SCRATCH / "truth", SCRATCH / "parts"


def run(command, *options, threads=1):
    seconds, peak, text = measured(TSCD, command, GRAPH, *options, "--threads", threads, "--json", "--quiet", "-o", PARTS)
    return seconds, peak, json.loads(text)


def plant(n, k, degree, mixing):
    """Writes the graph and its truth, and returns the planted cut."""
    process(TSCD, "generate", "planted", "-n", n, "-k", k, "--degree", degree, "--mixing", mixing, "-o", GRAPH, "--truth", TRUTH, "--quiet")
    return round(n * degree / 2 * mixing)


def race_metis(name, k):
    seconds, peak, text = measured(*gpmetis(GRAPH, k))
    row(name, k, "gpmetis", re.search(r"Edgecut: (\d+)", text)[1], seconds, peak >> 20)
    for effort in ("fast", "default"):
        seconds, peak, result = run("partition", "-k", k, "--effort", effort, "--format", "metis")
        row(name, k, effort, result["cut"], seconds, peak >> 20)


heading("contract: vertices", "Cut over the planted", "Seconds", "Peak MB")
for vertices in (20_000, 200_000):
    planted = plant(vertices, 4, 16, 0.1)
    _, peak, result = run("contract", "-k", 4, "--min-size", vertices // 5)
    row(vertices, result["cut"] / planted, result["seconds"], peak >> 20)

heading("multiway: edges", "Terminals", "Cut", "Lower bound", "Seconds", "Peak MB")
plant(100_000, 5, 20, 0.2)
for count in (5, 20_000):
    members = pairs(TRUTH)
    chosen = members[:count] if count > 5 else {label: (vertex, label) for vertex, label in members}.values()
    (SCRATCH / "terminals").write_text("".join(f"{vertex} {label}\n" for vertex, label in chosen))
    _, peak, result = run("multiway", "--terminals", SCRATCH / "terminals")
    row(result["edges"], count, result["cut"], result["lower_bound"], result["seconds"], peak >> 20)

heading("detect: edges", "k", "Given", "Threads", "Seconds", "Peak bytes an edge")
for vertices, k in ((200_000, 200), (1_000_000, 8)):
    plant(vertices, k, 20, 0.3)
    for given in (("-k", k), ()):
        for threads in (1, 2):
            _, peak, result = run("detect", *given, threads=threads)
            row(result["edges"], result["k"], "yes" if given else "no", threads, result["seconds"], peak // result["edges"])

heading("partition: graph", "k", "Program", "Cut", "Seconds", "Peak MB")
for side, k in ((70, 32), (150, 32), (150, 1024)):
    graphs.write_metis(graphs.grid(side**3, 3), GRAPH)
    race_metis(f"{side}³", k)

plant(200_000, 8, 20, 0.3)
graphs.write_metis(numpy.loadtxt(GRAPH, int), GRAPH)
race_metis("planted", 8)
