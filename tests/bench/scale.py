"""Time and peak memory of whole processes on large generated graphs."""
import json
import re

from common import SCRATCH, TSCD, gpmetis, heading, pairs, process, row

GRAPH, TRUTH, PARTS = SCRATCH / "graph", SCRATCH / "truth", SCRATCH / "parts"


def measured(*words):
    """The seconds of a whole process, its peak memory in bytes, and what it printed."""
    seconds, text = process("time", "-f", "%M", "-o", SCRATCH / "peak", *words)
    return seconds, int((SCRATCH / "peak").read_text()) * 1024, text


def run(command, *options, threads=1):
    seconds, peak, text = measured(TSCD, command, GRAPH, *options, "--threads", threads, "--json", "--quiet", "-o", PARTS)
    return seconds, peak, json.loads(text)


def plant(n, k, degree, mixing):
    """Writes the graph and its truth, and returns the planted cut."""
    process(TSCD, "generate", "planted", "-n", n, "-k", k, "--degree", degree, "--mixing", mixing, "-o", GRAPH, "--truth", TRUTH, "--quiet")
    return round(n * degree / 2 * mixing)


def write_grid(side):
    steps = (1, side, side * side)
    with open(GRAPH, "w", encoding="ascii") as file:
        print(side**3, 3 * side * side * (side - 1), file=file)
        for v in range(side**3):
            print(*(v + 1 + way * step for step in steps for way in (-1, 1) if 0 <= v // step % side + way < side), file=file)


def rewrite_for_metis(n):
    neighbours = [[] for _ in range(n)]
    edges = pairs(GRAPH)
    for u, v in edges:
        neighbours[int(u)].append(int(v) + 1)
        neighbours[int(v)].append(int(u) + 1)
    GRAPH.write_text(f"{n} {len(edges)}\n" + "".join(" ".join(map(str, them)) + "\n" for them in neighbours))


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

heading("detect: edges", "k", "Threads", "Seconds", "Peak bytes an edge")
for vertices, k in ((200_000, 200), (1_000_000, 8)):
    plant(vertices, k, 20, 0.3)
    for threads in (1, 2):
        _, peak, result = run("detect", "-k", k, threads=threads)
        row(result["edges"], k, threads, result["seconds"], peak // result["edges"])

heading("partition: graph", "k", "Program", "Cut", "Seconds", "Peak MB")
for side, k in ((70, 32), (150, 32), (150, 1024)):
    write_grid(side)
    race_metis(f"{side}³", k)

plant(200_000, 8, 20, 0.3)
rewrite_for_metis(200_000)
race_metis("planted", 8)
